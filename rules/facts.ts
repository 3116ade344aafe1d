import { call, mul, splitCoefficient, termsOf } from "../core/tree/build.js";
import { CONSTANTS, equal, type Expr, isApp, num } from "../core/tree/expr.js";
import { ExprMap } from "../core/tree/map.js";
import { dependsOn, freeSymbols } from "../core/tree/walk.js";
import { isNonzeroConstant, isRealConstant, signOfConstant } from "./numeric/constants.js";
import { all, isContradictory } from "./reasoning/constraints.js";
import { isIntegerValued, isVisiblyInteger, isVisiblyNonzero, isVisiblyReal } from "./reasoning/properties.js";
import { readClaim, type Reading } from "./reasoning/reader.js";
import { conjuncts, excess, isComparison, isRelation, negation } from "./reasoning/relations.js";

/** Relations that are linked by the symbols they share. */
interface Group {
  readonly symbols: ReadonlySet<string>;
  readonly relations: readonly Expr[];
}

/**
 * What is assumed about symbols, and what follows from it. A symbol is a complex number unless it is assumed to be an
 * integer, or stands bare in an assumed inequality, which makes it real. Inequalities compare real parts.
 */
export class Facts {
  static readonly NONE = new Facts(new Set(), new Set(), []);

  private readonly verdicts = new ExprMap<boolean | undefined>();
  private readonly readings = new Map<Expr, Reading>();
  private groups?: readonly Group[];

  private constructor(
    readonly integers: ReadonlySet<string>,
    private readonly reals: ReadonlySet<string>,
    readonly relations: readonly Expr[],
  ) {}

  withInteger(name: string): Facts {
    return this.integers.has(name) ? this : new Facts(new Set(this.integers).add(name), this.reals, this.relations);
  }

  with(relation: Expr): Facts {
    const added = conjuncts(relation);
    const reals = new Set([...this.reals, ...added.flatMap((part) => this.madeReal(part))]);
    return new Facts(new Set([...this.integers, ...added.flatMap(madeInteger)]), reals, [...this.relations, ...added]);
  }

  /** Drops all that is known about a symbol, as on entering a sum that binds its name. */
  forget(name: string): Facts {
    const without = (names: ReadonlySet<string>): Set<string> => new Set([...names].filter((other) => other !== name));
    return new Facts(
      without(this.integers),
      without(this.reals),
      this.relations.filter((part) => !dependsOn(part, name)),
    );
  }

  /** True or false where the facts prove or refute the relation. */
  holds(relation: Expr): boolean | undefined {
    if (!isRelation(relation)) return undefined;
    if (isComparison(relation)) {
      const difference = excess(relation);
      const sign = difference.kind === "num" ? difference.value.sign() : signOfConstant(difference);
      if (sign !== undefined)
        return sign === 0 ? relation.head.endsWith("=") && relation.head !== "!=" : fitsSign(relation.head, sign);
    }
    return this === Facts.NONE ? this.decide(relation) : this.verdicts.remember(relation, () => this.decide(relation));
  }

  /** Whether the facts contradict each other. False proves nothing. */
  isContradictory(): boolean {
    return this.independentGroups().some(({ relations }) => contradict(relations.map((part) => this.premise(part))));
  }

  isInteger(e: Expr): boolean {
    if (e.kind === "num") return e.value.isInteger();
    if (isVisiblyInteger(e, this) || isIntegerValued(e, this)) return true;
    const mayFollow = this.relations.some((part) => !isApp(part, "<", "<=", ">", ">=", "!="));
    return mayFollow && this.isReal(e) && this.holds(call("<", call("floor", e), e)) === false;
  }

  isReal(e: Expr): boolean {
    if (e.kind === "num") return true;
    if (e.kind === "app") return isVisiblyReal(e, this) || isRealConstant(e);
    return CONSTANTS.includes(e.name) ? e.name !== "I" : this.integers.has(e.name) || this.reals.has(e.name);
  }

  /** Whether `e` is nonzero by its shape or by an assumed `!=`. `holds` also uses the inequalities. */
  isNonzero(e: Expr): boolean {
    if (e.kind === "num") return !e.value.isZero();
    return (
      this.relations.some((part) => isApp(part, "!=") && equal(monic(excess(part)), monic(e))) ||
      (e.kind === "app" && isVisiblyNonzero(e, this)) ||
      isNonzeroConstant(e)
    );
  }

  private decide(relation: Expr): boolean | undefined {
    if (this.relations.some((part) => equal(part, relation))) return true;
    if (isApp(relation, "and", "or")) {
      const decisive = relation.head === "or";
      const verdicts = relation.args.map((part) => this.holds(part));
      if (verdicts.includes(decisive)) return decisive;
      if (!verdicts.includes(undefined)) return !decisive;
    }
    return this.refutes(negation(relation)) ? true : this.refutes(relation) ? false : undefined;
  }

  private refutes(relation: Expr): boolean {
    const symbols = [...freeSymbols(relation)];
    const related = this.independentGroups().filter(
      (group) => group.symbols.size === 0 || symbols.some((name) => group.symbols.has(name)),
    );
    return contradict([
      ...related.flatMap(({ relations }) => relations.map((part) => this.premise(part))),
      readClaim(relation, this),
    ]);
  }

  /** Reading asks about the parts of a relation, so a premise is read without the premises. */
  private premise(relation: Expr): Reading {
    const reading = this.readings.get(relation) ?? readClaim(relation, new Facts(this.integers, this.reals, []));
    this.readings.set(relation, reading);
    return reading;
  }

  private independentGroups(): readonly Group[] {
    return (this.groups ??= this.relations.reduce<Group[]>((groups, relation) => {
      const own = [...freeSymbols(relation)];
      const linked = groups.filter(({ symbols }) => own.some((name) => symbols.has(name)));
      const symbols = new Set([...own, ...linked.flatMap((group) => [...group.symbols])]);
      return [
        ...groups.filter((group) => !linked.includes(group)),
        { symbols, relations: [...linked.flatMap((group) => group.relations), relation] },
      ];
    }, []));
  }

  private madeReal(relation: Expr): string[] {
    if (!isComparison(relation) || relation.head === "!=") return [];
    const parts = relation.args.flatMap((side) => termsOf(isApp(side, "mod") ? side.args[0] : side));
    const open = parts.map((term) => splitCoefficient(term)[1]).filter((part) => !this.isReal(part));
    if (relation.head === "=" && open.length > 1) return [];
    return open.flatMap((part) => (part.kind === "sym" ? [...freeSymbols(part)] : []));
  }
}

function contradict(readings: readonly Reading[]): boolean {
  const axioms = new Map(readings.flatMap((reading) => [...reading.axioms]));
  const integers = new Set(readings.flatMap((reading) => [...reading.integers]));
  return isContradictory(all(...readings.map(({ claim }) => claim), ...axioms.values()), integers);
}

function fitsSign(head: string, sign: number): boolean {
  return head === "!=" || (head !== "=" && sign > 0);
}

function madeInteger(relation: Expr): string[] {
  if (!isApp(relation, "=") || !isApp(relation.args[0], "mod")) return [];
  const [x, modulus] = relation.args[0].args;
  return x.kind === "sym" && Facts.NONE.isInteger(modulus) && Facts.NONE.isInteger(relation.args[1]) ? [x.name] : [];
}

/** The terms of `e`, scaled so that the result is the same for all its multiples. */
function monic(e: Expr): Expr {
  const terms = termsOf(e)
    .map(splitCoefficient)
    .sort(([, a], [, b]) => a.hash - b.hash);
  const [unit] = terms[0];
  return unit.isZero() ? e : call("list", ...terms.map(([c, rest]) => mul(num(c.div(unit)), rest)));
}

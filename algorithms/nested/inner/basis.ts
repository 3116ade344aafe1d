import { fail } from "../../../core/errors.js";
import { addAll, call, div, factorsOf, mul, mulAll, neg, pow, splitPower } from "../../../core/tree/build.js";
import { type App, asInteger, equal, type Expr, isNum, sym } from "../../../core/tree/expr.js";
import type { Linear } from "../../../core/tree/linear.js";
import { ExprMap } from "../../../core/tree/map.js";
import { dependsOn, replace, shifted } from "../../../core/tree/walk.js";
import type { Context } from "../../../rules/context.js";
import { evaluate } from "../../../rules/evaluate.js";
import { leavesOf, toRational } from "../../../rules/normal/field.js";
import { sumDepth } from "../../../rules/normal/sums.js";
import { show } from "../../../rules/show.js";
import { readBinder, type Sum, writeSum } from "../../boundary/range.js";
import { confirmAntidifference } from "../../check/telescoping.js";
import { between, endsOf, type Hazard, hazardsOf, inside, isViolated, type Scope } from "./hazards.js";
import { relationAmong } from "./relations.js";
import { type Proviso, telescope } from "./telescope.js";

/** Sums of one depth whose bounds differ by constants, so that a telescoping identity can relate them. */
interface Family {
  readonly k: string;
  /** Its basic sums: no combination of their terms was found to telescope. */
  readonly members: Sum[];
  /** For the sums inside their terms. */
  readonly inner: SumBasis;
}

/** A sum in terms of basic sums, sums of less depth and plain terms. */
interface Expression {
  readonly value: Expr;
  readonly proviso: Proviso;
}

const MOST_BASIC_SUMS = 24;

/**
 * Expresses sums, as functions of some integer variables, through as few basic ones as telescoping allows. In its
 * `context` the normal form applies these relations, so a sum is to the algorithms like any special function with
 * recurrences. The terms must be written in gamma functions, whose values do not depend on how a point is approached.
 */
export class SumBasis {
  readonly context: Context;
  private readonly families = new ExprMap<Family>();
  private readonly known = new ExprMap<Expression>();
  private readonly basic: Expr[] = [];
  private used = new Set<Proviso>();

  constructor(
    private readonly variables: readonly string[],
    private readonly scope: Scope,
  ) {
    this.context = { ...scope.context, relateSum: (sum) => this.express(sum) };
  }

  /** Completes the basis for the formulas and all their shifts. Doing so first keeps it independent of any search. */
  close(exprs: readonly Expr[]): void {
    for (const e of [...exprs.flatMap(plainSums), ...exprs]) toRational(e, this.context);
    for (const name of [...this.variables].reverse()) {
      for (const sum of this.basic) toRational(shifted(sum, name, 1), this.context);
    }
  }

  /** Logs the basic sums, and how their shifts are expressed. */
  explain(): void {
    const { log } = this.context;
    for (const [sum, { value }] of this.known.entries()) {
      if (!equal(sum, value)) log.step("Telescoping expresses an inner sum through basic ones:", call("=", sum, value));
    }
  }

  /** Runs `work` in the basis's context, and gives the proviso of all the relations that it used. */
  track<T>(work: (context: Context) => T): { result: T; proviso: Proviso } {
    const used = (this.used = new Set());
    const result = work(this.context);
    return {
      result,
      proviso: { held: [...used].flatMap(({ held }) => held), hazards: [...used].flatMap(({ hazards }) => hazards) },
    };
  }

  private express(e: App): Expr {
    const sum = readBinder(e, "sum");
    if (!sum) return e;
    const [fixed, varying] = [false, true].map((moves) =>
      mulAll(factorsOf(sum.term).filter((f) => dependsOn(f, sum.k) === moves)),
    );
    if (!isNum(fixed, 1)) return mul(fixed, writeSum({ ...sum, term: varying }));
    const { value, proviso } = this.known.remember(e, () => this.scope.context.log.quietly(() => this.derive(sum)));
    this.used.add(proviso);
    return value;
  }

  private derive(given: Sum): Expression {
    const [first, last] = endsOf(given);
    const e = writeSum(given);
    const own = { held: [last.sub(first)], hazards: hazardsOf(e, this.scope) };
    if (own.hazards.some(isViolated)) fail("unsupported", `the terms of ${show(e)} are not all regular`);
    if (last.sub(first).isConstant()) {
      const at = (place: Linear): Expr =>
        evaluate(given.term, this.scope.context, new Map([[given.k, place.toExpr()]]));
      return { value: addAll(between(first, last.plus(1)).map(at)), proviso: own };
    }
    if (!this.variables.some((name) => dependsOn(e, name))) return { value: e, proviso: own };
    const family = this.familyOf(given);
    const sum = { ...given, k: family.k, term: replace(given.term, given.k, sym(family.k)) };
    const related = this.relate(sum, family, own.hazards);
    if (related) return related;
    if (this.basic.length === MOST_BASIC_SUMS)
      fail("limit", `the inner sums and their shifts span more than ${MOST_BASIC_SUMS} dimensions`);
    family.members.push(sum);
    this.basic.push(writeSum(sum));
    return this.known.remember(writeSum(sum), () => ({ value: writeSum(sum), proviso: own }));
  }

  private familyOf(sum: Sum): Family {
    const slopes = endsOf(sum).map((end) => end.plus(-end.constant.num).toExpr());
    return this.families.remember(call("list", sumDepth(sum.term), ...slopes), () => ({
      k: sum.k,
      members: [],
      inner: new SumBasis([sum.k], inside(sum, this.scope)),
    }));
  }

  /** The sum through the members of its family, if some combination of their terms with its own telescopes. */
  private relate(sum: Sum, { k, members, inner }: Family, own: readonly Hazard[]): Expression | undefined {
    const sums = [...members, sum];
    const terms = sums.map(({ term }) => term);
    inner.close(terms);
    const relation = relationAmong(terms, k, inner.context);
    if (!relation) return undefined;
    const { coefficients, companion } = relation;
    const parts = sums
      .map((part, i) => ({ ...part, coefficient: coefficients[i] }))
      .filter(({ coefficient }) => !isNum(coefficient, 0));
    const combined = addAll(parts.map(({ coefficient, term }) => mul(coefficient, term)));
    const checked = inner.track((context) =>
      confirmAntidifference(combined, companion, { kind: "shift", variable: k }, context),
    );
    const total = telescope({ parts, companion, proviso: checked.proviso }, this.scope);
    const leading = coefficients[members.length];
    const value = div(
      addAll([total.value, ...members.map((member, i) => neg(mul(coefficients[i], writeSum(member))))]),
      leading,
    );
    const divisions = hazardsOf(call("+", pow(leading, -1), ...coefficients), this.scope);
    return { value, proviso: { held: total.proviso.held, hazards: [...total.proviso.hazards, ...own, ...divisions] } };
  }
}

/** The sums in `e` without their polynomial factors. As basic sums they bring no poles of their own into the relations. */
function plainSums(e: Expr): Expr[] {
  const isPolynomial = (factor: Expr): boolean =>
    leavesOf(factor).length === 0 && (asInteger(splitPower(factor)[1]) ?? 0n) > 0n;
  return leavesOf(e).flatMap((leaf) => {
    const sum = readBinder(leaf, "sum");
    return sum ? writeSum({ ...sum, term: mulAll(factorsOf(sum.term).filter((factor) => !isPolynomial(factor))) }) : [];
  });
}

import { fail, unless } from "../../core/errors.js";
import { Factored } from "../../core/factor/factored.js";
import { RatFun } from "../../core/poly/ratfun.js";
import { add, addAll, call, div, mul, neg, sub } from "../../core/tree/build.js";
import { equal, type Expr, INF, isNum, sym, ZERO } from "../../core/tree/expr.js";
import { ExprMap } from "../../core/tree/map.js";
import { applications, dependsOn, freeSymbols } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { requireRelation } from "../../rules/engine/rule.js";
import { evaluate } from "../../rules/evaluate.js";
import { edgesOf } from "../../rules/functions/index.js";
import { type HyperTerm, hyperTerms } from "../../rules/hyper/terms.js";
import { withSymbolicBase } from "../../rules/q/generic.js";
import { monomialOf } from "../../rules/q/normal.js";
import { readable } from "../../rules/readable/readable.js";
import { parametrisedGosper } from "../hypergeometric/antidifference.js";
import { jacobiCube } from "./cube.js";
import { type Instance, isRegular, similarInstances } from "./instances.js";
import { productOfRatio, rejectPoles } from "./product.js";
import { type Behaviour, SmallPower } from "./shape.js";
import { BILATERAL, UNILATERAL } from "./theorems.js";

/**
 * The sum over k >= 0 of a q-hypergeometric term that meets no edge there. Gosper's algorithm writes the term as a
 * combination of the terms of classical theorems plus a difference, so each theorem covers its contiguous series too.
 */
export function qSeries(term: Expr, k: string, context: Context): Expr | undefined {
  return summed(term, k, false, context) ?? context.log.attempt(() => jacobiCube(term, k, context));
}

/** The same, where the range is all integers. */
export function bilateralQSeries(term: Expr, k: string, lower: Expr, upper: Expr, context: Context): Expr | undefined {
  if (!equal(lower, neg(INF)) || !equal(upper, INF)) return undefined;
  const hasEdge = applications(term)
    .flatMap(edgesOf)
    .some((edge) => dependsOn(edge, k) && context.facts.withInteger(k).isInteger(edge));
  return hasEdge ? undefined : summed(term, k, true, context);
}

function summed(term: Expr, k: string, bilateral: boolean, context: Context): Expr | undefined {
  const inOneBase = (e: Expr): Expr | undefined => summedInOneBase(e, k, bilateral, context);
  return isNum(term, 0) ? ZERO : (inOneBase(term) ?? withSymbolicBase(term, context, inOneBase));
}

function summedInOneBase(term: Expr, k: string, bilateral: boolean, context: Context): Expr | undefined {
  return context.log.attempt(() =>
    unless(["unsupported"], () => {
      const {
        shifts: [shift],
        terms,
        field,
      } = hyperTerms(term, [k], context);
      const small = shift.q && new SmallPower(shift, field);
      if (!small || !requireRelation(small.condition(), context)) return undefined;
      const all = terms.map((part) => new Series(part, small, bilateral));
      if (all.length === 1 && all[0].diverges()) fail("domain", "the series diverges: its terms do not tend to 0");
      const values = all.map((series) => series.value());
      return values.every((value) => value !== undefined)
        ? readable(evaluate(addAll(values), context), context)
        : undefined;
    }),
  );
}

function ratioOf({ coefficient, ratios }: HyperTerm, { shift }: SmallPower): Factored {
  const multiple = Factored.of(coefficient);
  return ratios[0].mul(shift.applyFactored(multiple)).div(multiple);
}

class Series {
  private readonly term: Expr;
  private readonly ratio: Factored;
  private readonly context: Context;
  private readonly k: string;

  constructor(
    part: HyperTerm,
    private readonly small: SmallPower,
    private readonly bilateral: boolean,
  ) {
    const multiple = Factored.of(part.coefficient);
    rejectPoles(multiple, small.shift, bilateral ? -Infinity : 0);
    this.term = mul(multiple.toExpr(), part.kernel);
    this.ratio = ratioOf(part, small);
    this.context = small.field.context;
    this.k = small.shift.name;
  }

  value(): Expr | undefined {
    if (!this.converges()) return undefined;
    for (const instances of this.selections()) {
      const value = this.combinationOf(instances);
      if (value) return value;
    }
    return undefined;
  }

  /** The fewest theorems give the simplest answer: none, then one, then all that are similar. */
  private *selections(): Generator<Instance[]> {
    yield [];
    for (const instance of this.instances(false)) yield [instance];
    const all = [...this.instances(true)];
    if (all.length > 1) yield all;
  }

  /** How a ratio behaves toward each end of the range. */
  private behaviours(ratio: Factored): Behaviour[] {
    const forward = this.small.leadingBehaviour(ratio);
    return this.bilateral ? [forward, this.small.leadingBehaviour(ratio.inverse(), true)] : [forward];
  }

  /** Decided only without parameters, at some of whose values the series may terminate. */
  diverges(): boolean {
    const { facts } = this.context;
    const isLarge = (limit: Expr): boolean => facts.holds(call(">=", call("abs", limit), 1)) === true;
    const grows = this.behaviours(this.ratio).some(
      ({ limit, power }) => power < 0 || (power === 0 && isLarge(limit.toExpr())),
    );
    return grows && freeSymbols(this.term).size === 1 && facts.holds(this.small.condition()) === true;
  }

  private converges(): boolean {
    return this.behaviours(this.ratio).every(
      ({ limit, power }) => power > 0 || (power === 0 && this.requireSmall(limit.toExpr())),
    );
  }

  private requireSmall(e: Expr): boolean {
    const { field, q } = this.small;
    const size = monomialOf(e, field);
    const magnitude = size.isNegative() ? size.neg() : size;
    const order = magnitude.logarithm(q);
    const isPowerOfQ = order && this.context.facts.holds(call(">", order, 0));
    return isPowerOfQ ?? requireRelation(call("<", call("abs", magnitude.toExpr()), 1), this.context);
  }

  private *instances(neighbours: boolean): Generator<Instance> {
    const seen = new ExprMap<true>();
    for (const shape of this.small.shapesOf(this.ratio)) {
      for (const theorem of this.bilateral ? BILATERAL : UNILATERAL) {
        for (const instance of similarInstances(theorem, shape, this.small, neighbours)) {
          if (!seen.has(instance.term) && isRegular(instance.term, this.bilateral, this.context)) yield instance;
          seen.set(instance.term, true);
        }
      }
    }
  }

  private combinationOf(instances: readonly Instance[]): Expr | undefined {
    const { context, k } = this;
    return context.log.attempt(() =>
      unless(["unsupported", "domain"], () => {
        const relation = parametrisedGosper([this.term, ...instances.map(({ term }) => term)], k, context).find(
          (r) => !r.coefficients[0].isZero(),
        );
        if (!relation) return undefined;
        const [scale, ...others] = relation.coefficients;
        const used = instances
          .map((instance, i) => ({ ...instance, weight: RatFun.of(others[i].neg(), scale).toExpr() }))
          .filter(({ weight }) => !isNum(weight, 0));
        const companion = div(relation.term, scale.toExpr());
        const ends = this.acrossRange(companion);
        if (!ends || !used.every(({ small }) => small.every((e) => this.requireSmall(e)))) return undefined;
        this.explain(used, companion);
        return addAll([ends, ...used.map(({ weight, value }) => mul(weight, value))]);
      }),
    );
  }

  /**
   * The sum of the differences of G. It converges, as the other series do, so G has a limit. That is 0 unless the ratio of G
   * tends to 1, when it is an infinite product.
   */
  private acrossRange(companion: Expr): Expr | undefined {
    const { context, k, small } = this;
    if (isNum(companion, 0)) return ZERO;
    const [part] = hyperTerms(companion, [k], context).terms;
    const vanishes = this.behaviours(ratioOf(part, small)).every(
      ({ limit, power }) => power > 0 || (power === 0 && !limit.isOne()),
    );
    if (this.bilateral) return vanishes ? ZERO : undefined;
    const first = evaluate(companion, context, new Map([[k, ZERO]]));
    if (vanishes) return neg(first);
    const coefficient = small.leadingBehaviour(Factored.of(part.coefficient));
    const product = coefficient.power === 0 ? productOfRatio(part.ratios[0], small) : undefined;
    return (
      product &&
      sub(mul(coefficient.limit.toExpr(), evaluate(part.kernel, context, new Map([[k, ZERO]])), product), first)
    );
  }

  private explain(used: readonly (Instance & { weight: Expr })[], companion: Expr): void {
    const {
      context: { log },
      k,
    } = this;
    for (const { name, term, value } of used) {
      log.cite(name);
      log.step(`By ${name}:`, call("=", call("sum", term, sym(k), this.bilateral ? neg(INF) : ZERO, INF), value));
    }
    if (isNum(companion, 0)) return;
    const G = (index: Expr): Expr => call("G", index);
    const parts = [...used.map(({ weight, term }) => mul(weight, term)), G(add(sym(k), 1)), neg(G(sym(k)))];
    log.step("Gosper's algorithm finds", call("=", this.term, addAll(parts)));
    log.step("This is checked exactly, with", call("=", G(sym(k)), companion));
  }
}

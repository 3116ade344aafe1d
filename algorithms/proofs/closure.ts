import { fail, hasCode, unless } from "../../core/errors.js";
import { ordinaryShift, type Shift } from "../../core/operators/action.js";
import { OreOperator } from "../../core/operators/ore.js";
import type { RatFun } from "../../core/poly/ratfun.js";
import { addAll, call, div, mul, neg, sub } from "../../core/tree/build.js";
import { type App, equal, type Expr, INF, isApp, sym, ZERO } from "../../core/tree/expr.js";
import { ExprMap } from "../../core/tree/map.js";
import { dependsOn, freeSymbols, freshName, hasHead, mapArgs, shifted } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { evaluateDirectly } from "../../rules/evaluate.js";
import { seriesArguments } from "../../rules/functions/hypergeom.js";
import { chooseShift, rationalVariables } from "../../rules/hyper/shifts.js";
import { Field } from "../../rules/normal/field.js";
import { show } from "../../rules/show.js";
import { collect, eventually, threshold } from "../boundary/eventual.js";
import { fromOn, isInfinite, readBinder, type Sum, writeSum } from "../boundary/range.js";
import { coefficientsOf, type Recurrence, sumRecurrence } from "../boundary/recurrence.js";
import { seriesRecurrence } from "../holonomic/equations/sums.js";
import { FunctionModule } from "../holonomic/module.js";
import { type Span, spanOf } from "../holonomic/span.js";
import { dependency, image } from "../holonomic/systems/vectors.js";
import { integralRecurrence } from "../integrals/relations.js";
import { multipleSumRecurrence } from "../nested/multiple.js";
import { finiteSupport } from "../sums/reductions/support.js";
import { untangle } from "../sums/reductions/untangle.js";
import { fixedRangeRecurrence } from "./fixed.js";

/** A recurrence in n for one sum or integral. The bounds of a sum may depend on one symbol. */
export function binderRecurrence(e: App, n: string, context: Context): Recurrence {
  const integral = readBinder(e, "integrate");
  if (integral)
    return integralRecurrence(
      integral.term,
      { x: integral.k, lower: integral.lower, upper: integral.upper },
      n,
      context,
    );
  const sum = readBinder(e, "sum");
  if (!sum) return fail("unsupported", `no recurrence is known for ${show(e)}`);
  if ([sum.lower, sum.upper].some(isInfinite)) return seriesRecurrence(sum, n, context);
  const names = [...freeSymbols(call("list", sum.lower, sum.upper))];
  if (names.length > 1) fail("unsupported", `the bounds of ${show(e)} depend on both ${names[0]} and ${names[1]}`);
  if (names.length === 1 && names[0] !== n) return fixedRangeRecurrence(sum, n, names[0], context);
  try {
    return context.log.attempt(() => sumRecurrence(sum, n, context));
  } catch (error) {
    if (!hasCode(error, "unsupported") || !hasHead(sum.term, "sum")) throw error;
    return multipleSumRecurrence(sum, n, context);
  }
}

/** A recurrence for any formula in sums and terms, whose right side is free of sums. */
export function recurrenceOf(e: Expr, n: string, context: Context): Recurrence {
  return new Closure(n, context).recurrence(e, false);
}

/** A recurrence with the right side 0. */
export function annihilatorOf(e: Expr, n: string, context: Context): Recurrence {
  return new Closure(n, context).recurrence(e, true);
}

/** An unknown sequence that stands for a sum, and the formula for its shift by `order`. */
interface Unknown {
  readonly top: Expr;
  readonly reduced: Expr;
}

/**
 * Closure under sums and products. Each sum becomes an unknown sequence that its recurrence reduces, so the shifts of a
 * formula span a space of finite dimension, and the first relation among them is its recurrence.
 */
class Closure {
  private readonly named = new ExprMap<Expr>();
  private readonly unknowns: Unknown[] = [];
  private readonly known: ExprMap<Recurrence>;
  private shift: Shift;
  private from = 0;

  constructor(
    private readonly n: string,
    private readonly context: Context,
  ) {
    this.shift = ordinaryShift(context.ring, n);
    this.known = new ExprMap();
  }

  recurrence(e: Expr, homogeneous: boolean): Recurrence {
    const sum = readBinder(e, "sum");
    const isPlain = sum ? equal(this.simpler(sum), e) : isApp(e, "integrate");
    const direct = isPlain && e.kind === "app" ? this.recurrenceFor(e) : undefined;
    if (direct && direct.operator.order > 0 && (homogeneous ? equal(direct.rhs, ZERO) : !hasHead(direct.rhs, "sum")))
      return direct;
    const formula = this.regular(e);
    const { module, vectors } =
      this.unknowns.length === 0
        ? spanOf([formula], [{ kind: "shift", variable: this.n }], this.context)
        : this.span(formula);
    const [connection] = module.connections;
    const isUnknown = module.basis.map(({ value }) =>
      this.unknowns.length > 0
        ? hasHead(value.toExpr(), ...this.unknowns.map(({ top }) => (top as App).head))
        : !value.isOne(),
    );
    const kept = homogeneous || !isUnknown.includes(true) ? isUnknown.map(() => true) : isUnknown;
    const { ring } = this.context;
    for (const images = [vectors[0]]; ; images.push(image(connection, images[images.length - 1]))) {
      const relation = dependency(
        images.map((vector) => vector.filter((_, i) => kept[i])),
        ring,
      );
      if (!relation) continue;
      const operator = new OreOperator(ring, connection.operator as Shift, relation).primitive();
      const rest = images.reduce(
        (total, vector, j) => total.add(operator.coefficient(j).mul(module.element(vector))),
        ring.rational(0),
      );
      const { value: rhs, from } = collect({ value: rest.toExpr(), from: this.from }, this.n, this.context);
      return { operator, rhs, from };
    }
  }

  /** `e` with unknowns for its sums, in functions that are regular from `from` on. */
  private regular(e: Expr): Expr {
    const { value, from } = eventually(this.withUnknowns(e), this.n, this.from, this.context);
    this.from = from;
    return value;
  }

  private withUnknowns(e: Expr): Expr {
    if (e.kind !== "app" || !dependsOn(e, this.n)) return e;
    const sum = readBinder(e, "sum") ?? terminatingSeries(e, this.n, this.context);
    if (!sum && !isApp(e, "integrate")) return isApp(e, "product") ? e : mapArgs(e, (arg) => this.withUnknowns(arg));
    return this.named.remember(e, () => {
      const simpler = sum && this.simpler(sum);
      return simpler && !equal(simpler, e) ? this.withUnknowns(simpler) : this.introduce(e);
    });
  }

  private simpler(sum: Sum): Expr {
    const natural = fromOn(this.context, this.n, 0);
    if (sum.lower.kind === "num" && sum.upper.kind === "num") return evaluateDirectly(writeSum(sum), natural);
    return untangle(sum, natural) ?? writeSum(finiteSupport(sum, natural) ?? sum);
  }

  private recurrenceFor(e: App): Recurrence {
    return this.known.remember(e, () => binderRecurrence(e, this.n, this.context));
  }

  private introduce(e: App): Expr {
    const recurrence = this.recurrenceFor(e);
    const { action, order } = recurrence.operator;
    if (action.q) this.shift = action;
    const coefficients = coefficientsOf(recurrence);
    this.from = Math.max(this.from, recurrence.from);
    const rhs = this.regular(recurrence.rhs);
    const unknown = call(`S#${this.unknowns.length}`, sym(this.n));
    const lower = coefficients.slice(0, order).map((c, j) => mul(c, shifted(unknown, this.n, j)));
    this.from = threshold(div(1, coefficients[order]), this.n, this.from, this.context);
    const reduced = div(sub(rhs, addAll(lower)), coefficients[order]);
    if (order === 0) return reduced;
    this.unknowns.push({ top: shifted(unknown, this.n, order), reduced });
    return unknown;
  }

  private span(formula: Expr): Span {
    const exprs = [formula, ...this.unknowns.map(({ reduced }) => reduced)];
    const field = new Field(
      fromOn(this.context, this.n, this.from),
      exprs.flatMap((e) => [e, shifted(e, this.n, 1)]),
    );
    const rules = this.unknowns.map(({ top, reduced }) => ({
      v: field.of(top).variables()[0],
      value: field.of(reduced),
    }));
    const act = (f: RatFun): RatFun =>
      rules.reduce((g, { v, value }) => g.substitute(v, value), field.shift(f, this.n));
    const start = field.of(formula);
    const moduleOver = (operator: Shift): FunctionModule => new FunctionModule(field, [{ operator, act }], [start]);
    const rational = exprs.flatMap((e) => rationalVariables(field.factors(e), [this.n], field));
    const module =
      unless(["unsupported"], () => moduleOver(this.shift)) ?? moduleOver(chooseShift(rational, this.n, field));
    return { module, vectors: [module.vector(start)] };
  }
}

/** A hypergeom with an upper parameter such as -n, as the finite sum that it is. */
function terminatingSeries(e: App, n: string, context: Context): Sum | undefined {
  if (!isApp(e, "hypergeom")) return undefined;
  const { upper, lower, z } = seriesArguments(e.args);
  const k = freshName("k", [e]);
  const rising = (parameters: readonly Expr[]): Expr => mul(...parameters.map((a) => call("pochhammer", a, sym(k))));
  const term = div(mul(rising(upper), call("^", z, sym(k))), mul(rising(lower), call("factorial", sym(k))));
  const { facts } = fromOn(context, n, 0);
  const ends = upper.filter((a) => facts.isInteger(a) && facts.holds(call("<=", a, 0)));
  const first = ends.find((a) => ends.every((other) => facts.holds(call(">=", a, other))));
  return first
    ? { term, k, lower: ZERO, upper: neg(first) }
    : finiteSupport({ term, k, lower: ZERO, upper: INF }, fromOn(context, n, 0));
}

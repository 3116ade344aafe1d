import { unless } from "../../core/errors.js";
import { checkLimit } from "../../core/limits.js";
import { derivative, type Derivative } from "../../core/operators/action.js";
import { OreOperator } from "../../core/operators/ore.js";
import type { RatFun } from "../../core/poly/ratfun.js";
import type { Ring } from "../../core/poly/ring.js";
import { add, sub, termsOf } from "../../core/tree/build.js";
import { type App, asInteger, type Expr, isNum, rawApp } from "../../core/tree/expr.js";
import { applications } from "../../core/tree/walk.js";
import { hypergeom, seriesArguments } from "../functions/hypergeom.js";
import { atArguments, definitionOf, relationOf } from "../functions/index.js";
import type { Field } from "./field.js";

/** Families that share a recurrence. Where a field has both, the first is written through the second. */
const RELATIVES = new Map([
  ["lucas", ["fibonacci", "2*fibonacci(n + 1) - fibonacci(n)"]],
  ["chebyshevt", ["chebyshevu", "chebyshevu(n, x) - x*chebyshevu(n - 1, x)"]],
]);

/**
 * A call of a function with a three-term recurrence, or of hypergeom, in a basis of calls at an anchor. Calls whose
 * parameters differ by integers share their anchor, which lies near those that the field was built from. Undefined
 * for a member of the basis, and where a relation on the way degenerates.
 */
export function reduceRecurrent(call: App, field: Field): RatFun | undefined {
  return unless(["domain"], () => (call.head === "hypergeom" ? reduceSeries(call, field) : reduceIndexed(call, field)));
}

/** For each call that the field was built from and that differs from `call` by integers in its parameters: those integers. */
function neighbours(call: App, field: Field, parametersOf: (call: App) => readonly Expr[] | undefined): number[][] {
  const own = parametersOf(call) ?? [];
  const others = field.exprs
    .flatMap((e) => applications(e))
    .filter((e) => e.head === call.head && e.args.length === call.args.length);
  return others.flatMap((other) => {
    const gaps = parametersOf(other)?.map((parameter, i) => Number(asInteger(sub(parameter, own[i])) ?? NaN));
    if (!gaps || gaps.some(Number.isNaN)) return [];
    for (const gap of gaps) checkLimit("dispersion", Math.abs(gap));
    return [gaps];
  });
}

function moved(call: App, place: number, steps: number): App {
  return rawApp(call.head, call.args.with(place, add(call.args[place], steps)));
}

/** The steps that bring the constant part of `e` between 0 and 1. */
function stepsToOrigin(e: Expr): number {
  const [constant] = termsOf(add(e, 0));
  return constant.kind === "num" ? -Number(constant.value.floor()) : 0;
}

/** The index is the first argument; the parameters with contiguous relations follow it. */
function reduceIndexed(call: App, field: Field): RatFun | undefined {
  const definition = definitionOf(call);
  if (!definition || relationOf(call, "recurrences", 0)?.coefficients.length !== 3) return undefined;
  const [relative, through] = RELATIVES.get(call.head) ?? [];
  if (relative && through && neighbours(rawApp(relative, call.args), field, ({ args }) => [args[0]]).length > 0) {
    return field.of(atArguments(through, call));
  }
  const relations = Object.values(definition.contiguous ?? {});
  const near = neighbours(call, field, ({ args }) => args.slice(0, relations.length + 1));
  const gapsAt = (place: number): number[] =>
    near.length > 0 ? near.map((gaps) => gaps[place]) : [stepsToOrigin(call.args[place])];
  for (const [i, { raised, lowered }] of relations.entries()) {
    const steps = Math.min(...gapsAt(i + 1));
    checkLimit("order", Math.abs(steps));
    if (steps !== 0) return field.of(atArguments(steps < 0 ? raised : lowered, moved(call, i + 1, Math.sign(steps))));
  }
  const [lowest, highest] = [Math.min(...gapsAt(0)), Math.max(...gapsAt(0))];
  const anchor = lowest === highest ? lowest : Math.min(Math.max(stepsToOrigin(call.args[0]), lowest - 1), highest - 1);
  return anchor === 0 || anchor === -1 ? undefined : walk(call, anchor, field);
}

/** Runs the recurrence from the calls that are `anchor` and `anchor + 1` steps away to `call` itself. */
function walk(call: App, anchor: number, field: Field): RatFun {
  checkLimit("dispersion", Math.abs(anchor));
  const weightsAt = (steps: number): RatFun[] =>
    relationOf(moved(call, 0, steps), "recurrences", 0)?.coefficients.map((c) => field.of(c)) ?? [];
  let [low, high] = [anchor, anchor + 1].map((steps) => field.of(moved(call, 0, steps)));
  for (let steps = anchor; steps < -1; steps++) {
    const [a, b, c] = weightsAt(steps);
    [low, high] = [high, a.mul(low).add(b.mul(high)).div(c.neg())];
  }
  for (let steps = anchor - 1; steps >= 0; steps--) {
    const [a, b, c] = weightsAt(steps);
    [low, high] = [b.mul(low).add(c.mul(high)).div(a.neg()), low];
  }
  return anchor < 0 ? high : low;
}

/**
 * The basis is one series and its derivatives, which add 1 to all parameters. The field's own calls are reached from it by
 * differentiating, raising upper parameters and lowering lower ones: steps that need no inverse, and so never degenerate.
 */
function reduceSeries(call: App, field: Field): RatFun | undefined {
  const { upper, lower, z } = seriesArguments(call.args);
  if (upper.length === lower.length + 1 && isNum(z, 1)) return undefined;
  const near = neighbours(call, field, ({ args }) => {
    const other = seriesArguments(args);
    const alike = other.upper.length === upper.length && other.lower.length === lower.length;
    return alike ? [...other.upper, ...other.lower] : undefined;
  });
  if (near.length === 0) return undefined;
  const ups = upper.map((_, i) => -Math.min(...near.map((gaps) => gaps[i])));
  const derivatives = (gaps: readonly number[]): number =>
    Math.min(...(upper.length > 0 ? upper : lower).map((_, i) => gaps[i] - Math.min(...near.map((other) => other[i]))));
  const downs = lower.map((_, j) => Math.max(...near.map((gaps) => gaps[upper.length + j] - derivatives(gaps))));
  const diagonal = ups.at(0) ?? -(downs.at(0) ?? 0);
  const onDiagonal = ups.every((steps) => steps === diagonal) && downs.every((steps) => steps === -diagonal);
  if (onDiagonal && diagonal >= 0 && diagonal < Math.max(upper.length, lower.length + 1)) return undefined;
  const anchor = { upper: upper.map((a, i) => add(a, -ups[i])), lower: lower.map((b, j) => add(b, downs[j])) };
  const [as, bs] = [anchor.upper, anchor.lower].map((parameters) => parameters.map((parameter) => field.of(parameter)));
  const path = new ContiguousPath(as, bs, field.ring);
  return path.weightsTo(ups, downs, field.of(z)).reduce((total, weight, j) => {
    const member = hypergeom({
      upper: anchor.upper.map((a) => add(a, j)),
      lower: anchor.lower.map((b) => add(b, j)),
      z,
    });
    return total.add(weight.mul(field.of(member)));
  }, field.ring.rational(0));
}

type Differential = OreOperator<Derivative>;

/** Moves the parameters of a hypergeometric series by integers, and keeps the series as an operator applied to the first one. */
class ContiguousPath {
  private readonly action: Derivative;
  private readonly z: RatFun;
  private readonly equation: Differential;
  private operator: Differential;
  private upper: readonly RatFun[];
  private lower: readonly RatFun[];

  constructor(
    private readonly firstUpper: readonly RatFun[],
    private readonly firstLower: readonly RatFun[],
    private readonly ring: Ring,
  ) {
    [this.action, this.z] = [derivative(ring, "z#"), ring.symbol("z#")];
    [this.upper, this.lower] = [firstUpper, firstLower];
    this.operator = this.thetas([]);
    this.equation = this.lowerSide().sub(this.thetas(firstUpper).scale(this.z));
  }

  /** The weights, at `z`, of the first series with 0, 1, ... added to all its parameters. */
  weightsTo(ups: readonly number[], downs: readonly number[], z: RatFun): RatFun[] {
    const diagonal = Math.max(0, ...downs.map((steps) => -steps));
    for (const steps of [...ups, ...downs]) checkLimit("order", Math.abs(steps));
    for (let step = 0; step < diagonal; step++) this.raiseAll();
    for (const [i, steps] of ups.entries()) for (let step = steps; step < diagonal; step++) this.lowerUpper(i);
    for (const [i, steps] of ups.entries()) for (let step = diagonal; step < steps; step++) this.raiseUpper(i);
    for (const [j, steps] of downs.entries()) for (let step = -diagonal; step < steps; step++) this.lowerLower(j);
    let scale = this.ring.rational(1);
    return this.operator.coefficients.map((coefficient, j) => {
      if (j > 0) scale = scale.mul(this.slope(this.plus(this.firstUpper, j - 1), this.plus(this.firstLower, j - 1)));
      return coefficient.mul(scale).substitute(this.action.x, z);
    });
  }

  private raiseAll(): void {
    this.step(this.thetas([]).raised(), this.slope(this.upper, this.lower));
    [this.upper, this.lower] = [this.plus(this.upper, 1), this.plus(this.lower, 1)];
  }

  private raiseUpper(i: number): void {
    this.step(this.thetas([this.upper[i]]), this.upper[i]);
    this.upper = this.upper.with(i, this.plus(this.upper, 1)[i]);
  }

  private lowerLower(j: number): void {
    this.lower = this.lower.with(j, this.plus(this.lower, -1)[j]);
    this.step(this.thetas([this.lower[j]]), this.lower[j]);
  }

  /** With a for the new parameter, theta + a takes the new series to a times the old; its equation inverts that. */
  private lowerUpper(i: number): void {
    const a = this.plus(this.upper, -1)[i];
    const { quotient, remainder } = this.lowerSide().rightDivide(this.thetas([a]));
    this.step(this.thetas(this.upper.toSpliced(i, 1)).scale(this.z).sub(quotient), remainder.coefficient(0).div(a));
    this.upper = this.upper.with(i, a);
  }

  private step(left: Differential, divisor: RatFun): void {
    this.operator = left.mul(this.operator).rightDivide(this.equation).remainder.scale(divisor.inverse());
  }

  private lowerSide(): Differential {
    return this.thetas([this.ring.rational(0), ...this.plus(this.lower, -1)]);
  }

  /** The product of theta + c over the constants, where theta is z times the derivative. */
  private thetas(constants: readonly RatFun[]): Differential {
    const one = new OreOperator(this.ring, this.action, [this.ring.rational(1)]);
    return constants.reduce((product, c) => one.with([c, this.z]).mul(product), one);
  }

  /** The derivative of the series at 0. */
  private slope(upper: readonly RatFun[], lower: readonly RatFun[]): RatFun {
    return lower.reduce(
      (quotient, b) => quotient.div(b),
      upper.reduce((product, a) => product.mul(a), this.ring.rational(1)),
    );
  }

  private plus(parameters: readonly RatFun[], steps: number): RatFun[] {
    return parameters.map((parameter) => parameter.add(this.ring.rational(steps)));
  }
}

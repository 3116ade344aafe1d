import { unless } from "../../../core/errors.js";
import { checkLimit } from "../../../core/limits.js";
import type { Shift } from "../../../core/operators/action.js";
import { vanishingIndices } from "../../../core/operators/indices.js";
import type { Poly } from "../../../core/poly/poly.js";
import type { RatFun } from "../../../core/poly/ratfun.js";
import { call, splitCoefficient, splitPower } from "../../../core/tree/build.js";
import { type Expr, isApp, num, sym } from "../../../core/tree/expr.js";
import { Linear } from "../../../core/tree/linear.js";
import { applications, dependsOn } from "../../../core/tree/walk.js";
import type { Context } from "../../../rules/context.js";
import { evaluateDirectly } from "../../../rules/evaluate.js";
import { edgesOf } from "../../../rules/functions/index.js";
import { shiftOperator } from "../../../rules/hyper/shifts.js";
import { toRational } from "../../../rules/normal/field.js";
import type { ShiftOperator } from "../solutions/operator.js";

/** The operator takes the sequence to `rhs` at every index from `from` on. */
export interface Recurrence {
  readonly operator: ShiftOperator;
  readonly rhs: Expr;
  readonly from: number;
}

export type Values = (index: number) => Expr;

/** One solution of a recurrence, or without values its general solution. */
export interface Problem extends Recurrence {
  readonly valueAt?: Values;
}

/** A formula that gives a sequence at every index from `from` on. */
export interface ClosedForm {
  readonly value: Expr;
  readonly from: number;
}

export function remembered(valueAt: Values): Values {
  const known = new Map<number, Expr>();
  return (index) => {
    const value = known.get(index) ?? valueAt(index);
    known.set(index, value);
    return value;
  };
}

/** The value of a formula at an index. */
export function valueOf(e: Expr, name: string, index: number, context: Context): Expr {
  return evaluateDirectly(e, { ...context, facts: context.facts.forget(name) }, new Map([[name, num(index)]]));
}

/** The value of a rational function at an index. */
export function valueOfRational(f: RatFun, shift: Shift, index: number): RatFun {
  return f.substitute(shift.x, shift.at(index));
}

/** The context in which the index is an integer from `from` on. */
export function beyond(from: number, name: string, context: Context): Context {
  return {
    ...context,
    facts: context.facts
      .forget(name)
      .withInteger(name)
      .with(call(">=", sym(name), from)),
  };
}

/** The first index, from `from` on, past every zero of the polynomials. */
export function pastZeros(from: number, polys: readonly Poly[], shift: Shift): number {
  const start = Math.max(from, ...polys.flatMap((p) => vanishingIndices(p, shift)).map((index) => index + 1));
  checkLimit("dispersion", start - from);
  return start;
}

/** The first index from which the recurrence determines each value by the ones before. */
export function pastSingularities({ operator, from }: Recurrence): number {
  return pastZeros(from, [operator.leading().num, ...operator.coefficients.map((c) => c.den)], operator.action);
}

/** The first index, from `from` on, past every pole of a formula and every edge of its functions. */
export function pastEdges(from: number, e: Expr, name: string, context: Context): number {
  const starts = applications(e)
    .filter((part) => dependsOn(part, name))
    .flatMap((part) => {
      if (!isApp(part, "^")) return edgesOf(part).map((edge) => pastEdge(Linear.of(edge), name));
      const [base, exponent] = splitPower(part);
      if (splitCoefficient(exponent)[0].sign() > 0 || !dependsOn(base, name)) return [];
      return (
        unless(["unsupported"], () =>
          pastZeros(from, [toRational(base, context).num], shiftOperator([base], name, context)),
        ) ?? []
      );
    });
  const start = Math.max(from, ...starts);
  checkLimit("dispersion", start - from);
  return start;
}

/** A function has one formula where the edge is 0 or more, and another where it is negative. */
function pastEdge(edge: Linear | undefined, name: string): number {
  const slope = edge?.slope(name);
  if (!edge || !slope || slope.isZero() || edge.slopes.size > 1 || (slope.isInteger() && !edge.constant.isInteger()))
    return -Infinity;
  const zero = edge.constant.div(slope).neg();
  return Number(slope.sign() > 0 ? zero.ceil() : zero.floor() + 1n);
}

import { nullspace } from "../../../core/linear/nullspace.js";
import { RatFun } from "../../../core/poly/ratfun.js";
import { UPoly } from "../../../core/poly/upoly.js";
import { add, addAll, call, div, mul, sub } from "../../../core/tree/build.js";
import { equal, type Expr, sym } from "../../../core/tree/expr.js";
import { replace, shifted } from "../../../core/tree/walk.js";
import { newtonEdges } from "../hyper/growth.js";
import type { ShiftOperator } from "../solutions/operator.js";
import { span } from "../solutions/singular.js";
import { type ClosedForm, pastZeros, type Problem } from "./problem.js";

/** Whether the operator links only indices that differ by multiples of the period. */
export function stepsBy(operator: ShiftOperator, period: number): boolean {
  return operator.coefficients.every((c, j) => j % period === 0 || c.isZero());
}

/**
 * The periods m with which a solution could interlace hypergeometric terms; by a theorem of Hendriks and Singer, m is at
 * most the order. Such a solution grows like c^n for every m-th root c of one number, which the Newton polygon must allow.
 */
export function possiblePeriods(operator: ShiftOperator): number[] {
  const { ring, action } = operator;
  const edges = newtonEdges(operator);
  const symmetric = ({ coefficients }: UPoly, m: number): boolean => {
    const parts = span(0, m - 1).map(
      (i) =>
        new UPoly(
          ring,
          action.x,
          coefficients.filter((_, j) => j % m === i),
        ),
    );
    return parts.reduce((common, part) => common.gcd(part)).degree > 0;
  };
  const periods = span(2, operator.order).filter(
    (m) => action.q !== undefined || edges.some(({ polynomial }) => symmetric(polynomial, m)),
  );
  return [...periods.filter((m) => stepsBy(operator, m)).reverse(), ...periods.filter((m) => !stepsBy(operator, m))];
}

/** The problems for the sequences y(period*n + i), for i from 0 to period - 1. */
export function sections({ operator, rhs, from, valueAt }: Problem, period: number): Problem[] {
  const { ring, action: shift } = operator;
  const coefficients = relationAmongMultiples(operator, period);
  const spread = operator.with(coefficients.flatMap((c) => [c, ...span(2, period).map(() => ring.rational(0))]));
  const { quotient } = spread.rightDivide(operator);
  const right = addAll(quotient.coefficients.map((c, j) => mul(c.toExpr(), shifted(rhs, shift.name, j))));
  const start = pastZeros(
    from,
    quotient.coefficients.map((c) => c.den),
    shift,
  );
  const x = RatFun.of(ring.gen(shift.x));
  return span(0, period - 1).map((i) => {
    const point = shift.apply(x, i).substitute(shift.x, shift.q ? x.pow(period) : x.mul(ring.rational(period)));
    return {
      operator: operator.with(coefficients.map((c) => c.substitute(shift.x, point))),
      rhs: replace(right, shift.name, add(mul(period, sym(shift.name)), i)),
      from: Math.ceil((start - i) / period) + 0,
      valueAt: valueAt && ((index: number) => valueAt(period * index + i)),
    };
  });
}

/** The coefficients of the least left multiple of the operator that is a polynomial in the period-th power of the shift. */
function relationAmongMultiples(operator: ShiftOperator, period: number): readonly RatFun[] {
  if (stepsBy(operator, period)) return operator.coefficients.filter((_, j) => j % period === 0);
  const remainders = [operator.with([operator.ring.rational(1)])];
  for (;;) {
    remainders.push(
      span(1, period).reduce((r) => r.raised().rightDivide(operator).remainder, remainders[remainders.length - 1]),
    );
    const rows = span(0, operator.order - 1).map((j) => remainders.map((r) => r.coefficient(j)));
    const relation = nullspace(rows, remainders.length, operator.ring).at(0);
    if (relation) return operator.with(relation).primitive().coefficients;
  }
}

/** The sequence whose sections these are. */
export function interlaced(parts: readonly ClosedForm[], name: string): ClosedForm {
  const [n, period] = [sym(name), parts.length];
  const values = parts.map(({ value }, i) => replace(value, name, div(sub(n, i), period)));
  const last = values[period - 1];
  const cases = values.flatMap((value, i): Expr[] =>
    equal(value, last) ? [] : [call("=", call("mod", n, period), i), value],
  );
  return {
    value: cases.length === 0 ? last : call("piecewise", ...cases, last),
    from: Math.max(...parts.map(({ from }, i) => period * (from - 1) + i + 1)),
  };
}

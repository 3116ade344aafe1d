import type { Derivative, Shift } from "../../../core/operators/action.js";
import type { OreOperator } from "../../../core/operators/ore.js";
import type { Poly } from "../../../core/poly/poly.js";
import { commonDenominator, RatFun } from "../../../core/poly/ratfun.js";

export type ShiftOperator = OreOperator<Shift>;

/** `operator` applied to `solution` gives the sum of weights[i]*rights[i]. */
export interface Solution {
  readonly solution: RatFun;
  readonly weights: RatFun[];
}

/** The same equations with polynomial coefficients and right sides, and under a shift a lowest coefficient that is not zero. */
export function cleared<A extends Shift | Derivative>(
  operator: OreOperator<A>,
  rights: readonly RatFun[],
): { operator: OreOperator<A>; rights: RatFun[] } {
  const low = operator.action.kind === "deriv" ? 0 : operator.coefficients.findIndex((c) => !c.isZero());
  const { numerators } = commonDenominator([...operator.coefficients.slice(low), ...rights], operator.ring);
  const all = numerators.map((p) => operator.action.apply(RatFun.of(p), -low));
  const whole = commonDenominator(all, operator.ring).numerators.map((p) => RatFun.of(p));
  return { operator: operator.with(whole.splice(0, operator.order - low + 1)), rights: whole };
}

/** The operator that y satisfies when h*y satisfies this one, for a term h with this ratio: L(h*y)/h. */
export function twisted(operator: ShiftOperator, ratio: RatFun): ShiftOperator {
  let product = operator.ring.rational(1);
  return operator.with(
    operator.coefficients.map((c, j) => {
      if (j > 0) product = product.mul(operator.action.apply(ratio, j - 1));
      return c.mul(product);
    }),
  );
}

export function numerators(operator: OreOperator): Poly[] {
  return commonDenominator(operator.coefficients, operator.ring).numerators;
}

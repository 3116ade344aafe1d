import { Factored } from "../../core/factor/factored.js";
import type { Shift } from "../../core/operators/action.js";
import type { Poly } from "../../core/poly/poly.js";
import { RatFun } from "../../core/poly/ratfun.js";
import { isZeroSum, type PartlyFactored } from "./products.js";

/** The term coefficient*t, with t(n, k + 1)/t(n, k) and t(n + 1, k)/t(n, k). */
export interface BivariateTerm {
  readonly coefficient: Factored;
  readonly ratioInK: Factored;
  readonly ratioInN: Factored;
}

/** Whether the sum of coefficients[j]*multiples[j]*t is the difference of certificate*t, where t has this ratio. */
export function isDifference(
  coefficients: readonly Poly[],
  multiples: readonly Factored[],
  { factor, polynomial }: PartlyFactored,
  ratio: Factored,
  k: Shift,
): boolean {
  if (coefficients.every((c) => c.isZero()) || coefficients.some((c) => c.has(k.x))) return false;
  const next = k.apply(RatFun.of(polynomial));
  return isZeroSum([
    ...coefficients.map((c, j) => ({ polynomial: c, factor: multiples[j] })),
    { polynomial, factor },
    { polynomial: next.num.neg(), factor: k.applyFactored(factor).mul(ratio).div(Factored.of(next.den)) },
  ]);
}

/** Whether the sum of coefficients[j]*term(n + j, k) is the difference in k of certificate*t. */
export function isTelescoper(
  coefficients: readonly Poly[],
  certificate: PartlyFactored,
  term: BivariateTerm,
  k: Shift,
  n: Shift,
): boolean {
  let kernel = Factored.constant(term.coefficient.ring);
  const multiples = coefficients.map((_, j) => {
    if (j > 0) kernel = kernel.mul(n.applyFactored(term.ratioInN, j - 1));
    return kernel.mul(n.applyFactored(term.coefficient, j));
  });
  return isDifference(coefficients, multiples, certificate, term.ratioInK, k);
}

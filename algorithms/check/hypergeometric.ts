import { Factored } from "../../core/factor/factored.js";
import { Rational } from "../../core/numbers/rational.js";
import type { Shift } from "../../core/operators/action.js";
import type { Poly } from "../../core/poly/poly.js";
import { RatFun } from "../../core/poly/ratfun.js";

/** The rational function factor*polynomial. The polynomial may be very large, and is not factored. */
export interface Certificate {
  readonly factor: Factored;
  readonly polynomial: Poly;
}

/** The term coefficient*t, with t(n, k + 1)/t(n, k) and t(n + 1, k)/t(n, k). */
export interface BivariateTerm {
  readonly coefficient: Factored;
  readonly ratioInK: Factored;
  readonly ratioInN: Factored;
}

/** Whether the sum of coefficients[j]*multiples[j]*t is the difference of certificate*t, where t has this ratio. */
export function isDifference(
  coefficients: readonly Poly[], multiples: readonly Factored[], { factor, polynomial }: Certificate, ratio: Factored, k: Shift,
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
export function isTelescoper(coefficients: readonly Poly[], certificate: Certificate, term: BivariateTerm, k: Shift, n: Shift): boolean {
  let kernel = Factored.constant(term.coefficient.ring);
  const multiples = coefficients.map((_, j) => {
    if (j > 0) kernel = kernel.mul(n.applyFactored(term.ratioInN, j - 1));
    return kernel.mul(n.applyFactored(term.coefficient, j));
  });
  return isDifference(coefficients, multiples, certificate, term.ratioInK, k);
}

/** Adds exactly. Only the factors that two summands do not share are multiplied out. */
function isZeroSum(summands: readonly Certificate[]): boolean {
  const present = summands.filter(({ factor, polynomial }) => !factor.isZero() && !polynomial.isZero());
  return present.length === 0 || RatFun.of(present.reduce(add).polynomial).isZero();
}

function add(left: Certificate, right: Certificate): Certificate {
  const quotient = left.factor.div(right.factor);
  const above = quotient.filter((_, exponent) => exponent > 0).mul(Factored.constant(quotient.ring, Rational.of(quotient.unit.num)));
  const below = above.div(quotient);
  return { factor: left.factor.div(above), polynomial: times(left.polynomial, above).add(times(right.polynomial, below)) };
}

function times(polynomial: Poly, { unit, factors }: Factored): Poly {
  let product = polynomial.scale(unit.num);
  for (const [p, exponent] of factors) for (let i = 0; i < exponent; i++) product = product.mul(p);
  return product;
}

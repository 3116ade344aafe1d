import { Rational } from "../numbers/rational.js";
import { Poly } from "../poly/poly.js";
import type { Ring } from "../poly/ring.js";
import { Factored } from "./factored.js";

/** The greatest fraction that leaves each of two non-zero ones a polynomial with integer coefficients. */
export function commonFactor(a: Factored, b: Factored): Factored {
  const quotient = b.div(a);
  return a
    .mul(quotient.filter((_, exponent) => exponent < 0))
    .mul(Factored.constant(a.ring, Rational.of(1n, quotient.unit.den)));
}

/** The sum, factored. Only what the summands do not share is multiplied out. */
export function factoredSum(summands: readonly Factored[], ring: Ring): Factored {
  const parts = summands.filter((part) => !part.isZero());
  if (parts.length < 2) return parts.at(0) ?? Factored.constant(ring, Rational.ZERO);
  const common = parts.reduce(commonFactor);
  const rests = parts.map((part) => part.div(common).numerator());
  return common.mul(Factored.of(Poly.sum(rests, ring)));
}

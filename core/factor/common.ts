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

/** The same for all that are not zero among these, with the sign of the first; 1 where there is none. */
export function commonFactorOf(fractions: readonly Factored[], ring: Ring): Factored {
  const present = fractions.filter((f) => !f.isZero());
  return present.length === 0 ? Factored.constant(ring) : present.reduce(commonFactor);
}

/** The sum, factored. Only what the summands do not share is multiplied out. */
export function factoredSum(summands: readonly Factored[], ring: Ring): Factored {
  const parts = summands.filter((part) => !part.isZero());
  if (parts.length < 2) return parts.at(0) ?? Factored.constant(ring, Rational.ZERO);
  const common = parts.reduce(commonFactor);
  const rests = parts.map((part) => part.div(common).numerator());
  return common.mul(Factored.of(Poly.sum(rests, ring)));
}

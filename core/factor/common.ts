import { Rational } from "../numbers/rational.js";
import { Factored } from "./factored.js";

/** The greatest fraction that leaves each of two non-zero ones a polynomial with integer coefficients. */
export function commonFactor(a: Factored, b: Factored): Factored {
  const quotient = b.div(a);
  return a
    .mul(quotient.filter((_, exponent) => exponent < 0))
    .mul(Factored.constant(a.ring, Rational.of(1n, quotient.unit.den)));
}

import type { RatFun } from "../poly/ratfun.js";
import type { Var } from "../poly/ring.js";
import { UPoly } from "../poly/upoly.js";
import { factor } from "./factor.js";

/** numerator/base^power, with a numerator of lower degree than the monic base. */
export interface PartialFraction {
  readonly numerator: UPoly;
  readonly base: UPoly;
  readonly power: number;
}

/**
 * `f` as a polynomial in `x` plus partial fractions. The bases are the irreducible factors of the denominator over the
 * rationals, or the coprime `factors`, with their multiplicities, that the caller has split it into.
 */
export function partialFractions(
  f: RatFun,
  x: Var,
  factors?: readonly (readonly [UPoly, number])[],
): { polynomial: UPoly; fractions: PartialFraction[] } {
  const den = UPoly.of(f.den, x);
  const [polynomial, proper] = UPoly.of(f.num, x).divmod(den);
  const bases =
    factors ??
    factor(f.den)
      .factors.filter(([p]) => p.has(x))
      .map(([p, power]) => [UPoly.of(p, x), power] as const);
  const fractions: PartialFraction[] = [];
  for (const [given, multiplicity] of bases) {
    const base = given.monic();
    const modulus = base.pow(multiplicity);
    const inverse = den.divmod(modulus)[0].divmod(modulus)[1].extendedGcd(modulus).s;
    let [, rest] = proper.divmod(modulus)[1].mul(inverse).divmod(modulus);
    for (let power = multiplicity; !rest.isZero(); power--) {
      const [quotient, numerator] = rest.divmod(base);
      if (!numerator.isZero()) fractions.push({ numerator, base, power });
      rest = quotient;
    }
  }
  return { polynomial, fractions };
}

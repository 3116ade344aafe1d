import fc from "fast-check";
import { Budget } from "../../core/budget.js";
import { Poly } from "../../core/poly/poly.js";
import { Ring } from "../../core/poly/ring.js";

/** Coefficients, each with its exponents. */
export type Terms = readonly (readonly [bigint, readonly number[]])[];

export function terms(variables: number, degree: number, maxLength: number, size = 9n): fc.Arbitrary<Terms> {
  const exponents = fc.array(fc.nat(degree), { minLength: variables, maxLength: variables });
  return fc.array(fc.tuple(fc.bigInt(-size, size), exponents), { minLength: 1, maxLength, size: "max" });
}

/** A ring whose first variables are x, y, z, a, b, c, d, e. */
export function testRing(): Ring {
  const ring = new Ring(new Budget());
  for (const name of "xyzabcde") ring.symbol(name);
  return ring;
}

export function polyOf(ring: Ring, given: Terms): Poly {
  return Poly.sum(
    given.map(([c, exponents]) => exponents.reduce((m, e, v) => m.mul(ring.gen(v).pow(e)), ring.poly(c))),
    ring,
  );
}

/** The value at a point, from the list of terms alone. */
export function valueAt(p: Poly, point: readonly bigint[]): bigint {
  return p
    .terms()
    .reduce(
      (total, { coefficient, powers }) => total + powers.reduce((m, [v, e]) => m * point[v] ** BigInt(e), coefficient),
      0n,
    );
}

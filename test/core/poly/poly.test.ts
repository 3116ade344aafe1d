import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { cofactors, gcd } from "../../../core/poly/gcd.js";
import { Poly } from "../../../core/poly/poly.js";
import { addAll, mulAll, pow } from "../../../core/tree/build.js";
import { equal, num } from "../../../core/tree/expr.js";
import { polyOf, terms, testRing, valueAt } from "../../support/polynomials.js";

const point = fc.array(fc.bigInt(-50n, 50n), { minLength: 8, maxLength: 8 });
const shapes = {
  sparse: terms(6, 2, 6),
  "dense in one variable": terms(1, 80, 160, 10n ** 30n),
  "dense in two": terms(2, 9, 200),
};

describe.each(Object.entries(shapes))("polynomials, %s", (_, shape) => {
  it("multiply, add and divide as their values do", () => {
    fc.assert(
      fc.property(shape, shape, point, (s, t, at) => {
        const ring = testRing();
        const [a, b] = [polyOf(ring, s), polyOf(ring, t)];
        expect(valueAt(a.mul(b).sub(a), at)).toBe(valueAt(a, at) * (valueAt(b, at) - 1n));
        fc.pre(b.constant() === undefined);
        expect(a.mul(b).divide(b)?.equals(a)).toBe(true);
        expect(a.mul(b).add(ring.one).divide(b)).toBeUndefined();
      }),
      { numRuns: 30 },
    );
  });

  it("shift, split into coefficients and turn into trees", () => {
    fc.assert(
      fc.property(shape, point, fc.nat(2), (s, at, v) => {
        const ring = testRing();
        const a = polyOf(ring, s);
        expect(valueAt(a.shift(v, -3), at)).toBe(valueAt(a, at.with(v, at[v] - 3n)));
        expect(Poly.from(v, a.coefficients(v), ring).equals(a)).toBe(true);
        const monomials = a
          .terms()
          .map(({ coefficient, powers }) =>
            mulAll([num(coefficient), ...powers.map(([w, e]) => pow(ring.expr(w), e))]),
          );
        expect(equal(a.toExpr(), addAll(monomials))).toBe(true);
      }),
      { numRuns: 30 },
    );
  });
});

describe("gcd", () => {
  it.each([
    [1, 8, 10n ** 20n],
    [2, 4, 10n ** 9n],
    [4, 2, 9n],
    [8, 2, 9n],
  ])("finds a planted factor in %i variables", (variables, degree, size) => {
    const shape = terms(variables, degree, 4, size);
    fc.assert(
      fc.property(shape, shape, shape, (s, t, u) => {
        const ring = testRing();
        const [common, a] = [polyOf(ring, s), polyOf(ring, t)];
        const coprime = a.mul(polyOf(ring, u)).add(ring.one);
        fc.pre(!common.isZero());
        const [g, left, right] = cofactors(a.mul(common), coprime.mul(common));
        expect(g.equals(common.scale(BigInt(common.sign())))).toBe(true);
        expect(left.mul(g).equals(a.mul(common)) && right.mul(g).equals(coprime.mul(common))).toBe(true);
      }),
      { numRuns: 60 },
    );
  });

  it("is not fooled by polynomials that agree modulo the first prime", () => {
    const ring = testRing();
    const [x, prime] = [ring.gen(0), 67_108_859];
    expect(gcd(x.mul(x.shift(0, 1)), x.shift(0, prime).mul(x.shift(0, 1))).equals(x.shift(0, 1))).toBe(true);
  });
});

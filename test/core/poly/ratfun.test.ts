import fc from "fast-check";
import { expect, it } from "vitest";
import { partialFractions } from "../../../core/factor/partial.js";
import { RatFun } from "../../../core/poly/ratfun.js";
import { UPoly } from "../../../core/poly/upoly.js";
import { sym } from "../../../core/tree/expr.js";
import { polyOf, terms, testRing } from "../../support/polynomials.js";

const shape = terms(3, 2, 3);

it("is a field with canonical forms, over a tower of algebraic functions too", () => {
  fc.assert(
    fc.property(shape, shape, shape, fc.boolean(), (s, t, u, algebraic) => {
      const ring = testRing();
      const [zero, one] = [ring.rational(0), ring.rational(1)];
      const root = RatFun.of(ring.gen(ring.algebraic(sym("r"), [ring.symbol("x").inverse().neg(), zero, one])));
      const nested = RatFun.of(ring.gen(ring.algebraic(sym("s"), [root, one, one])));
      const plain = [s, t, u].map((given) => RatFun.of(polyOf(ring, given)));
      const [a, b, c] = algebraic ? plain.map((f) => f.substitute(1, root).substitute(2, nested)) : plain;
      fc.pre(!b.isZero() && !c.isZero());
      expect(b.mul(b.inverse()).isOne()).toBe(true);
      expect(
        a
          .div(b)
          .add(b.div(c))
          .mul(c)
          .equals(a.mul(c).add(b.pow(2)).div(b)),
      ).toBe(true);
    }),
    { numRuns: 50 },
  );
});

it("obeys the quotient rule", () => {
  fc.assert(
    fc.property(shape, shape, (s, t) => {
      const ring = testRing();
      const [a, b] = [s, t].map((given) => RatFun.of(polyOf(ring, given)));
      fc.pre(!b.isZero());
      expect(
        a
          .div(b)
          .derivative(0)
          .equals(
            a
              .derivative(0)
              .mul(b)
              .sub(a.mul(b.derivative(0)))
              .div(b.pow(2)),
          ),
      ).toBe(true);
    }),
  );
});

it("has Bézout coefficients, and partial fractions that add up", () => {
  fc.assert(
    fc.property(terms(2, 2, 3), terms(2, 2, 3), terms(2, 1, 3), (s, t, u) => {
      const ring = testRing();
      const [a, b, c] = [s, t, u].map((given) => UPoly.of(polyOf(ring, given), 0));
      fc.pre(!b.isZero() && !c.isZero());
      const bezout = a.mul(c).extendedGcd(b.mul(c));
      expect(
        bezout.s
          .mul(a)
          .add(bezout.t.mul(b))
          .mul(c)
          .equals(a.mul(c).gcd(b.mul(c))),
      ).toBe(true);
      const f = a.toRatFun().div(b.mul(c.pow(2)).toRatFun());
      const { polynomial, fractions } = partialFractions(f, 0);
      expect(fractions.every(({ numerator, base }) => numerator.degree < base.degree)).toBe(true);
      const parts = fractions.map(({ numerator, base, power }) => numerator.toRatFun().div(base.toRatFun().pow(power)));
      expect(parts.reduce((total, part) => total.add(part), polynomial.toRatFun()).equals(f)).toBe(true);
    }),
    { numRuns: 50 },
  );
});

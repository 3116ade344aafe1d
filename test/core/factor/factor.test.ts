import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { factor } from "../../../core/factor/factor.js";
import { Factored } from "../../../core/factor/factored.js";
import { squareRoot } from "../../../core/factor/radicals.js";
import { integerRoots, roots } from "../../../core/factor/roots.js";
import { factorOver } from "../../../core/factor/trager.js";
import { Poly } from "../../../core/poly/poly.js";
import { UPoly } from "../../../core/poly/upoly.js";
import { toText } from "../../../grammar/print/text.js";
import { polyOf, terms, testRing } from "../../support/polynomials.js";

describe("factorisation over the integers", () => {
  it.each([
    [1, 6, 10n ** 12n],
    [2, 3, 99n],
    [5, 1, 9n],
  ])("recovers planted irreducibles in %i variables", (variables, degree, size) => {
    const planted = fc.tuple(
      terms(variables, degree, 4, size),
      fc.integer({ min: 1, max: 3 }),
      fc.integer({ min: 1, max: 2 }),
    );
    fc.assert(
      fc.property(fc.array(planted, { minLength: 1, maxLength: 3 }), (parts) => {
        const ring = testRing();
        const x = ring.gen(0);
        // Each is irreducible by Eisenstein's criterion at 2.
        const factors = parts.map(([given, extra, power]): [Poly, number] => [
          x
            .pow(degree + extra)
            .add(polyOf(ring, given).scale(4n))
            .add(ring.poly(2)),
          power,
        ]);
        const product = Poly.product(
          factors.map(([p, power]) => p.pow(power)),
          ring,
        );
        expect(Factored.of(product).div(Factored.from(ring, factors)).isOne()).toBe(true);
      }),
      { numRuns: 30 },
    );
  });

  it("factors a product as it does the parts", () => {
    fc.assert(
      fc.property(fc.array(terms(3, 2, 3), { minLength: 2, maxLength: 4 }), (parts) => {
        const ring = testRing();
        const polys = parts.map((given) => polyOf(ring, given));
        const product = Poly.product(polys, ring);
        fc.pre(!product.isZero());
        expect(Factored.of(product).numerator().equals(product)).toBe(true);
        expect(
          Factored.of(product)
            .div(
              Factored.product(
                polys.map((p) => Factored.of(p)),
                ring,
              ),
            )
            .isOne(),
        ).toBe(true);
      }),
    );
  });

  it("recombines factors that split modulo every prime", () => {
    const ring = testRing();
    const x = ring.gen(0);
    expect(factor(x.pow(360).sub(ring.one)).factors).toHaveLength(24);
    expect(factor(x.pow(24).sub(ring.poly(2 ** 24))).factors).toHaveLength(8);
    expect(
      factor(
        Poly.from(
          0,
          [576, 0, -960, 0, 352, 0, -40, 0, 1].map((c) => ring.poly(c)),
          ring,
        ),
      ).factors,
    ).toHaveLength(1);
  });

  it("writes factors with the signs that a person would", () => {
    const ring = testRing();
    const [x, y] = [ring.gen(0), ring.gen(1)];
    expect(toText(Factored.of(x.sub(y).add(ring.one).scale(2n)).toExpr())).toBe("2*(x - y + 1)");
    expect(toText(Factored.of(y.sub(x)).toExpr())).toBe("y - x");
  });
});

describe("roots", () => {
  it("finds the integer roots that hold for every parameter", () => {
    fc.assert(
      fc.property(fc.uniqueArray(fc.bigInt(-(10n ** 15n), 10n ** 15n), { maxLength: 6 }), (planted) => {
        const ring = testRing();
        const [x, y] = [ring.gen(0), ring.gen(1)];
        const p = Poly.product(
          [x.add(y), x.scale(2n).add(ring.one), x.pow(2).add(ring.one), ...planted.map((r) => x.shift(0, -r))],
          ring,
        );
        expect(integerRoots(p, 0)).toEqual(planted.toSorted((a, b) => (a < b ? -1 : 1)));
      }),
      { numRuns: 40 },
    );
  });

  it("finds as many roots as the degree", () => {
    fc.assert(
      fc.property(terms(2, 2, 3), terms(1, 4, 4), (s, t) => {
        const ring = testRing();
        const f = UPoly.of(polyOf(ring, s).mul(polyOf(ring, t)), 0);
        fc.pre(f.degree > 0);
        const found = roots(f);
        expect(found.reduce((total, { multiplicity }) => total + multiplicity, 0)).toBe(f.degree);
        expect(found.every(({ root }) => f.evaluate(root).isZero())).toBe(true);
      }),
      { numRuns: 50 },
    );
  });

  it("knows the symmetric functions of conjugates", () => {
    const ring = testRing();
    const x = ring.gen(0);
    const powers = roots(UPoly.of(x.pow(3).sub(x).sub(ring.one), 0)).map(({ root }) => root.pow(10));
    expect(powers.reduce((total, power) => total.add(power)).integer()).toBe(17n);
  });

  it("factors over an extension", () => {
    const ring = testRing();
    const f = UPoly.of(ring.gen(0).pow(4).add(ring.one), 0);
    const over = (radicand: number) =>
      factorOver(f, squareRoot(ring.rational(radicand)).variables()).map(([g]) => g.degree);
    expect([over(3), over(2), over(-2)]).toEqual([[4], [2, 2], [1, 1, 1, 1]]);
  });

  it("takes principal square roots, and denests them", () => {
    const ring = testRing();
    const [root, number] = [(n: number) => squareRoot(ring.rational(n)), (n: number) => ring.rational(n)];
    expect(root(-12).equals(number(2).mul(root(3)).mul(root(-1)))).toBe(true);
    expect(squareRoot(number(3).sub(root(8))).equals(root(2).sub(number(1)))).toBe(true);
    expect(squareRoot(number(2).add(root(3))).equals(root(2).add(root(6)).div(number(2)))).toBe(true);
    expect(squareRoot(root(-1).neg()).equals(number(1).sub(root(-1)).div(root(2)))).toBe(true);
  });
});

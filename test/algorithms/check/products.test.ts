import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { isZeroSum } from "../../../algorithms/check/products.js";
import { Budget } from "../../../core/budget.js";
import { Factored } from "../../../core/factor/factored.js";
import type { Poly } from "../../../core/poly/poly.js";
import { RatFun } from "../../../core/poly/ratfun.js";
import { Ring } from "../../../core/poly/ring.js";

const linear = fc.array(fc.bigInt(-3n, 3n), { minLength: 4, maxLength: 4 });
const summand = fc.array(fc.tuple(linear, fc.integer({ min: -2, max: 3 })), { maxLength: 3 });

describe("isZeroSum", () => {
  it("accepts a sum less its value, and rejects it after any change", () => {
    fc.assert(
      fc.property(fc.array(summand, { minLength: 1, maxLength: 4 }), linear, (sketches, change) => {
        const ring = new Ring(new Budget());
        const basis = [ring.one, ...["k", "n", "a"].map((name) => ring.symbol(name).num)];
        const build = (c: bigint[]): Poly =>
          c.some(Boolean) ? basis.reduce((p, x, i) => p.add(x.scale(c[i])), ring.zero) : ring.one;
        const factors = sketches.map((sketch) =>
          Factored.from(
            ring,
            sketch.map(([c, exponent]) => [build(c), exponent]),
          ),
        );
        const { num, den } = factors.reduce((total, f) => total.sub(f.expand()), ring.rational(0));
        const withLast = (polynomial: Poly) =>
          isZeroSum([
            ...factors.map((factor) => ({ factor, polynomial: ring.one })),
            { factor: Factored.of(RatFun.of(ring.one, den)), polynomial },
          ]);
        expect([withLast(num), withLast(num.add(build(change)))]).toEqual([true, false]);
      }),
      { numRuns: 60 },
    );
  });

  it("does not take a polynomial with a power of 2 for a root to be zero", () => {
    const ring = new Ring(new Budget());
    const [factor, k, n] = [Factored.constant(ring), ring.symbol("k").num, ring.symbol("n").num];
    for (let bits = 0n; bits < 40n; bits++) {
      expect(isZeroSum([k, ring.poly(-(1n << bits))].map((polynomial) => ({ factor, polynomial })))).toBe(false);
      expect(isZeroSum([k.pow(Number(bits)), n.neg()].map((polynomial) => ({ factor, polynomial })))).toBe(false);
    }
  });
});

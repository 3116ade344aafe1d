import fc from "fast-check";
import { describe, expect, it } from "vitest";
import * as mod from "../../../core/modular/polynomials.js";
import { primeFields } from "../../../core/modular/primes.js";
import { Vandermonde } from "../../../core/modular/vandermonde.js";
import { dot } from "../../../core/modular/vectors.js";

const field = primeFields().next().value;
const residue = fc.integer({ min: 0, max: field.p - 1 });
const polynomial = fc.array(residue, { maxLength: 12 }).map((c) => [...c, 1]);

describe("prime fields", () => {
  it("lists the primes downward", () => {
    const fields = primeFields(undefined, 30);
    expect(Array.from({ length: 10 }, () => fields.next().value.p)).toEqual([29, 23, 19, 17, 13, 11, 7, 5, 3, 2]);
  });

  it("agrees with big integers", () => {
    fc.assert(
      fc.property(fc.array(fc.tuple(residue, residue)), (pairs) => {
        const exact = pairs.reduce((total, [a, b]) => total + BigInt(a) * BigInt(b), 0n);
        expect(
          dot(
            pairs.map(([a]) => a),
            pairs.map(([, b]) => b),
            0,
            field,
          ),
        ).toBe(field.of(exact));
        for (const [a, b] of pairs) expect(field.mul(field.mul(a, b), field.inverse(b))).toBe(b === 0 ? 0 : a);
      }),
    );
  });

  it("finds a planted common factor, with its Bézout identity", () => {
    fc.assert(
      fc.property(polynomial, polynomial, polynomial, (common, u, v) => {
        const [a, b] = [mod.mul(common, u, field), mod.mul(common, v, field)];
        const { g, s, t } = mod.extendedGcd(a, b, field);
        expect([g, mod.divmod(g, common, field)[1]]).toEqual([mod.gcd(a, b, field), []]);
        expect(mod.add(mod.mul(s, a, field), mod.mul(t, b, field), field)).toEqual(g);
      }),
    );
  });

  it("solves a Vandermonde system and its transpose", () => {
    fc.assert(
      fc.property(fc.uniqueArray(fc.tuple(residue, residue), { minLength: 1, selector: ([node]) => node }), (pairs) => {
        const [nodes, planted] = [pairs.map(([node]) => node), pairs.map(([, c]) => c)];
        const matrix = new Vandermonde(nodes, field);
        expect(matrix.interpolate(nodes.map((node) => mod.evaluate(planted, node, field)))).toEqual(planted);
        const sums = nodes.map((_, i) =>
          dot(
            planted,
            nodes.map((node) => field.pow(node, i)),
            0,
            field,
          ),
        );
        expect(matrix.solveTransposed(sums.map((sum) => [sum])).flat()).toEqual(planted);
      }),
    );
  });
});

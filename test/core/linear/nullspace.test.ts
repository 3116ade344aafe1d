import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Budget } from "../../../core/budget.js";
import { squareRoot } from "../../../core/factor/roots.js";
import { nullspace, rankAtRandomPoint, solve } from "../../../core/linear/nullspace.js";
import { primeFields } from "../../../core/modular/primes.js";
import type { RatFun } from "../../../core/poly/ratfun.js";
import { Ring } from "../../../core/poly/ring.js";

/** Terms as a coefficient followed by exponents. */
type Sketch = readonly (readonly [bigint, number[]])[];

const sketch = (variables: number, size: bigint): fc.Arbitrary<Sketch> =>
  fc.array(fc.tuple(fc.bigInt(-size, size), fc.array(fc.nat(2), { minLength: variables, maxLength: variables })), {
    maxLength: 3,
  });

const grid = <T>(entry: fc.Arbitrary<T>, rows: number, columns: number): fc.Arbitrary<T[][]> =>
  fc.array(fc.array(entry, { minLength: columns, maxLength: columns }), { minLength: rows, maxLength: rows });

function build(terms: Sketch, generators: readonly RatFun[], ring: Ring): RatFun {
  const term = ([c, exponents]: Sketch[number]) =>
    exponents.reduce((p, e, i) => p.mul(generators[i].pow(e)), ring.rational(c));
  return terms.reduce((total, next) => total.add(term(next)), ring.rational(0));
}

const times = (row: readonly RatFun[], vector: readonly RatFun[]) =>
  row.map((e, j) => e.mul(vector[j])).reduce((a, b) => a.add(b));

/** Rows that are triangular in their first columns, and whose later columns are planted combinations of those. */
function recoversPlanted(
  variables: number,
  size: bigint,
  generatorsOf: (ring: Ring) => RatFun[],
  numRuns: number,
): void {
  const entry = sketch(variables, size);
  fc.assert(
    fc.property(grid(entry, 3, 3), grid(fc.tuple(entry, entry), 2, 3), (left, weights) => {
      const ring = new Ring(new Budget());
      const generators = generatorsOf(ring);
      const nonzero = (f: RatFun) => (f.isZero() ? ring.rational(1) : f);
      const independent = left.map((row, i) =>
        row.map((terms, j) => {
          const value = build(terms, generators, ring);
          return j < i ? ring.rational(0) : j === i ? nonzero(value) : value;
        }),
      );
      const planted = weights.map((list) =>
        list.map(([a, b]) => build(a, generators, ring).div(nonzero(build(b, generators, ring)))),
      );
      const rows = independent.map((row) => [...row, ...planted.map((vector) => times(row, vector).neg())]);
      rows.unshift(rows[0].map((e, j) => e.add(rows[2][j])));
      const expected = planted.map((vector, i) =>
        [...vector, ring.rational(1 - i), ring.rational(i)].map((e) => e.key()),
      );
      expect(nullspace(rows, 5, ring).map((vector) => vector.map((e) => e.key()))).toEqual(expected);
      expect(rankAtRandomPoint(rows, 5, ring)).toBe(3);
    }),
    { numRuns },
  );
}

describe("nullspace", () => {
  const symbols = (ring: Ring) => ["a", "b", "c", "d"].map((name) => ring.symbol(name));

  it("recovers planted vectors of large fractions", () => recoversPlanted(0, 10n ** 60n, symbols, 20));
  it("recovers planted vectors in one variable", () => recoversPlanted(1, 10n ** 20n, symbols, 15));
  it("recovers planted vectors in four variables", () => recoversPlanted(4, 9n, symbols, 10));

  it("recovers planted vectors over a tower of square roots", () => {
    recoversPlanted(2, 3n, (ring) => [squareRoot(ring.rational(2)), squareRoot(ring.rational(-1))], 10);
    recoversPlanted(1, 3n, (ring) => [squareRoot(ring.symbol("a"))], 10);
  });

  it("is not misled by entries that the first primes divide", () => {
    const ring = new Ring(new Budget());
    const fields = primeFields();
    const product = [0, 1, 2, 3].reduce((total) => total * fields.next().value.modulus, 1n);
    const [one, big] = [ring.rational(1), ring.rational(product)];
    expect(
      nullspace(
        [
          [one, one],
          [one, one.add(big)],
        ],
        2,
        ring,
      ),
    ).toEqual([]);
    expect(solve([[big]], [ring.symbol("a")], ring)![0].equals(ring.symbol("a").div(big))).toBe(true);
    expect(solve([[one]], [big.add(one)], ring)![0].equals(big.add(one))).toBe(true);
  });

  it("handles no rows, no columns and no solution", () => {
    const ring = new Ring(new Budget());
    expect(nullspace([], 2, ring).map((vector) => vector.map((e) => e.integer()))).toEqual([
      [1n, 0n],
      [0n, 1n],
    ]);
    expect(nullspace([[]], 0, ring)).toEqual([]);
    expect(solve([[ring.rational(0)]], [ring.rational(1)], ring)).toBeUndefined();
  });
});

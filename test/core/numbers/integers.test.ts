import fc from "fast-check";
import { expect, it } from "vitest";
import { Budget } from "../../../core/budget.js";
import { gcd } from "../../../core/numbers/integers.js";
import { factorInteger } from "../../../core/numbers/primes.js";

const integers = fc.nat(14).chain((scale) => fc.bigInt(-(2n ** BigInt(2 ** scale)), 2n ** BigInt(2 ** scale)));

it("agrees with Euclid's algorithm at every size", () => {
  fc.assert(
    fc.property(integers, integers, integers, (a, b, common) => {
      let [x, y] = [a * common, b * common];
      while (y !== 0n) [x, y] = [y, x % y];
      expect(gcd(a * common, b * common)).toBe(x < 0n ? -x : x);
    }),
  );
});

it("copes with quotients that are all 1, and with one huge quotient", () => {
  let [a, b] = [0n, 1n];
  for (let i = 0; i < 20_000; i++) [a, b] = [b, a + b];
  expect(gcd(7n * a, 7n * b)).toBe(7n);
  expect(gcd(a * b * b + a, b)).toBe(1n);
  expect(gcd(2n ** 9000n - 1n, 2n ** 6000n - 1n)).toBe(2n ** 3000n - 1n);
});

it("finds small primes, and the square of a large one", () => {
  expect(factorInteger(360n * 1_000_003n ** 2n, new Budget())).toEqual([
    [2n, 3],
    [3n, 2],
    [5n, 1],
    [1_000_003n, 2],
  ]);
});

import type { Budget } from "../../core/budget.js";
import { Rational } from "../../core/numbers/rational.js";

/** The Bernoulli numbers B_2, B_4, B_6, ..., from the tangent numbers, each of which costs one column of a triangle. */
export function* evenBernoulliNumbers(budget: Budget): Generator<Rational, never> {
  let column: bigint[] = [];
  for (let n = 1; ; n++) {
    budget.spend(n);
    const next = [n === 1 ? 1n : column[0] * BigInt(n - 1)];
    for (let k = 2; k <= n; k++) next.push(BigInt(n - k) * (column[k - 1] ?? 0n) + BigInt(n - k + 2) * next[k - 2]);
    column = next;
    const power = 4n ** BigInt(n);
    yield Rational.of(BigInt(n % 2 === 1 ? 2 * n : -2 * n) * column[n - 1], power * (power - 1n));
  }
}

/** B_0, ..., B_n, with B_1 = -1/2. */
export function bernoulliNumbers(n: number, budget: Budget): Rational[] {
  const even = evenBernoulliNumbers(budget);
  const at = (j: number): Rational =>
    j < 2 ? Rational.of(j === 0 ? 1 : -1, j + 1) : j % 2 === 1 ? Rational.ZERO : even.next().value;
  return Array.from({ length: n + 1 }, (_, j) => at(j));
}

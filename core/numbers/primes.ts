import type { Budget } from "../budget.js";
import { integerRoot } from "./integers.js";

const LARGEST_TRIAL = 100_000n;

/**
 * A positive integer as powers of coprime factors, smallest first. They are primes, but for the last where it exceeds
 * 10^10: that one has no small factor and is no square.
 */
export function factorInteger(n: bigint, budget: Budget): [bigint, number][] {
  const factors: [bigint, number][] = [];
  for (let d = 2n; d <= LARGEST_TRIAL && d * d <= n; d += d === 2n ? 1n : 2n) {
    let power = 0;
    for (; n % d === 0n; n /= d, power++) budget.spend();
    if (power > 0) factors.push([d, power]);
    budget.spend();
  }
  if (n === 1n) return factors;
  let power = 1;
  for (let root = integerRoot(n, 2); root * root === n; root = integerRoot(n, 2)) [n, power] = [root, 2 * power];
  return [...factors, [n, power]];
}

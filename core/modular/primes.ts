import type { Budget } from "../budget.js";
import { PRIME_BOUND, PrimeField } from "./field.js";

/** Miller and Rabin's test on the bases 2, 3, 5 and 7, which decides every number below PRIME_BOUND. */
function isPrime(n: number): boolean {
  const bases = [2, 3, 5, 7];
  if (bases.some((base) => n % base === 0)) return bases.includes(n);
  const ring = new PrimeField(n);
  return bases.every((base) => {
    let exponent = n - 1;
    while (exponent % 2 === 0) exponent /= 2;
    let power = ring.pow(base, exponent);
    if (power === 1) return true;
    for (; exponent < n - 1; exponent *= 2, power = ring.mul(power, power)) if (power === n - 1) return true;
    return false;
  });
}

/** The prime fields, from the largest prime below `below` downward. */
export function* primeFields(budget?: Budget, below = PRIME_BOUND): Generator<PrimeField, never> {
  for (let n = below - 1; n >= 2; n--) if (isPrime(n)) yield new PrimeField(n, budget);
  throw new RangeError("no prime is left");
}

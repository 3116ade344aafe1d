/** Arithmetic modulo primes below 2^26, whose products are exact in a double. */

const PRIME_BOUND = 2 ** 26;
const largePrimes: number[] = [];

export function isPrime(n: number): boolean {
  if (n % 2 === 0) return n === 2;
  for (let d = 3; d * d <= n; d += 2) if (n % d === 0) return false;
  return n > 1;
}

/** The primes below 2^26, largest first. */
export function primeAt(index: number): number {
  for (let n = (largePrimes.at(-1) ?? PRIME_BOUND + 1) - 2; largePrimes.length <= index; n -= 2) {
    if (isPrime(n)) largePrimes.push(n);
  }
  return largePrimes[index];
}

/** The residue in [0, p) of an integer below 2^53 in size. */
export function mod(x: number, p: number): number {
  return x - Math.floor(x / p) * p;
}

export function residue(x: bigint, p: number): number {
  return mod(Number(x % BigInt(p)), p);
}

export function invMod(a: number, p: number): number {
  let r = p | 0, nextR = a | 0, s = 0, nextS = 1;
  while (nextR !== 0) {
    const quotient = (r / nextR) | 0;
    const laterR = r - quotient * nextR, laterS = s - quotient * nextS;
    r = nextR;
    s = nextS;
    nextR = laterR;
    nextS = laterS;
  }
  return s < 0 ? s + p : s;
}

export function powMod(base: number, exponent: number, p: number): number {
  let result = 1;
  for (; exponent > 0; exponent >>= 1, base = mod(base * base, p)) if (exponent & 1) result = mod(result * base, p);
  return result;
}

/** Reproducible pseudo-random numbers, so that every run does the same work. */
export class Random {
  constructor(private state = 0) {}

  /** An integer from 1 to bound - 1. */
  below(bound: number): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return 1 + (((mixed ^ (mixed >>> 15)) >>> 0) % (bound - 1));
  }

  /** Non-zero residues for the variables, indexed by variable. */
  point(variables: readonly number[], p: number): number[] {
    const point = new Array<number>(Math.max(-1, ...variables) + 1).fill(0);
    for (const v of variables) point[v] = this.below(p);
    return point;
  }
}

import type { Budget } from "../budget.js";

/** Primes stay below this, so that a product of two residues, plus another, is exact in a double. */
export const PRIME_BOUND = 2 ** 26;

/** The integers modulo a prime below PRIME_BOUND. Residues are numbers from 0 to p - 1. */
export class PrimeField {
  readonly modulus: bigint;

  constructor(
    readonly p: number,
    /** Spent by the arithmetic of polynomials over this field. */
    readonly budget?: Budget,
  ) {
    this.modulus = BigInt(p);
  }

  of(value: bigint): number {
    const rest = Number(value % this.modulus);
    return rest < 0 ? rest + this.p : rest;
  }

  /** The residue of an integer of either sign, up to 2^53 - 2^27 in size. Several times faster than `%`. */
  reduce(value: number): number {
    return (value - Math.floor(value / this.p) * this.p) | 0;
  }

  /** The integer of least size with this residue. */
  symmetric(a: number): number {
    return 2 * a > this.p ? a - this.p : a;
  }

  add(a: number, b: number): number {
    return a + b >= this.p ? a + b - this.p : a + b;
  }

  sub(a: number, b: number): number {
    return a < b ? a - b + this.p : a - b;
  }

  neg(a: number): number {
    return a === 0 ? 0 : this.p - a;
  }

  mul(a: number, b: number): number {
    return this.reduce(a * b);
  }

  pow(base: number, exponent: number): number {
    let result = 1;
    for (let e = exponent, square = base; e > 0; e = Math.floor(e / 2), square = this.mul(square, square)) {
      if (e % 2 === 1) result = this.mul(result, square);
    }
    return result;
  }

  /** The inverse of a residue, and 0 for 0. */
  inverse(a: number): number {
    let r = this.p,
      nextR = a,
      t = 0,
      nextT = 1;
    while (nextR !== 0) {
      const quotient = (r / nextR) | 0;
      const rest = r - quotient * nextR,
        weight = t - quotient * nextT;
      r = nextR;
      nextR = rest;
      t = nextT;
      nextT = weight;
    }
    return t < 0 ? t + this.p : t;
  }
}

import type { PrimeField } from "./field.js";

/** A seeded xorshift generator: searches that draw points from it run the same way every time. */
export class Random {
  constructor(private state = 0x2545f491) {}

  /** An integer from 0 to bound - 1, for a bound up to 2^32. */
  below(bound: number): number {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return (Math.imul(this.state, 0x9e3779b1) >>> 0) % bound;
  }

  /** Reducing makes it a small integer to V8, as other residues are, so vectors keep one layout. */
  nonzero(field: PrimeField): number {
    return field.reduce(1 + this.below(field.p - 1));
  }
}

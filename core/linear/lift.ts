import type { PrimeField } from "../modular/field.js";
import { dot, type Vector } from "../modular/vectors.js";
import { abs, bitLength } from "../numbers/integers.js";

/** An integer this many bits below the modulus is unlikely to be an accident. */
const MARGIN = 10n;

/** The residues modulo one prime, with what Garner's algorithm needs to join them to the earlier ones. */
interface Layer {
  readonly field: PrimeField;
  readonly residues: Vector;
  /** The products of the first 0, 1, 2, ... earlier primes, and the inverse of that of them all. */
  readonly places: Vector;
  readonly inverse: number;
}

/**
 * Finds a vector of fractions from its residues modulo more and more primes. It keeps what it has recognised, and the
 * common denominator so far, so that a large numerator costs only its own size in primes.
 */
export class Lifter {
  private readonly layers: Layer[] = [];
  private modulus = 1n;
  private numerators: bigint[] = [];
  private denominator = 1n;
  private nextAttempt = 1;

  add(residues: Vector, field: PrimeField): void {
    const places = [1];
    for (const layer of this.layers) places.push(field.mul(places[places.length - 1], field.reduce(layer.field.p)));
    this.layers.push({ field, residues, places, inverse: field.inverse(places[this.layers.length]) });
    this.modulus *= field.modulus;
  }

  /** The numerators over the least common denominator, once all of them are small. They are likely, not certain. */
  attempt(): bigint[] | undefined {
    const { layers, modulus } = this;
    if (layers.length < this.nextAttempt) return undefined;
    this.nextAttempt = layers.length + 1 + (layers.length >> 4);
    const bound = modulus >> MARGIN;
    let scales = layers.map(({ field }) => field.of(this.denominator));
    while (this.numerators.length < layers[0].residues.length) {
      const value = this.combine(this.numerators.length, scales);
      if (value < bound && -value < bound) {
        this.numerators.push(value);
        continue;
      }
      const fraction = smallFraction(value, modulus);
      if (!fraction) return undefined;
      const [num, den] = fraction;
      this.numerators = [...this.numerators.map((earlier) => earlier * den), num];
      this.denominator *= den;
      scales = layers.map(({ field }) => field.of(this.denominator));
    }
    const found = this.numerators;
    [this.numerators, this.denominator] = [[], 1n];
    return found;
  }

  /** The integer of least size with the residues of one entry, each times its scale. */
  private combine(index: number, scales: Vector): bigint {
    const { layers } = this;
    const digits: number[] = [];
    for (let i = 0; i < layers.length; i++) {
      const { field, residues, places, inverse } = layers[i];
      const missing = field.reduce(residues[index] * scales[i] - dot(digits, places, 0, field));
      digits.push(field.symmetric(field.mul(missing, inverse)));
    }
    layers[0].field.budget?.spend(layers.length);
    let value = 0n;
    for (let i = digits.length - 1; i >= 0; i--) value = value * layers[i].field.modulus + BigInt(digits[i]);
    return value;
  }
}

/** A fraction with this residue and bits to spare, which shows as a large quotient in Euclid's algorithm (Monagan). */
function smallFraction(residue: bigint, modulus: bigint): [bigint, bigint] | undefined {
  const large = BigInt(bitLength(modulus)) << MARGIN;
  for (let above = modulus, num = abs(residue), before = 0n, den = residue < 0n ? -1n : 1n; num !== 0n;) {
    const quotient = above / num;
    if (quotient > large) return den < 0n ? [-num, -den] : [num, den];
    [above, num, before, den] = [num, above - quotient * num, den, before - quotient * den];
  }
  return undefined;
}

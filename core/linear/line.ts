import type { PrimeField } from "../modular/field.js";
import { checkLimit } from "../limits.js";
import * as mod from "../modular/polynomials.js";
import type { ModPoly } from "../modular/polynomials.js";
import type { Random } from "../modular/random.js";
import { Vandermonde } from "../modular/vandermonde.js";
import { dot, filled, valuesAt, type Vector } from "../modular/vectors.js";

/** Rational functions of one variable, over their least common denominator. */
export interface Fit {
  readonly denominator: ModPoly;
  /** All have one length, so they may end in zeros. */
  numerator(component: number): Vector;
}

/** So many unlucky points on one line show that the line, or the prime, is unlucky. */
const MOST_FAILURES = 4;

/** Finds vectors of rational functions of one variable from their values. It serves parallel lines modulo one prime. */
export class LineFitter {
  private readonly nodes: number[] = [];
  private readonly matrices = new Map<number, Vandermonde>();
  private readonly mixture: Vector;

  constructor(
    components: number,
    /** How many values the last line needed. */
    public size: number,
    private readonly field: PrimeField,
    private readonly random: Random,
  ) {
    this.mixture = filled(components, 0).map(() => random.nonzero(field));
  }

  /** A random mixture of the components has their common denominator and their highest degree, so one fit finds both. */
  fit(sample: (t: number) => Vector | undefined): Fit | undefined {
    const { field } = this;
    const samples: Vector[] = [];
    for (let size = this.size; ; size += 1 + (size >> 2)) {
      checkLimit("degree", size);
      if (!this.collect(samples, size, sample)) return undefined;
      const matrix = this.matrixOf(size);
      const mixed = matrix.interpolate(samples.map((values) => dot(this.mixture, values, 0, field)));
      const fraction = smallFraction(mod.trim(mixed), matrix.master, field);
      if (!fraction) continue;
      const [{ length }, denominator] = fraction;
      this.size = length + denominator.length;
      const fewer = this.matrixOf(length);
      const scales = valuesAt(denominator, fewer.nodes, field);
      const numerator = (component: number): Vector =>
        fewer.interpolate(scales.map((scale, i) => field.mul(scale, samples[i][component])));
      return { denominator, numerator };
    }
  }

  /** Extends the samples to `size` of them, at the nodes of the last line where those are not unlucky. */
  private collect(samples: Vector[], size: number, sample: (t: number) => Vector | undefined): boolean {
    for (let failures = 0; samples.length < size;) {
      if (samples.length === this.nodes.length) this.nodes.push(this.freshNode());
      const values = sample(this.nodes[samples.length]);
      if (values) samples.push(values);
      else if (++failures > MOST_FAILURES) return false;
      else {
        this.nodes[samples.length] = this.freshNode();
        this.matrices.clear();
      }
    }
    return true;
  }

  /** The matrix of the first so many nodes. */
  private matrixOf(size: number): Vandermonde {
    const matrix = this.matrices.get(size) ?? new Vandermonde(this.nodes.slice(0, size), this.field);
    this.matrices.set(size, matrix);
    return matrix;
  }

  private freshNode(): number {
    const node = this.random.nonzero(this.field);
    return this.nodes.includes(node) ? this.freshNode() : node;
  }
}

/**
 * A numerator and denominator whose quotient is `residue` modulo `modulus`, with a degree to spare. In Euclid's algorithm
 * that shows as a quotient of degree 2 or more.
 */
function smallFraction(residue: ModPoly, modulus: ModPoly, field: PrimeField): [ModPoly, ModPoly] | undefined {
  let [above, num, before, den]: ModPoly[] = [modulus, residue, [], [1]];
  while (above.length - num.length < 2) {
    if (num.length <= 1) return undefined;
    const [quotient, rest] = mod.divmod(above, num, field);
    [above, num, before, den] = [num, rest, den, mod.sub(before, mod.mul(quotient, den, field), field)];
  }
  return [num, den];
}

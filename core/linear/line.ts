import type { PrimeField } from "../modular/field.js";
import { checkLimit } from "../limits.js";
import * as mod from "../modular/polynomials.js";
import type { ModPoly } from "../modular/polynomials.js";
import type { Random } from "../modular/random.js";
import { Vandermonde } from "../modular/vandermonde.js";
import { dot, filled, mulAdd, valuesAt, type Vector } from "../modular/vectors.js";

/** Rational functions of one variable, over their least common denominator. */
export interface Fit {
  readonly denominator: ModPoly;
  /** Has `length` coefficients, the last ones perhaps zero. */
  numerator(component: number): Vector;
  readonly length: number;
}

/** So many unlucky points on one line show that the line, or the prime, is unlucky. */
const MOST_FAILURES = 4;

/** Finds vectors of rational functions of one variable from their values. It serves parallel lines modulo one prime. */
export class LineFitter {
  private nodes: number[] = [];
  private matrix?: Vandermonde;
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
      const matrix = this.collect(samples, size, sample);
      if (!matrix) return undefined;
      const mixed = matrix.interpolate(samples.map((values) => dot(this.mixture, values, 0, field)));
      const fraction = smallFraction(mod.trim(mixed), matrix.master, field);
      if (!fraction) continue;
      const [{ length }, denominator] = fraction;
      this.size = length + denominator.length;
      const scales = valuesAt(denominator, matrix.nodes, field);
      const numerator = (component: number): Vector =>
        matrix.interpolate(mulAdd(samples.map((values) => values[component]), scales, 0, field), length);
      return { denominator, numerator, length };
    }
  }

  /** Extends the samples to `size` of them, at the nodes of the last line where those are not unlucky. */
  private collect(samples: Vector[], size: number, sample: (t: number) => Vector | undefined): Vandermonde | undefined {
    for (let failures = 0; samples.length < size; ) {
      if (samples.length === this.nodes.length) this.nodes.push(this.freshNode());
      const values = sample(this.nodes[samples.length]);
      if (values) samples.push(values);
      else if (++failures > MOST_FAILURES) return undefined;
      else [this.nodes[samples.length], this.matrix] = [this.freshNode(), undefined];
    }
    if (this.matrix?.nodes.length !== size) this.matrix = new Vandermonde(this.nodes.slice(0, size), this.field);
    return this.matrix;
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

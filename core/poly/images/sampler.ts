import type { Budget } from "../../budget.js";
import type { PrimeField } from "../../modular/field.js";
import { primeFields } from "../../modular/primes.js";
import { Random } from "../../modular/random.js";
import type { Var } from "../dense.js";

/** Residues, indexed by variable. */
export type Point = readonly number[];

/** A reproducible supply of primes and points that never repeats, so that a retry escapes its bad luck. */
export class Sampler {
  readonly random = new Random();
  private readonly fields: Generator<PrimeField, never>;

  constructor(budget: Budget) {
    this.fields = primeFields(budget);
  }

  field(): PrimeField {
    return this.fields.next().value;
  }

  /** Non-zero residues for the variables, and 0 for earlier ones. */
  point(variables: readonly Var[], field: PrimeField): Point {
    const point = new Array<number>(Math.max(-1, ...variables) + 1).fill(0);
    for (const v of variables) point[v] = this.random.nonzero(field);
    return point;
  }
}

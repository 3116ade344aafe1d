import type { PrimeField } from "./field.js";
import { derivative } from "./polynomials.js";
import { addScaled, dot, filled, inverses, mulAdd, valuesAt, type Vector } from "./vectors.js";

/** Up to this many nodes, the inverse matrix is kept for the next interpolation. */
const MOST_NODES_KEPT = 1_500;

/** The matrix of the powers of distinct nodes. Both it and its transpose are solved in quadratic time. */
export class Vandermonde {
  /** The monic polynomial whose roots are the nodes. */
  readonly master: Vector = [1];
  /** The inverses of its slopes at the nodes. */
  private readonly weights: Vector;
  private kept: Vector[] | undefined = undefined;

  constructor(
    readonly nodes: Vector,
    private readonly field: PrimeField,
  ) {
    for (let i = 0; i < nodes.length; i++) {
      field.budget?.spend(1 + (i >> 4));
      this.master = addScaled([0].concat(this.master), this.master, field.neg(nodes[i]), field);
    }
    const weights = inverses(valuesAt(derivative(this.master, field), nodes, field), field);
    if (!weights) throw new Error("two nodes of an interpolation are equal");
    this.weights = weights;
  }

  /** The lowest `count` coefficients of the polynomial of least degree that takes the values at the nodes. */
  interpolate(values: Vector, count = this.nodes.length): number[] {
    const { field, nodes } = this;
    const coefficients = filled(count, 0);
    const weighted = mulAdd(this.weights.slice(), values, 0, field);
    if (nodes.length > MOST_NODES_KEPT) {
      this.eachRow((row, power) => power < count && (coefficients[power] = dot(row, weighted, 0, field)));
      return coefficients;
    }
    const rows = (this.kept ??= this.rows());
    field.budget?.spend(1 + ((count * nodes.length) >> 5));
    for (let power = 0; power < count; power++) coefficients[power] = dot(rows[power], weighted, 0, field);
    return coefficients;
  }

  /** For each sequence s, the c with s[i] = the sum of c[j]*nodes[j]^i. */
  solveTransposed(sequences: readonly Vector[]): number[][] {
    const { field } = this;
    const solutions = sequences.map(() => filled(this.nodes.length, 0));
    this.eachRow((row, power) => {
      for (let s = 0; s < sequences.length; s++) addScaled(solutions[s], row, sequences[s][power], field);
    });
    return solutions.map((solution) => mulAdd(solution, this.weights, 0, field));
  }

  private rows(): Vector[] {
    const rows: Vector[] = [];
    this.eachRow((row) => rows.push(row.slice()));
    return rows.reverse();
  }

  /** Visits the coefficients of each power in all the master/(x - node), highest first, in one reused array. */
  private eachRow(visit: (row: Vector, power: number) => unknown): void {
    const row = filled(this.nodes.length, 0);
    for (let power = row.length - 1; power >= 0; power--) {
      this.field.budget?.spend(1 + (row.length >> 4));
      visit(mulAdd(row, this.nodes, this.master[power + 1], this.field), power);
    }
  }
}

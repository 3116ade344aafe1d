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

  /** The coefficients, one for each node, of the polynomial that takes the values there. */
  interpolate(values: Vector): number[] {
    const { field, nodes } = this;
    const count = nodes.length;
    const coefficients = filled(count, 0);
    const weighted = mulAdd(this.weights.slice(), values, 0, field);
    if (count > MOST_NODES_KEPT) {
      this.eachRow((row, power) => (coefficients[power] = dot(row, weighted, 0, field)));
      return coefficients;
    }
    const rows = (this.kept ??= this.rows());
    field.budget?.spend(1 + ((count * count) >> 5));
    for (let power = 0; power < count; power++) coefficients[power] = dot(rows[power], weighted, 0, field);
    return coefficients;
  }

  /** The vectors c[j] for which sums[i] is the sum of c[j]*nodes[j]^i. */
  solveTransposed(sums: readonly Vector[]): Vector[] {
    const { field } = this;
    if (sums.length === 1) return [sums[0]];
    const solutions = sums[0].map(() => filled(this.nodes.length, 0));
    this.eachRow((row, power) => {
      for (let s = 0; s < solutions.length; s++) addScaled(solutions[s], row, sums[power][s], field);
    });
    return this.weights.map((weight, j) => solutions.map((solution) => field.mul(solution[j], weight)));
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

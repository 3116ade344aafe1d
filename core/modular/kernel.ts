import type { PrimeField } from "./field.js";
import { addScaled, dot, filled, scaled, type Vector } from "./vectors.js";

/**
 * The reduced basis of the vectors that the rows take to zero. There is one for each free column, in their order: it is
 * 1 there, and 0 in the other free columns and all later ones. The rows are overwritten.
 */
export function kernel(rows: readonly number[][], columns: number, field: PrimeField): number[][] {
  const pivots = echelon(rows, columns, field);
  const basis: number[][] = [];
  for (let free = 0; free < columns; free++) {
    if (pivots[free]) continue;
    const vector = filled(columns, 0);
    vector[free] = 1;
    for (let column = free - 1; column >= 0; column--) {
      const row = pivots[column];
      if (row) vector[column] = field.neg(dot(row, vector, 0, field));
    }
    basis.push(vector);
  }
  return basis;
}

/** For each column, the row of an echelon form that starts there with 1, if there is one. */
function echelon(rows: readonly number[][], columns: number, field: PrimeField): (Vector | undefined)[] {
  const pivots = new Array<Vector | undefined>(columns);
  for (const row of rows) {
    field.budget?.spend(1 + ((columns * columns) >> 5));
    for (let column = 0; column < columns; column++) {
      if (row[column] === 0) continue;
      const pivot = pivots[column];
      if (!pivot) {
        pivots[column] = scaled(row, field.inverse(row[column]), field);
        break;
      }
      addScaled(row, pivot, field.p - row[column], field);
    }
  }
  return pivots;
}

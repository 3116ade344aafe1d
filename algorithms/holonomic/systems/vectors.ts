import { nullspace } from "../../../core/linear/nullspace.js";
import type { Derivative, Shift } from "../../../core/operators/action.js";
import type { RatFun } from "../../../core/poly/ratfun.js";
import type { Ring } from "../../../core/poly/ring.js";

export type Vector = readonly RatFun[];

/** A shift or a derivative on a space of finite dimension over the rational functions. */
export interface Connection {
  readonly operator: Shift | Derivative;
  /** Row i is the image of the i-th basis element. */
  readonly matrix: readonly Vector[];
}

/** The image of a vector: its coordinates are shifted, or differentiated by the product rule. */
export function image({ operator, matrix }: Connection, vector: Vector): Vector {
  const moved = vector.map((entry) => operator.apply(entry));
  if (vector.length === 0) return vector;
  return operator.kind === "shift" ? combine(moved, matrix) : plus(moved, combine(vector, matrix));
}

export function plus(a: Vector, b: Vector): Vector {
  return a.map((entry, i) => entry.add(b[i]));
}

export function scaled(factor: RatFun, vector: Vector): Vector {
  return vector.map((entry) => (entry.isZero() ? entry : entry.mul(factor)));
}

/** The sum of weights[i]*vectors[i], for one vector or more. */
export function combine(weights: Vector, vectors: readonly Vector[]): Vector {
  return vectors.map((vector, i) => scaled(weights[i], vector)).reduce(plus);
}

export function isZeroVector(vector: Vector): boolean {
  return vector.every((entry) => entry.isZero());
}

/** The vector with a 1 at `place`; the zero vector for a place out of range. */
export function unitVector(length: number, place: number, ring: Ring): Vector {
  return Array.from({ length }, (_, i) => ring.rational(i === place ? 1 : 0));
}

/** The matrix whose columns are the vectors, by rows. */
export function asColumns(vectors: readonly Vector[]): RatFun[][] {
  return vectors[0].map((_, i) => vectors.map((vector) => vector[i]));
}

/** The weights of a vanishing combination of the vectors, of which all but the last are independent. */
export function dependency(vectors: readonly Vector[], ring: Ring): Vector | undefined {
  return nullspace(asColumns(vectors), vectors.length, ring).at(0);
}

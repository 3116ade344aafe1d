import { rootsModulo } from "../../../core/factor/univariate/finite.js";
import type { PrimeField } from "../../../core/modular/field.js";
import * as mod from "../../../core/modular/polynomials.js";
import type { ModPoly } from "../../../core/modular/polynomials.js";
import type { Sampler } from "../../../core/poly/images/sampler.js";
import type { Var } from "../../../core/poly/ring.js";
import type { ShiftOperator } from "../solutions/operator.js";
import { type ShiftClass, span } from "../solutions/singular.js";
import { Residues } from "./residues.js";

/**
 * Van Hoeij's valuation growth. Run the recurrence along the points a + e + j, where a is a root of a singular class and
 * e is infinitesimal: the order in e of a solution changes only at the singular points. For a hypergeometric solution,
 * the whole change is the number of factors of the class in its ratio, its local type there.
 */
export interface Crossing {
  readonly residues: Residues;
  /** The changes that a basis of solutions shows, in increasing order. Every local type lies within their range. */
  readonly growths: readonly number[];
  /** 1 for a crossing from left to right, -1 for one from right to left, where growths have the opposite sign. */
  readonly direction: 1 | -1;
  /** The first point at which the recurrence is used. */
  readonly entry: number;
  /** The starting values, in the order of travel, of any solution that grows more than the second largest growth. */
  readonly steepest: readonly number[];
}

/** The numbers of steps from a root of the base to the singular points of its class, and all between. */
export function window({ positions }: ShiftClass, margin = 0): number[] {
  return span(-Math.max(...positions.flat()) - margin, -Math.min(...positions.flat()) + margin);
}

/** Both crossings of a class, modulo a prime at which it has a root and meets no other class. */
export function crossings(
  operator: ShiftOperator,
  singular: ShiftClass,
  tower: readonly Var[],
  sampler: Sampler,
): [Crossing, Crossing] {
  for (;;) {
    const residues = Residues.sample(operator, tower, sampler);
    const base = residues?.of(singular.base.numerator()) ?? [];
    const root = residues && base.length > singular.base.degree ? rootsModulo(base, residues.field).at(0) : undefined;
    if (!residues || root === undefined) continue;
    const points = window(singular).map((j) => residues.step([root, 1], j));
    const [lowest, leading] = singular.positions.map((positions) => positions.length);
    const forward = cross(residues, points, 1, lowest, leading);
    const backward = cross(residues, points.toReversed(), -1, leading, lowest);
    if (forward && backward) return [forward, backward];
  }
}

/** The coefficients in the order of travel: the last is that of the new value. */
export function alongTravel(residues: Residues, direction: number): readonly ModPoly[] {
  return direction > 0 ? residues.coefficients : residues.coefficients.toReversed();
}

/** `gains` and `losses` count the roots of the first and of the last coefficient among the points. */
function cross(
  residues: Residues,
  points: readonly ModPoly[],
  direction: 1 | -1,
  gains: number,
  losses: number,
): Crossing | undefined {
  const { field } = residues;
  const [order, precision] = [residues.coefficients.length - 1, gains + losses + 1];
  const times = (a: ModPoly, b: ModPoly): ModPoly => mod.trim(mod.mul(a, b, field).slice(0, precision));
  let columns = identity(order).map((column) => column.map((c): ModPoly => mod.trim([c])));
  for (const point of points) {
    const c = alongTravel(residues, direction).map((p) => residues.compose(p, point, precision));
    const next = (values: readonly ModPoly[]): ModPoly =>
      values.reduce((total, y, j) => mod.sub(total, times(c[j], y), field), []);
    columns = columns.map((values) => [...values.slice(1).map((y) => times(c[order], y)), next(values)]);
  }
  const { orders, last } = smithForm(columns, times, field);
  const growths = orders.map((e) => e - losses);
  const expected = growths.reduce((total, g) => total + g) === gains - losses;
  return expected ? { residues, growths, direction, entry: points[0][0] ?? 0, steepest: last } : undefined;
}

function identity(size: number): number[][] {
  return Array.from({ length: size }, (_, i) => Array.from({ length: size }, (_, j) => (i === j ? 1 : 0)));
}

function orderOf(a: ModPoly): number {
  return a.length === 0 ? Infinity : a.findIndex((c) => c !== 0);
}

/** The orders of the Smith form of a matrix of series, and at e = 0 the combination of columns that has the highest. */
function smithForm(
  columns: readonly (readonly ModPoly[])[],
  times: (a: ModPoly, b: ModPoly) => ModPoly,
  field: PrimeField,
): { orders: number[]; last: readonly number[] } {
  let rest = identity(columns.length).map((weights, i) => ({ weights, entries: columns[i] }));
  const orders: number[] = [];
  for (;;) {
    const lows = rest.map(({ entries }) => Math.min(...entries.map(orderOf)));
    const low = Math.min(...lows);
    const pivot = rest[lows.indexOf(low)];
    orders.push(low);
    if (rest.length === 1 || low === Infinity) return { orders, last: pivot.weights };
    const row = pivot.entries.findIndex((entry) => orderOf(entry) === low);
    rest = rest
      .filter((column) => column !== pivot)
      .map(({ weights, entries }) => {
        const [unit, factor] = [pivot.entries[row].slice(low), entries[row].slice(low)];
        return {
          weights: weights.map((w, i) => field.reduce(unit[0] * w - (factor[0] ?? 0) * pivot.weights[i])),
          entries: entries.map((entry, i) => mod.sub(times(unit, entry), times(factor, pivot.entries[i]), field)),
        };
      });
  }
}

import { factorOver } from "../../../core/factor/trager.js";
import { checkLimit } from "../../../core/limits.js";
import type { Shift } from "../../../core/operators/action.js";
import type { Var } from "../../../core/poly/ring.js";
import { UPoly } from "../../../core/poly/upoly.js";
import type { ShiftOperator } from "./operator.js";

/** Irreducible factors that are shifts of one another. */
export interface ShiftClass {
  readonly base: UPoly;
  /** For each polynomial, the j for which `base` shifted j times divides it, as often as it does, in increasing order. */
  readonly positions: readonly number[][];
}

/** The classes of the factors of the polynomials over an algebraic extension. A factor that the shift fixes is left out. */
export function shiftClasses(polys: readonly UPoly[], shift: Shift, extension: readonly Var[]): ShiftClass[] {
  const classes: ShiftClass[] = [];
  for (const [i, poly] of polys.entries()) {
    for (const [factor, multiplicity] of factorOver(poly, extension)) {
      if (shift.q && factor.coefficient(0).isZero()) continue;
      const distances = classes.map(({ base }) => shift.distance(base.numerator(), factor.numerator()));
      const known = distances.findIndex((distance) => distance !== undefined);
      if (known < 0) classes.push({ base: factor, positions: polys.map(() => []) });
      const positions = classes[known < 0 ? classes.length - 1 : known].positions[i];
      positions.push(...new Array<number>(multiplicity).fill(distances[known] ?? 0));
      positions.sort((a, b) => a - b);
    }
  }
  return classes;
}

/** The classes of the lowest and of the leading coefficient of an operator whose coefficients are polynomials. */
export function singularities(operator: ShiftOperator, extension: readonly Var[]): ShiftClass[] {
  const ends = [operator.coefficient(0), operator.leading()].map((c) => UPoly.of(c, operator.action.x));
  return shiftClasses(ends, operator.action, extension);
}

/** The variables of the field that the operator is defined over. */
export function fieldOf(operator: ShiftOperator): Var[] {
  return [...operator.coefficients, operator.action.at(1)].flatMap((c) => c.variables());
}

/** `base` shifted, and monic again. */
export function moved(base: UPoly, times: number, shift: Shift): UPoly {
  return UPoly.of(shift.apply(base.toRatFun(), times), shift.x).monic();
}

/** The integers from `low` to `high`, which must not be too far apart. */
export function span(low: number, high: number): number[] {
  checkLimit("dispersion", high - low);
  return Array.from({ length: Math.max(0, high - low + 1) }, (_, i) => low + i);
}

import type { PrimeField } from "../../../core/modular/field.js";
import * as mod from "../../../core/modular/polynomials.js";
import type { ModPoly } from "../../../core/modular/polynomials.js";
import { Curves } from "../../../core/poly/images/curves.js";
import type { ShiftClass } from "../solutions/singular.js";
import type { Residues } from "./residues.js";
import { alongTravel, type Crossing, window } from "./valuations.js";

const SPARE_POINTS = 4;

/**
 * Only one solution, up to a factor, grows more across a class than the second largest growth. This computes its values
 * modulo the prime and fits a ratio of at most the given degree to them. It returns the local types of that solution at
 * all classes: one list if it is hypergeometric, none if it is not, and undefined where the prime is unlucky.
 */
export function steepestTypes(
  crossing: Crossing,
  classes: readonly ShiftClass[],
  degree: number,
): number[][] | undefined {
  const { residues } = crossing;
  const samples = sampleRatios(crossing, 2 * degree + 1 + SPARE_POINTS);
  const ratio = samples && fitRatio(samples, degree, residues.field);
  if (!ratio) return samples && [];
  const types = classes.map((singular) => localType(ratio, singular, residues));
  return types.every((type) => type !== undefined) ? [types] : undefined;
}

/** Points x with y(x + 1)/y(x), away from the class on the side where the crossing starts. */
function sampleRatios(
  { residues, direction, entry, steepest }: Crossing,
  count: number,
): [number, number][] | undefined {
  const { field } = residues;
  const [coefficients, order] = [alongTravel(residues, direction), steepest.length];
  const samples: [number, number][] = [];
  let values = steepest;
  for (let step = 1; samples.length < count; step++) {
    const x = field.reduce(entry - direction * step);
    const [first, ...c] = coefficients.map((p) => mod.evaluate(p, x, field));
    if (first === 0 || c[order - 1] === 0) return undefined;
    const earlier = field.mul(
      values.reduce((total, y, j) => field.reduce(total - c[j] * y), 0),
      field.inverse(first),
    );
    const [place, left, right] =
      direction > 0 ? [x, earlier, values[0]] : [field.reduce(x + order - 1), values[0], earlier];
    if (left !== 0) samples.push([place, field.mul(right, field.inverse(left))]);
    values = [earlier, ...values.slice(0, -1)];
  }
  return samples;
}

/** Cauchy's interpolation: a numerator and a denominator of at most this degree, if the samples allow them. */
function fitRatio(
  samples: readonly [number, number][],
  degree: number,
  field: PrimeField,
): [ModPoly, ModPoly] | undefined {
  const curves = new Curves(field);
  for (const [x, value] of samples) curves.add(x, [value]);
  let [previous, num, previousDen, den]: ModPoly[] = [curves.nodes, curves.polynomials[0], [], [1]];
  while (num.length > degree + 1) {
    const [quotient, remainder] = mod.divmod(previous, num, field);
    [previous, num, previousDen, den] = [
      num,
      remainder,
      den,
      mod.sub(previousDen, mod.mul(quotient, den, field), field),
    ];
  }
  return den.length <= degree + 1 && num.length > 0 ? [num, den] : undefined;
}

/** How much the order of a solution with this ratio changes across the class. Single values may have zeros of their own. */
function localType([num, den]: readonly ModPoly[], singular: ShiftClass, residues: Residues): number | undefined {
  const { field, coefficients } = residues;
  const order = coefficients.length - 1;
  const base = residues.of(singular.base.numerator());
  if (base.length <= singular.base.degree) return undefined;
  const factors = window(singular, order).map((j) => residues.compose(base, residues.step([0, 1], -j)));
  const count = (p: ModPoly): number[] => factors.map((factor) => multiplicity(factor, p, field));
  const ends = [coefficients[0], coefficients[order]].map((p) => count(p).reduce((total, n) => total + n));
  if (ends.some((total, i) => total !== singular.positions[i].length)) return undefined;
  const [zeros, poles, orders] = [count(num), count(den), [0]];
  for (const [j, zero] of zeros.entries()) orders.push(orders[j] + zero - poles[j]);
  return Math.min(...orders.slice(-order)) - Math.min(...orders.slice(0, order));
}

function multiplicity(factor: ModPoly, p: ModPoly, field: PrimeField): number {
  const [quotient, remainder] = mod.divmod(p, factor, field);
  return remainder.length === 0 ? 1 + multiplicity(factor, quotient, field) : 0;
}

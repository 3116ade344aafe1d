import { PrimeField } from "../modular/field.js";
import * as mod from "../modular/polynomials.js";
import { Random } from "../modular/random.js";
import { dot, valuesAt, type Vector } from "../modular/vectors.js";
import { Image } from "../poly/images/image.js";
import { Poly } from "../poly/poly.js";

/** Small enough to find roots by trying every residue. */
const PRIME = 1021;
const LARGEST_SLOPE = 12;
const FEWEST_TERMS = 12;

/**
 * Some linear factors of a polynomial in several variables, none repeated, and the rest. Recurrences with many parameters
 * are mostly products of such factors, and this is far cheaper than lifting them: at a simple zero that lies on a linear
 * factor, the gradient of `f` is a multiple of that factor's slopes.
 */
export function hyperplaneFactors(f: Poly): { linear: Poly[]; rest: Poly } {
  const { ring } = f;
  const variables = f.variables();
  const x = variables.reduce((best, v) => (f.degree(v) > f.degree(best) ? v : best), variables[0]);
  if (variables.length < 3 || f.degree(x) < 2 || f.termCount() < FEWEST_TERMS) return { linear: [], rest: f };
  const [field, random] = [new PrimeField(PRIME), new Random()];
  const point = Array.from({ length: Math.max(...variables) + 1 }, () => random.nonzero(field));
  const [line, ...partials] = [f, ...variables.map((v) => f.derivative(v))].map((p) => new Image(p, field).along(x, point));
  const values = valuesAt(line, Array.from({ length: PRIME }, (_, i) => i), field);
  const linear: Poly[] = [];
  let rest = f;
  for (let root = values.indexOf(0); root >= 0; root = values.indexOf(0, root + 1)) {
    const gradient = partials.map((partial) => mod.evaluate(partial, root, field));
    const slopes = smallMultiple(gradient, variables.indexOf(x), field);
    if (!slopes) continue;
    const constant = field.symmetric(field.neg(dot(slopes, variables.map((v) => (v === x ? root : point[v])), 0, field)));
    const factor = variables.reduce((sum, v, i) => sum.add(ring.gen(v).scale(BigInt(slopes[i]))), ring.poly(constant)).primitive();
    const quotient = rest.divide(factor);
    if (!quotient) continue;
    linear.push(factor);
    rest = quotient;
  }
  return { linear, rest };
}

/** Small integers in the ratios of the residues, that at `pivot` positive. */
function smallMultiple(residues: Vector, pivot: number, field: PrimeField): number[] | undefined {
  const inverse = field.inverse(residues[pivot]);
  for (let slope = 1; inverse !== 0 && slope <= LARGEST_SLOPE; slope++) {
    const multiple = residues.map((r) => field.symmetric(field.reduce(r * inverse * slope)));
    if (multiple.every((c) => Math.abs(c) <= LARGEST_SLOPE)) return multiple;
  }
  return undefined;
}

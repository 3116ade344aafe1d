import { PrimeField } from "../modular/field.js";
import * as mod from "../modular/polynomials.js";
import { Random } from "../modular/random.js";
import { dot, filled, valuesAt, type Vector } from "../modular/vectors.js";
import { Image } from "../poly/images/image.js";
import type { Poly } from "../poly/poly.js";

/** Small enough to find roots by trying every residue, and large enough to tell the small fractions apart. */
const PRIME = 1021;
const LARGEST_SLOPE = 12;
const LARGEST_CONSTANT = 40;
const FEWEST_TERMS = 6;

let residues: Vector | undefined;

/**
 * Some linear factors with small coefficients, and the rest, which none of them divides. Recurrences are full of such
 * factors, and this is far cheaper than lifting them: at a zero of `f` on one of them, the gradient gives its slopes.
 */
export function hyperplaneFactors(f: Poly): { linear: [Poly, number][]; rest: Poly } {
  const linear: [Poly, number][] = [];
  let rest = f;
  for (const candidate of f.termCount() < FEWEST_TERMS ? [] : candidates(f)) {
    let power = 0;
    for (let quotient = rest.divide(candidate); quotient; quotient = rest.divide(candidate), power++) rest = quotient;
    if (power > 0) linear.push([candidate, power]);
  }
  return { linear, rest };
}

/** The small tangent hyperplanes where one line meets the zeros of `f`, modulo the prime. */
function candidates(f: Poly): Poly[] {
  const { ring } = f;
  const variables = f.variables().sort((v, w) => f.degree(w) - f.degree(v));
  const [x] = variables;
  if (f.degree(x) < 2) return [];
  const [field, random] = [new PrimeField(PRIME, ring.budget), new Random()];
  const point = Array.from({ length: Math.max(...variables) + 1 }, () => random.nonzero(field));
  const onLine = (p: Poly): Vector => new Image(p, field).along(x, point);
  const partials = variables.length === 1 ? [[1]] : variables.map((v) => onLine(f.derivative(v)));
  const line = onLine(f);
  const values = line.length === 0 ? [] : valuesAt(line, (residues ??= filled(PRIME, 0).map((_, i) => i)), field);
  const found: Poly[] = [];
  for (let root = values.indexOf(0); root >= 0; root = values.indexOf(0, root + 1)) {
    const gradient = partials.map((partial) => mod.evaluate(partial, root, field));
    const constant = field.neg(
      dot(
        gradient,
        variables.map((v) => (v === x ? root : point[v])),
        0,
        field,
      ),
    );
    const integers = smallMultiple([...gradient, constant], field);
    if (!integers) continue;
    const terms = variables.map((v, i) => ring.gen(v).scale(BigInt(integers[i])));
    found.push(terms.reduce((sum, term) => sum.add(term), ring.poly(integers[variables.length])).primitive());
  }
  return found;
}

/** Small slopes and a small constant in the ratios of the residues, the first of them positive. */
function smallMultiple(residues: Vector, field: PrimeField): number[] | undefined {
  const inverse = field.inverse(residues[0]);
  for (let slope = 1; inverse !== 0 && slope <= LARGEST_SLOPE; slope++) {
    const multiple = residues.map((r) => field.symmetric(field.reduce(r * inverse * slope)));
    if (multiple.every((c, i) => Math.abs(c) <= (i + 1 < residues.length ? LARGEST_SLOPE : LARGEST_CONSTANT)))
      return multiple;
  }
  return undefined;
}

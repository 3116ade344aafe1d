import type { PrimeField } from "../modular/field.js";
import * as mod from "../modular/polynomials.js";
import type { ModPoly } from "../modular/polynomials.js";
import { contentIn, gcd, simplestVariable } from "../poly/gcd.js";
import { Curves } from "../poly/images/curves.js";
import { Image } from "../poly/images/image.js";
import { interpolate, type Probe } from "../poly/images/interpolate.js";
import { type Point, Sampler } from "../poly/images/sampler.js";
import { Poly } from "../poly/poly.js";
import type { Var } from "../poly/ring.js";
import { henselStep } from "./univariate/zassenhaus.js";

/** `f` with integers for all variables but `x`, and the factors of that to be lifted. */
interface Specialised {
  readonly f: Poly;
  readonly x: Var;
  readonly anchor: ReadonlyMap<Var, number>;
  readonly factors: readonly Poly[];
}

/** A power series in t whose coefficients are polynomials in x. */
type Series = readonly ModPoly[];

/**
 * The factors of a squarefree polynomial that is primitive in each of its variables. By Hilbert's irreducibility
 * theorem, almost every choice of integers for all variables but one keeps the factors irreducible. The factors of that
 * image are lifted along lines to random points, which gives values to interpolate from; the largest comes by division.
 */
export function multivariateFactors(f: Poly, factorImage: (image: Poly, x: Var) => Poly[]): Poly[] {
  const x = simplestVariable([f], f.variables());
  const sampler = new Sampler(f.ring.budget);
  for (let range = 60; ; range = Math.min(2 * range, 2 ** 30)) {
    const anchor = new Map(
      f
        .variables()
        .filter((v) => v !== x)
        .map((v) => [v, 2 + sampler.random.below(range)]),
    );
    const image = specialise(f, anchor);
    if (image.degree(x) < f.degree(x) || gcd(image, image.derivative(x)).has(x)) continue;
    const factors = factorImage(image, x)
      .sort((a, b) => a.degree(x) - b.degree(x))
      .slice(0, -1);
    const found = factors.length === 0 ? [f] : liftAll({ f, x, anchor, factors }, sampler);
    if (found) return found;
  }
}

function specialise(f: Poly, anchor: Specialised["anchor"]): Poly {
  return [...anchor].reduce((image, [v, value]) => image.substitute(v, f.ring.poly(value)), f).primitive();
}

function liftAll(problem: Specialised, sampler: Sampler): Poly[] | undefined {
  const { f, x, anchor, factors } = problem;
  const degrees = [...anchor.keys()].map((v) => [v, f.degree(v)] as const);
  const others = (powers: readonly [Var, number][]): number =>
    powers.reduce((total, [v, e]) => total + (v === x ? 0 : e), 0);
  const order = f.terms().reduce((most, { powers }) => Math.max(most, others(powers)), 0);
  return interpolate(
    { ring: f.ring, degrees, probe: (field) => factorProbe(problem, order, field) },
    sampler,
    (coefficients) => {
      let rest = f;
      const found: Poly[] = [];
      for (const image of factors) {
        const multiple = Poly.from(x, coefficients.splice(0, image.degree(x) + 1), f.ring);
        const factor = multiple.isZero() ? multiple : multiple.over(contentIn(multiple, x)).primitive();
        const quotient = specialise(factor, anchor).equals(image) ? rest.divide(factor) : undefined;
        if (!quotient) return undefined;
        found.push(factor);
        rest = quotient;
      }
      return [...found, rest];
    },
  );
}

/** The coefficients in x, at a point, of the factors scaled to the leading coefficient of f. `order` bounds their degree. */
function factorProbe({ f, x, anchor, factors }: Specialised, order: number, field: PrimeField): Probe {
  const image = new Image(f, field);
  const starts = factors.map((g) => mod.monic(new Image(g, field).along(x, []), field));
  const onLine = (point: Point, t: number): Point =>
    point.map((end, v) => field.reduce((anchor.get(v) ?? 0) + t * (end - (anchor.get(v) ?? 0))));
  return (point) => {
    const curves = new Curves(field);
    for (let t = 0; t <= order; t++) curves.add(t, padded(image.along(x, onLine(point, t)), f.degree(x) + 1));
    const series = Array.from({ length: order + 2 }, (_, k) =>
      mod.trim(curves.polynomials.map((curve) => curve[k] ?? 0)),
    );
    const lead = curves.polynomials[f.degree(x)];
    const values = starts.map((start) =>
      lead[0] ? endOfLine(liftSeries(series, start, field), lead, field) : undefined,
    );
    return values.every((value) => value !== undefined) ? values.flat() : undefined;
  };
}

function padded(a: ModPoly, length: number): number[] {
  return Array.from({ length }, (_, i) => a[i] ?? 0);
}

/** The monic factor of the series that starts as `start`, by Hensel's lemma. */
function liftSeries(f: Series, start: ModPoly, field: PrimeField): Series {
  const [g, h]: ModPoly[][] = [[start], [mod.divmod(f[0], start, field)[0]]];
  const correct = henselStep(g[0], h[0], field);
  for (let k = 1; k < f.length; k++) {
    let error = f[k];
    for (let j = 1; j < k; j++) if (g[j].length > 0) error = mod.sub(error, mod.mul(g[j], h[k - j], field), field);
    [g[k], h[k]] = correct(error);
  }
  return g;
}

/** The value of lead*g at t = 1, or undefined where the last known term shows that it is no polynomial in t. */
function endOfLine(g: Series, lead: ModPoly, field: PrimeField): number[] | undefined {
  const rows = g[0].map((_, i) =>
    mod.mul(
      g.map((term) => term[i] ?? 0),
      lead,
      field,
    ),
  );
  if (rows.some((row) => row[g.length - 1] !== 0)) return undefined;
  return rows.map((row) => mod.evaluate(row.slice(0, g.length), 1, field));
}

import type { PrimeField } from "../modular/field.js";
import * as mod from "../modular/polynomials.js";
import { content } from "./dense.js";
import { Image } from "./images/image.js";
import { interpolate, type Probe } from "./images/interpolate.js";
import { Sampler } from "./images/sampler.js";
import { Poly } from "./poly.js";
import type { Ring, Var } from "./ring.js";

/** A gcd, and the two polynomials divided by it. */
type Cofactors = [Poly, Poly, Poly];

/** The greatest common divisor over the integers, content included, with a positive sign. */
export function gcd(a: Poly, b: Poly): Poly {
  return cofactors(a, b)[0];
}

export function lcm(a: Poly, b: Poly): Poly {
  return positive(a.mul(cofactors(a, b)[2]));
}

export function gcdAll(polys: readonly Poly[], ring: Ring): Poly {
  const bySize = polys.map((p) => ({ p, size: p.termCount() })).sort((x, y) => x.size - y.size);
  return bySize.reduce((common, { p }) => (common.isOne() ? common : gcd(common, p)), ring.zero);
}

/** The gcd of the coefficients of `p` as a polynomial in `v`. */
export function contentIn(p: Poly, v: Var): Poly {
  return gcdAll(p.coefficients(v), p.ring);
}

function positive(p: Poly): Poly {
  return p.sign() < 0 ? p.neg() : p;
}

/** [g, a/g, b/g] for the gcd g. */
export function cofactors(a: Poly, b: Poly): Cofactors {
  const { ring } = a;
  if (a.isOne() || b.isOne()) return [ring.one, a, b];
  if (a.isZero() || b.isZero() || a.equals(b))
    return [positive(a.isZero() ? b : a), ring.poly(a.sign()), ring.poly(b.sign())];
  const integer = ring.poly(b.constant() === undefined ? content(b.dense, a.content()) : content(a.dense, b.content()));
  [a, b] = [a.over(integer), b.over(integer)];
  const shared = a.variables().filter((v) => b.has(v));
  if (shared.length === 0) return [integer, a, b];
  const sampler = new Sampler(ring.budget);
  for (;;) {
    const found = modularGcd(a, b, shared, sampler);
    if (found) return [found[0].mul(integer), found[1], found[2]];
  }
}

function dividing(a: Poly, b: Poly, divisor: Poly): Cofactors | undefined {
  const left = a.divide(divisor);
  const right = left && b.divide(divisor);
  return left && right && [divisor, left, right];
}

/**
 * The gcd of polynomials with coprime contents, or undefined after bad luck. Images in one variable bound its degrees,
 * which settles most calls at once; a common divisor that reaches the bounds is the gcd.
 */
function modularGcd(a: Poly, b: Poly, shared: readonly Var[], sampler: Sampler): Cofactors | undefined {
  const bounds = degreeBounds(a, b, shared, sampler);
  if (!bounds) return undefined;
  if (bounds.size === 0) return [a.ring.one, a, b];
  const reaches = (p: Poly): boolean =>
    p.degrees().size === bounds.size && [...bounds].every(([v, d]) => p.degree(v) === d);
  const whole = [a, b].find(reaches);
  if (whole) return dividing(a, b, whole.primitive());
  const absent = [...a.variables(), ...b.variables()].find((v) => !bounds.has(v));
  if (absent !== undefined)
    return dividing(a, b, gcdAll([...a.coefficients(absent), ...b.coefficients(absent)], a.ring));
  const x = simplestVariable([a, b], [...bounds.keys()]);
  const found = primitiveGcd(a, b, x, bounds, sampler);
  if (!found || reaches(found[0])) return found;
  const rest = gcdAll([...found[1].coefficients(x), ...found[2].coefficients(x)], a.ring);
  return [found[0].mul(rest), found[1].over(rest), found[2].over(rest)];
}

/** Upper bounds on the degrees of the gcd, where they are positive. */
function degreeBounds(a: Poly, b: Poly, shared: readonly Var[], sampler: Sampler): Map<Var, number> | undefined {
  const field = sampler.field();
  const [left, right] = [new Image(a, field), new Image(b, field)];
  const point = sampler.point([...a.degrees().keys(), ...b.degrees().keys()], field);
  const bounds = new Map<Var, number>();
  for (const v of shared) {
    const image = left.along(v, point);
    if (image.length <= a.degree(v)) return undefined;
    const degree = mod.gcd(image, right.along(v, point), field).length - 1;
    if (degree > 0) bounds.set(v, degree);
  }
  return bounds;
}

/** The variable in which one of the polynomials has the shortest leading coefficient; of several, that of highest degree. */
export function simplestVariable(polys: readonly Poly[], variables: readonly Var[]): Var {
  if (variables.length === 1) return variables[0];
  const rated = variables.map((v) => ({ v, size: Math.min(...polys.map((p) => p.leading(v).termCount())) }));
  return rated.sort((x, y) => x.size - y.size || polys[0].degree(y.v) - polys[0].degree(x.v))[0].v;
}

/** The primitive part in `x` of the gcd, interpolated from monic images scaled to a known leading coefficient. */
function primitiveGcd(
  a: Poly,
  b: Poly,
  x: Var,
  bounds: ReadonlyMap<Var, number>,
  sampler: Sampler,
): Cofactors | undefined {
  const { ring } = a;
  const lead = gcd(a.leading(x), b.leading(x));
  const degrees = [...bounds].filter(([v]) => v !== x).map(([v, d]) => [v, d + lead.degree(v)] as const);
  const probe = (field: PrimeField): Probe => {
    const [left, right, scale] = [a, b, lead].map((f) => new Image(f, field));
    return (point) => {
      const image = mod.scale(mod.gcd(left.along(x, point), right.along(x, point), field), scale.at(point), field);
      return image.length - 1 === bounds.get(x) ? image : undefined;
    };
  };
  return interpolate({ ring, degrees, probe }, sampler, (coefficients) => {
    const multiple = Poly.from(x, coefficients, ring);
    return dividing(a, b, positive(multiple.over(gcdAll(coefficients, ring))));
  });
}

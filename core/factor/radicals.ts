import { fail } from "../errors.js";
import { abs } from "../numbers/integers.js";
import { factorInteger } from "../numbers/primes.js";
import { Poly } from "../poly/poly.js";
import { RatFun } from "../poly/ratfun.js";
import type { Ring, Var } from "../poly/ring.js";
import { UPoly } from "../poly/upoly.js";
import { sqrt } from "../tree/build.js";
import { equal, HALF, I, isApp } from "../tree/expr.js";
import { factor } from "./factor.js";
import { factorOver } from "./trager.js";

/**
 * A square root of `f`, in square roots of primes, I, and the square root of what is left. For a number made of square
 * roots it is the principal one; with symbols it is either of the two, so the root of a^2 is a.
 */
export function squareRoot(f: RatFun): RatFun {
  if (f.isZero()) return f;
  if (!f.isAlgebraic()) return polynomialRoot(f.num.mul(f.den)).div(RatFun.of(f.den));
  const root = rootInField(f) ?? denested(f);
  if (!root) return adjoinRoot(f);
  const [re, im] = roughValue(root) ?? [1, 0];
  return (Math.abs(re) > 1e-12 * Math.abs(im) ? re : im) > 0 ? root : root.neg();
}

export function imaginaryUnit(ring: Ring): RatFun {
  return adjoinRoot(ring.rational(-1));
}

function adjoinRoot(f: RatFun): RatFun {
  const { ring } = f;
  return RatFun.of(ring.gen(ring.algebraic(sqrt(f.toExpr()), [f.neg(), ring.rational(0), ring.rational(1)])));
}

function polynomialRoot(p: Poly): RatFun {
  const { ring } = p;
  const { unit, factors } = factor(p);
  const primes = factorInteger(abs(unit), ring.budget).map(([prime, power]): [Poly, number] => [
    ring.poly(prime),
    power,
  ]);
  const odd = (powers: readonly [Poly, number][]): Poly[] =>
    powers.filter(([, power]) => power % 2 === 1).map(([base]) => base);
  const whole = Poly.product(
    [...primes, ...factors].map(([base, power]) => base.pow(power >> 1)),
    ring,
  );
  const left = RatFun.of(Poly.product(odd(factors), ring).scale(unit < 0n ? -1n : 1n));
  const roots = odd(primes).map((prime) => adjoinRoot(RatFun.of(prime)));
  if (!left.isOne()) {
    const opposite = left.constant() === undefined && ring.find(sqrt(left.neg().toExpr())) !== undefined;
    roots.push(opposite ? adjoinRoot(left.neg()).mul(imaginaryUnit(ring)) : adjoinRoot(left));
  }
  return roots.reduce((product, root) => product.mul(root), RatFun.of(whole));
}

function rootInField(f: RatFun): RatFun | undefined {
  const { ring } = f;
  const [[first]] = factorOver(new UPoly(ring, ring.fresh("x"), [f.neg(), ring.rational(0), ring.rational(1)]));
  return first.degree === 1 ? first.coefficient(0) : undefined;
}

/** The root of a + b*sqrt(c) is u + b*sqrt(c)/(2*u), with 2*u^2 = a + sqrt(a^2 - b^2*c), where that last root is exact. */
function denested(f: RatFun): RatFun | undefined {
  const { ring } = f;
  const v = Math.max(...ring.algebraicVariables(f.num));
  if (!radicand(ring, v)) return undefined;
  const a = f.substitute(v, ring.rational(0));
  const norm = rootInField(a.pow(2).sub(f.sub(a).pow(2)));
  if (!norm) return undefined;
  const u = squareRoot(a.add(norm).div(ring.rational(2)));
  return u.add(f.sub(a).div(u.add(u)));
}

/** What `v` is the principal square root of, if it is one. */
export function radicand(ring: Ring, v: Var): RatFun | undefined {
  const [e, minimal] = [ring.expr(v), ring.minimalPolynomial(v)?.coefficients(v)];
  const isRoot = equal(e, I) || (isApp(e, "^") && equal(e.args[1], HALF));
  return isRoot && minimal?.length === 3 && minimal[1].isZero() ? RatFun.of(minimal[0].neg(), minimal[2]) : undefined;
}

type Rough = readonly [number, number];

/** The real and imaginary part of `f`, if it is a number made of square roots. */
function roughValue(f: RatFun): Rough | undefined {
  const den = f.den.constant();
  let [re, im, size] = [0, 0, 0];
  for (const { coefficient, powers } of f.num.terms()) {
    let term: Rough = [Number(coefficient) / Number(den), 0];
    for (const [v] of powers) {
      const inner = radicand(f.ring, v);
      const value = inner && roughValue(inner);
      if (!value) return undefined;
      const [length, angle] = [Math.sqrt(Math.hypot(...value)), Math.atan2(value[1], value[0]) / 2];
      const [c, s] = [Math.abs(angle) === Math.PI / 2 ? 0 : length * Math.cos(angle), length * Math.sin(angle)];
      term = [term[0] * c - term[1] * s, term[0] * s + term[1] * c];
    }
    [re, im, size] = [re + term[0], im + term[1], size + Math.hypot(...term)];
  }
  if (den === undefined) return undefined;
  return Math.hypot(re, im) > 1e-11 * size
    ? [re, im]
    : fail("limit", "the sign of a nested square root is too close to call");
}

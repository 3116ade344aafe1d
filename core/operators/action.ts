import type { Factored } from "../factor/factored.js";
import { checkLimit } from "../limits.js";
import { abs, bitLength } from "../numbers/integers.js";
import type { Poly } from "../poly/poly.js";
import { RatFun } from "../poly/ratfun.js";
import type { Ring, Var } from "../poly/ring.js";
import { sym } from "../tree/expr.js";

/** Something that acts on rational functions through one variable. */
export interface Operator {
  /** The symbol that is shifted or differentiated by. */
  readonly name: string;
  /** The ring variable that it moves: the symbol itself, or q to its power. */
  readonly x: Var;
  /** Shifts take negative `times` too. */
  apply(f: RatFun, times?: number): RatFun;
}

/** The automorphism x -> x + 1, or x -> q*x. */
export interface Shift extends Operator {
  readonly kind: "shift";
  readonly q?: RatFun;
  applyFactored(f: Factored, times?: number): Factored;
  /** The j for which shifting `p` j times gives a constant multiple of `r`. Undefined too where the shift fixes `p`. */
  distance(p: Poly, r: Poly): number | undefined;
  /** The value of `x` where the symbol is `index`. */
  at(index: number): RatFun;
}

export interface Derivative extends Operator {
  readonly kind: "deriv";
  readonly q?: undefined;
}

export function ordinaryShift(ring: Ring, name: string): Shift {
  const x = ring.variable(sym(name));
  const apply = (f: RatFun, times = 1): RatFun => f.shift(x, times);
  const candidate = (p: readonly Poly[], r: readonly Poly[]): bigint | undefined => {
    const d = p.length - 1;
    const gap = r[d - 1].mul(p[d]).sub(p[d - 1].mul(r[d]));
    return RatFun.of(gap, p[d].mul(r[d]).scale(BigInt(d))).integer();
  };
  return {
    kind: "shift",
    name,
    x,
    apply,
    applyFactored: (f, times = 1) => (times === 0 ? f : f.map((p) => p.shift(x, times))),
    distance: (p, r) => confirmedDistance(p, r, x, apply, candidate),
    at: (index) => ring.rational(index),
  };
}

/** `x` stands for q^name, and q is no root of unity. */
export function qShift(ring: Ring, name: string, x: Var, q: RatFun): Shift {
  const apply = (f: RatFun, times = 1): RatFun =>
    times === 0 ? f : f.substitute(x, q.pow(times).mul(RatFun.of(ring.gen(x))));
  const candidate = (p: readonly Poly[], r: readonly Poly[]): bigint | undefined => {
    const [d, low] = [p.length - 1, p.findIndex((c) => !c.isZero())];
    if (low === d || r[low].isZero()) return undefined;
    const steps = logarithm(RatFun.of(r[d].mul(p[low]), p[d].mul(r[low])), q.pow(d - low));
    return steps === undefined ? undefined : BigInt(steps);
  };
  return {
    kind: "shift",
    name,
    x,
    q,
    apply,
    applyFactored: (f, times = 1) => (times === 0 ? f : f.map((p) => apply(RatFun.of(p), times))),
    distance: (p, r) => confirmedDistance(p, r, x, apply, candidate),
    at: (index) => q.pow(index),
  };
}

export function derivative(ring: Ring, name: string): Derivative {
  const x = ring.variable(sym(name));
  const apply = (f: RatFun, times = 1): RatFun => (times === 0 ? f : apply(f.derivative(x), times - 1));
  return { kind: "deriv", name, x, apply };
}

/** Two coefficients leave one candidate for the distance, and shifting confirms it. */
function confirmedDistance(
  p: Poly,
  r: Poly,
  x: Var,
  apply: Operator["apply"],
  candidate: (p: readonly Poly[], r: readonly Poly[]) => bigint | undefined,
): number | undefined {
  if (!p.has(x) || p.degree(x) !== r.degree(x)) return undefined;
  const steps = candidate(p.coefficients(x), r.coefficients(x));
  if (steps === undefined) return undefined;
  if (abs(steps) > Number.MAX_SAFE_INTEGER) checkLimit("dispersion", abs(steps));
  const moved = apply(RatFun.of(p), Number(steps)).num;
  return RatFun.of(moved.mul(r.leading(x)).sub(r.mul(moved.leading(x)))).isZero() ? Number(steps) : undefined;
}

/** The integer j with base^j = value, for a base that is no root of unity. */
export function logarithm(value: RatFun, base: RatFun): number | undefined {
  if (value.isZero()) return undefined;
  if (value.isOne()) return 0;
  // The height of base^j grows at least in proportion to j, up to a small factor where the base is algebraic.
  const v = base.isAlgebraic() ? undefined : base.variables().at(0);
  const degree = (f: RatFun, w: Var): number => Math.max(f.num.degree(w), f.den.degree(w));
  if (v !== undefined) {
    const size = degree(value, v) / degree(base, v);
    return Number.isInteger(size) ? [size, -size].find((j) => base.pow(j).equals(value)) : undefined;
  }
  const bits = Math.max(...[value.num, value.den].flatMap((p) => p.terms().map((term) => bitLength(term.coefficient))));
  const most = (bits + Math.max(0, ...value.variables().map((w) => degree(value, w)))) * (base.isAlgebraic() ? 8 : 1);
  const inverse = value.inverse();
  for (let j = 1, power = base; j <= most; j++, power = power.mul(base)) {
    if (power.equals(value) || power.equals(inverse)) return power.equals(value) ? j : -j;
  }
  return undefined;
}

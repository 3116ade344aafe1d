import { commonFactor, commonFactorOf } from "../../core/factor/common.js";
import { Factored } from "../../core/factor/factored.js";
import { checkLimit } from "../../core/limits.js";
import { logarithm, type Shift } from "../../core/operators/action.js";
import { Poly } from "../../core/poly/poly.js";
import { RatFun } from "../../core/poly/ratfun.js";
import type { Var } from "../../core/poly/ring.js";
import { splitOverExtension } from "./extension.js";
import { gosperForm, isRatioOfPolynomial } from "./form.js";

/** The terms multiples[j]*t, for one hypergeometric term t with t(k + 1)/t(k) = ratio. A multiple may be zero. */
export interface Family {
  readonly ratio: Factored;
  readonly multiples: readonly Factored[];
}

/**
 * Gosper's equation a(k)*y(k + 1) - b(k)*y(k) = the sum of c[j]*rights[j](k), in which all are polynomials. The sum
 * of c[j]*multiples[j]*t has a hypergeometric antidifference exactly when some y solves it, and that is then factor*y*t.
 */
export interface GosperEquation {
  readonly a: Factored;
  readonly b: Factored;
  readonly rights: readonly Factored[];
  readonly factor: Factored;
  /** No solution has a higher degree; -1 where only 0 can be one. */
  readonly degree: number;
  /** The degree of the solution for c = 0, which exists where t is rational. */
  readonly homogeneous?: number;
}

/**
 * With a finite `reach`, the equation is smaller, and may miss solutions: it joins no factors that are further apart, and
 * allows no exceptional degree that much above the usual one.
 */
export function gosperEquation(family: Family, shift: Shift, reach = Infinity): GosperEquation {
  const { x } = shift;
  const [ratio, ...multiples] = splitOverExtension([family.ratio, ...family.multiples], x);
  const common = commonFactorOf(multiples, ratio.ring);
  const denominator = common.filter((p, exponent) => exponent < 0 && p.has(x)).inverse();
  const form = gosperForm(ratio.mul(denominator).div(shift.applyFactored(denominator)), shift, reach);
  const below = shift.applyFactored(form.b, -1);
  const pole = poleAtZero(form.a, below, shift);
  const above = form.a.mul(pole).div(shift.applyFactored(pole));
  const content = contentOf(commonFactor(above, below), x);
  const [a, b] = [above.div(content), below.div(content)];
  const multiplier = form.c.mul(denominator).mul(pole);
  const scale = multiplier.div(contentOf(common.mul(multiplier), x));
  const rights = multiples.map((multiple) => multiple.mul(scale));
  const { rise, exceptional = -1 } = leadingBehaviour(a, b, shift);
  const usual = Math.max(-1, ...rights.map((right) => (right.isZero() ? -1 : right.degree(x) - rise)));
  const degree = exceptional > usual + reach ? usual : Math.max(usual, exceptional);
  checkLimit("degree", degree);
  const isSolved = exceptional >= 0 && exceptional <= degree && isRatioOfPolynomial(b.div(a), shift);
  return { a, b, rights, factor: b.div(scale), degree, homogeneous: isSolved ? exceptional : undefined };
}

/** The part that is free of `x`. */
function contentOf(f: Factored, x: Var): Factored {
  return f.div(f.filter((p) => p.has(x)));
}

/**
 * How y -> a*y(k + 1) - b*y acts on degrees: it adds `rise` to each, but less to the `exceptional` one, where the leading
 * terms cancel.
 */
function leadingBehaviour(a: Factored, b: Factored, { x, q }: Shift): { rise: number; exceptional?: number } {
  const rise = Math.max(a.degree(x), b.degree(x));
  if (a.degree(x) !== b.degree(x)) return { rise };
  const quotient = b.div(a);
  const leading = coefficientProduct(quotient, (p) => p.leading(x));
  if (q) return { rise, exceptional: natural(logarithm(leading, q)) };
  return leading.isOne()
    ? { rise: rise - 1, exceptional: natural(secondCoefficient(quotient, x).integer()) }
    : { rise };
}

/** A q-difference equation may have a solution with a pole at x = 0. This power of x clears it. */
function poleAtZero(a: Factored, b: Factored, { x, q }: Shift): Factored {
  const { ring } = a;
  const quotient = a.div(b);
  if (!q || quotient.factors.some(([p]) => p.lowDegree(x) > 0)) return Factored.constant(ring);
  const order =
    natural(
      logarithm(
        coefficientProduct(quotient, (p) => p.coefficients(x)[0]),
        q,
      ),
    ) ?? 0;
  return Factored.from(ring, [[ring.gen(x), order]]);
}

function natural(value: bigint | number | undefined): number | undefined {
  return value !== undefined && value >= 0 ? Number(value) : undefined;
}

/** The product with one coefficient in place of each factor. */
export function coefficientProduct(f: Factored, coefficient: (p: Poly) => Poly): RatFun {
  const side = (sign: number, unit: bigint): Poly =>
    Poly.product(
      f.factors.flatMap(([p, e]) => (e * sign > 0 ? [coefficient(p).pow(e * sign)] : [])),
      f.ring,
    ).scale(unit);
  return RatFun.of(side(1, f.unit.num), side(-1, f.unit.den));
}

/** The s in f = constant*x^degree*(1 + s/x + ...). */
function secondCoefficient(f: Factored, x: Var): RatFun {
  return f.factors.reduce((total, [p, exponent]) => {
    const [second, first] = p.coefficients(x).slice(-2);
    return p.has(x) ? total.add(RatFun.of(second.scale(BigInt(exponent)), first)) : total;
  }, f.ring.rational(0));
}

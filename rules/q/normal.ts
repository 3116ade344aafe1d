import { checkLimit } from "../../core/limits.js";
import { abs } from "../../core/numbers/integers.js";
import { Rational } from "../../core/numbers/rational.js";
import type { RatFun } from "../../core/poly/ratfun.js";
import { add, addAll, call, div, mul, mulAll, pow, splitCoefficient, sub, termsOf } from "../../core/tree/build.js";
import { type App, asInteger, equal, type Expr, INF, num } from "../../core/tree/expr.js";
import { expansionOf } from "../functions/index.js";
import type { Field } from "../normal/field.js";
import { leansNegative, splitArgument } from "../normal/gamma.js";
import type { Product } from "../normal/product.js";
import { Monomial } from "./monomial.js";

/**
 * The q-functions in atoms qpochhammer(x, base, inf), which play the part of 1/gamma. With integer lengths an identity
 * between them is one of rational functions of q, so it also holds where the infinite products diverge.
 */
export function reduceQ(e: App, field: Field): Product | undefined {
  if (e.head === "qbinomial" || e.head === "qfactorial") {
    const expansion = expansionOf(e);
    return expansion && field.factors(expansion);
  }
  if (e.head !== "qpochhammer" || e.args.length !== 3) return undefined;
  const length = e.args[2];
  if (asInteger(length) !== undefined || isAlgebraicSum(field.of(e.args[1]))) return undefined;
  const base = monomialOf(e.args[1], field);
  const a = monomialOf(e.args[0], field, base);
  if ([a, base].some((m) => equal(m.toExpr(), num(0)))) return undefined;
  const rewritten = equal(length, INF) ? reduceInfinite(a, base, field) : reduceFinite(a, base, length, field);
  return rewritten && field.factors(rewritten);
}

/** The powers of a base such as (1 + sqrt(5))/2 are multiplied out, and no longer seen to be its powers. */
function isAlgebraicSum(base: RatFun): boolean {
  return base.isAlgebraic() && base.num.termCount() > 1;
}

/** The tree as a monomial in the field's atoms and in the factors of its sums. */
export function monomialOf(e: Expr, field: Field, q?: Monomial): Monomial {
  const product = field.factors(e).factored();
  const tree = mulAll([num(product.unit), ...product.factors.map(([p, exponent]) => pow(p.toExpr(), exponent))]);
  return Monomial.of(tree, (exponent) => field.context.facts.isInteger(exponent), q);
}

export function qSymbol(a: Monomial, base: Monomial, length: Expr = INF): App {
  return call("qpochhammer", a.toExpr(), base.toExpr(), length);
}

/** The constant term of an exponent, and the terms that are known to be integers. */
export function splitExponent(exponent: Expr, field: Field): { constant: Rational; whole: Expr } {
  const terms = termsOf(exponent);
  return {
    constant: terms[0].kind === "num" ? splitCoefficient(terms[0])[0] : Rational.ZERO,
    whole: addAll(terms.filter((term) => term.kind !== "num" && field.context.facts.isInteger(term))),
  };
}

/** (a; q)_k is (a; q)_inf/(a*q^k; q)_inf, after its factors are put in the order, or turned over, so that neither is 0. */
function reduceFinite(a: Monomial, base: Monomial, length: Expr, field: Field): Expr | undefined {
  const degree = base.root()?.degree;
  const whole = field.context.facts.isInteger(length);
  if (degree === undefined || (degree < 0n && !whole)) return undefined;
  if (degree < 0n) return qSymbol(a.mul(base.pow(sub(length, 1))), base.pow(-1), length);
  const quotient = (x: Monomial): Expr =>
    div(qSymbol(x, base), call("qpochhammer", mul(x.toExpr(), pow(base.toExpr(), length)), base.toExpr(), INF));
  const start = a.logarithm(base);
  if (!start) return quotient(a);
  const ends = [field.of(start), field.of(add(start, length))];
  const atZero = ends.some((end) => (end.integer() ?? 1n) <= 0n);
  if (!whole) return atZero ? undefined : quotient(a);
  if (!atZero && !(field.context.facts.isInteger(start) && leansNegative(ends))) return quotient(a);
  return mul(turningFactor(a, base, length), quotient(base.pow(sub(1, length)).div(a)));
}

/** (a; q)_k over (q^(1 - k)/a; q)_k. */
function turningFactor(a: Monomial, base: Monomial, length: Expr): Expr {
  return mul(pow(a.neg().toExpr(), length), pow(base.toExpr(), div(mul(length, sub(length, 1)), 2)));
}

/** One step toward the atoms, or undefined for an atom. */
function reduceInfinite(x: Monomial, base: Monomial, field: Field): Expr | undefined {
  const family = base.root();
  if (!family) return undefined;
  if (base.isNegative()) return dissected(x, base, 2n);
  const { constant, whole } = splitExponent(x.orderIn(base), field);
  const steps = constant.ceil() - 1n;
  if (steps !== 0n) {
    const start = x.mul(base.pow(-steps));
    if (start.equals(base) && steps < 0n) return num(0);
    // A base such as sqrt(2) is lost in its multiple sqrt(2)*(1 + sqrt(2)).
    if (!equal(monomialOf(field.normalise(start.toExpr()), field, base).orderIn(base), start.orderIn(base)))
      return undefined;
    return div(qSymbol(start, base), qSymbol(start, base, num(steps)));
  }
  if (reflects(x, base, whole, field)) return reflected(x, base, whole);
  const root = family.root.pow(family.degree < 0n ? -1 : 1).toExpr();
  const degree = abs(family.degree);
  const common = field.survey.unit("q-multiple", root, Rational.of(1, degree)).den;
  const isMixed = field.survey.unit("q-divisor", root, Rational.of(degree)).num !== common;
  if (isMixed && x.isNegative()) return div(qSymbol(x.pow(2), base.pow(2)), qSymbol(x.neg(), base));
  return common === degree ? undefined : dissected(x, base, common / degree);
}

/** The factors sorted by their index modulo `parts`. */
function dissected(x: Monomial, base: Monomial, parts: bigint): Expr {
  checkLimit("dispersion", parts);
  return mulAll(Array.from({ length: Number(parts) }, (_, j) => qSymbol(x.mul(base.pow(j)), base.pow(parts))));
}

/** Whether the exponent leans to the negative side. A power of the base has zeros in the way. */
function reflects(x: Monomial, base: Monomial, whole: Expr, field: Field): boolean {
  const order = x.logarithm(base);
  if (whole.kind === "num" || (order && field.context.facts.isInteger(order))) return false;
  return splitArgument(field.of(whole)).slope.sign() < 0;
}

/** (a*q^k; q)_inf through (q^(1 - k)/a; q)_inf: the quasi-periodicity of the theta function. */
function reflected(x: Monomial, base: Monomial, k: Expr): Expr {
  const a = x.div(base.pow(k));
  const theta = mul(qSymbol(a, base), qSymbol(base.div(a), base));
  return div(theta, mul(turningFactor(a, base, k), qSymbol(base.div(x), base)));
}

import { Rational } from "../../../core/numbers/rational.js";
import { Poly } from "../../../core/poly/poly.js";
import { RatFun } from "../../../core/poly/ratfun.js";
import type { Var } from "../../../core/poly/ring.js";
import { add, div, mul, mulAll, pow, termsOf } from "../../../core/tree/build.js";
import { type Expr, ONE } from "../../../core/tree/expr.js";
import { ExprMap } from "../../../core/tree/map.js";
import type { Field } from "../field.js";

/** One term of an exponent. */
export interface ExponentTerm {
  readonly coefficient: Rational;
  readonly monomial: Expr;
  /** Whether the monomial takes integer values only. */
  readonly integral: boolean;
}

/**
 * `e` as a rational combination of independent monomials. Powers of an integer k are written in the basis k,
 * k*(k - 1)/2, ..., so that a polynomial takes integer values exactly when its coefficients are integers.
 */
export function exponentTerms(e: Expr, field: Field): ExponentTerm[] {
  const { ring, context } = field;
  const isInteger = (v: Var): boolean => context.facts.isInteger(ring.expr(v));
  const collected = new ExprMap<ExponentTerm>();
  for (const { num, den } of termsOf(e).flatMap((term) => overMonomial(field.of(term)))) {
    const below = den.primitive();
    for (const [p, binomials] of inBinomialBasis(num, num.variables().filter(isInteger))) {
      for (const { coefficient, powers } of p.terms()) {
        const monomial = div(mulAll([binomials, ...powers.map(([v, n]) => pow(ring.expr(v), n))]), below.toExpr());
        const total = Rational.of(coefficient, den.content()).add(
          collected.get(monomial)?.coefficient ?? Rational.ZERO,
        );
        collected.set(monomial, { coefficient: total, monomial, integral: powers.length === 0 && below.isOne() });
      }
    }
  }
  return collected
    .entries()
    .map(([, term]) => term)
    .filter(({ coefficient }) => !coefficient.isZero());
}

/** The terms of a fraction whose denominator is a monomial, each in lowest terms. */
function overMonomial(f: RatFun): RatFun[] {
  if (f.den.constant() !== undefined || f.den.termCount() > 1) return [f];
  return f.num.terms().map((term) => RatFun.of(Poly.fromTerms([term], f.ring), f.den));
}

/** Newton's series in each of the variables: pairs of a coefficient and a product of binomial coefficients. */
function inBinomialBasis(p: Poly, [v, ...others]: readonly Var[]): [Poly, Expr][] {
  if (v === undefined) return [[p, ONE]];
  const series: [Poly, Expr][] = [];
  for (let j = 0, binomial: Expr = ONE; !p.isZero(); j++) {
    for (const [c, rest] of inBinomialBasis(p.coefficients(v)[0], others)) series.push([c, mul(binomial, rest)]);
    binomial = div(mul(binomial, add(p.ring.expr(v), -j)), j + 1);
    p = p.shift(v, 1).sub(p);
  }
  return series;
}

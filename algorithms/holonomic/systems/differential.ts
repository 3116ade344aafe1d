import { factor } from "../../../core/factor/factor.js";
import { factorOver, integerRoots } from "../../../core/factor/roots.js";
import { checkLimit } from "../../../core/limits.js";
import type { Derivative } from "../../../core/operators/action.js";
import type { OreOperator } from "../../../core/operators/ore.js";
import { commonDenominator, RatFun } from "../../../core/poly/ratfun.js";
import type { Var } from "../../../core/poly/ring.js";
import { UPoly } from "../../../core/poly/upoly.js";
import { sym } from "../../../core/tree/expr.js";
import type { Context } from "../../../rules/context.js";
import type { Solution } from "../../recurrences/solutions/operator.js";
import { polynomialSolutions } from "../../recurrences/solutions/polynomial.js";

/**
 * A basis of the rational y and constant weights with L(y) = the sum of weights[i]*rights[i]. The order of a pole of y
 * is bounded through the indicial equation at its place; what is left to find is a polynomial.
 */
export function rationalDifferentialSolutions(
  L: OreOperator<Derivative>,
  rights: readonly RatFun[],
  context: Context,
): Solution[] {
  const denominator = singularPlaces(L, rights).reduce(
    (product, place) => product.mul(place.pow(poleBound(L, rights, place))),
    L.ring.rational(1),
  );
  const numerators = polynomialSolutions(L.mul(L.with([denominator.inverse()])), rights, context);
  return numerators.map(({ solution, weights }) => ({ solution: solution.div(denominator), weights }));
}

/** The polynomials, irreducible over the field of the coefficients, at whose roots the monic equation has a pole. */
function singularPlaces(L: OreOperator<Derivative>, rights: readonly RatFun[]): RatFun[] {
  const {
    ring,
    action: { x },
  } = L;
  const { denominator } = commonDenominator(
    [...L.coefficients, ...rights].map((c) => c.div(L.leading())),
    ring,
  );
  const places = factor(denominator)
    .factors.map(([p]) => p)
    .filter((p) => p.has(x));
  const extension = [...new Set(L.coefficients.flatMap((c) => ring.algebraicVariables(c.num)))];
  if (extension.length === 0) return places.map((p) => RatFun.of(p));
  return places.flatMap((p) => factorOver(UPoly.of(p, x), extension).map(([part]) => RatFun.of(part.numerator())));
}

/** The highest order that a pole of a solution may have at the place. */
function poleBound(L: OreOperator<Derivative>, rights: readonly RatFun[], place: RatFun): number {
  const { drop, roots } = indicialRoots(L, place);
  const forced = rights
    .filter((right) => !right.isZero())
    .map((right) => valuation(right, place, L.action.x).order + drop);
  const bound = -Math.min(0, ...roots, ...forced);
  checkLimit("dispersion", bound);
  return bound;
}

/** L takes place^s to a multiple of place^(s - drop), and to a higher power only for these integers s. */
function indicialRoots(L: OreOperator<Derivative>, place: RatFun): { drop: number; roots: number[] } {
  const {
    ring,
    action: { x },
  } = L;
  const { numerators, denominator } = commonDenominator(L.coefficients, ring);
  const terms = numerators.flatMap((p, j) => (p.isZero() ? [] : [{ j, ...valuation(RatFun.of(p), place, x) }]));
  const drop = Math.max(...terms.map(({ j, order }) => j - order));
  const [s, modulus] = [ring.variable(sym("s#")), UPoly.of(place, x)];
  const indicial = terms
    .filter(({ j, order }) => j - order === drop)
    .reduce((total, { j, rest }) => {
      let term = UPoly.of(rest.mul(place.derivative(x).pow(j)), x)
        .divmod(modulus)[1]
        .toRatFun();
      for (let i = 0; i < j; i++) term = term.mul(RatFun.of(ring.gen(s).shift(s, -i)));
      return total.add(term);
    }, ring.rational(0));
  return {
    drop: drop + valuation(RatFun.of(denominator), place, x).order,
    roots: integerRoots(indicial.num, s).map(Number),
  };
}

/** A non-zero `f` as place^order times the rest. */
function valuation(f: RatFun, place: RatFun, x: Var): { order: number; rest: RatFun } {
  const count = (polynomial: RatFun): number => {
    const quotient = polynomial.div(place);
    return quotient.den.has(x) ? 0 : 1 + count(quotient);
  };
  const order = count(RatFun.of(f.num)) - count(RatFun.of(f.den));
  return { order, rest: f.div(place.pow(order)) };
}

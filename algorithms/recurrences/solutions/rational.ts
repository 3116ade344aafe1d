import { vanishingIndices } from "../../../core/operators/indices.js";
import { RatFun } from "../../../core/poly/ratfun.js";
import type { Context } from "../../../rules/context.js";
import { indicialAtZero } from "./indicial.js";
import { cleared, type ShiftOperator, type Solution, twisted } from "./operator.js";
import { polynomialSolutions } from "./polynomial.js";
import { fieldOf, moved, singularities, span } from "./singular.js";

/**
 * Abramov's algorithm: a basis of all rational y and constant weights with operator(y) = sum of weights[i]*rights[i].
 * Those whose weights are all zero come first.
 */
export function rationalSolutions(given: ShiftOperator, givenRights: readonly RatFun[], context: Context): Solution[] {
  const { operator, rights } = cleared(given, givenRights);
  const denominator = universalDenominator(operator).mul(poleAtZero(operator, rights));
  const forNumerator = twisted(operator, denominator.div(operator.action.apply(denominator)));
  const numerators = polynomialSolutions(
    forNumerator,
    rights.map((f) => f.mul(denominator)),
    context,
  );
  return numerators.map(({ solution, weights }) => ({ solution: solution.div(denominator), weights }));
}

/** A rational solution of operator(y) = right, if there is one. */
export function particularSolution(solutions: readonly Solution[]): RatFun | undefined {
  const found = solutions.find(({ weights }) => !weights[0].isZero());
  return found?.solution.div(found.weights[0]);
}

/**
 * A multiple of the denominator of every solution. Going along a class, the order of a pole can rise only at a factor of
 * the lowest coefficient, and must be brought back to 0 by factors of the leading one.
 */
export function universalDenominator(operator: ShiftOperator): RatFun {
  let product = operator.ring.rational(1);
  for (const {
    base,
    positions: [lowest, leading],
  } of singularities(operator, fieldOf(operator))) {
    if (lowest.length === 0 || leading.length === 0) continue;
    const ends = leading.map((position) => position - operator.order);
    for (const j of span(lowest[0], ends[ends.length - 1])) {
      const order = Math.min(
        lowest.filter((position) => position <= j).length,
        ends.filter((position) => position >= j).length,
      );
      product = product.mul(moved(base, j, operator.action).toRatFun().pow(order));
    }
  }
  return product;
}

/** The q-shift fixes x, so its power in a denominator is bounded as a degree is. */
function poleAtZero(operator: ShiftOperator, rights: readonly RatFun[]): RatFun {
  const { ring, action } = operator;
  if (!action.q) return ring.rational(1);
  const { polynomial, rise } = indicialAtZero(operator);
  const lowest = Math.min(
    0,
    ...vanishingIndices(polynomial, action),
    ...rights.map((f) => f.num.lowDegree(action.x) - rise),
  );
  return RatFun.of(ring.gen(action.x).pow(-lowest));
}

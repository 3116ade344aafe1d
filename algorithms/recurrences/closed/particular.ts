import { unless } from "../../../core/errors.js";
import { factoredExpr } from "../../../core/factor/factored.js";
import { RatFun } from "../../../core/poly/ratfun.js";
import { addAll, div, mul, termsOf } from "../../../core/tree/build.js";
import { type Expr, isNum, ZERO } from "../../../core/tree/expr.js";
import type { Context } from "../../../rules/context.js";
import { isRational } from "../../../rules/hyper/shifts.js";
import { hyperTerms } from "../../../rules/hyper/terms.js";
import { readable } from "../../../rules/readable/readable.js";
import { type ShiftOperator, twisted } from "../solutions/operator.js";
import { particularSolution, rationalSolutions } from "../solutions/rational.js";
import { beyond, pastEdges, pastZeros, type Recurrence } from "./problem.js";

/** From `from` on, the operator takes `value` to the right side less `unsolved` and `foreign`. */
export interface Particular {
  readonly value: Expr;
  readonly from: number;
  /** Hypergeometric terms that are the image of no hypergeometric term. */
  readonly unsolved: Expr;
  /** What is not hypergeometric. */
  readonly foreign: Expr;
}

interface Term {
  readonly coefficient: RatFun;
  readonly kernel: Expr;
  readonly ratio: RatFun;
}

/** The operator keeps each class of similar terms, so each hypergeometric term of the right side is solved for alone. */
export function hypergeometricParticular({ operator, rhs, from }: Recurrence, context: Context): Particular {
  if (isNum(rhs, 0)) return { value: ZERO, from, unsolved: ZERO, foreign: ZERO };
  const { action } = operator;
  const { terms, foreign } = splitRightSide(rhs, operator, context);
  const attempts = terms.map((term) => ({
    ...term,
    multiplier: particularSolution(rationalSolutions(twisted(operator, term.ratio), [term.coefficient], context)),
  }));
  const poles = attempts.flatMap(({ coefficient, ratio, multiplier }) => [coefficient.den, ratio.den, (multiplier ?? ratio).den]);
  const start = terms.length === 0 ? from : pastZeros(pastEdges(from, rhs, action.name, context), poles, action);
  const write = (f: RatFun, kernel: Expr): Expr => readable(mul(factoredExpr(f), kernel), beyond(start, action.name, context));
  return {
    value: addAll(attempts.flatMap(({ multiplier, kernel }) => (multiplier ? [write(multiplier, kernel)] : []))),
    from: start,
    unsolved: addAll(attempts.flatMap(({ multiplier, coefficient, kernel }) => (multiplier ? [] : [write(coefficient, kernel)]))),
    foreign,
  };
}

function splitRightSide(rhs: Expr, operator: ShiftOperator, context: Context): { terms: Term[]; foreign: Expr } {
  const whole = termsUnder(rhs, operator, context);
  if (whole) return { terms: whole, foreign: ZERO };
  const [all, suits] = [termsOf(rhs), (e: Expr): boolean => termsUnder(e, operator, context) !== undefined];
  const suitable = all.length > 1 ? all.filter(suits) : [];
  const terms = termsUnder(addAll(suitable), operator, context);
  return terms ? { terms, foreign: addAll(all.filter((term) => !suitable.includes(term))) } : { terms: [], foreign: rhs };
}

/** `e` as dissimilar terms that are hypergeometric under the shift of the operator. */
function termsUnder(e: Expr, { action, ring }: ShiftOperator, context: Context): Term[] | undefined {
  // A denominator in q^n makes the powers of q count as rational functions, not as terms of their own.
  const marker = action.q ? RatFun.of(ring.gen(action.x).add(ring.one)) : ring.rational(1);
  const split = unless(["unsupported"], () => hyperTerms(div(e, marker.toExpr()), [action.name], context));
  const terms = split?.terms.map(({ coefficient, kernel, ratios }) => ({ coefficient: coefficient.mul(marker), kernel, ratio: ratios[0].expand() }));
  const rational = (f: RatFun): boolean => isRational(f.num, [action]) && isRational(f.den, [action]);
  return terms?.every(({ coefficient, ratio }) => rational(coefficient) && rational(ratio)) ? terms : undefined;
}

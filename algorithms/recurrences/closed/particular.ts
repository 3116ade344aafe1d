import { unless } from "../../../core/errors.js";
import { factoredExpr } from "../../../core/factor/factored.js";
import { RatFun } from "../../../core/poly/ratfun.js";
import { add, addAll, call, div, mul, pow, sqrt, sub, termsOf } from "../../../core/tree/build.js";
import { equal, type Expr, isApp, isNum, sym, ZERO } from "../../../core/tree/expr.js";
import { hasHead, mapArgs } from "../../../core/tree/walk.js";
import type { Context } from "../../../rules/context.js";
import { isRational } from "../../../rules/hyper/shifts.js";
import { hyperTerms } from "../../../rules/hyper/terms.js";
import { toRational } from "../../../rules/normal/field.js";
import { type ShiftOperator, twisted } from "../solutions/operator.js";
import { particularSolution, rationalSolutions } from "../solutions/rational.js";
import { pastEdges, pastZeros, type Recurrence, valueOf } from "./problem.js";
import { realSum } from "./real.js";
import { TermWriter } from "./terms.js";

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
export function hypergeometricParticular(recurrence: Recurrence, context: Context): Particular {
  const { rhs, from } = recurrence;
  if (isNum(rhs, 0)) return { value: ZERO, from, unsolved: ZERO, foreign: ZERO };
  const rewritten = inPowers(rhs, sym(recurrence.operator.action.name));
  const attempt = equal(rewritten, rhs) ? undefined : byTerms({ ...recurrence, rhs: rewritten }, context);
  const helps =
    attempt && isNum(attempt.foreign, 0) && (isNum(attempt.unsolved, 0) || !hasHead(rhs, "fibonacci", "lucas"));
  return helps ? attempt : byTerms(recurrence, context);
}

function byTerms({ operator, rhs, from }: Recurrence, context: Context): Particular {
  const { action } = operator;
  const { terms, foreign } = splitRightSide(rhs, operator, context);
  const multipliers = terms.map(({ ratio, coefficient }) =>
    particularSolution(rationalSolutions(twisted(operator, ratio), [coefficient], context)),
  );
  const solved = terms.flatMap((term, i) => (multipliers[i] ? [{ ...term, coefficient: multipliers[i] }] : []));
  const poles = [...terms, ...solved].flatMap(({ coefficient, ratio }) => [coefficient.den, ratio.den]);
  const start = terms.length === 0 ? from : pastZeros(pastEdges(from, rhs, action.name, context), poles, action);
  const writer = new TermWriter(action, start, context);
  const left = terms.filter((_, i) => !multipliers[i]);
  const unsolved = solved.length === 0 ? sub(rhs, foreign) : written(left, writer);
  return { value: written(solved, writer), from: start, unsolved, foreign };
}

/** The sum of the terms, with conjugate powers joined into real sequences. */
function written(terms: readonly Term[], writer: TermWriter): Expr {
  const { shift, start, context } = writer;
  const isPower = ({ ratio }: Term): boolean => ratio.isAlgebraic() && !ratio.has(shift.x);
  const powers = terms.filter(isPower).map(({ coefficient, kernel, ratio }) => ({
    family: { kernel: { base: ratio, above: [], below: [] }, multipliers: [], orbits: [] },
    multiplier: coefficient.mul(toRational(valueOf(kernel, shift.name, start, context), context)),
  }));
  const others = terms
    .filter((term) => !isPower(term))
    .map(({ coefficient, kernel }) => mul(factoredExpr(coefficient), kernel));
  return add(realSum(powers, writer), writer.tidy(addAll(others)));
}

/** `e` with Fibonacci and Lucas numbers in powers of the golden ratio and its conjugate, and parity in powers of -1. */
function inPowers(e: Expr, n: Expr): Expr {
  const inner = mapArgs(e, (arg) => inPowers(arg, n));
  if (isApp(inner, "fibonacci", "lucas")) {
    const [up, down] = [1, -1].map((sign) => pow(div(add(1, mul(sign, sqrt(5))), 2), inner.args[0]));
    return inner.head === "lucas" ? add(up, down) : div(sub(up, down), sqrt(5));
  }
  if (!isApp(inner, "piecewise") || inner.args.length !== 3) return inner;
  const [condition, then, otherwise] = inner.args;
  const residue = [0, 1].find((r) => equal(condition, call("=", call("mod", n, 2), r)));
  if (residue === undefined) return inner;
  return div(add(then, otherwise, mul(pow(-1, add(n, residue)), sub(then, otherwise))), 2);
}

function splitRightSide(rhs: Expr, operator: ShiftOperator, context: Context): { terms: Term[]; foreign: Expr } {
  const whole = termsUnder(rhs, operator, context);
  if (whole) return { terms: whole, foreign: ZERO };
  const [all, suits] = [termsOf(rhs), (e: Expr): boolean => termsUnder(e, operator, context) !== undefined];
  const suitable = all.length > 1 ? all.filter(suits) : [];
  const terms = termsUnder(addAll(suitable), operator, context);
  return terms
    ? { terms, foreign: addAll(all.filter((term) => !suitable.includes(term))) }
    : { terms: [], foreign: rhs };
}

/** `e` as dissimilar terms that are hypergeometric under the shift of the operator. */
function termsUnder(e: Expr, { action, ring }: ShiftOperator, context: Context): Term[] | undefined {
  // A denominator in q^n makes the powers of q count as rational functions, not as terms of their own.
  const marker = action.q ? RatFun.of(ring.gen(action.x).add(ring.one)) : ring.rational(1);
  const split = unless(["unsupported"], () => hyperTerms(div(e, marker.toExpr()), [action.name], context));
  const terms = split?.terms.map(({ coefficient, kernel, ratios }) => ({
    coefficient: coefficient.mul(marker),
    kernel,
    ratio: ratios[0].expand(),
  }));
  const rational = (f: RatFun): boolean => isRational(f.num, [action]) && isRational(f.den, [action]);
  return terms?.every(({ coefficient, ratio }) => rational(coefficient) && rational(ratio)) ? terms : undefined;
}

import { fail, hasCode, unless } from "../../core/errors.js";
import { add, addAll, call, sub, termsOf, mul, splitCoefficient } from "../../core/tree/build.js";
import { asInteger, type Expr, isApp, isNum, sym, ZERO, num } from "../../core/tree/expr.js";
import { Linear } from "../../core/tree/linear.js";
import { applications, freeSymbols, hasHead, mapArgs, replace, dependsOn } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { evaluate, evaluateDirectly } from "../../rules/evaluate.js";
import { edgesOf } from "../../rules/functions/index.js";
import { joined, negation } from "../../rules/reasoning/relations.js";
import { show } from "../../rules/show.js";
import { ORDERING_HEADS, periodIn } from "../boundary/edges.js";
import { assuming, fromOn, readBinder, type Sum, writeSum, inRange } from "../boundary/range.js";
import { poleConditions } from "./conditions.js";
import { symbolicSum } from "./finite.js";
import { largeConstantLifted, lengthLifted, polesMoved } from "./generalise.js";
import { rebounded } from "./support.js";
import { concise } from "./throughout.js";
import { untangle, splitAtNegativeTops } from "./untangle.js";
import { visiblyTelescoped } from "./visible.js";
import { finiteProduct } from "../products/finite.js";
import { withSymbolicBase } from "../../rules/q/generic.js";
import { mergedCases } from "./cases.js";
import { byFirstValues } from "../nested/parametric.js";
import { liftings } from "./lifting.js";
import { valuesOf } from "../proofs/induction.js";
import { Facts } from "../../rules/facts.js";

/** Sums with at most this many terms are written out before a closed form is sought. */
const SHORT = { numbers: 2000n, formulas: 24n };
const MOST_REBOUNDINGS = 6;
/** With more symbols than this, not every subset of them is tried as integers. */
const MOST_INTEGRAL_SYMBOLS = 4;
const WORK_PER_REBOUNDING = 3_000_000;

/** The first way that does not give up. Where all do, the first complaint stands. */
export function firstWay<T>(ways: Iterable<() => T | undefined>, context: Context): T {
  let complaint: unknown;
  for (const way of ways) {
    try {
      const value = context.log.attempt(way);
      if (value !== undefined) return value;
    } catch (error) {
      if (!hasCode(error, "unsupported", "limit")) throw error;
      complaint ??= error;
    }
  }
  throw complaint ?? fail("unsupported", "no method applies to this sum");
}

export function isShort({ term, k, lower, upper }: Sum): boolean {
  const span = asInteger(sub(upper, lower));
  const isNumeric = lower.kind === "num" && [...freeSymbols(term)].every((name) => name === k);
  return span !== undefined && span < (isNumeric && !hasHead(term, "sum", "product") ? SHORT.numbers : SHORT.formulas);
}

/** The terms of a sum or product of constant length, one by one. */
export function writtenOut(sum: Sum, context: Context, head = "sum"): Expr {
  const { term, k, lower, upper } = sum;
  const counted = lower.kind === "num" ? sum : { term: replace(term, k, add(lower, sym(k))), k, lower: ZERO, upper: sub(upper, lower) };
  const isSymbolic = [...freeSymbols(writeSum(sum))].some((name) => context.facts.integers.has(name));
  if (isSymbolic) for (const condition of poleConditions(sum, context).conditions) context.log.require(condition);
  try {
    return evaluateDirectly(writeSum(counted, head), context);
  } catch (error) {
    // This names the pole, where it can find it.
    if (hasCode(error, "domain")) poleConditions(sum, context);
    throw error;
  }
}

/** The value of a sum with finite integer bounds, with its conditions in the log. Gives up with `unsupported` or `limit`. */
export function finiteSum(sum: Sum, outer: Context): Expr {
  if (isNum(sum.term, 0) || outer.facts.holds(call("<", sum.upper, sum.lower))) return ZERO;
  if (isShort(sum)) return writtenOut(sum, outer);
  const { conditions, complete } = poleConditions(sum, outer);
  for (const condition of conditions) outer.log.require(condition);
  const context = assuming(outer, ...conditions);
  const span = sub(sum.upper, sum.lower);
  if (span.kind === "num") return firstWay([() => lengthLifted(sum, finiteSum, context), () => writtenOut(sum, context)], context);
  const integers = [...freeSymbols(writeSum(sum))].filter((name) => context.facts.integers.has(name));
  const isSimple = integers.length === 1 && context.facts.holds(call(">=", sym(integers[0]), 0)) === true;
  if (!complete && !(isSimple && Linear.of(span))) fail("unsupported", `the poles of ${show(sum.term)} could not be located`);
  return firstWay([
    () => (isSimple ? tabulated(sum, integers[0], 2, context) : undefined),
    () => (isSimple ? undefined : byCases(sum, context)),
    () => (isSimple ? undefined : byRegularPieces(sum, context)),
    () => largeConstantLifted(sum, finiteSum, context),
    () => byFirstValues(sum, context),
    () => symbolicSum(sum, liftings(sum, context).slice(0, complete ? undefined : 1), finiteSum, context),
    () => (conditions.length > 0 ? polesMoved(sum, finiteSum, context) : undefined),
    () => (isSimple ? tabulated(sum, integers[0], 12, context) : undefined),
    () => visiblyTelescoped(sum, context),
    () => ofLogarithms(sum, context),
    () => (isApp(sum.term, "+") ? closePieces(addAll(termsOf(sum.term).map((term) => writeSum({ ...sum, term }))), context) : undefined),
    () => withSymbolicBase(sum.term, context, (term) => finiteSum({ ...sum, term }, context)),
    () => betweenOtherBounds(sum, [{ context, conditions: [] }], context),
  ], context);
}

/** A table of the values, where poles or assumptions keep n at `most` or below. */
function tabulated(sum: Sum, n: string, most: number, context: Context): Expr | undefined {
  if (context.facts.relations.length < 2 || !context.facts.holds(call("<=", sym(n), most))) return undefined;
  const values = valuesOf(writeSum(sum), n, { ...context, facts: Facts.NONE });
  const possible = [...Array(most + 1).keys()].filter((index) => context.facts.holds(call("=", sym(n), index)) !== false);
  const cases = unless(["domain"], () => possible.flatMap((index) => [call("=", sym(n), index), values(index)]));
  return cases?.length ? evaluate(call("piecewise", ...cases.toSpliced(-2, 1)), context) : undefined;
}

function closePieces(pieces: Expr, context: Context): Expr {
  const close = (e: Expr): Expr => {
    const sum = readBinder(e, "sum");
    return sum ? finiteSum(sum, context) : mapArgs(e, close);
  };
  return mergedCases(evaluate(close(pieces), context), context);
}

/** With several integer symbols, an answer for generic ones holds only while no top of a binomial is negative. */
function byRegularPieces(sum: Sum, context: Context): Expr | undefined {
  return unless(["unsupported", "limit", "domain"], () => context.budget.within(WORK_PER_REBOUNDING, () => {
    const pieces = splitAtNegativeTops(sum, context);
    return pieces && closePieces(pieces, context);
  }));
}

/** With several integer symbols, the order of bounds and breaks is not fixed, and each order is a case. */
function byCases(sum: Sum, context: Context): Expr | undefined {
  const choice = applications(call("list", sum.lower, sum.upper)).findLast(({ head }) => ORDERING_HEADS.includes(head));
  if (!choice) {
    const pieces = hasHead(sum.term, ...ORDERING_HEADS) || periodIn(sum.term, sum.k) > 1 ? untangle(sum, context) : undefined;
    return pieces && closePieces(pieces, context);
  }
  const open = edgesOf(choice).map((form) => call(">=", form, 0)).find((relation) => context.facts.holds(relation) === undefined);
  if (!open) return undefined;
  const [first, second] = [open, negation(open)].map((relation) => {
    const inner = assuming(context, relation);
    const { value, conditions } = context.log.capture(() =>
      finiteSum({ ...sum, lower: evaluate(sum.lower, inner), upper: evaluate(sum.upper, inner) }, inner));
    for (const condition of conditions) context.log.require(concise(joined("or", [condition, negation(relation)]), context));
    return value;
  });
  return mergedCases(call("piecewise", concise(open, context), first, second), context);
}

/** A context that assumes more than the user did, and the conditions that say so. */
export interface Reading {
  readonly context: Context;
  readonly conditions: Expr[];
}

/**
 * The contexts in which some symbols that place the edges of the term are integers >= 0, with the conditions that say so:
 * the fewest first, and n before the others.
 */
export function integralReadings(term: Expr, bound: readonly string[], context: Context): Reading[] {
  const placing = freeSymbols(call("list", ...applications(term).flatMap(edgesOf)));
  const names = [...placing].filter((name) => !bound.includes(name) && !context.facts.integers.has(name)).sort((a, b) => Number(b === "n") - Number(a === "n"));
  const subsets = names.length > MOST_INTEGRAL_SYMBOLS
    ? [...names.map((name) => [name]), names]
    : names.reduce<string[][]>((known, name) => [...known, ...known.map((subset) => [...subset, name])], [[]]).slice(1);
  return subsets.sort((a, b) => a.length - b.length).map((chosen) => ({
    context: chosen.reduce((inner, name) => fromOn(inner, name, 0), context),
    conditions: chosen.flatMap((name) => [call("=", call("mod", sym(name), 1), 0), call(">=", sym(name), 0)]),
  }));
}

/** A sum may close once its bounds are those of the support of its term, which may need parameters to be integers. */
export function betweenOtherBounds(sum: Sum, readings: readonly Reading[], outer: Context): Expr | undefined {
  const inBounds = ({ lower, upper }: Sum): Set<string> => freeSymbols(call("list", lower, upper));
  // Trading a bound for a condition, as in m >= n for the sum of binomial(n, k) up to m, would dodge the question.
  const keepsSymbols = (other: Sum): boolean => [...inBounds(sum)].every((name) => dependsOn(sub(other.upper, other.lower), name));
  const candidates = readings.flatMap(({ context, conditions }) => {
    const assumed = [...context.facts.integers].filter((name) => !outer.facts.integers.has(name));
    const isNew = (names: Set<string>): boolean => assumed.every((name) => names.has(name)) && [...names].sort().join() !== [...inBounds(sum)].sort().join();
    return rebounded(sum, context)
      .filter((other) => isNew(inBounds(other.sum)) && (other.conditions.length === 0 || keepsSymbols(other.sum)))
      .map((other) => ({ ...other, context: assuming(context, ...other.conditions), all: [...conditions, ...other.conditions] }));
  });
  for (const { sum: other, context, all } of candidates.sort((a, b) => a.conditions.length - b.conditions.length).slice(0, MOST_REBOUNDINGS)) {
    const value = unless(["unsupported", "limit", "domain"], () => outer.log.attempt(() => outer.budget.within(WORK_PER_REBOUNDING, () => {
      const poles = [sum, other].map((either) => poleConditions(either, context));
      if (poles.some(({ complete }) => !complete)) return undefined;
      const regular = poles.flatMap((found) => found.conditions);
      for (const condition of [...all, ...regular]) outer.log.require(condition);
      outer.log.step("The terms added or dropped are 0, so the sum is", writeSum(other));
      return isShort(other) ? writtenOut(other, context) : symbolicSum(other, liftings(other, context), finiteSum, assuming(context, ...regular));
    })));
    if (value) return value;
  }
  return undefined;
}

/** The sum of logarithms of positive numbers is the logarithm of their product. */
function ofLogarithms(sum: Sum, context: Context): Expr | undefined {
  const [weight, logarithm] = splitCoefficient(sum.term);
  if (!isApp(logarithm, "log") || !inRange(sum, context).facts.holds(call(">", logarithm.args[0], 0))) return undefined;
  if (!inRange(sum, context).facts.isReal(logarithm.args[0])) return undefined;
  const product = finiteProduct(logarithm.args[0], sum.k, sum.lower, sum.upper, context);
  return product && evaluate(mul(num(weight), call("log", product)), context);
}

import { Rational } from "../../../core/numbers/rational.js";
import { add, addAll, call, sub, termsOf } from "../../../core/tree/build.js";
import { type App, type Expr, isApp, sym, ZERO } from "../../../core/tree/expr.js";
import { Linear } from "../../../core/tree/linear.js";
import { dependsOn, freeSymbols, freshName, mapArgs, replace, some } from "../../../core/tree/walk.js";
import type { Context } from "../../../rules/context.js";
import { evaluate } from "../../../rules/evaluate.js";
import { leavesOf } from "../../../rules/normal/field.js";
import { primitive } from "../../boundary/edges.js";
import { assuming, mapSum, type Sum, writeSum } from "../../boundary/range.js";

/**
 * The same sum with bounds that depend on one integer `n` alone, so that all its other symbols can be taken as generic.
 * Wherever `index` is negative, the facts are violated or the sum is empty.
 */
export interface Lifting {
  readonly sum: Sum;
  readonly n: string;
  /** n in the symbols of the original sum. */
  readonly index: Expr;
}

/** A range that opens later than this is counted from where it opens. */
const LATEST_START = 8n;

/** The ways to choose the variable of a sum, the most promising first. */
export function liftings(sum: Sum, context: Context): Lifting[] {
  const span = sub(sum.upper, sum.lower);
  const names = [...freeSymbols(span)].sort((a, b) => Number(b === "n") - Number(a === "n"));
  const slope = Linear.of(unrounded(span));
  const [only] = names;
  const fresh = freshName("N", [writeSum(sum), ...context.facts.relations]);
  const counted = {
    sum: moved({ ...sum, upper: add(sum.lower, sym(fresh), -1) }, sum.lower),
    n: fresh,
    index: add(span, 1),
  };
  const startsEarly =
    !slope || (slope.slope(only).sign() > 0 && slope.constant.div(slope.slope(only)).ceil() >= -LATEST_START);
  const isNatural = names.length === 1 && startsEarly && context.facts.holds(call(">=", sym(only), 0));
  const natural = isNatural ? [{ sum: anchored(sum, only), n: only, index: sym(only) }] : [];
  // A term such as cos(k/n) is hypergeometric in k alone.
  if (isNatural && Linear.of(span)) return hasNonlinearArgument(sum.term, only) ? [...natural, counted] : natural;
  const eliminated =
    isNatural || !slope ? natural : names.flatMap((name) => eliminating(name, slope, sum, fresh, context) ?? []);
  if (!names.some((name) => dependsOn(sum.term, name))) return [counted, ...eliminated];
  const backwards = {
    term: replace(sum.term, sum.k, sub(sum.upper, sym(sum.k))),
    k: sum.k,
    lower: ZERO,
    upper: sub(sym(fresh), 1),
  };
  return [...eliminated, counted, { ...counted, sum: backwards }];
}

function hasNonlinearArgument(term: Expr, n: string): boolean {
  const argumentsOf = (leaf: App): readonly Expr[] =>
    isApp(leaf, "^") ? leaf.args.slice(1) : isApp(leaf, "exp", "sin", "cos") ? leaf.args : [];
  return leavesOf(term)
    .flatMap(argumentsOf)
    .some((arg) => some(arg, (part) => isApp(part, "^") && dependsOn(part, n)));
}

function unrounded(e: Expr): Expr {
  return isApp(e, "floor", "ceil") ? unrounded(e.args[0]) : mapArgs(e, unrounded);
}

/** The sum over k - offset. */
function moved({ term, k, lower, upper }: Sum, offset: Expr): Sum {
  const symbolic = addAll(termsOf(add(offset, 0)).filter((part) => part.kind !== "num"));
  return { term: replace(term, k, add(sym(k), symbolic)), k, lower: sub(lower, symbolic), upper: sub(upper, symbolic) };
}

/** Moves the symbols other than n from the lower bound into the term. */
export function anchored(sum: Sum, n: string): Sum {
  return moved(
    sum,
    addAll(termsOf(add(sum.lower, 0)).filter((part) => [...freeSymbols(part)].some((name) => name !== n))),
  );
}

/** Takes the length of the range, or what it is a multiple of, as the variable in place of `name`. */
function eliminating(name: string, slope: Linear, sum: Sum, n: string, context: Context): Lifting | undefined {
  const direction = primitive(new Linear(Rational.ZERO, slope.slopes));
  const unit = direction.slope(name);
  if (!unit.abs().isOne()) return undefined;
  const opens = slope.constant.neg().div(slope.slope(name).div(unit)).ceil();
  const index = [1n, 2n, 3n, 4n]
    .map((margin) => direction.plus(margin - opens))
    .find((line) => assuming(context, call("<=", line.toExpr(), 0)).facts.holds(call("<", sum.upper, sum.lower)));
  if (!index) return undefined;
  const value = Linear.symbol(name).add(Linear.symbol(n).sub(index).scale(unit)).toExpr();
  const integral = { ...context, facts: context.facts.withInteger(n) };
  const renamed = mapSum(sum, (e) => replace(e, name, value));
  const lifted = anchored(
    { ...renamed, lower: wholePartsOut(renamed.lower, integral), upper: wholePartsOut(renamed.upper, integral) },
    n,
  );
  const others = freeSymbols(call("list", lifted.lower, lifted.upper));
  return [...others].every((other) => other === n) ? { sum: lifted, n, index: index.toExpr() } : undefined;
}

/** floor(m + n/2) as m + floor(n/2). */
function wholePartsOut(e: Expr, context: Context): Expr {
  if (!isApp(e, "floor", "ceil")) return mapArgs(e, (arg) => wholePartsOut(arg, context));
  const whole = addAll(termsOf(add(e.args[0], 0)).filter((part) => context.facts.isInteger(part)));
  return add(whole, evaluate(call(e.head, sub(e.args[0], whole)), context));
}

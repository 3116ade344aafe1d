import { unless } from "../../../core/errors.js";
import { add, addAll, call, div, mul, sub } from "../../../core/tree/build.js";
import { equal, type Expr, isApp, isNum, sym } from "../../../core/tree/expr.js";
import { Linear } from "../../../core/tree/linear.js";
import { applications, dependsOn, hasHead, replace } from "../../../core/tree/walk.js";
import type { Context } from "../../../rules/context.js";
import { evaluate } from "../../../rules/evaluate.js";
import { edgesOf } from "../../../rules/functions/index.js";
import { regularize } from "../../../rules/regularize.js";
import { ORDERING_HEADS, periodIn } from "../../boundary/edges.js";
import { assuming, inRange, isInfinite, type Sum, writeSum } from "../../boundary/range.js";
import { requirementsOf } from "../conditions/requirements.js";

const LONGEST_PERIOD = 24;

/**
 * Splits a sum whose term is given by cases into sums with simpler terms: by the residue of the variable, or where a
 * condition changes. The pieces add up to the sum for all values of its symbols.
 */
export function untangle(sum: Sum, context: Context): Expr | undefined {
  return totalOf(byResidues(sum, context) ?? atCondition(sum, context) ?? atPowerOfZero(sum, context), context);
}

/** Splits a sum where the top of a binomial, or the like, turns negative, so that each piece has a regular term. */
export function splitAtNegativeTops(sum: Sum, context: Context): Expr | undefined {
  const inside = inRange(sum, context);
  const tops = requirementsOf(sum.term, [sum.k], inside)
    .flatMap(({ kind, condition }) =>
      kind === "continuous" && isApp(condition, "or") && isApp(condition.args[0], ">")
        ? [condition.args[0].args[0]]
        : [],
    )
    .filter((top) => inside.facts.isInteger(top));
  return totalOf(atBreak(sum, tops, regularize, context), context);
}

function totalOf(pieces: readonly Sum[] | undefined, context: Context): Expr | undefined {
  if (!pieces) return undefined;
  const total = addAll(pieces.filter(({ term }) => !isNum(term, 0)).map((piece) => writeSum(piece)));
  context.log.step("Split the sum by the cases of its term.", total);
  return total;
}

function byResidues({ term, k, lower, upper }: Sum, context: Context): Sum[] | undefined {
  const period = periodIn(term, k);
  if (period === 1 || period > LONGEST_PERIOD) return undefined;
  const integral = { ...context, facts: context.facts.forget(k).withInteger(k) };
  return Array.from({ length: period }, (_, residue) => {
    const bound = (end: Expr, rounding: string): Expr =>
      isInfinite(end) ? end : evaluate(call(rounding, div(sub(end, residue), period)), context);
    const member = evaluate(replace(term, k, add(mul(period, sym(k)), residue)), integral);
    return { term: member, k, lower: bound(lower, "ceil"), upper: bound(upper, "floor") };
  });
}

function atCondition(sum: Sum, context: Context): Sum[] | undefined {
  if (!hasHead(sum.term, ...ORDERING_HEADS)) return undefined;
  const plain = evaluate(sum.term, inRange(sum, context));
  if (!equal(plain, sum.term)) return [{ ...sum, term: plain }];
  const forms = applications(sum.term)
    .filter(({ head }) => ORDERING_HEADS.includes(head))
    .flatMap(edgesOf);
  return atBreak(sum, forms, evaluate, context);
}

function atPowerOfZero(sum: Sum, context: Context): Sum[] | undefined {
  const exponents = applications(sum.term).flatMap((part) =>
    isApp(part, "^") && isNum(part.args[0], 0) ? [part.args[1]] : [],
  );
  const decide = (e: Expr, inner: Context): Expr => unless(["domain"], () => regularize(e, inner)) ?? e;
  return exponents.length > 0 ? atBreak(sum, exponents, decide, context) : undefined;
}

/** The pieces before, on and after the root of the first form whose sign lets `decide` simplify the term. */
function atBreak(
  sum: Sum,
  forms: readonly Expr[],
  decide: (e: Expr, context: Context) => Expr,
  context: Context,
): Sum[] | undefined {
  const { term, k, lower, upper } = sum;
  const inside = inRange(sum, context);
  const piece = (part: Expr, from: Expr | undefined, to: Expr | undefined): Sum => ({
    term: part,
    k,
    lower: inner("max", lower, from, context),
    upper: inner("min", upper, to, context),
  });
  for (const form of forms) {
    const line = dependsOn(form, k) && inside.facts.isReal(form) ? Linear.of(form) : undefined;
    if (!line) continue;
    const root = Linear.symbol(k)
      .sub(line.scale(line.slope(k).inverse()))
      .toExpr();
    const [before, on, after] = ["<", "=", ">"].map((side) => decide(term, assuming(inside, call(side, sym(k), root))));
    if (equal(before, term) && equal(after, term)) continue;
    const [first, last] = ["ceil", "floor"].map((rounding) => evaluate(call(rounding, root), context));
    if (equal(on, before)) return [piece(before, undefined, last), piece(after, add(last, 1), undefined)];
    if (equal(on, after)) return [piece(before, undefined, sub(first, 1)), piece(after, first, undefined)];
    return [piece(before, undefined, sub(first, 1)), piece(on, first, last), piece(after, add(last, 1), undefined)];
  }
  return undefined;
}

function inner(head: "min" | "max", bound: Expr, cut: Expr | undefined, context: Context): Expr {
  return !cut ? bound : isInfinite(bound) ? cut : evaluate(call(head, bound, cut), context);
}

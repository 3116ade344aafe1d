import { unless } from "../../core/errors.js";
import { call, div, mul, neg, sub } from "../../core/tree/build.js";
import { type Expr, num, sym } from "../../core/tree/expr.js";
import { applications, freeSymbols, freshName, replace } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { evaluate } from "../../rules/evaluate.js";
import { isZero } from "../../rules/normal/field.js";
import { readable } from "../../rules/readable/readable.js";
import { regularize } from "../../rules/regularize.js";
import { assuming, fromOn, readBinder, type Sum, writeSum } from "../boundary/range.js";
import { coefficientsOf } from "../boundary/recurrence.js";
import { finiteProduct } from "../products/finite.js";
import { agreeAt, valuesOf } from "../proofs/induction.js";
import { continuityConditions, essential, valueConditions } from "../sums/conditions/needed.js";
import { evaluateSums } from "../sums/evaluate.js";
import { spotCheck } from "../sums/conditions/guard.js";
import { multipleSumRecurrence } from "./multiple.js";

/**
 * A multiple sum whose outer bounds depend on n and whose inner bounds on other symbols has sums for its first values.
 * Where it satisfies a homogeneous recurrence of order 1, it is a product times one of those.
 * The right side need only vanish under the conditions that this value has anyway.
 */
export function byFirstValues(sum: Sum, outer: Context): Expr | undefined {
  const [n, ...others] = freeSymbols(call("list", sum.lower, sum.upper));
  if (n === undefined || others.length > 0 || !outer.facts.holds(call(">=", sym(n), 0)) || !hasOtherBounds(sum, n))
    return undefined;
  const recurrence = multipleSumRecurrence(sum, n, outer);
  if (recurrence.operator.order !== 1) return undefined;
  const values = valuesOf(writeSum(sum), n, outer);
  const { from, rhs } = recurrence;
  const { value: first, conditions } = outer.log.capture(() =>
    Array.from({ length: from + 1 }, (_, i) => evaluateSums(values(i), outer).value),
  );
  const context = assuming(outer, ...conditions);
  const later = fromOn(context, n, from);
  if (!unless(["domain"], () => isZero(regularize(rhs, later), later))) return undefined;
  const [here, next] = coefficientsOf(recurrence);
  const i = freshName("i", [here, next, sym(n)]);
  const product = finiteProduct(replace(neg(div(here, next)), n, sym(i)), i, num(from), sub(sym(n), 1), later);
  if (!product) return undefined;
  const formula = readable(mul(first[from], product), later);
  const fits = (index: number): boolean => agreeAt(valuesOf(formula, n, context), () => first[index], index, context);
  const early = first.slice(0, from).flatMap((value, index) => (fits(index) ? [] : [call("=", sym(n), index), value]));
  const value = evaluate(call("piecewise", ...early, formula), context);
  const needed = essential(
    [...continuityConditions(sum, n, context), ...valueConditions(value, sum, [n], context)],
    context,
  );
  for (const condition of [...conditions, ...needed]) outer.log.require(condition);
  spotCheck(writeSum(sum), value, outer.log.conditions(), context);
  context.log.step("The sum is its first value times the product of the quotients that the recurrence gives.", value);
  return value;
}

/** Whether a bound of an inner sum holds a free symbol other than n. */
function hasOtherBounds(sum: Sum, n: string): boolean {
  const bounds = applications(sum.term).flatMap((e) => (readBinder(e, "sum") ? e.args.slice(2) : []));
  const inBounds = freeSymbols(call("list", ...bounds));
  return [...freeSymbols(writeSum(sum))].some((name) => name !== n && inBounds.has(name));
}

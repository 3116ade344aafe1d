import { add, addAll, call, neg, sub, termsOf } from "../../../core/tree/build.js";
import { equal, type Expr, ZERO } from "../../../core/tree/expr.js";
import { isArithmetic, mapArgs, shifted } from "../../../core/tree/walk.js";
import type { Context } from "../../../rules/context.js";
import { evaluate } from "../../../rules/evaluate.js";
import { Field } from "../../../rules/normal/field.js";
import { type Sum, writeSum } from "../../boundary/range.js";
import { spotCheck } from "../conditions/guard.js";
import { concise } from "../conditions/throughout.js";

const FARTHEST = 12;

/** A sum of terms f(k + d) - f(k), whatever f is. */
export function visiblyTelescoped(sum: Sum, context: Context): Expr | undefined {
  const { k, lower, upper } = sum;
  const field = new Field(context, []);
  const expanded = (e: Expr): Expr =>
    isArithmetic(e) ? mapArgs(e, expanded) : mapArgs(e, (arg) => field.normalise(arg));
  const companion = pairUp(termsOf(expanded(sum.term)), (term, steps) => expanded(shifted(term, k, steps)));
  if (!companion) return undefined;
  const [end, start] = [add(upper, 1), lower].map((bound) => evaluate(companion, context, new Map([[k, bound]])));
  const value = evaluate(
    call("piecewise", concise(call("<", add(upper, 1), lower), context), ZERO, sub(end, start)),
    context,
  );
  spotCheck(writeSum(sum), value, [], context);
  context.log.step("The terms cancel in pairs, which leaves", value);
  return value;
}

function pairUp(terms: readonly Expr[], shift: (term: Expr, steps: number) => Expr): Expr | undefined {
  if (terms.length === 0) return ZERO;
  for (const first of terms) {
    for (let steps = 1; steps <= FARTHEST; steps++) {
      const opposite = neg(shift(first, steps));
      const partner = terms.find((other) => equal(other, opposite));
      if (!partner) continue;
      const rest = pairUp(
        terms.filter((other) => other !== first && other !== partner),
        shift,
      );
      return rest && sub(rest, addAll(Array.from({ length: steps }, (_, i) => shift(first, i))));
    }
  }
  return undefined;
}

import { unless } from "../../core/errors.js";
import { sub } from "../../core/tree/build.js";
import { equal, type Expr, isApp } from "../../core/tree/expr.js";
import { hasHead } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { evaluate } from "../../rules/evaluate.js";
import { isZero } from "../../rules/normal/field.js";
import { negation } from "../../rules/reasoning/relations.js";
import { regularize } from "../../rules/regularize.js";
import { assuming } from "../boundary/range.js";
import { essential } from "../sums/conditions.js";
import { requirementsOf } from "../sums/requirements.js";

/** Whether two formulas have one normal form in each case of their piecewise parts. Logs what keeps them regular. */
export function agreeInEachCase(left: Expr, right: Expr, context: Context): boolean {
  return unless(["unsupported"], () => context.log.attempt(() => vanishesInEachCase(sub(left, right), context) || undefined)) === true;
}

function vanishesInEachCase(e: Expr, context: Context): boolean {
  const plain = unless(["domain"], () => regularize(e, context));
  if (!plain) return false;
  const test = firstCondition(plain);
  if (!test) {
    if (!isZero(plain, context)) return false;
    for (const c of essential(requirementsOf(plain, [], context).map(({ condition }) => condition), context)) context.log.require(c);
    return true;
  }
  return [test, negation(test)].every((relation) => {
    const inner = assuming(context, relation);
    if (inner.facts.isContradictory()) return true;
    if (!isApp(relation, "=") || relation.args[0].kind !== "sym") return !equal(evaluate(plain, inner), plain) && vanishesInEachCase(plain, inner);
    return vanishesInEachCase(evaluate(plain, inner, new Map([[relation.args[0].name, relation.args[1]]])), inner);
  });
}

function firstCondition(e: Expr): Expr | undefined {
  if (e.kind !== "app" || !hasHead(e, "piecewise") || isApp(e, "sum", "product")) return undefined;
  return isApp(e, "piecewise") ? e.args[0] : e.args.map(firstCondition).find((found) => found !== undefined);
}

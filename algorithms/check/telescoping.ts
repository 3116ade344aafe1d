import { addAll, mul, sub } from "../../core/tree/build.js";
import type { Expr } from "../../core/tree/expr.js";
import { dependsOn, shifted } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { diff } from "../../rules/diff.js";
import { isZero } from "../../rules/normal/field.js";
import type { Action } from "../telescoping/method.js";
import { confirm, reject } from "./identity.js";

/** `e` shifted, or differentiated, so many times. */
export function act(e: Expr, action: Action, times: number, context: Context): Expr {
  if (action.kind === "shift") return shifted(e, action.variable, times);
  return times === 0 ? e : act(diff(e, action.variable, context), action, times - 1, context);
}

/** The sum of coefficients[j] * by^j(e). */
export function applyOperator(coefficients: readonly Expr[], e: Expr, by: Action, context: Context): Expr {
  return addAll(coefficients.map((coefficient, j) => mul(coefficient, act(e, by, j, context))));
}

export function confirmAntidifference(term: Expr, companion: Expr, over: Action, context: Context): void {
  const next = act(companion, over, 1, context);
  const facts = over.kind === "shift" ? context.facts.withInteger(over.variable) : context.facts;
  confirm(term, over.kind === "shift" ? sub(next, companion) : next, { ...context, facts });
}

export function confirmTelescoper(
  term: Expr,
  { coefficients, companion }: { coefficients: readonly Expr[]; companion: Expr },
  over: Action,
  by: Action,
  context: Context,
): void {
  const isOperator = coefficients.length > 0 && !isZero(coefficients[coefficients.length - 1], context);
  if (!isOperator || coefficients.some((c) => dependsOn(c, over.variable))) reject("the telescoper", context);
  const facts = by.kind === "shift" ? context.facts.withInteger(by.variable) : context.facts;
  confirmAntidifference(applyOperator(coefficients, term, by, context), companion, over, { ...context, facts });
}

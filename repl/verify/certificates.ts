import { confirm, reject } from "../../algorithms/check/identity.js";
import { confirmAntidifference, confirmTelescoper } from "../../algorithms/check/telescoping.js";
import type { Action } from "../../algorithms/telescoping/method.js";
import { add, addAll, div, mul } from "../../core/tree/build.js";
import { type App, equal, type Expr, isApp, MINUS_ONE, ONE, sym } from "../../core/tree/expr.js";
import { dependsOn, substitute } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { isZero } from "../../rules/normal/field.js";
import { listArgument, variableArgument } from "../commands/command.js";
import type { Saved } from "./saved.js";

function actionOf(e: Expr): Action {
  const isWrapped = isApp(e, "shift", "deriv");
  return {
    kind: isWrapped ? e.head : "shift",
    variable: variableArgument(isWrapped ? e.args[0] : e, "a variable of the input"),
  };
}

function integral(context: Context, ...actions: Action[]): Context {
  return {
    ...context,
    facts: actions.reduce((facts, a) => (a.kind === "shift" ? facts.withInteger(a.variable) : facts), context.facts),
  };
}

export function checkAntidifference(saved: Saved, { args: [term, variable] }: App, context: Context): void {
  const over = actionOf(variable);
  const companion = saved.formula("term");
  confirmAntidifference(term, companion, over, context);
  confirm(saved.formula("text"), companion, integral(context, over), "the text of the antidifference");
  if (saved.has("certificate")) confirm(mul(saved.formula("certificate"), term), companion, integral(context, over));
}

export function checkCombinations(saved: Saved, { args: [list, variable] }: App, context: Context): void {
  const [terms, over] = [listArgument(list, "the first argument of the input"), actionOf(variable)];
  for (const entry of saved.objects("basis")) {
    const weights = entry.formulas("coefficients");
    if (weights.length !== terms.length || weights.some((c) => dependsOn(c, over.variable)))
      reject("a list of coefficients", context);
    confirmAntidifference(addAll(terms.map((term, j) => mul(weights[j], term))), entry.formula("term"), over, context);
  }
}

export function checkTelescoper(saved: Saved, { head, args }: App, context: Context): void {
  const term = head === "wz" ? div(args[0], args[1]) : args[0];
  const [over, by] = (head === "wz" ? args.slice(2) : args.slice(1, 3)).map(actionOf);
  const [coefficients, companion] = [saved.formulas("coefficients"), saved.formula("companion")];
  if (head === "wz" && !(coefficients.length === 2 && equal(coefficients[0], MINUS_ONE) && equal(coefficients[1], ONE)))
    reject("the WZ pair", context);
  confirmTelescoper(term, { coefficients, companion }, over, by, context);
  if (saved.has("certificate"))
    confirm(mul(saved.formula("certificate"), term), companion, integral(context, over, by));
}

export function checkKFree(saved: Saved, { args: [term, variables, last] }: App, context: Context): void {
  const summed = (isApp(variables, "list") ? variables.args : [variables]).map(actionOf);
  const by = actionOf(last);
  const inner = integral(context, ...summed, by);
  const parts = saved
    .objects("terms")
    .map((entry) => ({ shift: entry.object("shift"), coefficient: entry.formula("coefficient") }));
  if (parts.some(({ coefficient }) => summed.some(({ variable }) => dependsOn(coefficient, variable))))
    reject("a coefficient", context);
  const moved = (shift: Saved): Expr =>
    substitute(term, new Map(shift.names().map((name) => [name, add(sym(name), shift.integer(name))])));
  if (!isZero(addAll(parts.map(({ shift, coefficient }) => mul(coefficient, moved(shift)))), inner))
    reject("the relation among the shifts", context);
  const stated = saved.formulas("coefficients");
  const totals = Array.from(
    { length: Math.max(stated.length, ...parts.map(({ shift }) => shift.integer(by.variable) + 1)) },
    (_, j) =>
      addAll(parts.filter(({ shift }) => shift.integer(by.variable) === j).map(({ coefficient }) => coefficient)),
  );
  const pivot = totals.findIndex((total) => !isZero(total, inner));
  if (pivot < 0 || !stated[pivot] || isZero(stated[pivot], inner)) reject("the summed recurrence", context);
  totals.forEach((total, j) =>
    confirm(mul(total, stated[pivot]), mul(stated[j] ?? 0, totals[pivot]), inner, "the summed recurrence"),
  );
}

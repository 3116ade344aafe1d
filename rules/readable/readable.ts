import { unless } from "../../core/errors.js";
import { equal, type Expr } from "../../core/tree/expr.js";
import type { Context } from "../context.js";
import { cost, isWorthIt } from "./cost.js";
import { disagreements } from "./edges.js";
import { formalForms } from "./forms.js";
import { byParts } from "./structure.js";

const CHECK_ALLOWANCE = 5_000_000;

/**
 * The same value as a person would write it. It equals `e` wherever `e` is defined, for all values of the integer symbols
 * that the facts allow and generic values of the others. Where no such form is better, it is `e` itself.
 */
export function readable(e: Expr, context: Context): Expr {
  return byParts(e, { formula: bestForm, sealed: ["sum", "integrate"] }, context);
}

function bestForm(e: Expr, context: Context): Expr {
  return formalForms(e, context).find((form) => isWorthIt(cost(form), cost(e)) && isFaithful(e, form, context)) ?? e;
}

function isFaithful(e: Expr, form: Expr, context: Context): boolean {
  const agrees = (): boolean => disagreements(e, form, context).next().done === true;
  return equal(e, form) || (unless(["limit", "unsupported"], () => context.budget.within(CHECK_ALLOWANCE, agrees)) ?? false);
}

import { unless } from "../../core/errors.js";
import { equal, type Expr, isApp, sym } from "../../core/tree/expr.js";
import { freeSymbols, hasHead, some } from "../../core/tree/walk.js";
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
  return (
    formalForms(e, context).find(
      (form) => isWorthIt(cost(form), cost(e)) && !bringsSines(e, form, context) && isFaithful(e, form, context),
    ) ?? e
  );
}

/** Whether reflection has turned something like binomial(0, m) into a sine, which would give 0/0 where m is an integer. */
function bringsSines(e: Expr, form: Expr, { facts }: Context): boolean {
  if (hasHead(e, "gamma", "exp", "sin", "cos", "tan", "cot")) return false;
  const isGeneric = (name: string): boolean => !facts.isInteger(sym(name));
  return some(form, (part) => isApp(part, "sin", "tan", "cot") && [...freeSymbols(part)].some(isGeneric));
}

function isFaithful(e: Expr, form: Expr, context: Context): boolean {
  const agrees = (): boolean => disagreements(e, form, context).next().done === true;
  return (
    equal(e, form) || (unless(["limit", "unsupported"], () => context.budget.within(CHECK_ALLOWANCE, agrees)) ?? false)
  );
}

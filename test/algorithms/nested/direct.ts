import { type Expr, num } from "../../../core/tree/expr.js";
import { parseExpr } from "../../../grammar/parse.js";
import { createContext } from "../../../rules/context.js";
import { evaluateDirectly } from "../../../rules/evaluate.js";
import { show } from "../../../rules/show.js";

/** The value of a formula at integers, with its sums written out term by term. */
export function directly(formula: string | Expr, point: Record<string, number>): string {
  const bindings = new Map(Object.entries(point).map(([name, value]) => [name, num(value)]));
  return show(evaluateDirectly(typeof formula === "string" ? parseExpr(formula) : formula, createContext(), bindings));
}

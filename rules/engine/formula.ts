import type { Expr } from "../../core/tree/expr.js";
import { type Bindings, substitute } from "../../core/tree/walk.js";
import { parseExpr } from "../../grammar/parse.js";

const parsed = new Map<string, Expr>();

/** The tree of a formula that is written in the program. It is parsed once, on first use. */
export function formula(text: string): Expr {
  const tree = parsed.get(text) ?? parseExpr(text);
  parsed.set(text, tree);
  return tree;
}

/** A formula with trees put in for its names, all at once. */
export function instantiate(text: string, values: Bindings | Readonly<Record<string, Expr>>): Expr {
  return substitute(formula(text), values instanceof Map ? values : new Map(Object.entries(values)));
}

import type { Expr } from "../../core/tree/expr.js";
import type { Context } from "../context.js";
import { evaluate } from "../evaluate.js";

/** The same value as a person would write it. */
export function readable(e: Expr, context: Context): Expr {
  return evaluate(e, context);
}

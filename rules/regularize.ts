import type { Expr } from "../core/tree/expr.js";
import type { Context } from "./context.js";
import { Evaluator } from "./evaluate.js";

/**
 * An equal tree in which each function whose side of its edges the facts decide is regular, so that its expansion in gamma
 * is its value there. A pole that the facts prove is a `domain` error, also times 0; the reciprocal of one is 0. The rules
 * are the `edgeRules` of the function definitions.
 */
export function regularize(e: Expr, context: Context): Expr {
  return context.log.quietly(() => new Evaluator(context, "edges").finite(e, new Map()));
}

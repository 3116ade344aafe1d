import type { Expr } from "../../core/tree/expr.js";
import type { Context } from "../../rules/context.js";
import { evaluateDirectly } from "../../rules/evaluate.js";
import type { StatedRecurrence } from "./stated.js";

export interface Evaluation {
  readonly value: Expr;
  /** Why a sum, product or integral is left in the value. */
  readonly reason?: string;
  readonly recurrence?: StatedRecurrence;
}

/** Resolves every sum, product and integral in `e`, from the inside out. */
export function evaluateSums(e: Expr, context: Context): Evaluation {
  return { value: evaluateDirectly(e, context) };
}

import { add } from "../../core/tree/build.js";
import type { Expr } from "../../core/tree/expr.js";
import type { Context } from "../../rules/context.js";
import { halves, splitTail } from "./tail.js";

/**
 * Evaluates a sum, or a product, with an infinite bound, and records the conditions for its convergence. It declines with
 * undefined or an `unsupported` error, and fails with `domain` where it shows divergence.
 */
export type SeriesMethod = (term: Expr, k: string, lower: Expr, upper: Expr, context: Context) => Expr | undefined;

/** The same for the range k >= 0, on which the term is regular. */
export type TailMethod = (term: Expr, k: string, context: Context) => Expr | undefined;

/** Sums each half of the range by itself, after its irregular first terms. Each half must converge. */
export function byTails(method: TailMethod): SeriesMethod {
  return (term, k, lower, upper, context) => {
    const values: Expr[] = [];
    for (const half of halves(term, k, lower, upper)) {
      const { head, tail } = splitTail("sum", half, k, context);
      const value = method(tail, k, context);
      if (!value) return undefined;
      values.push(head(), value);
    }
    return add(...values);
  };
}

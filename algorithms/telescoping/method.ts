import type { Decision } from "../../core/decision.js";
import type { RatFun } from "../../core/poly/ratfun.js";
import type { Expr } from "../../core/tree/expr.js";
import type { Context } from "../../rules/context.js";

/** A shift of, or the derivative by, one variable. */
export interface Action {
  readonly kind: "shift" | "deriv";
  readonly variable: string;
}

/** The sum of coefficients[j] * by^j(F) is the difference, or the derivative, of `companion` in the variable summed over. */
export interface Telescoper {
  /** Primitive polynomials, free of the variable summed over. */
  readonly coefficients: readonly RatFun[];
  readonly companion: Expr;
  /** companion/F, where that is rational. */
  readonly certificate?: Expr;
}

export interface TelescopingOptions {
  /** The order wanted, in place of the least. */
  readonly order?: number;
}

/**
 * An algorithm for one class of terms. It fails with `unsupported` on a term outside its class, and returns only what
 * the checker has confirmed. The identities are formal: what they say about a sum is the business of algorithms/sums.
 */
export interface TelescopingMethod {
  readonly name: string;
  antidifference(term: Expr, over: Action, context: Context): Decision<Expr>;
  telescoper(term: Expr, over: Action, by: Action, context: Context, options: TelescopingOptions): Decision<Telescoper>;
}

import type { Expr } from "../../core/tree/expr.js";

/** The sum of coefficients[j]*f(variable + j) is `rhs` for every variable >= from. */
export interface StatedRecurrence {
  readonly variable: string;
  readonly coefficients: readonly Expr[];
  readonly rhs: Expr;
  readonly from: number;
  readonly initial: readonly { readonly n: number; readonly value: Expr }[];
}

import type { StatedRecurrence } from "../../algorithms/proofs/stated.js";
import type { Action } from "../../algorithms/telescoping/method.js";
import type { Expr } from "../../core/tree/expr.js";
import type { Step } from "../../rules/derivation.js";

export type RecurrenceAnswer = StatedRecurrence & { readonly guessed?: true };

/**
 * What a command returns: the fields of its JSON result, with trees for formulas. The evaluator prints them and adds
 * what the context's log holds: conditions, theorems and witnesses.
 */
export type Answer = { readonly note?: string } & (
  | {
      readonly kind: "expression";
      readonly value: Expr;
      /** An approximate value in decimals, such as `-1.20*10^-30`, which is printed in place of `value`. */
      readonly decimal?: string;
      readonly reason?: string;
      readonly recurrence?: RecurrenceAnswer;
    }
  | { readonly kind: "antidifference"; readonly term: Expr; readonly certificate?: Expr }
  | {
      readonly kind: "combinations";
      readonly basis: readonly { readonly coefficients: readonly Expr[]; readonly term: Expr }[];
    }
  | {
      readonly kind: "telescoper";
      readonly over: Action;
      readonly by: Action;
      readonly coefficients: readonly Expr[];
      /** Absent under `certificate = false`. */
      readonly companion?: Expr;
      readonly certificate?: Expr;
      /** Further identities that follow, such as a WZ pair's companion and dual. */
      readonly identities?: readonly Step[];
    }
  | {
      readonly kind: "kfree";
      readonly variable: string;
      readonly terms: readonly { readonly shift: Readonly<Record<string, number>>; readonly coefficient: Expr }[];
      readonly coefficients: readonly Expr[];
    }
  | ({ readonly kind: "recurrence" } & RecurrenceAnswer)
  | { readonly kind: "diffeq"; readonly variable: string; readonly coefficients: readonly Expr[]; readonly rhs: Expr }
  | { readonly kind: "solutions"; readonly basis: readonly Expr[]; readonly particular: Expr | null }
  | {
      readonly kind: "ideal";
      readonly basis: readonly Expr[];
      readonly dimension: number;
      readonly finite: boolean;
      readonly rank?: number;
    }
  | {
      readonly kind: "proof";
      readonly verdict: "proved" | "disproved" | "unknown";
      readonly statement: Expr;
      readonly counterexample?: Readonly<Record<string, Expr>>;
      readonly reason?: string;
    }
  | { readonly kind: "none"; readonly reason: string }
  /** Prose or a picture, such as help or a plot. */
  | { readonly kind: "message"; readonly lines: readonly string[] }
);

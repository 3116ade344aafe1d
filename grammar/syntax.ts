import type { Position } from "../core/errors.js";
import type { Rational } from "../core/numbers/rational.js";

/**
 * A formula as written, with positions and nothing computed. It has the heads of `Expr`: `a - b` is `+` of `a` and
 * `(-1)*b`, `a/b` is `*` of `a` and `b^(-1)`, `x!` is `factorial`. Other systems' spellings are already translated.
 * `%` and `%3` are symbols of those names. `k(k+1)` is an application: the evaluator knows whether `k` is a function.
 */
export type Syntax =
  | { readonly kind: "num"; readonly value: Rational; readonly at: Position }
  | { readonly kind: "sym"; readonly name: string; readonly at: Position }
  | { readonly kind: "app"; readonly head: string; readonly args: readonly Syntax[]; readonly at: Position };

export type Statement = { readonly at: Position; readonly source: string } & (
  | { readonly kind: "formula"; readonly formula: Syntax }
  | { readonly kind: "definition"; readonly name: string; readonly parameters?: readonly string[]; readonly body: Syntax }
  | { readonly kind: "include"; readonly path: string }
  /** `values` is a `range` of two bounds, or a formula whose value is a list. */
  | { readonly kind: "for"; readonly variable: string; readonly values: Syntax; readonly body: readonly Statement[] }
  /** Text that does not parse. `unfinished` where more lines could complete it. */
  | { readonly kind: "invalid"; readonly code: "syntax" | "limit"; readonly message: string; readonly unfinished: boolean }
);

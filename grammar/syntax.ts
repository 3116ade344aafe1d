import type { Position } from "../core/errors.js";
import { Rational } from "../core/numbers/rational.js";

/**
 * A formula as written, with positions and nothing computed. It has the heads of `Expr`: `a - b` is `+` of `a` and
 * `(-1)*b`, `a/b` is `*` of `a` and `b^(-1)`, `x!` is `factorial`. Other systems' spellings are already translated.
 * `%` and `%3` are symbols of those names. `k(k+1)` is a product, because `k` also stands alone in the statement.
 */
export type Syntax =
  | { readonly kind: "num"; readonly value: Rational; readonly at: Position }
  | { readonly kind: "sym"; readonly name: string; readonly at: Position }
  | Application;

export interface Application {
  readonly kind: "app";
  readonly head: string;
  readonly args: readonly Syntax[];
  readonly at: Position;
}

export type Statement = { readonly at: Position; readonly source: string } & (
  | { readonly kind: "formula"; readonly formula: Syntax }
  | {
      readonly kind: "definition";
      readonly name: string;
      readonly parameters?: readonly string[];
      readonly body: Syntax;
    }
  | { readonly kind: "include"; readonly path: string }
  /** `values` is a `range` of two bounds, or a formula whose value is a list. */
  | { readonly kind: "for"; readonly variable: string; readonly values: Syntax; readonly body: readonly Statement[] }
  /** Text that does not parse. `unfinished` where more lines could complete it. */
  | {
      readonly kind: "invalid";
      readonly code: "syntax" | "limit";
      readonly message: string;
      readonly unfinished: boolean;
    }
);

export function numberAt(at: Position, value: Rational | number): Syntax {
  return { kind: "num", value: typeof value === "number" ? Rational.of(value) : value, at };
}

export function symbolAt(at: Position, name: string): Syntax {
  return { kind: "sym", name, at };
}

export function applyAt(at: Position, head: string, args: readonly Syntax[]): Application {
  return { kind: "app", head, args, at };
}

export function negated(at: Position, e: Syntax): Syntax {
  return e.kind === "num" ? numberAt(at, e.value.neg()) : applyAt(at, "*", [numberAt(at, -1), e]);
}

export function reciprocal(at: Position, e: Syntax): Syntax {
  return applyAt(at, "^", [e, numberAt(at, -1)]);
}

export function applies<Head extends string>(e: Syntax, head: Head): e is Application & { readonly head: Head } {
  return e.kind === "app" && e.head === head;
}

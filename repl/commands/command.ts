import { fail } from "../../core/errors.js";
import { asInteger, CONSTANTS, type Expr, isApp } from "../../core/tree/expr.js";
import type { Context } from "../../rules/context.js";
import type { Answer } from "./answer.js";

/** A command, with its help. One that answers with an expression may stand inside a formula. */
export interface Command {
  readonly name: string;
  /** Each way to call it, such as `gosper(t, k)`. */
  readonly usage: readonly string[];
  readonly summary: string;
  /** Statements that run without an error; the tests run them. */
  readonly examples: readonly string[];
  /** The fewest and most positional arguments. */
  readonly arity: readonly [number, number];
  /** The names that it takes as `name = value` after them. */
  readonly options?: readonly string[];
  /** The arguments have definitions put in and functions evaluated; their sums, products and integrals are as typed. */
  run(args: readonly Expr[], context: Context, options: ReadonlyMap<string, Expr>): Answer;
}

/** `what` names the argument in the error, as in "the second argument of gosper". */
export function variableArgument(e: Expr, what: string): string {
  return e.kind === "sym" && !CONSTANTS.includes(e.name) ? e.name : fail("usage", `${what} must be a variable`);
}

export function listArgument(e: Expr, what: string): readonly Expr[] {
  return isApp(e, "list") ? e.args : fail("usage", `${what} must be a list, in square brackets`);
}

export function countArgument(e: Expr, what: string): number {
  const count = asInteger(e);
  return count !== undefined && count >= 0n ? Number(count) : fail("usage", `${what} must be an integer >= 0`);
}

import { CasError } from "../core/errors.js";
import { LIMITS } from "../core/limits.js";
import { apply } from "../core/tree/build.js";
import { type Expr, num, sym } from "../core/tree/expr.js";
import { tokenize } from "./read/lexer.js";
import { splitStatements } from "./read/split.js";
import { StatementReader } from "./read/statements.js";
import { syntaxError } from "./read/token.js";
import type { Statement, Syntax } from "./syntax.js";

const START = { line: 1, column: 1 };

/**
 * The statements of a script. It never throws: what does not parse is an `invalid` statement. The names that
 * `isFunction` accepts, and those that the script defines as functions, are never read as factors or respelled.
 */
export function parseScript(script: string, isFunction: (name: string) => boolean = () => false): Statement[] {
  if (script.length > LIMITS.inputCharacters) {
    const message = `the length of the input exceeds the limit of ${LIMITS.inputCharacters}`;
    return [{ kind: "invalid", code: "limit", message, unfinished: false, at: START, source: "" }];
  }
  const text = script.replace(/^\ufeff/, "").replace(/\r\n?|[\u0085\u2028\u2029]/g, "\n");
  return new StatementReader(text, splitStatements(tokenize(text)), isFunction).block(0);
}

/** One formula as a canonical tree, with no function evaluated. */
export function parseExpr(text: string): Expr {
  const [first, second] = parseScript(text) as (Statement | undefined)[];
  if (first?.kind === "invalid") throw new CasError(first.code, first.message, first.at);
  if (first?.kind !== "formula" || second) syntaxError("expected one formula", (second ?? first)?.at ?? START);
  return toExpr(first.formula);
}

export function toExpr(syntax: Syntax): Expr {
  if (syntax.kind === "app") return apply(syntax.head, syntax.args.map(toExpr));
  return syntax.kind === "num" ? num(syntax.value) : sym(syntax.name);
}

import { CasError, hasCode } from "../core/errors.js";
import { apply } from "../core/tree/build.js";
import { type Expr, num, sym } from "../core/tree/expr.js";
import { parseTokens } from "./read/earley.js";
import { tokenize } from "./read/lexer.js";
import { lower } from "./read/lower.js";
import { derived, isClosing, isOpening, positionOf, syntaxError, type Token } from "./read/token.js";
import type { Statement, Syntax } from "./syntax.js";

/** The statements of a script. It never throws: what does not parse is an `invalid` statement. */
export function parseScript(text: string): Statement[] {
  const groups: Token[][] = [[]];
  let depth = 0;
  for (const token of tokenize(text)) {
    depth += isOpening(token) ? 1 : isClosing(token) ? -1 : 0;
    if (depth <= 0 && (token.type === "newline" || token.text === ";")) groups.push([]);
    else if (token.type !== "newline") groups[groups.length - 1].push(token);
  }
  return groups.filter((group) => group.length > 0).map((group) => statement(group, text));
}

function statement(tokens: Token[], text: string): Statement {
  const last = tokens[tokens.length - 1];
  const common = { at: positionOf(tokens[0]), source: text.slice(tokens[0].offset, last.offset + last.typed.length) };
  try {
    const marked = tokens.map((t, i) => (t.type === "name" && /^[([]$/.test(tokens[i + 1]?.text ?? "") ? derived(t, t.text, "callee") : t));
    const formula = lower(parseTokens(marked));
    if (formula.kind !== "app" || formula.head !== ":=") return { ...common, kind: "formula", formula };
    const [target, body] = formula.args;
    if (target.kind === "num") syntaxError("expected a name before ':='", target.at);
    if (target.kind === "sym") return { ...common, kind: "definition", name: target.name, body };
    const parameters = target.args.map((arg) => (arg.kind === "sym" ? arg.name : syntaxError("expected a name", arg.at)));
    return { ...common, kind: "definition", name: target.head, parameters, body };
  } catch (error) {
    if (!hasCode(error, "syntax", "limit")) throw error;
    return { ...common, at: error.position ?? common.at, kind: "invalid", code: "syntax", message: error.message, unfinished: false };
  }
}

/** One formula as a canonical tree, with no function evaluated. */
export function parseExpr(text: string): Expr {
  const [first, second] = parseScript(text) as (Statement | undefined)[];
  if (first?.kind === "invalid") throw new CasError(first.code, first.message, first.at);
  if (first?.kind !== "formula" || second) syntaxError("expected one formula", (second ?? first)?.at ?? { line: 1, column: 1 });
  return toExpr(first.formula);
}

export function toExpr(syntax: Syntax): Expr {
  if (syntax.kind === "app") return apply(syntax.head, syntax.args.map(toExpr));
  return syntax.kind === "num" ? num(syntax.value) : sym(syntax.name);
}

import { hasCode } from "../../core/errors.js";
import { expandLatex } from "../latex/expand.js";
import type { Dialect } from "../spelling/dialect.js";
import { plainPunctuation } from "../spelling/punctuation.js";
import type { Statement, Syntax } from "../syntax.js";
import { lower, parseFormula } from "./lower.js";
import { checkDepth } from "./nesting.js";
import { firstToken, itemsOf, type Parsed } from "./parsed.js";
import { isLoopHeader, type Phrase } from "./split.js";
import { positionAfter, positionOf, syntaxError, type Token } from "./token.js";

type Placed = Pick<Statement, "at" | "source">;
type Content<S = Statement> = S extends unknown ? Omit<S, keyof Placed> : never;

/** Reads the phrases of one script in order, and remembers the functions that it defines. */
export class StatementReader {
  private next = 0;
  private readonly defined = new Set<string>();

  constructor(
    private readonly text: string,
    private readonly phrases: readonly Phrase[],
    private readonly isFunction: (name: string) => boolean,
  ) {}

  /** The statements up to the end of the script or, at a depth above 0, up to the `end` of the loop. */
  block(depth: number): Statement[] {
    const statements: Statement[] = [];
    while (this.next < this.phrases.length && !(depth > 0 && this.atEnd())) statements.push(this.statement(depth));
    return statements;
  }

  private atEnd(): boolean {
    return this.phrases[this.next]?.tokens[0].text === "end";
  }

  private statement(depth: number): Statement {
    const phrase = this.phrases[this.next++];
    const { tokens } = phrase;
    try {
      if (isLoopHeader(tokens)) return this.loop(tokens, depth);
      const content =
        tokens[0].text === "include" && tokens.some(isString) ? inclusion(tokens) : this.formulaOrDefinition(tokens);
      return { ...this.placed(tokens[0]), ...content };
    } catch (error) {
      if (!hasCode(error, "syntax", "limit")) throw error;
      const { at, source } = this.placed(tokens[0]);
      const [place, end] = [error.position ?? at, positionAfter(tokens[tokens.length - 1])];
      const unfinished = phrase.unfinished && place.line === end.line && place.column === end.column;
      return {
        at: place,
        source,
        kind: "invalid",
        code: error.code === "limit" ? "limit" : "syntax",
        message: error.message,
        unfinished,
      };
    }
  }

  /** The place of the text from `first` to the last token read. */
  private placed(first: Token): Placed {
    const last = this.phrases[this.next - 1].tokens.at(-1) ?? first;
    return { at: positionOf(first), source: this.text.slice(first.offset, last.offset + last.typed.length) };
  }

  private loop(header: readonly Token[], depth: number): Statement {
    const [first, variable, keyword] = header;
    const last = header[header.length - 1];
    const advice = "as in: for n in 1..5 do n^2 end";
    if (last.text !== "do") syntaxError(`expected 'do', ${advice}`, positionAfter(last));
    checkDepth(depth + 1, first);
    const body = this.block(depth + 1);
    if (!this.atEnd()) {
      return {
        ...this.placed(first),
        kind: "invalid",
        code: "syntax",
        message: "expected 'end' to close this loop",
        unfinished: true,
      };
    }
    this.next++;
    if (keyword.text !== "in" || header.length < 5)
      syntaxError(`expected 'in' and a range or a list, ${advice}`, keyword);
    return {
      ...this.placed(first),
      kind: "for",
      variable: variable.text,
      values: this.values(header.slice(3, -1)),
      body,
    };
  }

  private values(tokens: readonly Token[]): Syntax {
    const content = this.formulaOrDefinition(tokens);
    return content.kind === "formula" ? content.formula : syntaxError("expected a range or a list", tokens[0]);
  }

  private formulaOrDefinition(typed: readonly Token[]): Content {
    const definesFunction = /^[([]$/.test(typed[1]?.text ?? "") && typed.some((token) => token.text === ":=");
    if (definesFunction) this.defined.add(typed[0].text);
    const dialect: Dialect = {
      mathematica: typed.some(
        (token, i) => token.text === "[" && typed[i - 1]?.type === "name" && /^[A-Z]/.test(typed[i - 1].text),
      ),
      isFunction: (name) => this.defined.has(name) || this.isFunction(name),
    };
    const parsed = parseFormula(plainPunctuation(expandLatex(typed, dialect)), dialect);
    if (parsed.kind !== "binary" || parsed.operator?.text !== ":=")
      return { kind: "formula", formula: lower(parsed, dialect) };
    const { name, parameters, body } = definitionParts(parsed.left, parsed.right, dialect);
    if (parameters) this.defined.add(name);
    else this.defined.delete(name);
    return {
      kind: "definition",
      name,
      parameters: parameters && parameterNames(parameters),
      body: lower(body, dialect),
    };
  }
}

function isString(token: Token): boolean {
  return token.type === "string";
}

function inclusion(tokens: readonly Token[]): Content {
  const bracketed = tokens.length === 4 && tokens[1].text === "(" && tokens[3].text === ")";
  const path = tokens[bracketed ? 2 : 1];
  if (!isString(path) || (!bracketed && tokens.length > 2))
    syntaxError('expected one path, as in: include "file.cas"', path);
  return { kind: "include", path: path.text.slice(1, -1) };
}

/** The parts of `F := body`, `f(n) := body` or Maple's `f := n -> body`. */
function definitionParts(
  target: Parsed,
  body: Parsed,
  dialect: Dialect,
): { name: string; parameters?: Parsed[]; body: Parsed } {
  if (target.kind === "bracket" && target.name) return { name: target.name.text, parameters: itemsOf(target), body };
  const symbol = target.kind === "leaf" ? lower(target, { ...dialect, mathematica: false }) : undefined;
  if (symbol?.kind !== "sym" || symbol.name.startsWith("%"))
    syntaxError("expected a name or f(x, ...) before ':='", firstToken(target));
  if (body.kind !== "binary" || body.operator?.text !== "->") return { name: symbol.name, body };
  return {
    name: symbol.name,
    parameters: body.left.kind === "bracket" ? itemsOf(body.left) : [body.left],
    body: body.right,
  };
}

/** Mathematica's `n_` is `n`. */
function parameterNames(parameters: readonly Parsed[]): string[] {
  const names = new Set<string>();
  for (const parameter of parameters) {
    const token = firstToken(parameter);
    if (parameter.kind !== "leaf" || token.type !== "name")
      syntaxError("expected the name of a parameter; for cases use piecewise", token);
    const name = token.text.replace(/(?<=[^_])_$/, "");
    if (names.has(name)) syntaxError(`expected another name: '${name}' is a parameter already`, token);
    names.add(name);
  }
  return [...names];
}

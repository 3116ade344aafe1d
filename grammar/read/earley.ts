import nearley from "nearley";
import { unless } from "../../core/errors.js";
import rules from "./formula.generated.js";
import type { Folded, Parsed } from "./parsed.js";
import { CLOSERS, endsOperand, isClosing, isOpening, positionAfter, syntaxError, type Token } from "./token.js";

const RUN_LENGTH = 200;
const ARITHMETIC = ["+", "-", "*", "/", "^", "!", "!!", "√"];

let grammar: nearley.Grammar | undefined;

/** A nearley parser over tokens that are already cut, with short errors: nearley's own list every derivation. */
class TokenParser extends nearley.Parser {
  constructor(private readonly tokens: readonly Token[]) {
    let next = 0;
    const lexer = { reset: () => undefined, save: () => ({}), formatError: () => "", next: () => tokens[next++] };
    super((grammar ??= nearley.Grammar.fromCompiled(rules)), { lexer: lexer as unknown as nearley.Lexer });
  }

  reportError(): never {
    return reject(this.tokens, this.current);
  }
}

/** The one parse of a statement's tokens, of which there is at least one. */
export function parseTokens(tokens: readonly Token[]): Parsed {
  return parseWhole(tokens.length > RUN_LENGTH ? withSumsFolded(tokens) : tokens);
}

/**
 * Earley's chart keeps about a kilobyte for each token. So the terms of a long sum are parsed a run at a time, and each run
 * goes on as one token. After a run that does not parse nothing more is folded, and the whole parse reports the error.
 */
function withSumsFolded(tokens: readonly Token[]): Token[] {
  const folded: (Token | Folded)[] = [];
  const outerStarts: number[] = [];
  let start = 0;
  for (const [i, token] of tokens.entries()) {
    if (
      (token.text === "+" || token.text === "-") &&
      folded.length - start > RUN_LENGTH &&
      endsOperand(folded.at(-1))
    ) {
      const parsed = unless(["syntax"], () => parseWhole(folded.slice(start)));
      if (!parsed) return folded.concat(tokens.slice(i));
      folded.splice(start, Infinity, { ...folded[start], type: "name", text: "", parsed });
    }
    folded.push(token);
    if (isOpening(token)) outerStarts.push(start);
    if (isClosing(token)) start = outerStarts.pop() ?? folded.length;
    else if (isOpening(token) || (token.type === "operator" && !ARITHMETIC.includes(token.text))) start = folded.length;
  }
  return folded;
}

function parseWhole(tokens: readonly Token[]): Parsed {
  const parses = new TokenParser(tokens).feed("").results as Parsed[];
  if (parses.length > 1) throw new Error("the grammar is ambiguous");
  return parses[0] ?? reject(tokens, tokens.length);
}

/** Says what should have come after the first `count` tokens. */
function reject(tokens: readonly Token[], count: number): never {
  const token: Token | undefined = tokens[count];
  const found = token ? `found ${describe(token)}` : "found the end of the statement";
  return syntaxError(
    `expected ${expectation(tokens.slice(0, count))}, but ${found}`,
    token ?? positionAfter(tokens[count - 1]),
  );
}

function expectation(read: readonly Token[]): string {
  const last = read.at(-1);
  if (!last) return "a formula";
  if (!endsOperand(last)) return `a formula after '${last.typed}'`;
  const open: Token[] = [];
  for (const token of read) {
    if (isOpening(token)) open.push(token);
    else if (isClosing(token)) open.pop();
  }
  const inner = open.at(-1);
  if (!inner) return "an operator or the end of the statement";
  const place = inner.line === last.line ? `column ${inner.column}` : `line ${inner.line}, column ${inner.column}`;
  const closer = inner.typed === inner.text ? `'${CLOSERS.get(inner.text)}'` : "its partner";
  return `an operator, ',' or ${closer} to close the '${inner.typed}' at ${place}`;
}

function describe({ type, typed }: Token): string {
  if (type !== "unknown" || /^[!-~]$/.test(typed)) return `'${typed.length > 30 ? `${typed.slice(0, 30)}...` : typed}'`;
  const code = `U+${(typed.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}`;
  return /\p{C}/u.test(typed) ? `the character ${code}` : `'${typed}' (${code})`;
}

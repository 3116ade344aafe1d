import { CasError, type Position } from "../../core/errors.js";

export interface Token extends Position {
  readonly type: "number" | "name" | "callee" | "string" | "operator" | "newline" | "command" | "compound" | "unknown";
  /** The spelling that the grammar knows: `^` for `**`, `-` for a pasted minus sign. */
  readonly text: string;
  /** The text as typed, and where it starts. */
  readonly typed: string;
  readonly offset: number;
}

export const CLOSERS: ReadonlyMap<string, string> = new Map([
  ["(", ")"],
  ["[", "]"],
  ["{", "}"],
]);

export function isOpening(token: Token): boolean {
  return CLOSERS.has(token.text);
}

export function isClosing(token: Token): boolean {
  return token.text === ")" || token.text === "]" || token.text === "}";
}

/** Whether a formula can end with the token, so that a sign after it is binary. */
export function endsOperand(token: Token | undefined): boolean {
  if (!token) return false;
  return (
    token.type === "number" || token.type === "name" || isClosing(token) || token.text === "!" || token.text === "!!"
  );
}

export function areAdjacent(first: Token, second: Token): boolean {
  return first.offset + first.typed.length === second.offset;
}

/** For the index of each opening bracket, the index of the bracket that closes it. */
export function partners(tokens: readonly Token[]): Map<number, number> {
  const closing = new Map<number, number>();
  const open: number[] = [];
  tokens.forEach((token, i) => {
    if (isOpening(token)) open.push(i);
    else if (isClosing(token)) closing.set(open.pop() ?? -1, i);
  });
  return closing;
}

/** A token that stands for (part of) what `origin` spells. */
export function derived(origin: Token, text: string, type: Token["type"] = "operator"): Token {
  return { type, text, typed: origin.typed, offset: origin.offset, line: origin.line, column: origin.column };
}

export function positionOf({ line, column }: Position): Position {
  return { line, column };
}

export function positionAfter(token: Token): Position {
  return { line: token.line, column: token.column + token.typed.length };
}

export function syntaxError(message: string, at: Position): never {
  throw new CasError("syntax", message, positionOf(at));
}

import { endsOperand, isClosing, isOpening, type Token } from "./token.js";

/** The tokens of one statement. */
export interface Phrase {
  readonly tokens: readonly Token[];
  /** The text ended inside a bracket or after an operator. */
  readonly unfinished: boolean;
}

const LATEX_OPENERS = ["\\(", "\\[", "\\begin"];
const LATEX_CLOSERS = ["\\)", "\\]", "\\end"];
const CONTINUING = new Set("+ - * / ^ = != < <= > >= and or , := .. ->".split(" "));

/**
 * Cuts a script at each `;` and line end outside brackets, but for a line that ends in an operator. Maxima's `$` and
 * Maple's final `:` end a statement too. The `do` of a loop ends its header, and its `end` stands alone.
 */
export function splitStatements(tokens: readonly Token[]): Phrase[] {
  const phrases: Phrase[] = [];
  let current: Token[] = [];
  let loops = 0;
  const open: string[] = [];
  const finish = (unfinished = false): void => {
    if (current.length > 0) phrases.push({ tokens: current, unfinished });
    current = [];
  };
  tokens.forEach((token, i) => {
    const outside = open.length === 0;
    if (outside && isTerminator(token, current.at(-1), tokens[i + 1])) return finish();
    if (token.type === "newline") return;
    const endsLoop = outside && loops > 0 && token.text === "end";
    if (endsLoop) finish();
    trackBrackets(open, token, current.at(-1));
    current.push(token);
    const startsLoop = outside && token.text === "do" && isLoopHeader(current);
    if (!startsLoop && !endsLoop) return;
    loops += startsLoop ? 1 : -1;
    finish();
  });
  finish(open.length > 0 || CONTINUING.has(current.at(-1)?.text ?? ""));
  return phrases;
}

export function isLoopHeader(tokens: readonly Token[]): boolean {
  return tokens[0].text === "for" && tokens[1]?.type === "name";
}

function isTerminator(token: Token, previous: Token | undefined, next: Token | undefined): boolean {
  if (token.type === "newline") return !CONTINUING.has(previous?.text ?? "");
  if (token.text === ":") return next === undefined || next.type === "newline";
  return token.text === ";" || (token.text === "$" && endsOperand(previous));
}

function trackBrackets(open: string[], token: Token, previous: Token | undefined): void {
  const { text } = token;
  if (text === "$") {
    if (open.at(-1) === "$") open.pop();
    else if (!endsOperand(previous)) open.push(text);
  } else if (isOpening(token) || LATEX_OPENERS.includes(text)) open.push(text);
  else if ((isClosing(token) || LATEX_CLOSERS.includes(text)) && open.at(-1) !== "$") open.pop();
}

import { CONSTANTS } from "../../core/tree/expr.js";
import { firstToken, type Link, type Parsed } from "../read/parsed.js";
import { areAdjacent, derived, isClosing, isOpening, syntaxError, type Token } from "../read/token.js";
import type { Dialect } from "./dialect.js";
import { functionName, symbolName } from "./names.js";

/** Products written without `*`: where they are meant, and where they could mean two things. */

const RECURRENCE_SOLVERS = ["rsolve", "polysols", "ratsols", "hypersols"];
const ENGLISH = ["from", "to", "in", "for", "if", "then", "else", "not", "do", "end", "of", "is", "where"];

/**
 * Marks each name that is called. In `k(k + 1)` it is not: the brackets hold one item, `k` is no function, and it also
 * stands alone in the statement, or is a letter such as `x` with a space after it.
 */
export function markCalls(tokens: readonly Token[], dialect: Dialect): Token[] {
  const { alone, single } = survey(tokens);
  const solves = tokens.some((token) => RECURRENCE_SOLVERS.includes(token.text));
  const isFactor = (name: string, i: number): boolean => {
    if (name.startsWith("%") || CONSTANTS.includes(symbolName(name))) return single.has(i + 1);
    if (dialect.isFunction(name) || functionName(name)) return false;
    const isLetter = dialect.mathematica ? name.length === 1 : !solves && isSpacedLetter(tokens[i], tokens[i + 1]);
    return single.has(i + 1) && (alone.has(name) || isLetter);
  };
  return tokens.map((token, i) => {
    const next = token.type === "name" ? tokens[i + 1]?.text : undefined;
    return next === "[" || (next === "(" && !isFactor(token.text, i)) ? derived(token, token.text, "callee") : token;
  });
}

/** The letters f, g and h, and the capitals, are left to functions. */
function isSpacedLetter(name: Token, next: Token): boolean {
  return /^[a-ei-z]$/.test(name.text) && !areAdjacent(name, next);
}

/** The names that stand alone, and the indices of the opening brackets that hold exactly one item. */
function survey(tokens: readonly Token[]): { alone: Set<string>; single: Set<number> } {
  const [alone, single] = [new Set<string>(), new Set<number>()];
  const open: number[] = [];
  tokens.forEach((token, i) => {
    const next = tokens[i + 1]?.text;
    if (isOpening(token)) {
      open.push(i);
      if (next !== ")") single.add(i);
    } else if (isClosing(token)) open.pop();
    else if (token.text === ",") single.delete(open[open.length - 1]);
    else if (token.type === "name" && next !== "(" && next !== "[") {
      const isArgument = tokens[i - 1]?.text === "," && (next === "," || next === ")");
      if (!isArgument || !RECURRENCE_SOLVERS.includes(tokens[open[open.length - 1] - 1]?.text)) alone.add(token.text);
    }
  });
  return { alone, single };
}

function lastToken(node: Parsed): Token | undefined {
  if (node.kind === "binary") return lastToken(node.right);
  if (node.kind === "unary") return node.token.text.startsWith("!") ? undefined : lastToken(node.operand);
  return node.kind === "leaf" ? node.token : undefined;
}

/** Rejects `right` directly after `left` where it is probably no product, or where people group it in two ways. */
export function checkJuxtaposition(left: Link, right: Parsed, dialect: Dialect): void {
  const [before, after] = [lastToken(left.operand), firstToken(right)];
  for (const word of [before, after]) if (word?.type === "name") checkFactorName(word, word === after);
  if (dialect.mathematica) return;
  if (left.operator?.text === "/") {
    syntaxError("this is ambiguous: is the factor above or below the line? Write a/(b*c) or a/b*c", after);
  }
  if (before?.type !== "number") return;
  const isExponent = left.operand.kind === "binary";
  if (after.type === "number" && !isExponent) syntaxError("expected an operator between the two numbers", after);
  if (isExponent && after.type !== "operator" && areAdjacent(before, after)) {
    const [a, b] = [before.typed, after.typed];
    syntaxError(`this is ambiguous: is ${b} part of the exponent? Write ^(${a}*${b}) or ^${a}*${b}`, after);
  }
}

function checkFactorName(word: Token, isSecond: boolean): void {
  if (ENGLISH.includes(word.text)) syntaxError(`expected an operator, but found the word '${word.typed}'`, word);
  if (isSecond && word.text === "%")
    syntaxError("expected an operator before '%', the last result; a remainder is mod(a, b)", word);
  const name = functionName(word.text);
  const isAlsoLetter = name === "gamma" || name === "zeta" || name === "polygamma" || word.text.length === 2;
  if (name && (!isAlsoLetter || name === "log"))
    syntaxError(`expected '(' after '${word.typed}', as in ${name}(...)`, word);
}

import { syntaxError, type Token } from "../read/token.js";
import { called, enclosed, literal } from "./emit.js";
import { type Cursor, type Node, splitAt, wordOf } from "./groups.js";
import type { LatexReader } from "./reader.js";

/** The customary notations for this language's functions. */

/** Letters with a subscript, by the number of upper indices, as in `H_n^{(2)}`. */
const SEQUENCES = new Map([
  ["H", ["harmonic", "harmonic"]],
  ["F", ["fibonacci"]],
]);
/** The same, where an argument follows, as in `P_n^{(a, b)}(x)`. */
const FAMILIES = new Map([
  ["P", ["legendre", undefined, "jacobi"]],
  ["T", ["chebyshevt"]],
  ["U", ["chebyshevu"]],
  ["L", ["laguerre", "laguerre"]],
  ["C", [undefined, "gegenbauer"]],
  ["H", ["hermite"]],
  ["Li", ["polylog"]],
  ["J", ["besselj"]],
  ["Y", ["bessely"]],
  ["I", ["besseli"]],
  ["K", ["besselk"]],
]);

function items(reader: LatexReader, nodes: readonly Node[]): Token[][] {
  return nodes.length === 0 || wordOf(nodes) === "-" ? [] : splitAt(nodes, ",").map((item) => reader.all(item));
}

/** A letter and its subscript: a classical function, a value `a(n)` of a sequence, or just the name `a_1`. */
export function subscripted(reader: LatexReader, cursor: Cursor, at: Token, letter: string): Token[] {
  const index = cursor.script("_") ?? [];
  const exponent = cursor.peek()?.text === "^" ? cursor.peek(1)?.inside : undefined;
  const upper = exponent?.length === 1 && exponent[0].text === "(" && (SEQUENCES.has(letter) || FAMILIES.has(letter));
  const orders = upper ? items(reader, cursor.script("^")?.[0].inside ?? []) : [];
  const args = [...items(reader, index), ...orders];
  if (reader.dialect.isFunction(letter)) return called(at, letter, args);
  if (letter === "C" && cursor.peek()?.text === "^")
    syntaxError("this is ambiguous: write \\binom{n}{k}, or catalan(n)^k", at);
  const argument = cursor.peek()?.text === "(" ? cursor.peek()?.inside : undefined;
  const family = argument && FAMILIES.get(letter)?.[orders.length];
  if (family && (letter !== "H" || argument.length === 1))
    return called(at, family, [...args, reader.all(cursor.take(at).inside ?? [])]);
  const sequence = SEQUENCES.get(letter)?.[orders.length];
  if (sequence) return called(at, sequence, args);
  const isName = /^\d+$/.test(wordOf(index)) && orders.length === 0 && !reader.sequences.has(letter);
  return isName ? literal(at, `${letter}_${wordOf(index)}`) : called(at, letter, args);
}

/** `(a)_k`, `(a; q)_k`, `(a, b; q)_k` and `[n]_q!`. */
export function shiftedFactorial(reader: LatexReader, cursor: Cursor, at: Token, inside: readonly Node[]): Token[] {
  const subscript = reader.all(cursor.script("_") ?? []);
  if (at.text === "[") {
    if (!cursor.accept("!")) syntaxError("expected '!', as in [n]_q!", at);
    return called(at, "qfactorial", [reader.all(inside), subscript]);
  }
  const [starts, base, ...excess] = splitAt(inside, ";") as [Node[], Node[] | undefined];
  if (excess.length > 0) syntaxError("expected (a)_k or (a; q)_k", at);
  const factors = items(reader, starts).map((a) =>
    base ? called(at, "qpochhammer", [a, reader.all(base), subscript]) : called(at, "pochhammer", [a, subscript]),
  );
  return enclosed(at, [factors.flat()]);
}

/** A binomial coefficient, or with a subscript a Gaussian one. Square brackets without one could be Stirling numbers. */
export function stacked(
  reader: LatexReader,
  cursor: Cursor,
  at: Token,
  rows: (readonly Node[])[],
  square: boolean,
): Token[] {
  const [base, args] = [cursor.script("_"), rows.map((row) => reader.all(row))];
  if (!base && square) syntaxError("this is ambiguous: for a Gaussian binomial coefficient add its base, as in _q", at);
  return base ? called(at, "qbinomial", [...args, reader.all(base)]) : called(at, "binomial", args);
}

/** `{}_2F_1(a, b; c; z)`, from just after the first `_`. */
export function hypergeometric(reader: LatexReader, cursor: Cursor, at: Token): Token[] {
  cursor.argument(at);
  const hasLetter = cursor.accept("F") && cursor.script("_");
  const parts = splitAt((hasLetter && cursor.peek()?.inside) || [], ";");
  if (parts.length !== 3) syntaxError("expected a letter before '_', or {}_pF_q(a, ...; b, ...; z)", at);
  cursor.take(at);
  const [upper, lower] = parts.slice(0, 2).map((part) => enclosed(at, items(reader, part), "[", "]"));
  return called(at, "hypergeom", [upper, lower, reader.all(parts[2])]);
}

/** `\begin{name} ... \end{name}`. */
export function environment(
  reader: LatexReader,
  cursor: Cursor,
  at: Token,
  name: string,
  inside: readonly Node[],
): Token[] {
  cursor.argument(at);
  const rows = splitAt(inside, "\\\\").filter((row) => row.length > 0);
  if (/^(equation|align|aligned|displaymath|gather|multline|split)\*?$/.test(name))
    return reader.all(withoutFinalStop(rows.flat()));
  if (/^[pb]matrix$/.test(name) && rows.length === 2) return stacked(reader, cursor, at, rows, name === "bmatrix");
  if (name !== "cases")
    syntaxError(`expected a formula, but found '${name}', a LaTeX environment that is not supported`, at);
  return called(
    at,
    "piecewise",
    rows.flatMap((row) => caseOf(reader, row)),
  );
}

function caseOf(reader: LatexReader, row: readonly Node[]): Token[][] {
  const [value, words = []] = splitAt(row, "&").map(withoutFinalStop);
  const condition =
    words[0]?.text === "\\operatorname" && /^(if|for|otherwise|else)\W?$/.test(wordOf(words.slice(1, 2)))
      ? words.slice(2)
      : words;
  return condition.length > 0 ? [reader.all(condition), reader.all(value)] : [reader.all(value)];
}

/** A displayed formula often carries its sentence's punctuation. */
export function withoutFinalStop(nodes: readonly Node[]): readonly Node[] {
  return /^[.,;]$/.test(nodes.at(-1)?.text ?? "") ? nodes.slice(0, -1) : nodes;
}

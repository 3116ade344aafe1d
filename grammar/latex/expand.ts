import { endsOperand, positionAfter, syntaxError, type Token } from "../read/token.js";
import type { Dialect } from "../spelling/dialect.js";
import { functionName } from "../spelling/names.js";
import { enclosed } from "./emit.js";
import { atomsOf, BIG_SIGNS, groupsOf } from "./groups.js";
import { withoutFinalStop } from "./notations.js";
import { LatexReader } from "./reader.js";

const DELIMITERS = new Map([
  ["$", "$"],
  ["\\(", "\\)"],
  ["\\[", "\\]"],
]);

/**
 * A statement's tokens with its LaTeX translated. Between `$`, `\(` or `\[` and their partners the text is LaTeX.
 * Without those, a formula is LaTeX as a whole if it has a command, `^{` or a subscript in it.
 */
export function expandLatex(tokens: readonly Token[], dialect: Dialect): readonly Token[] {
  if (tokens.some((_, i) => opensMath(tokens, i))) return expandDelimited(tokens, dialect);
  if (!tokens.some((token, i) => token.type === "command" || isScript(token, tokens[i + 1], tokens[i - 1])))
    return tokens;
  const start = tokens.findIndex((token) => token.text === ":=") + 1;
  return [...tokens.slice(0, start), ...translate(tokens.slice(start), dialect, tokens[0])];
}

function isScript({ text, typed }: Token, next: Token | undefined, previous: Token | undefined): boolean {
  if (next?.text === "{") return text === "^" || text.endsWith("_");
  if (next?.text === "(" && BIG_SIGNS.has(text.slice(0, -1))) return text.endsWith("_");
  return text.startsWith("_") && (typed !== text || BIG_SIGNS.has(previous?.text ?? ""));
}

function opensMath(tokens: readonly Token[], i: number): boolean {
  return DELIMITERS.has(tokens[i].text) && !endsOperand(tokens[i - 1]);
}

function expandDelimited(tokens: readonly Token[], dialect: Dialect): Token[] {
  const parts: (readonly Token[])[] = [];
  for (let i = 0; i < tokens.length; i++) {
    const opening = tokens[i];
    if (!opensMath(tokens, i)) {
      parts.push([opening]);
      continue;
    }
    const [start, closer] = [++i, DELIMITERS.get(opening.text)];
    while (i < tokens.length && tokens[i].text !== closer) i++;
    if (i === tokens.length)
      syntaxError(`expected '${closer}' to close the '${opening.typed}'`, positionAfter(tokens[i - 1]));
    const formula = translate(tokens.slice(start, i), dialect, opening);
    parts.push(start === 1 && i === tokens.length - 1 ? formula : enclosed(opening, [formula]));
  }
  return parts.flat();
}

function translate(tokens: readonly Token[], dialect: Dialect, at: Token): Token[] {
  const atoms = atomsOf(tokens, (name) => dialect.isFunction(name) || functionName(name) !== undefined);
  const indexed = atoms.filter((_, i) => {
    const index = atoms[i + 1]?.text === "_" ? atoms[atoms[i + 2]?.text === "{" ? i + 3 : i + 2] : undefined;
    return index !== undefined && index.type !== "number";
  });
  const reader = new LatexReader(dialect, new Set(indexed.map((letter) => letter.text.replace("\\", ""))));
  const formula = reader.all(withoutFinalStop(groupsOf(atoms)));
  return formula.length > 0 ? formula : syntaxError("expected a formula, but found only spacing", at);
}

import {
  areAdjacent,
  derived,
  endsOperand,
  isClosing,
  isOpening,
  partners,
  syntaxError,
  type Token,
} from "../read/token.js";

/** Punctuation that the grammar does not have, rewritten into what it has. */
export function plainPunctuation(tokens: readonly Token[]): Token[] {
  return enclosuresAsCalls(postfixAsCalls(subscriptsAsArguments(withoutNoise(tokens))));
}

/** Drops Maxima's quote in `'sum`, and SymPy's `sympy.` and `.doit()`. */
function withoutNoise(tokens: readonly Token[]): Token[] {
  const kept: Token[] = [];
  for (let i = 0; i < tokens.length; i++) {
    const [{ text }, next] = [tokens[i], tokens[i + 1]?.text];
    if (text === "." && next === "doit" && tokens[i + 2]?.text === "(" && tokens[i + 3]?.text === ")") i += 3;
    else if (next === "." && (text === "sympy" || text === "sp")) i += 1;
    else if (text !== "'" || endsOperand(tokens[i - 1]) || tokens[i + 1]?.type !== "name") kept.push(tokens[i]);
  }
  return kept;
}

/** Maxima's `psi[m](x)` and `li[s](z)` become calls of `psi[]` and `li[]` with two arguments. */
function subscriptsAsArguments(tokens: Token[]): Token[] {
  const starts = tokens.flatMap(({ text }, i) =>
    (text === "psi" || text === "li") && tokens[i + 1]?.text === "[" ? [i] : [],
  );
  if (starts.length === 0) return tokens;
  const closing = partners(tokens);
  const rewritten: (Token | undefined)[] = [...tokens];
  for (const i of starts) {
    const end = closing.get(i + 1);
    if (end === undefined || tokens[end + 1]?.text !== "(") continue;
    [rewritten[i], rewritten[i + 1]] = [derived(tokens[i], `${tokens[i].text}[]`, "name"), derived(tokens[i + 1], "(")];
    [rewritten[end], rewritten[end + 1]] = [derived(tokens[end], ","), undefined];
  }
  return rewritten.filter((token) => token !== undefined);
}

/** Mathematica's `e // Simplify` and `e /. x -> 1`, outside all brackets. */
function postfixAsCalls(tokens: Token[]): Token[] {
  let depth = 0;
  const i = tokens.findLastIndex((token, j) => {
    depth += isClosing(token) ? 1 : isOpening(token) ? -1 : 0;
    return depth === 0 && token.text === "/" && (tokens[j + 1]?.text === "." || tokens[j + 1]?.text === "/");
  });
  const [sign, after] = [tokens[i], tokens.slice(i + 2)];
  const start = tokens.findIndex((token) => token.text === ":=") + 1;
  const isCall = tokens[i + 1]?.text === "/";
  if (i <= start || (isCall && (after.length !== 1 || !/^[A-Z]\w/.test(after[0].text)))) return tokens;
  const [name, rules] = isCall ? [after[0], []] : [derived(sign, "subs", "name"), [derived(sign, ","), ...after]];
  return [...tokens.slice(0, start), name, derived(sign, "("), ...tokens.slice(start, i), ...rules, derived(sign, ")")];
}

const ENCLOSURES = new Map([
  ["|", "abs"],
  ["⌊", "floor"],
  ["⌈", "ceil"],
]);
const ENCLOSURE_ENDS = new Map([
  ["|", "|"],
  ["⌋", "⌊"],
  ["⌉", "⌈"],
]);

/** `|x|`, `⌊x⌋` and `⌈x⌉` become calls; `||` is `or`; `:` defines, or inside brackets is `=`; `x$2` is `x, 2`. */
function enclosuresAsCalls(tokens: readonly Token[]): Token[] {
  const result: Token[] = [];
  const open: Token[] = [];
  for (let i = 0; i < tokens.length; i++) {
    const [token, afterOperand] = [tokens[i], endsOperand(result.at(-1))];
    const { text } = token;
    const enclosing = ENCLOSURES.get(text);
    if (afterOperand && open.length > 0 && ENCLOSURE_ENDS.get(text) === open.at(-1)?.text) {
      open.pop();
      result.push(derived(token, ")"));
    } else if (afterOperand && text === "|" && tokens[i + 1]?.text === "|" && areAdjacent(token, tokens[i + 1])) {
      result.push(derived(tokens[i++], "or"));
    } else if (enclosing) {
      open.push(token);
      result.push(derived(token, enclosing, "name"), derived(token, "("));
    } else if (text === ":" || (text === "$" && open.length > 0)) {
      result.push(derived(token, text === "$" ? "," : open.length > 0 ? "=" : ":="));
    } else {
      if (isOpening(token)) open.push(token);
      else if (isClosing(token)) rejectEnclosure(open.pop());
      result.push(token);
    }
  }
  return result;
}

function rejectEnclosure(opening: Token | undefined): void {
  if (opening && !isOpening(opening)) syntaxError(`expected a partner to close this '${opening.typed}'`, opening);
}

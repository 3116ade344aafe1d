import moo from "moo";
import { derived, type Token } from "./token.js";

/** Each operator of the grammar, and the other ways to type it. */
const OPERATORS: Readonly<Record<string, string>> = {
  "+": "＋",
  "-": "− – ‐ ‑ ‒ －",
  "*": "× · ⋅ ∙ ∗ •",
  "/": "÷ ∕ ⁄",
  "^": "** ˆ",
  "!": "！",
  "!!": "‼",
  "√": "",
  "=": "== ＝",
  "!=": "≠ <> /=",
  "<": "",
  "<=": "≤ ⩽ ≦",
  ">": "",
  ">=": "≥ ⩾ ≧",
  and: "&& ∧",
  or: "∨",
  "(": "（",
  ")": "）",
  "[": "",
  "]": "",
  "{": "",
  "}": "",
  "|": "∣",
  "⌊": "",
  "⌋": "",
  "⌈": "",
  "⌉": "",
  ",": "，",
  ";": "；",
  ":=": "≔",
  ":": "",
  "..": "",
  "->": "→",
  $: "$$",
  "&": "",
  "'": "′",
  ".": "",
};

const LETTER =
  "A-Za-z_\\u00b5\\u00c0-\\u00d6\\u00d8-\\u00f6\\u00f8-\\u024f\\u0391-\\u03bf\\u03c1-\\u03f5\\u0400-\\u04ff\\u2113";
const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿⁱᵃᵇᶜᵈʲᵏˡᵐᵖʳˢᵗˣʸᶻ";
const SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉₊₋₌ₙᵢⱼₖₘ";

function spellingsOf(operator: string): string[] {
  return [operator, ...OPERATORS[operator].split(" ")].filter((text) => text !== "" && !/^\w/.test(text));
}

let tables: { readonly lexer: moo.Lexer; readonly canonical: ReadonlyMap<string, string> } | undefined;

function compile(): NonNullable<typeof tables> {
  const canonical = new Map(Object.keys(OPERATORS).flatMap((name) => spellingsOf(name).map((text) => [text, name])));
  const lexer = moo.compile({
    space: /[ \t\f\v\u00a0\u00ad\u1680\u2000-\u200f\u202f\u205f\u2060-\u2063\u3000\ufeff]+/,
    comment: [
      { match: /#[^\n]*/ },
      { match: /\/\*[^]*?\*\//, lineBreaks: true },
      { match: /\(\*\s[^]*?\*\)/, lineBreaks: true },
    ],
    newline: { match: "\n", lineBreaks: true },
    number: /(?:\d+\.\d+|\d+(?:\.(?![.\w]))?|\.\d+)(?:[eE][-+]?\d+)?/,
    name: [
      { match: new RegExp(`[${LETTER}][\\u0300-\\u036f${LETTER}0-9₀-₉]*`) },
      { match: /%(?:\d+|[a-z]+)?|[π∞∑∏∫ⅈⅇ]|\\\[[A-Z][a-z]+\]/ },
    ],
    string: /"[^"\n]*"|“[^”\n]*”/,
    command: /\\(?:[A-Za-z]+|[^\n])/,
    compound: new RegExp(`[${SUPERSCRIPTS}]+|[${SUBSCRIPTS}]+|[¼-¾⅐-⅞]`),
    operator: [...canonical.keys()],
    unknown: /[\ud800-\udbff][\udc00-\udfff]|[^\n]/,
  });
  return { lexer, canonical };
}

/** The tokens of any text whose lines end in LF. Spaces and comments are dropped; nothing is rejected. */
export function tokenize(source: string): Token[] {
  const { lexer, canonical } = (tables ??= compile());
  const tokens: Token[] = [];
  for (const { type, text: typed, offset, line, col: column } of lexer.reset(source)) {
    if (type === "space" || type === "comment") continue;
    const isOperator = type === "operator" || typed === "and" || typed === "or";
    const text = isOperator ? (canonical.get(typed) ?? typed) : type === "name" ? plainName(typed) : typed;
    tokens.push({ type: isOperator ? "operator" : (type as Token["type"]), text, typed, offset, line, column });
  }
  return tokens.some(isCompound) ? tokens.flatMap((token) => (isCompound(token) ? spelledOut(token) : token)) : tokens;
}

/** `a₁` is `a1`, the micro sign is mu, and Mathematica's `\[Alpha]` is `alpha`. */
function plainName(typed: string): string {
  if (typed.startsWith("\\")) return typed.slice(2, -1).toLowerCase();
  return typed === "ⅈ" ? "I" : typed === "ⅇ" ? "%e" : typed.normalize("NFKC");
}

function isCompound(token: Token): boolean {
  return token.type === "compound";
}

/** Superscripts, subscripts or a fraction character, as ordinary tokens. */
function spelledOut(token: Token): Token[] {
  const plain = token.typed.normalize("NFKC").replace(/[a-z]/g, "$& ");
  const mark = SUPERSCRIPTS.includes(token.typed[0]) ? "^" : SUBSCRIPTS.includes(token.typed[0]) ? "_" : "";
  return tokenize(`${mark}(${plain})`).map((part) => derived(token, part.text, part.type));
}

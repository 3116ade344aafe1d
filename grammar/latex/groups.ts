import { checkDepth } from "../read/nesting.js";
import { areAdjacent, derived, positionAfter, syntaxError, type Token } from "../read/token.js";

/** LaTeX as TeX sees it: single letters and commands, and groups in brackets or environments. */
export interface Node {
  readonly token: Token;
  /** The token's text; for a group its opening bracket, or the name of its environment. */
  readonly text: string;
  readonly inside?: readonly Node[];
}

const IGNORED =
  /^(?:~|\\(?:[,;:! ]|q?quad|left|right|middle|[bB]igg?[lrm]?|(?:no)?limits|(?:display|text|script)style|nonumber))$/;
const SYNONYMS = new Map(
  Object.entries({
    "*": "cdot times ast",
    "/": "div",
    "<=": "le leq leqslant",
    ">=": "ge geq geqslant",
    "!=": "ne neq",
    "<": "lt",
    ">": "gt",
    and: "land wedge",
    or: "lor vee",
    "|": "vert mid",
    "⌊": "lfloor",
    "⌋": "rfloor",
    "⌈": "lceil",
    "⌉": "rceil",
    "(": "{ lbrace",
    ")": "} rbrace",
    "[": "lbrack",
    "]": "rbrack",
    ":=": "coloneqq",
    "\\frac": "dfrac tfrac cfrac",
    "\\binom": "dbinom tbinom",
    "\\operatorname": "mathrm mathit text textrm textit mathop rm",
  }).flatMap(([text, commands]) => commands.split(" ").map((command) => [`\\${command}`, text])),
);
export const BIG_SIGNS: ReadonlyMap<string, string> = new Map(
  Object.entries({ "\\sum": "∑ Σ sum", "\\prod": "∏ Π prod product", "\\int": "∫ int" }).flatMap(([command, signs]) =>
    signs.split(" ").map((sign) => [sign, command]),
  ),
);
const PARTNERS = new Map([
  ["(", ")"],
  ["[", "]"],
  ["{", "}"],
  ["⌊", "⌋"],
  ["⌈", "⌉"],
  ["\\lvert", "\\rvert"],
  ["\\begin", "\\end"],
]);
const CLOSING = new Set(PARTNERS.values());

/** Cuts names into letters and numbers into digits, but keeps each name that `isWord` accepts before a bracket. */
export function atomsOf(tokens: readonly Token[], isWord: (name: string) => boolean): Token[] {
  return tokens.flatMap((bare, i): Token | Token[] => {
    const token = withSizer(bare, tokens[i - 1]);
    const { type, text, typed } = token;
    if (IGNORED.test(text) || (text === "." && IGNORED.test(tokens[i - 1]?.text ?? ""))) return [];
    if (text === "|" && typed.length > 1) return derived(token, typed.startsWith("\\left") ? "\\lvert" : "\\rvert");
    const bigSign = text.endsWith("_") && BIG_SIGNS.get(text.slice(0, -1));
    if (bigSign) return [derived(token, bigSign, "command"), derived(token, "_")];
    const synonym = SYNONYMS.get(text) ?? (text.length === 1 ? BIG_SIGNS.get(text) : undefined);
    if (synonym) return derived(token, synonym, synonym.startsWith("\\") ? "command" : "operator");
    const isCalledWord = type === "name" && tokens[i + 1]?.text === "(" && isWord(text);
    if ((type !== "name" && type !== "number") || text !== typed || isCalledWord || text.startsWith("%")) return token;
    return [...text].map((letter, j) => ({
      type: /\d/.test(letter) ? "number" : /[-+._]/.test(letter) ? "operator" : "name",
      text: BIG_SIGNS.get(letter) ?? letter,
      typed: letter,
      offset: token.offset + j,
      line: token.line,
      column: token.column + j,
    }));
  });
}

/** A bracket together with the `\left` or `\right` before it. */
function withSizer(token: Token, before: Token | undefined): Token {
  if (before?.text !== "\\left" && before?.text !== "\\right") return token;
  return { ...before, type: token.type, text: token.text, typed: before.typed + token.typed };
}

export function groupsOf(atoms: readonly Token[]): Node[] {
  const open: { token: Token; siblings: Node[] }[] = [];
  let nodes: Node[] = [];
  for (const atom of atoms) {
    const closesBar = /^(\||\\vert)$/.test(open.at(-1)?.token.typed ?? "") && endsFactor(nodes.at(-1));
    const token = atom.text === "|" ? derived(atom, closesBar ? "\\rvert" : "\\lvert") : atom;
    if (PARTNERS.has(token.text)) {
      checkDepth(open.push({ token, siblings: nodes }), token);
      nodes = [];
    } else if (CLOSING.has(token.text)) {
      const group =
        open.pop() ?? syntaxError(`expected an operator, but found '${token.typed}', which closes nothing`, token);
      if (PARTNERS.get(group.token.text) !== token.text)
        syntaxError(`${unclosed(group.token)}, but found '${token.typed}'`, token);
      group.siblings.push(closed(group.token, nodes));
      nodes = group.siblings;
    } else nodes.push({ token, text: token.text });
  }
  const last = open.at(-1);
  if (last)
    syntaxError(`${unclosed(last.token)}, but found the end of the formula`, positionAfter(atoms[atoms.length - 1]));
  return nodes;
}

function endsFactor(node: Node | undefined): boolean {
  return (
    node !== undefined && (node.inside !== undefined || node.token.type !== "operator" || node.text.startsWith("!"))
  );
}

function unclosed(opening: Token): string {
  const closer = opening.typed === "|" ? "|" : PARTNERS.get(opening.text);
  return `expected '${closer}' to close the '${opening.typed}' at line ${opening.line}, column ${opening.column}`;
}

function closed(token: Token, nodes: readonly Node[]): Node {
  if (token.text !== "\\begin") return { token, text: token.text, inside: nodes };
  return { token, text: wordOf(nodes[0]?.inside ?? []), inside: nodes.slice(1) };
}

/** The nodes' text, run together. */
export function wordOf(nodes: readonly Node[]): string {
  return nodes.map((node) => (node.inside ? wordOf(node.inside) : node.text)).join("");
}

/** The runs between the separators. */
export function splitAt(nodes: readonly Node[], ...separators: string[]): Node[][] {
  const runs: Node[][] = [[]];
  for (const node of nodes) {
    if (separators.includes(node.text)) runs.push([]);
    else runs[runs.length - 1].push(node);
  }
  return runs;
}

/** A position in a run of nodes. */
export class Cursor {
  private index = 0;

  constructor(private readonly nodes: readonly Node[]) {}

  peek(ahead = 0): Node | undefined {
    return this.nodes[this.index + ahead];
  }

  /** The next node; `after` is blamed if there is none. */
  take(after: Token): Node {
    return this.nodes[this.index++] ?? syntaxError(`expected an argument after '${after.typed}'`, after);
  }

  accept(text: string): Node | undefined {
    return this.peek()?.text === text ? this.nodes[this.index++] : undefined;
  }

  /** The digits that continue the number whose first digit was just taken. */
  number(first: Token): Token {
    let text = first.text;
    for (
      let last = first, next = this.peek();
      next && areAdjacent(last, next.token);
      last = next.token, next = this.peek()
    ) {
      const isPoint = next.text === "." && !text.includes(".") && this.peek(1)?.token.type === "number";
      if (next.token.type !== "number" && !isPoint) break;
      text += this.take(last).text;
    }
    return { ...first, text, typed: first.text === first.typed ? text : first.typed };
  }

  /** A macro's argument: what a pair of braces holds, or one node. */
  argument(after: Token): readonly Node[] {
    const node = this.take(after);
    return node.text === "{" && node.inside ? node.inside : [node];
  }

  /** The argument of `_` or `^`, if that sign is next. As in plain text, `x^10` and `x^-1` are read whole. */
  script(sign: "_" | "^"): readonly Node[] | undefined {
    const mark = this.accept(sign);
    if (!mark) return undefined;
    const minus = this.accept("-");
    const first = this.peek();
    const start = this.index;
    const argument = this.argument(mark.token);
    if (first?.token.type === "number") this.number(first.token);
    for (let i = first?.text === "\\frac" || first?.text === "\\binom" ? 2 : 0; i > 0; i--) this.take(mark.token);
    const whole = this.index === start + 1 && !minus ? argument : this.nodes.slice(start, this.index);
    return minus ? [minus, ...whole] : whole;
  }

  /** A subscript and a superscript, in either order. */
  scripts(): { below?: readonly Node[]; above?: readonly Node[] } {
    const early = this.script("^");
    return { below: this.script("_"), above: early ?? this.script("^") };
  }
}

import { greekName } from "../greek.js";
import { checkDepth } from "../read/nesting.js";
import { derived, syntaxError, type Token } from "../read/token.js";
import type { Dialect } from "../spelling/dialect.js";
import { functionName } from "../spelling/names.js";
import { bigOperator, derivative } from "./binders.js";
import { called, combined, enclosed, literal } from "./emit.js";
import { Cursor, type Node, splitAt, wordOf } from "./groups.js";
import { environment, hypergeometric, shiftedFactorial, stacked, subscripted } from "./notations.js";

const UPRIGHT_WORDS = new Map([
  ["e", "%e"],
  ["i", "I"],
]);
const ENCLOSURES = new Map([
  ["⌊", "floor"],
  ["⌈", "ceil"],
  ["\\lvert", "abs"],
]);
const TERM_ENDS = new Set("+ - = != < <= > >= and or , ; & \\\\".split(" "));

/** Translates LaTeX into the tokens of the plain language, which the one grammar then parses. */
export class LatexReader {
  private depth = 0;

  /** `sequences` are the letters that have a subscript with a variable in it: `a_1` beside `a_n` is a value of `a`. */
  constructor(
    readonly dialect: Dialect,
    readonly sequences: ReadonlySet<string>,
  ) {}

  all(nodes: readonly Node[]): Token[] {
    const bar = nodes.find((node) => node.text === "\\over");
    if (!bar) return this.until(new Cursor(nodes), () => false);
    const index = nodes.indexOf(bar);
    const halves = [nodes.slice(0, index), nodes.slice(index + 1)];
    const [above, below] = halves.map((half) => this.until(new Cursor(half), () => false));
    return combined(bar.token, above, "/", below);
  }

  /** Reads factors and operators until `stop` accepts the next node. It is not asked about the first. */
  until(cursor: Cursor, stop: (next: Node, previous: Token) => boolean): Token[] {
    const tokens: Token[] = [];
    for (
      let next = cursor.peek();
      next && !(tokens.length > 0 && stop(next, tokens[tokens.length - 1]));
      next = cursor.peek()
    ) {
      checkDepth(++this.depth, next.token);
      for (const token of this.factor(cursor, cursor.take(next.token))) tokens.push(token);
      this.depth--;
    }
    return tokens;
  }

  /** What a sum sign applies to: everything up to the next `+`, `-` or relation. */
  term(cursor: Cursor): Token[] {
    return this.until(
      cursor,
      (next, previous) => TERM_ENDS.has(next.text) && previous.text !== "*" && previous.text !== "/",
    );
  }

  private factor(cursor: Cursor, node: Node): Token[] {
    if (node.text === "&") return [];
    const base = node.inside ? this.group(cursor, node, node.inside) : this.atom(cursor, node.token);
    const [caret, exponent] = [cursor.peek(), cursor.script("^")];
    if (!caret || !exponent) return base;
    const factorial =
      exponent[0]?.text === "\\underline" ? "falling" : exponent[0]?.text === "\\overline" ? "pochhammer" : undefined;
    if (factorial) return called(caret.token, factorial, [base, this.all(exponent.slice(1))]);
    return [...base, caret.token, ...enclosed(caret.token, [this.all(exponent)])];
  }

  private group(cursor: Cursor, { token, text }: Node, inside: readonly Node[]): Token[] {
    if (token.text === "\\begin") return environment(this, cursor, token, text, inside);
    const enclosure = ENCLOSURES.get(text);
    if (enclosure) return called(token, enclosure, [this.all(inside)]);
    if (inside.length === 0 && text === "{")
      return cursor.peek()?.text === "_" ? this.atom(cursor, cursor.take(token).token) : [];
    const rows = splitAt(inside, "\\choose", "\\brack", "\\atop");
    const isSquare = text === "[" || inside.some((node) => node.text === "\\brack");
    if (rows.length === 2) return stacked(this, cursor, token, rows, isSquare);
    if (text !== "{" && cursor.peek()?.text === "_") return shiftedFactorial(this, cursor, token, inside);
    const isList = text === "[" && inside.some((node) => node.text === "," || node.text === "=");
    return isList ? enclosed(token, [this.all(inside)], "[", "]") : enclosed(token, [this.all(inside)]);
  }

  private atom(cursor: Cursor, token: Token): Token[] {
    if (token.type === "number") return [cursor.number(token)];
    if (token.text === "_") return hypergeometric(this, cursor, token);
    if (token.text.startsWith("\\")) return this.command(cursor, token);
    return token.type === "name" ? this.name(cursor, token, token.text) : [token];
  }

  private name(cursor: Cursor, at: Token, name: string): Token[] {
    return cursor.peek()?.text === "_" ? subscripted(this, cursor, at, name) : literal(at, name);
  }

  private command(cursor: Cursor, token: Token): Token[] {
    const name = token.text.slice(1);
    switch (name) {
      case "frac": {
        const [above, below] = [cursor.argument(token), cursor.argument(token)];
        return (
          derivative(this, cursor, token, [above, below]) ?? combined(token, this.all(above), "/", this.all(below))
        );
      }
      case "binom":
        return stacked(this, cursor, token, [cursor.argument(token), cursor.argument(token)], false);
      case "genfrac": {
        const [open, , , , ...rows] = Array.from({ length: 6 }, () => cursor.argument(token));
        return stacked(this, cursor, token, rows, open.length > 0 && open[0].text === "[");
      }
      case "sqrt":
        return this.root(cursor, token);
      case "sum":
      case "prod":
      case "int":
        return bigOperator(this, cursor, token);
      case "operatorname":
        return this.word(cursor, token, wordOf(cursor.argument(token)).replaceAll("\\_", "_"));
      default:
        return this.letterOrFunction(cursor, token, name.replace(/^var/, ""));
    }
  }

  private root(cursor: Cursor, token: Token): Token[] {
    const degree = cursor.accept("[")?.inside;
    const radicand = this.all(cursor.argument(token));
    if (!degree) return called(token, "sqrt", [radicand]);
    return combined(token, radicand, "^", combined(token, literal(token, "1"), "/", this.all(degree)));
  }

  private word(cursor: Cursor, token: Token, word: string): Token[] {
    if (word === "and" || word === "or") return [derived(token, word)];
    if (!/^[\p{L}_][\p{L}\d_]*$/u.test(word)) syntaxError(`expected a name after '${token.typed}'`, token);
    return functionName(word)
      ? this.applied(cursor, token, word)
      : this.name(cursor, token, UPRIGHT_WORDS.get(word) ?? word);
  }

  private letterOrFunction(cursor: Cursor, token: Token, name: string): Token[] {
    if (name === "infty") return literal(token, "inf");
    const isCalled = cursor.peek()?.text === "(";
    if (name === "gamma" && isCalled) return [...literal(token, name), derived(token, "*")];
    if (name === "psi" && isCalled) return literal(token, "digamma");
    if (greekName(name)) return this.name(cursor, token, name);
    if (functionName(name) || name === "sec" || name === "csc") return this.applied(cursor, token, name);
    return syntaxError(`expected a formula, but found '${token.typed}', a LaTeX command that is not supported`, token);
  }

  /** `\sin(x)`, `\sin^2 x`, `\log_2 n`; without brackets the argument runs on over numbers, letters and fractions. */
  private applied(cursor: Cursor, token: Token, name: string): Token[] {
    const { below, above } = cursor.scripts();
    if (above?.[0]?.text === "-")
      syntaxError("this is ambiguous: write the inverse function by name, or a fraction", token);
    const next = cursor.peek() ?? syntaxError(`expected an argument after '${token.typed}'`, token);
    const isBracketed = next.inside !== undefined && !ENCLOSURES.has(next.text);
    const argument = isBracketed ? this.all(cursor.take(token).inside ?? []) : this.bareArgument(cursor);
    const call = called(token, name, below ? [argument, this.all(below)] : [argument]);
    return above ? combined(token, call, "^", this.all(above)) : call;
  }

  private bareArgument(cursor: Cursor): Token[] {
    const argument = this.until(cursor, ({ token, text }) => {
      const isLetter = token.type === "name" || greekName(text.slice(1)) !== undefined;
      return !isLetter && text !== "!";
    });
    const next = cursor.peek();
    if (next?.text === "/") syntaxError("this is ambiguous: put the function's argument in brackets", next.token);
    return argument;
  }
}

import { derived, syntaxError, type Token } from "../read/token.js";
import { called, combined, literal } from "./emit.js";
import { Cursor, type Node, splitAt, wordOf } from "./groups.js";
import type { LatexReader } from "./reader.js";

const COMPARATORS = ["=", "<", "<=", ">", ">=", "\\in"];

/** `\sum`, `\prod` or `\int`, with its limits and its operand. */
export function bigOperator(reader: LatexReader, cursor: Cursor, sign: Token): Token[] {
  const { below, above } = cursor.scripts();
  if (!below) syntaxError(`expected limits after '${sign.typed}', as in \\sum_{k=0}^{n}`, sign);
  const upper = above && reader.all(above);
  if (sign.text !== "\\int") {
    const range = rangeOf(reader, sign, below.length === 1 && below[0].inside ? below[0].inside : below, upper);
    return called(sign, sign.text === "\\sum" ? "sum" : "product", [reader.term(cursor), ...range]);
  }
  const integrand: Node[] = [];
  for (let pending = 1; pending > 0;) {
    const node = cursor.peek() ?? syntaxError("expected a differential such as dx to end this integral", sign);
    pending += node.text === "\\int" ? 1 : isDifferential(node, cursor.peek(1)) ? -1 : 0;
    integrand.push(cursor.take(sign));
  }
  integrand.splice(integrand.at(-2)?.text === "\\operatorname" ? -2 : -1);
  const body = integrand.length > 0 ? reader.all(integrand) : literal(sign, "1");
  const limit = upper ?? syntaxError("expected an upper limit", sign);
  return called(sign, "integrate", [body, reader.all([cursor.take(sign)]), reader.all(below), limit]);
}

function isDifferential(node: Node, next: Node | undefined): boolean {
  return wordOf([node]) === "d" && (next?.token.type === "name" || next?.token.type === "command");
}

/** The variable and bounds from `k = a` with an upper limit, `a <= k < b`, `k >= a`, or `k` alone for all integers. */
function rangeOf(reader: LatexReader, sign: Token, below: readonly Node[], upper: Token[] | undefined): Token[][] {
  const relations = below.filter((node) => COMPARATORS.includes(node.text)).map((node) => node.text);
  const sides = splitAt(below, ...COMPARATORS);
  const side = (i: number): Token[] => reader.all(sides[i]);
  const inward = (i: number, relation: string, step: string): Token[] =>
    relation.endsWith("=") ? side(i) : combined(sign, side(i), step, literal(sign, "1"));
  const infinity = literal(sign, "inf");
  const form = relations.join(" ");
  if (upper) {
    if (form === "=" || form === ">=") return [side(0), side(1), upper];
  } else if (form === "" || (form === "\\in" && wordOf(sides[1]) === "\\mathbbZ")) {
    return [side(0), [derived(sign, "-"), ...infinity], infinity];
  } else if (/^>=?$/.test(form)) return [side(0), inward(1, form, "+"), infinity];
  else if (/^<=? <=?$/.test(form)) return [side(1), inward(0, relations[0], "+"), inward(2, relations[1], "-")];
  return syntaxError("expected limits such as _{k=0}^{n}, _{0 \\le k \\le n} or _{k \\ge 0}", sign);
}

/** `\frac{d}{dx} f` and `\frac{d^2}{dx^2} f`, if the fraction is of that form. */
export function derivative(
  reader: LatexReader,
  cursor: Cursor,
  at: Token,
  parts: (readonly Node[])[],
): Token[] | undefined {
  const [top, bottom] = parts.map((nodes) => new Cursor(nodes));
  if (!takeDifferentialSign(top) || !takeDifferentialSign(bottom) || !bottom.peek()) return undefined;
  const [order, variable] = [top.script("^"), bottom.take(at)];
  if (top.peek() || wordOf(bottom.script("^") ?? []) !== wordOf(order ?? []) || bottom.peek() || !cursor.peek())
    return undefined;
  return called(at, "diff", [reader.term(cursor), reader.all([variable]), ...(order ? [reader.all(order)] : [])]);
}

function takeDifferentialSign(cursor: Cursor): boolean {
  const upright = cursor.accept("\\operatorname");
  return upright
    ? wordOf(cursor.argument(upright.token)) === "d"
    : (cursor.accept("d") ?? cursor.accept("\\partial")) !== undefined;
}

import type { Token } from "./token.js";

/**
 * What formula.ne builds: the text's own structure, with nothing translated or checked. An Earley parser also builds
 * the nodes of parses that come to nothing, so these constructors are cheap and never fail.
 */
export type Parsed = Leaf | Unary | Binary | Bracket;

export interface Leaf {
  readonly kind: "leaf";
  readonly token: Token;
}

export interface Unary {
  readonly kind: "unary";
  readonly token: Token;
  readonly operand: Parsed;
}

/** Operands side by side have no operator. */
export interface Binary {
  readonly kind: "binary";
  readonly left: Parsed;
  readonly operator?: Token;
  readonly right: Parsed;
}

/** Brackets around items joined by commas. With a `name` before them, they are a call. */
export interface Bracket {
  readonly kind: "bracket";
  readonly name?: Token;
  readonly token: Token;
  readonly items: Parsed | null;
  /** As in Python's `(a,)`. */
  readonly endsInComma?: boolean;
}

/** A token that stands for text that is parsed already. */
export interface Folded extends Token {
  readonly parsed: Parsed;
}

export function leaf([token]: (Token | Folded)[]): Parsed {
  return "parsed" in token ? token.parsed : { kind: "leaf", token };
}

export function prefix([token, operand]: unknown[]): Unary {
  return { kind: "unary", token: token as Token, operand: operand as Parsed };
}

export function postfix([operand, token]: unknown[]): Unary {
  return prefix([token, operand]);
}

export function binary([left, operator, right]: unknown[]): Binary {
  return { kind: "binary", left: left as Parsed, operator: operator as Token, right: right as Parsed };
}

export function juxtaposed([left, right]: unknown[]): Binary {
  return binary([left, undefined, right]);
}

export function bracket([token, items, ...rest]: unknown[]): Bracket {
  return { kind: "bracket", token: token as Token, items: items as Parsed | null, endsInComma: rest.length > 1 };
}

export function application([name, token, items]: unknown[]): Bracket {
  return { kind: "bracket", name: name as Token, token: token as Token, items: items as Parsed | null };
}

export function firstToken(node: Parsed): Token {
  for (;;) {
    if (node.kind === "binary") node = node.left;
    else if (node.kind === "unary" && node.token.text.startsWith("!")) node = node.operand;
    else return (node.kind === "bracket" && node.name) || node.token;
  }
}

/** An operand, with the operator before it. */
export interface Link {
  readonly operator?: Token;
  readonly operand: Parsed;
}

/** The operands of a run of left-associative operators, without recursion. "" stands for juxtaposition. */
export function chain(node: Parsed, operators: readonly string[]): Link[] {
  const links: Link[] = [];
  for (; node.kind === "binary" && operators.includes(node.operator?.text ?? ""); node = node.left) {
    links.push({ operator: node.operator, operand: node.right });
  }
  links.push({ operand: node });
  return links.reverse();
}

export function itemsOf({ items }: Bracket): Parsed[] {
  return items ? chain(items, [","]).map((link) => link.operand) : [];
}

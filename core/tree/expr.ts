import { Rational } from "../numbers/rational.js";

/**
 * An immutable formula. Operators are applications too, with the heads `+`, `*`, `^`, `list`, `and`, `or` and the
 * six relations. Build applications with the constructors of build.ts, which keep them canonical.
 */
export type Expr = Num | Sym | App;

export interface Num {
  readonly kind: "num";
  readonly value: Rational;
  readonly hash: number;
}

export interface Sym {
  readonly kind: "sym";
  readonly name: string;
  readonly hash: number;
}

export interface App {
  readonly kind: "app";
  readonly head: string;
  readonly args: readonly Expr[];
  readonly hash: number;
}

export const RELATIONS: readonly string[] = ["=", "!=", "<", "<=", ">", ">="];
export const CONSTANTS: readonly string[] = ["pi", "I", "inf", "eulergamma"];

function mix(hash: number, part: number): number {
  const mixed = Math.imul(hash ^ part, 0x9e3779b1);
  return mixed ^ (mixed >>> 15);
}

function hashText(text: string): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = mix(hash, text.charCodeAt(i));
  return hash;
}

export function num(value: Rational | bigint | number, denominator: bigint | number = 1n): Num {
  const exact = value instanceof Rational ? value : Rational.of(value, denominator);
  return {
    kind: "num",
    value: exact,
    hash: mix(mix(1, Number(exact.num % 2147483647n)), Number(exact.den % 2147483647n)),
  };
}

export function sym(name: string): Sym {
  return { kind: "sym", name, hash: hashText(name) };
}

/** An application exactly as given. */
export function rawApp(head: string, args: readonly Expr[]): App {
  let hash = hashText(head);
  for (const arg of args) hash = mix(hash, arg.hash);
  return { kind: "app", head, args, hash };
}

export const ZERO = num(0);
export const ONE = num(1);
export const MINUS_ONE = num(-1);
export const HALF = num(1, 2);
export const PI = sym("pi");
export const I = sym("I");
export const INF = sym("inf");

/** Whether `e` applies one of the heads. Narrows only where it is true. */
export function isApp<Head extends string>(e: Expr, ...heads: Head[]): e is App & { readonly head: Head } {
  return e.kind === "app" && (heads as string[]).includes(e.head);
}

export function isNum(e: Expr, value: number): boolean {
  return e.kind === "num" && e.value.isInteger() && e.value.num === BigInt(value);
}

/** The value of an integer literal. */
export function asInteger(e: Expr): bigint | undefined {
  return e.kind === "num" && e.value.isInteger() ? e.value.num : undefined;
}

export function equal(a: Expr, b: Expr): boolean {
  return a === b || (a.hash === b.hash && compare(a, b) === 0);
}

const RANK = { num: 0, sym: 1, app: 2 };

/** A total order on trees. Printers choose their own order for readers. */
export function compare(a: Expr, b: Expr): number {
  if (a === b) return 0;
  if (a.kind === "num" && b.kind === "num") return a.value.compare(b.value);
  if (a.kind === "sym" && b.kind === "sym") return a.name < b.name ? -1 : a.name > b.name ? 1 : 0;
  if (a.kind !== "app" || b.kind !== "app") return RANK[a.kind] - RANK[b.kind];
  if (a.head !== b.head) return a.head < b.head ? -1 : 1;
  for (let i = 0; i < a.args.length && i < b.args.length; i++) {
    const order = compare(a.args[i], b.args[i]);
    if (order !== 0) return order;
  }
  return a.args.length - b.args.length;
}

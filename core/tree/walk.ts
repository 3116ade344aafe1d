import { add, apply } from "./build.js";
import { type App, asInteger, CONSTANTS, type Expr, isApp, sym } from "./expr.js";

export type Bindings = ReadonlyMap<string, Expr>;

const BINDER_ARITY = new Map([
  ["sum", 4],
  ["product", 4],
  ["integrate", 4],
  ["rootof", 3],
]);

/** The name that `e` binds in its first argument, if it is a binder. */
export function boundName(e: Expr): string | undefined {
  if (e.kind !== "app" || BINDER_ARITY.get(e.head) !== e.args.length) return undefined;
  return e.args[1].kind === "sym" ? e.args[1].name : undefined;
}

export function mapArgs(e: Expr, change: (arg: Expr, index: number) => Expr): Expr {
  if (e.kind !== "app") return e;
  const args = e.args.map(change);
  return args.every((arg, i) => arg === e.args[i]) ? e : apply(e.head, args);
}

export function some(e: Expr, test: (part: Expr) => boolean): boolean {
  return test(e) || (e.kind === "app" && e.args.some((arg) => some(arg, test)));
}

/** Every application in `e`, outermost first. */
export function applications(e: Expr, found: App[] = []): App[] {
  if (e.kind !== "app") return found;
  found.push(e);
  for (const arg of e.args) applications(arg, found);
  return found;
}

export function hasHead(e: Expr, ...heads: string[]): boolean {
  return some(e, (part) => part.kind === "app" && heads.includes(part.head));
}

export function size(e: Expr): number {
  return e.kind === "app" ? e.args.reduce((total, arg) => total + size(arg), 1) : 1;
}

export function dependsOn(e: Expr, name: string): boolean {
  if (e.kind !== "app") return e.kind === "sym" && e.name === name;
  const first = boundName(e) === name ? 2 : 0;
  return e.args.some((arg, i) => i >= first && dependsOn(arg, name));
}

/** The symbols that the value of `e` depends on, constants aside. */
export function freeSymbols(e: Expr, found = new Set<string>()): Set<string> {
  if (e.kind === "sym" && !CONSTANTS.includes(e.name)) found.add(e.name);
  if (e.kind !== "app") return found;
  const bound = boundName(e);
  if (bound !== undefined) for (const name of freeSymbols(e.args[0])) if (name !== bound) found.add(name);
  for (const arg of bound === undefined ? e.args : e.args.slice(2)) freeSymbols(arg, found);
  return found;
}

/** `preferred`, or that name with a number, so that it occurs nowhere in the trees. */
export function freshName(preferred: string, avoid: readonly Expr[]): string {
  for (let i = 0; ; i++) {
    const name = i === 0 ? preferred : `${preferred}${i}`;
    if (!avoid.some((e) => some(e, (part) => part.kind === "sym" && part.name === name))) return name;
  }
}

/**
 * Replaces free symbols, all at once and without capture. It evaluates no function, so 0*gamma(0) would become 0:
 * to put in values, use `evaluate` of rules/.
 */
export function substitute(e: Expr, bindings: Bindings): Expr {
  if (e.kind !== "app") return (e.kind === "sym" && bindings.get(e.name)) || e;
  const bound = boundName(e);
  if (bound === undefined) return mapArgs(e, (arg) => substitute(arg, bindings));
  const inner = new Map([...bindings].filter(([name]) => name !== bound && dependsOn(e.args[0], name)));
  const captured = [...inner.values()].some((value) => dependsOn(value, bound));
  const variable = captured ? sym(freshName(bound, [e, ...inner.values()])) : e.args[1];
  if (captured) inner.set(bound, variable);
  return mapArgs(e, (arg, i) => (i === 1 ? variable : substitute(arg, i === 0 ? inner : bindings)));
}

export function replace(e: Expr, name: string, value: Expr): Expr {
  return substitute(e, new Map([[name, value]]));
}

/** `e` with `name + steps` for `name`. */
export function shifted(e: Expr, name: string, steps: number): Expr {
  return steps === 0 ? e : replace(e, name, add(sym(name), steps));
}

/** Whether `e` is a sum, a product, or a power with an integer for its exponent. */
export function isArithmetic(e: Expr): boolean {
  return isApp(e, "+", "*") || (isApp(e, "^") && asInteger(e.args[1]) !== undefined);
}

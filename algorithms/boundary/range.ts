import { call, neg } from "../../core/tree/build.js";
import { type App, equal, type Expr, INF, isApp, sym } from "../../core/tree/expr.js";
import { boundName, dependsOn, freeSymbols, hasHead } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";

/** The parts of a sum, product or integral. */
export interface Sum {
  readonly term: Expr;
  readonly k: string;
  readonly lower: Expr;
  readonly upper: Expr;
}

/** The parts of `e`, if it is a binder with one of the heads. */
export function readBinder(e: Expr, ...heads: string[]): Sum | undefined {
  const k = boundName(e);
  return k !== undefined && isApp(e, ...heads) ? { term: e.args[0], k, lower: e.args[2], upper: e.args[3] } : undefined;
}

export function writeSum({ term, k, lower, upper }: Sum, head = "sum"): App {
  return call(head, term, sym(k), lower, upper);
}

/** Changes the term and both bounds. */
export function mapSum<S extends Sum>(sum: S, change: (e: Expr) => Expr): S {
  return { ...sum, term: change(sum.term), lower: change(sum.lower), upper: change(sum.upper) };
}

export function isInfinite(bound: Expr): boolean {
  return equal(bound, INF) || equal(bound, neg(INF));
}

export function assuming(context: Context, ...relations: Expr[]): Context {
  return { ...context, facts: relations.reduce((facts, relation) => facts.with(relation), context.facts) };
}

/** The context in which `name` is an integer from `least` on. */
export function fromOn(context: Context, name: string, least: number): Context {
  return assuming({ ...context, facts: context.facts.withInteger(name) }, call(">=", sym(name), least));
}

/** The context in which the variable of the sum is an integer between its bounds. */
export function inRange({ k, lower, upper }: Omit<Sum, "term">, context: Context): Context {
  const ends = [call("<=", lower, sym(k)), call("<=", sym(k), upper)].filter(({ args }) => !args.some(isInfinite));
  return assuming({ ...context, facts: context.facts.forget(k).withInteger(k) }, ...ends);
}

/** The context in which each free symbol of a summation bound in `e` is an integer, by default >= 0. */
export function withBoundSymbols(e: Expr, context: Context): Context {
  const inBounds = (part: Expr): string[] => {
    if (part.kind !== "app") return [];
    const sum = readBinder(part, "sum", "product");
    const own = sum ? freeSymbols(call("list", sum.lower, sum.upper)) : [];
    return [...own, ...part.args.flatMap(inBounds).filter((name) => name !== boundName(part))];
  };
  return [...new Set(inBounds(e))].reduce((inner, name) => {
    const integral = { ...inner, facts: inner.facts.withInteger(name) };
    const isRanged =
      context.facts.integers.has(name) && context.facts.relations.some((r) => dependsOn(r, name) && !hasHead(r, "mod"));
    return isRanged || integral.facts.holds(call("<", sym(name), 0)) ? integral : fromOn(inner, name, 0);
  }, context);
}

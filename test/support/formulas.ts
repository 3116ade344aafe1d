import fc from "fast-check";
import { unless } from "../../core/errors.js";
import { add } from "../../core/tree/build.js";
import type { Expr } from "../../core/tree/expr.js";
import { parseExpr } from "../../grammar/parse.js";
import { type Context, createContext } from "../../rules/context.js";
import { evaluateDirectly } from "../../rules/evaluate.js";
import { approximate } from "../../rules/numeric/approximate.js";
import { TRUE } from "../../rules/reasoning/relations.js";

export type Point = Readonly<Record<string, string | number>>;

/** A context in which the names are integers >= 0. */
export function naturals(...names: string[]): Context {
  const context = createContext();
  return {
    ...context,
    facts: names.reduce((facts, name) => facts.withInteger(name).with(parseExpr(`${name} >= 0`)), context.facts),
  };
}

/** The exact value at a point, or undefined at a pole. */
export function valueAt(e: Expr, point: Point): Expr | undefined {
  const bindings = new Map(Object.entries(point).map(([name, value]) => [name, parseExpr(String(value))]));
  return unless(["domain"], () => evaluateDirectly(e, createContext(), bindings));
}

export function holdsAt(conditions: readonly Expr[], point: Point): boolean {
  return conditions.every((condition) => valueAt(condition, point) === TRUE);
}

/** Whether `claim` has the value of `truth` wherever that has one, by floating point and so without any normal form. */
export function agreesAt(truth: Expr, claim: Expr, point: Point): boolean {
  const number = (e: Expr) => {
    const value = valueAt(e, point);
    // The offset keeps the precision from being raised in vain on a value that is exactly 0.
    return (
      value && unless(["domain", "limit"], () => approximate(add(value, parseExpr("1/1009")), 25, createContext()))
    );
  };
  const expected = number(truth);
  return !expected || number(claim)?.sub(expected).isNonzero() === false;
}

/** Texts made by filling each `#` of a template with one of the fillers. */
export function filled(templates: readonly string[], filler: fc.Arbitrary<string>): fc.Arbitrary<string> {
  return fc
    .tuple(fc.constantFrom(...templates), fc.array(filler, { minLength: 4, maxLength: 4 }))
    .map(([template, parts]) => template.split("#").reduce((text, piece, i) => `${text}(${parts[i - 1]})${piece}`));
}

/** One of the variable parts plus a small integer. */
export function offsets(...parts: string[]): fc.Arbitrary<string> {
  return fc.tuple(fc.constantFrom(...parts), fc.integer({ min: -2, max: 3 })).map(([part, c]) => `${part} + ${c}`);
}

export function products(factor: fc.Arbitrary<string>, maxLength: number): fc.Arbitrary<string> {
  return fc
    .array(fc.tuple(factor, fc.constantFrom(1, 1, -1, -1, 2)), { minLength: 1, maxLength })
    .map((factors) => factors.map(([text, n]) => `(${text})^(${n})`).join("*"));
}

export function sums(term: fc.Arbitrary<string>, maxLength: number): fc.Arbitrary<string> {
  return fc.array(term, { minLength: 1, maxLength }).map((terms) => terms.join(" + "));
}

/** Factors that are hypergeometric in n, with the parameter a. */
export const hypergeometricFactors: fc.Arbitrary<string> = fc.oneof(
  filled(["#", "#!", "#!", "gamma(#)"], offsets("n", "2*n", "3*n", "n + a", "a - n", "n + 1/2", "-n")),
  filled(
    ["binomial(#, n)", "binomial(#, n + 1)", "pochhammer(#, n)", "falling(#, n)"],
    offsets("2*n", "n", "-n", "a", "-a", "a + n", "1/2", "1/3", "2/3", "0"),
  ),
  filled(["2^#", "(-4)^#", "(2/3)^#", "(1 - a)^#", "(-a)^#", "(-1)^#"], offsets("n", "2*n", "-n")),
);

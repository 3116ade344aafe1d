import fc from "fast-check";
import { unless } from "../../../core/errors.js";
import type { Expr } from "../../../core/tree/expr.js";
import { parseExpr } from "../../../grammar/parse.js";
import { createContext } from "../../../rules/context.js";
import { evaluateDirectly } from "../../../rules/evaluate.js";

/** The exact value at the given integers and at unrelated fractions, or undefined at a pole. */
export function valueAt(e: Expr, integers: Record<string, number>): Expr | undefined {
  const values = Object.entries({ q: "2/7", a: "3/5", b: "11/13", ...integers });
  const bindings = new Map(values.map(([name, value]) => [name, parseExpr(String(value))]));
  return unless(["domain"], () => evaluateDirectly(e, createContext(), bindings));
}

/** Products and quotients of q-functions in the given bases, with lengths from the given list. */
export function qTerms(bases: string[], lengths: string[], most: number): fc.Arbitrary<string> {
  const [base, length] = [fc.constantFrom(...bases), fc.constantFrom(...lengths)];
  const start = fc.constantFrom("a", "-a", "a^2", "a*q", "b/q", "q", "-q", "q^2", "q^3");
  const factor = fc.oneof(
    { weight: 4, arbitrary: fc.tuple(start, base, length).map((args) => `qpochhammer(${args})`) },
    fc.tuple(length, length, base).map((args) => `qbinomial(${args})`),
    length.map((n) => `qfactorial(${n}, q)`),
    length.map((n) => `(1 - a*q^(${n}))`),
    length.map((n) => `q^((${n})*(${n} - 1)/2)`),
  );
  return fc
    .array(fc.tuple(fc.constantFrom("*", "*", "/"), factor), { minLength: 1, maxLength: most })
    .map((parts) => `1${parts.flat().join("")}`);
}

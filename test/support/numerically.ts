import fc from "fast-check";
import { add, div, sub } from "../../core/tree/build.js";
import { type Expr, num, sym } from "../../core/tree/expr.js";
import { replace } from "../../core/tree/walk.js";
import { parseExpr } from "../../grammar/parse.js";
import { createContext } from "../../rules/context.js";
import { evaluate } from "../../rules/evaluate.js";
import { Precision } from "../../rules/numeric/complex.js";
import { enclose } from "../../rules/numeric/enclose.js";
import type { Point } from "./formulas.js";

/** The value in floating point, which uses no recurrence or derivative of a special function but for polynomials. */
export function complexAt(e: Expr | string, point: Point, digits = 25): { re: number; im: number } {
  const context = createContext();
  const bindings = new Map(Object.entries(point).map(([name, value]) => [name, parseExpr(String(value))]));
  const exact = evaluate(typeof e === "string" ? parseExpr(e) : e, context, bindings);
  const { re, im } = enclose(exact, new Precision(digits, context.budget));
  return { re: re.toNumber(), im: im.toNumber() };
}

/** The size of the total of the terms, relative to the largest of them. */
export function defect(terms: readonly (Expr | string)[], point: Point, digits = 25): number {
  const values = terms.map((term) => complexAt(term, point, digits));
  const [re, im] = (["re", "im"] as const).map((part) => values.reduce((total, value) => total + value[part], 0));
  return Math.hypot(re, im) / Math.max(1e-15, ...values.map((value) => Math.hypot(value.re, value.im)));
}

/** A shift, or a central difference that stands for the derivative to about 14 digits. It costs 7 digits of precision. */
export function acted(e: Expr, kind: string, x: string, times = 1): Expr {
  if (kind === "shift" || times === 0) return kind === "shift" ? replace(e, x, add(sym(x), times)) : e;
  const step = num(1, 10n ** 7n);
  const difference = sub(replace(e, x, add(sym(x), step)), replace(e, x, sub(sym(x), step)));
  return acted(div(difference, add(step, step)), kind, x, times - 1);
}

/** Holonomic functions of an integer k and a number x. */
export const specialFunctions: fc.Arbitrary<string> = fc.constantFrom(
  "besselj(k, x)",
  "besseli(k + 1/3, 2*x)",
  "legendre(k, x)",
  "chebyshevu(k + 1, x)",
  "hermite(k, 1 - x)",
  "laguerre(k, 1/2, x)",
  "fibonacci(2*k)",
  "harmonic(k)",
  "hypergeom([k + 1/2], [4/3], x)",
);

export const elementaryFactors: fc.Arbitrary<string> = fc.constantFrom(
  "1",
  "x^k",
  "1/k!",
  "(k + 2)",
  "exp(x)",
  "1/(x + 2)",
  "sqrt(1 + x)",
);

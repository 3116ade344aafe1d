import { add, addAll, call, div, mul, mulAll, pow, sub } from "../core/tree/build.js";
import { type App, asInteger, equal, type Expr, isApp, isNum, ONE, rawApp, sym, ZERO } from "../core/tree/expr.js";
import { boundName, dependsOn, hasHead, replace, some } from "../core/tree/walk.js";
import type { Context } from "./context.js";
import { derivativeOf, expansionOf } from "./functions/index.js";

/** The derivative by x, unsimplified. What has no known derivative stays as `diff(..., x)`. */
export function diff(e: Expr, x: string, context: Context): Expr {
  context.budget.spend();
  if (!dependsOn(e, x)) return ZERO;
  if (e.kind !== "app") return ONE;
  const d = (part: Expr): Expr => diff(part, x, context);
  if (isApp(e, "+")) return addAll(e.args.map(d));
  if (isApp(e, "*")) return addAll(e.args.map((factor, i) => mulAll(e.args.with(i, d(factor)))));
  if (isApp(e, "list", "=")) return rawApp(e.head, e.args.map(d));
  if (isApp(e, "^")) {
    const [base, exponent] = e.args;
    return add(mul(exponent, pow(base, sub(exponent, 1)), d(base)), mul(e, call("log", base), d(exponent)));
  }
  if (isApp(e, "diff") && equal(e.args[1], sym(x))) return call("diff", e.args[0], sym(x), add(e.args[2] ?? 1, 1));
  const bound = boundName(e);
  const derivative =
    bound !== undefined ? ofBinder(e, bound, x, d) : isApp(e, "piecewise") ? ofPiecewise(e, x, d) : chainRule(e, x, d);
  return derivative ?? call("diff", e, sym(x));
}

type Differentiate = (e: Expr) => Expr;

function chainRule(e: App, x: string, d: Differentiate): Expr | undefined {
  const terms = e.args.map((arg, i) => {
    const partial = dependsOn(arg, x) ? derivativeOf(e, i) : ZERO;
    return partial && (isNum(partial, 0) ? ZERO : mul(partial, d(arg)));
  });
  if (terms.every((term) => term !== undefined)) return addAll(terms);
  return ofFiniteProduct(e, x, d) ?? ofExpansion(e, d);
}

/** A factorial of a fixed length is a polynomial, also where its gamma quotient has poles. */
function ofFiniteProduct(e: App, x: string, d: Differentiate): Expr | undefined {
  const length = isApp(e, "binomial", "falling", "pochhammer") ? asInteger(e.args[1]) : undefined;
  if (length === undefined || length < 0n || length > 100n || !dependsOn(e, x)) return undefined;
  const factors = Array.from({ length: Number(length) }, (_, j) => add(e.args[0], e.head === "pochhammer" ? j : -j));
  return div(d(mulAll(factors)), e.head === "binomial" ? call("factorial", length) : 1);
}

function ofExpansion(e: App, d: Differentiate): Expr | undefined {
  const expansion = expansionOf(e);
  if (!expansion) return undefined;
  const derivative = d(expansion);
  return hasHead(derivative, "diff") ? undefined : derivative;
}

function ofPiecewise(e: App, x: string, d: Differentiate): Expr | undefined {
  const isCondition = (i: number): boolean => i % 2 === 0 && i + 1 < e.args.length;
  if (e.args.some((arg, i) => isCondition(i) && dependsOn(arg, x))) return undefined;
  return rawApp(
    e.head,
    e.args.map((arg, i) => (isCondition(i) ? arg : d(arg))),
  );
}

/** Finite sums term by term, and integrals over a finite range by Leibniz's rule. */
function ofBinder(e: App, bound: string, x: string, d: Differentiate): Expr | undefined {
  const [body, variable, lower, upper] = e.args;
  if (!isApp(e, "sum", "integrate") || some(call("list", lower, upper), (part) => equal(part, sym("inf"))))
    return undefined;
  const inner = bound === x || !dependsOn(body, x) ? ZERO : call(e.head, d(body), variable, lower, upper);
  if (e.head === "sum") return dependsOn(lower, x) || dependsOn(upper, x) ? undefined : inner;
  const atBound = (end: Expr): Expr => (dependsOn(end, x) ? mul(replace(body, bound, end), d(end)) : ZERO);
  return add(inner, sub(atBound(upper), atBound(lower)));
}

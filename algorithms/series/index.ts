import { fail, unless } from "../../core/errors.js";
import { neg } from "../../core/tree/build.js";
import { equal, type Expr, INF, num, ONE, ZERO } from "../../core/tree/expr.js";
import { replace } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { evaluate } from "../../rules/evaluate.js";
import { readable } from "../../rules/readable/readable.js";
import { show } from "../../rules/show.js";
import { assuming } from "../boundary/range.js";
import { requireConvergent } from "./convergence.js";
import { withExceptions } from "./exceptions.js";
import type { SeriesMethod } from "./method.js";
import { productMethods, seriesMethods } from "./methods/index.js";
import { halves } from "./tail.js";

/** Terms that are evaluated to find a pole that no method would notice, such as that of 1/log(k) at 1. */
const FIRST_TERMS = 8;

/**
 * The sum over a range with an infinite bound, with the conditions of its convergence recorded. Divergence, and a pole in
 * the range, are `domain` errors; `unsupported` says that no closed form was found.
 */
export function infiniteSum(term: Expr, k: string, lower: Expr, upper: Expr, context: Context): Expr {
  return isEmpty(lower, upper) ? ZERO : completed(seriesValue, term, k, lower, upper, context);
}

/** The same for a product. One whose partial products tend to 0, though no factor is 0, diverges. */
export function infiniteProduct(term: Expr, k: string, lower: Expr, upper: Expr, context: Context): Expr {
  return isEmpty(lower, upper) ? ONE : completed(productValue, term, k, lower, upper, context);
}

function isEmpty(lower: Expr, upper: Expr): boolean {
  return equal(lower, INF) || equal(upper, neg(INF));
}

/** The sum for generic parameters, as the first method that applies gives it. */
export function seriesValue(term: Expr, k: string, lower: Expr, upper: Expr, context: Context): Expr {
  return (
    firstValue(seriesMethods(), term, k, lower, upper, context) ??
    fail("unsupported", whyOpen(halves(term, k, lower, upper), k, context))
  );
}

export function productValue(term: Expr, k: string, lower: Expr, upper: Expr, context: Context): Expr {
  return (
    firstValue(productMethods(), term, k, lower, upper, context) ??
    fail("unsupported", "no closed form of the product was found")
  );
}

function firstValue(
  methods: readonly SeriesMethod[],
  term: Expr,
  k: string,
  lower: Expr,
  upper: Expr,
  context: Context,
): Expr | undefined {
  for (const method of methods) {
    const value = unless(["unsupported", "limit"], () =>
      context.log.attempt(() => method(term, k, lower, upper, context)),
    );
    if (value) return value;
  }
  return undefined;
}

function whyOpen(terms: readonly Expr[], k: string, context: Context): string {
  const test = (): void => terms.forEach((term) => requireConvergent(term, k, context));
  const conditions = unless(["unsupported", "limit"], () => context.log.capture(() => (test(), true)).conditions);
  if (!conditions) return "no closed form of the series was found, and its convergence was not decided";
  return `the series converges${conditions.length > 0 ? ` where ${conditions.map(show).join(" and ")}` : ""}, but no closed form was found`;
}

function completed(
  valueOf: typeof seriesValue,
  term: Expr,
  k: string,
  lower: Expr,
  upper: Expr,
  context: Context,
): Expr {
  for (const half of halves(term, k, lower, upper)) {
    for (let j = 0; j < FIRST_TERMS; j++)
      unless(["limit", "unsupported"], () => evaluate(half, context, new Map([[k, num(j)]])));
  }
  const { value, conditions } = context.log.capture(() => valueOf(term, k, lower, upper, context));
  const valueAt = (name: string, n: Expr): Expr => {
    const [special, from, to] = [replace(term, name, n), replace(lower, name, n), replace(upper, name, n)];
    return context.log.quietly(() => completed(valueOf, special, k, from, to, context));
  };
  // The conditions may put a pole into the first terms, as re(s) > 1 does in 0^(-s).
  evaluate(value, assuming(context, ...conditions));
  return withExceptions(readable(evaluate(value, context), context), conditions, valueAt, context);
}

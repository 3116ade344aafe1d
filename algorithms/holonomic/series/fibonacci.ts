import { type Expr, INF, isApp, ZERO } from "../../../core/tree/expr.js";
import { applications, dependsOn } from "../../../core/tree/walk.js";
import type { Context } from "../../../rules/context.js";
import { integers, rule } from "../../../rules/engine/rule.js";
import { rewrite } from "../../../rules/engine/strategies.js";
import { seriesValue } from "../../series/index.js";
import { indexed } from "../../series/tail.js";

const BINET = [
  rule("binet", "fibonacci(n_)", "(((1 + sqrt(5))/2)^n - ((1 - sqrt(5))/2)^n)/sqrt(5)", integers("n")),
  rule("binet-lucas", "lucas(n_)", "((1 + sqrt(5))/2)^n + ((1 - sqrt(5))/2)^n", integers("n")),
];

/** Binet's formula turns Fibonacci and Lucas numbers into hypergeometric terms. */
export function byBinet(term: Expr, k: string, context: Context): Expr | undefined {
  const hasFibonacci = (e: Expr): boolean =>
    applications(e).some((part) => isApp(part, "fibonacci", "lucas") && dependsOn(part, k));
  const rewritten = hasFibonacci(term) ? rewrite(term, BINET, indexed(k, context)) : undefined;
  return rewritten && !hasFibonacci(rewritten) ? seriesValue(rewritten, k, ZERO, INF, context) : undefined;
}

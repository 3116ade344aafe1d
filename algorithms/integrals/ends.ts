import { sub } from "../../core/tree/build.js";
import { asInteger, type Expr, isApp } from "../../core/tree/expr.js";
import { applications, dependsOn, freeSymbols } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { requireRelation } from "../../rules/engine/rule.js";
import { approach } from "../asymptotics/expand.js";
import { limit, requireConvergence } from "../asymptotics/limit.js";
import { comparedWithZero } from "../series/growth.js";
import type { Path } from "./regular.js";

/** Records conditions under which the integral converges at both ends; a `domain` error where it is proved not to. */
export function requireIntegrable(f: Expr, { x, lower, upper }: Path, context: Context): void {
  requireConvergence(f, "integral", approach(x, lower, upper), context);
  requireConvergence(f, "integral", approach(x, upper, lower), context);
}

/**
 * The integral of the derivative of `antiderivative`, where that derivative is analytic on the path. A pole of the
 * antiderivative inside is then removable, and only its limits at the ends count.
 */
export function across(antiderivative: Expr, { x, lower, upper }: Path, context: Context): Expr {
  return sub(
    limit(antiderivative, approach(x, upper, lower), context),
    limit(antiderivative, approach(x, lower, upper), context),
  );
}

/** Records that the denominators of `e` that are free of the variables are not 0. */
export function requireDenominators(e: Expr, variables: readonly string[], context: Context): void {
  for (const part of applications(e)) {
    if (!isApp(part, "^") || (asInteger(part.args[1]) ?? 0n) >= 0n) continue;
    const [base] = part.args;
    if (freeSymbols(base).size > 0 && !variables.some((name) => dependsOn(base, name)))
      requireRelation(comparedWithZero("!=", base, context), context);
  }
}

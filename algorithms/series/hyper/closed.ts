import { unless } from "../../../core/errors.js";
import { call, div, mul, mulAll, pow } from "../../../core/tree/build.js";
import { type App, type Expr, INF, isApp, sym, ZERO } from "../../../core/tree/expr.js";
import { boundName, freshName, hasHead, mapArgs } from "../../../core/tree/walk.js";
import type { Context } from "../../../rules/context.js";
import { seriesArguments } from "../../../rules/functions/hypergeom.js";
import { evaluateSums } from "../../sums/evaluate.js";

/** The series that a call of hypergeom stands for. */
export function asSeries(e: App): App {
  const { upper, lower, z } = seriesArguments(e.args);
  const k = sym(freshName("k", [e]));
  const rising = (parameters: readonly Expr[]): Expr => mulAll(parameters.map((a) => call("pochhammer", a, k)));
  return call("sum", div(mul(rising(upper), pow(z, k)), mul(rising(lower), call("factorial", k))), k, ZERO, INF);
}

/** Replaces each call of hypergeom whose series has a closed form, and records the conditions for that. */
export function closedHypergeom(e: Expr, context: Context): Expr {
  if (boundName(e) !== undefined || isApp(e, "piecewise")) return e;
  if (!isApp(e, "hypergeom")) return mapArgs(e, (arg) => closedHypergeom(arg, context));
  const closed = (): Expr | undefined => {
    const { value } = evaluateSums(asSeries(e), context);
    return hasHead(value, "hypergeom", "sum") ? undefined : value;
  };
  return unless(["domain"], () => context.log.attempt(closed)) ?? e;
}

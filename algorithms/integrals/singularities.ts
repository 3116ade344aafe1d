import { fail } from "../../core/errors.js";
import { add, call, pow, sub } from "../../core/tree/build.js";
import { asInteger, type Expr, isApp } from "../../core/tree/expr.js";
import { dependsOn } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { seriesArguments } from "../../rules/functions/hypergeom.js";
import { expansionOf } from "../../rules/functions/index.js";
import { show } from "../../rules/show.js";
import { isPolynomialCall } from "../asymptotics/expand.js";

/** A formula that must not be 0 and, for a `cut`, must not cross the negative axis. */
export interface Critical {
  readonly form: Expr;
  readonly cut: boolean;
}

const ENTIRE = ["exp", "sin", "cos", "sinh", "cosh", "erf", "hermite"];

/** Where these forms behave, `e` is analytic in x. */
export function criticalForms(e: Expr, x: string, context: Context): Critical[] {
  if (e.kind !== "app" || !dependsOn(e, x)) return [];
  const { facts } = context;
  const inner = (parts: readonly Expr[]): Critical[] => parts.flatMap((part) => criticalForms(part, x, context));
  const cuts = (...forms: Expr[]): Critical[] => [
    ...inner(e.args.slice(-1)),
    ...forms.map((form) => ({ form, cut: true })),
  ];
  const z = e.args[e.args.length - 1];
  if (isApp(e, "^")) {
    const whole = (asInteger(z) ?? -1n) >= 0n || (facts.isInteger(z) && facts.holds(call(">=", z, 0)) === true);
    return [
      ...inner(e.args),
      ...(whole || !dependsOn(e.args[0], x) ? [] : [{ form: e.args[0], cut: !facts.isInteger(z) }]),
    ];
  }
  if (isApp(e, "+", "*")) return inner(e.args);
  if (e.args.slice(0, -1).every((arg) => !dependsOn(arg, x))) {
    if (ENTIRE.includes(e.head) || (isApp(e, "besselj", "besseli") && facts.isInteger(e.args[0]))) return cuts();
    if (isApp(e, "log", "besselj", "besseli", "bessely", "besselk")) return cuts(z);
    if (isApp(e, "asin", "acos")) return cuts(sub(1, z), add(1, z));
    if (isApp(e, "atan", "asinh") && facts.isReal(z)) return cuts();
    if (isApp(e, "asinh")) return cuts(add(1, pow(z, 2)));
    if (isApp(e, "hypergeom") && seriesArguments(e.args).upper.length <= seriesArguments(e.args).lower.length)
      return cuts();
    if (isApp(e, "hypergeom", "polylog")) return cuts(sub(1, z));
    if (isPolynomialCall(e, context)) return cuts();
  }
  return inner([expansionOf(e) ?? fail("unsupported", `the singularities of ${show(e)} are not known`)]);
}

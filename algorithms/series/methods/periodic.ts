import { lcm } from "../../../core/numbers/integers.js";
import { add, call, div, mul, pow, splitCoefficient, termsOf } from "../../../core/tree/build.js";
import { type App, type Expr, isApp, isNum, sym, ZERO } from "../../../core/tree/expr.js";
import { Linear } from "../../../core/tree/linear.js";
import { applications, dependsOn, mapArgs, replace } from "../../../core/tree/walk.js";
import type { Context } from "../../../rules/context.js";
import { evaluate } from "../../../rules/evaluate.js";
import { edgesOf } from "../../../rules/functions/index.js";
import { toRational } from "../../../rules/normal/field.js";
import { indexed } from "../tail.js";

const LONGEST_PERIOD = 24n;

/**
 * term(m*k), ..., term(m*k + m - 1) for the period m of its signs, floors, remainders and fractional steps. Undefined where
 * there is none.
 */
export function residueClasses(term: Expr, k: string, context: Context): Expr[] | undefined {
  const period = periodOfTerm(term, k);
  if (period === 1n || period > LONGEST_PERIOD) return undefined;
  const range = indexed(k, context);
  const classes = Array.from({ length: Number(period) }, (_, r) =>
    evaluate(signsDecided(replace(term, k, add(mul(period, sym(k)), r)), range), range),
  );
  return classes.every((part) => periodOfTerm(part, k) === 1n) ? classes : undefined;
}

function signsDecided(e: Expr, context: Context): Expr {
  const inner = mapArgs(e, (arg) => signsDecided(arg, context));
  if (!isApp(inner, "^") || !isNum(inner.args[0], -1)) return inner;
  const exponent = toRational(evaluate(inner.args[1], context), context).toExpr();
  return pow(-1, context.facts.isInteger(exponent) ? evaluate(call("mod", exponent, 2), context) : exponent);
}

function periodOfTerm(term: Expr, k: string): bigint {
  return applications(term)
    .map((part) => periodOf(part, k))
    .reduce(lcm, 1n);
}

function periodOf(e: App, k: string): bigint {
  const [x, y] = e.args;
  const denominator = (form: Expr): bigint => Linear.of(add(ZERO, form))?.slope(k).den ?? 1n;
  if (isApp(e, "floor", "ceil")) return denominator(x);
  if (isApp(e, "mod")) return denominator(div(x, y));
  if (!isApp(e, "^") || !isNum(x, -1) || !dependsOn(y, k)) return edgesOf(e).map(denominator).reduce(lcm, 1n);
  const inner = periodOfTerm(y, k);
  const own = isApp(y, "binomial") ? [2n] : termsOf(y).map((term) => splitCoefficient(term)[0].den);
  return 2n * [inner, ...own].reduce(lcm, 1n);
}

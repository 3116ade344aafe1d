import { add, call, div, factorsOf, mul, mulAll, sub } from "../../../core/tree/build.js";
import { type Expr, I, INF, isApp, isNum, PI, sym, ZERO } from "../../../core/tree/expr.js";
import { dependsOn, freeSymbols, hasHead } from "../../../core/tree/walk.js";
import type { Context } from "../../../rules/context.js";
import { evaluate } from "../../../rules/evaluate.js";
import { isZero } from "../../../rules/normal/field.js";
import { approximate } from "../../../rules/numeric/approximate.js";
import { readable } from "../../../rules/readable/readable.js";
import { productValue } from "../index.js";
import { numericValue } from "../numeric/value.js";
import { indexed } from "../tail.js";

const DIGITS = 8;

/**
 * The sum S of atan(r(k)), for a real rational function r: exp(2*I*S) is the product of (1 + I*r)/(1 - I*r). That leaves
 * a multiple of pi open, which a few digits of the sum decide.
 */
export function arctangentSeries(term: Expr, k: string, context: Context): Expr | undefined {
  const [angle, ...others] = factorsOf(term).filter((factor) => dependsOn(factor, k));
  if (!angle || others.length > 0 || !isApp(angle, "atan") || freeSymbols(angle).size > 1) return undefined;
  if (!indexed(k, context).facts.isReal(angle.args[0])) return undefined;
  const slope = mul(I, angle.args[0]);
  const turn = readable(
    evaluate(productValue(div(add(1, slope), sub(1, slope)), k, ZERO, INF, context), context),
    context,
  );
  if (hasHead(turn, "gamma", "product")) return undefined;
  const tangent = (): Expr => readable(div(mul(I, sub(1, turn)), add(1, turn)), context);
  const principal = isZero(add(turn, 1), context) ? div(PI, 2) : evaluate(call("atan", tangent()), context);
  const rough = numericValue(call("sum", angle, sym(k), 0, INF), DIGITS, context);
  const gap = isNum(principal, 0) ? rough : rough.sub(approximate(principal, DIGITS, context));
  const turns = gap.re.toNumber() / Math.PI;
  if (Math.abs(turns - Math.round(turns)) > 1e-4) return undefined;
  context.log.step("The sum of the arctangents is half the argument of a product, whose value is", turn);
  return mulAll([...factorsOf(term).filter((factor) => factor !== angle), add(principal, mul(Math.round(turns), PI))]);
}

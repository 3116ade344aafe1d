import { factoredExpr } from "../../../core/factor/factored.js";
import { partialFractions } from "../../../core/factor/partial.js";
import { addAll } from "../../../core/tree/build.js";
import type { Expr } from "../../../core/tree/expr.js";
import type { Product } from "../../normal/product.js";
import { cost } from "../cost.js";

/** One fraction reads better than several, unless it is long and they leave at most this share of its length. */
const SHORT = 45;
const WORTH_SPLITTING = 0.7;

/** `whole`, which is how `value` is written as one fraction, or its partial fractions if it has one symbol. */
export function wholeOrSplit(value: Product, whole: Expr): Expr {
  const [x, ...others] = value.variables();
  const splits =
    value.factors().filter(([, n]) => n < 0).length > 1 && others.length === 0 && value.ring.expr(x).kind === "sym";
  if (!splits || cost(whole) <= SHORT) return whole;
  const { polynomial, fractions } = partialFractions(value.expand(), x);
  const parts = fractions.map(({ numerator, base, power }) => numerator.toRatFun().div(base.toRatFun().pow(power)));
  const split = addAll([polynomial.toRatFun(), ...parts].filter((part) => !part.isZero()).map(factoredExpr));
  return cost(split) < WORTH_SPLITTING * cost(whole) ? split : whole;
}

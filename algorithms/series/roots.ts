import { Factored } from "../../core/factor/factored.js";
import type { RatFun } from "../../core/poly/ratfun.js";
import { mulAll, pow } from "../../core/tree/build.js";
import { type Expr, num } from "../../core/tree/expr.js";
import { freeSymbols } from "../../core/tree/walk.js";
import { signOfConstant } from "../../rules/numeric/constants.js";

/** Whether `z` is a negative constant, or is written with a minus sign. */
export function looksNegative(z: RatFun): boolean {
  const tree = z.toExpr();
  return (freeSymbols(tree).size === 0 ? signOfConstant(tree) : z.num.sign()) === -1;
}

/** Some w with w^degree = z, as simple as can be: 2*x for z = 4*x^2. */
export function anyRoot(z: RatFun, degree: number): Expr {
  if (degree === 1) return Factored.of(z).toExpr();
  if (looksNegative(z)) return mulAll([pow(-1, degree % 2 === 1 ? 1 : num(1, degree)), anyRoot(z.neg(), degree)]);
  const factored = Factored.of(z);
  const whole = factored.factors.map(([p, exponent]) => [p, Math.trunc(exponent / degree)] as const);
  const outside = Factored.from(
    z.ring,
    whole.filter(([, exponent]) => exponent !== 0),
  );
  const unit = Factored.constant(z.ring, factored.unit.abs());
  const inside = factored.div(unit).div(outside.pow(degree));
  return mulAll([outside.toExpr(), pow(unit.toExpr(), num(1, degree)), pow(inside.toExpr(), num(1, degree))]);
}

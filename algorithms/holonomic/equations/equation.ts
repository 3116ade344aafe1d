import { factor } from "../../../core/factor/factor.js";
import type { Derivative } from "../../../core/operators/action.js";
import type { OreOperator } from "../../../core/operators/ore.js";
import { commonDenominator, RatFun } from "../../../core/poly/ratfun.js";
import { UPoly } from "../../../core/poly/upoly.js";
import { type Expr, sym } from "../../../core/tree/expr.js";
import type { Expansion } from "../../asymptotics/terms.js";

/** The operator, applied to a function, gives `rhs`. */
export interface Equation {
  readonly operator: OreOperator<Derivative>;
  readonly rhs: Expr;
}

/**
 * What the operator makes of the s-th power of t, where t is x, or 1/x `atInfinity`: a fixed power of t times the sum of
 * result[i](s)*t^(s + i). The first is the indicial polynomial.
 */
export function onPowers({ ring, action: { x }, coefficients }: OreOperator<Derivative>, atInfinity: boolean): UPoly[] {
  const s = ring.variable(sym("s#"));
  const exponent = RatFun.of(atInfinity ? ring.gen(s).neg() : ring.gen(s));
  let [total, falling] = [ring.rational(0), ring.rational(1)];
  for (const [j, p] of commonDenominator(coefficients, ring).numerators.entries()) {
    total = total.add(falling.mul(RatFun.of(p)));
    falling = falling.mul(exponent.sub(ring.rational(j))).div(RatFun.of(ring.gen(x)));
  }
  const parts = total.num
    .coefficients(x)
    .slice(total.num.lowDegree(x))
    .map((p) => UPoly.of(p, s));
  return atInfinity ? parts.reverse() : parts;
}

/**
 * Whether a solution of the homogeneous equation with this expansion must be 0. It must if nothing but errors is left, and
 * no exponent that a solution can start with lies within them. Only at a regular singular point are all solutions made
 * of powers.
 */
export function provesZero(expansion: Expansion, operator: OreOperator<Derivative>, atInfinity: boolean): boolean {
  const [indicial] = onPowers(operator, atInfinity);
  if (atInfinity && indicial.degree < operator.order) return false;
  return expansion.every(({ phase, power, coefficient }) => {
    if (coefficient || !phase.isZero()) return false;
    const offsets = indicial.evaluate(power.add(RatFun.of(operator.ring.gen(indicial.x)))).num;
    const roots = factor(offsets)
      .factors.filter(([p]) => p.degree(indicial.x) === 1)
      .map(([p]) => UPoly.of(p, indicial.x).monic());
    return roots.every((root) => (root.coefficient(0).constant()?.sign() ?? 1) > 0);
  });
}

import { call, div, factorsOf, mul, mulAll, splitPower } from "../../core/tree/build.js";
import { type Expr, INF, sym, ZERO } from "../../core/tree/expr.js";
import { Linear } from "../../core/tree/linear.js";
import { dependsOn, shifted } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { instantiate } from "../../rules/engine/formula.js";
import { requireRelation } from "../../rules/engine/rule.js";
import { shiftField } from "../../rules/hyper/shifts.js";
import { monomialOf } from "../../rules/q/normal.js";

const NAME = "Jacobi's identity for the cube of Euler's product";

/** The sum over k >= 0 of a multiple of (-1)^k*(2*k + 1)*q^(k*(k + 1)/2), which is no q-hypergeometric term. */
export function jacobiCube(term: Expr, k: string, context: Context): Expr | undefined {
  const isQuadratic = (exponent: Expr): boolean => dependsOn(exponent, k) && !Linear.of(exponent);
  const powers = mulAll(factorsOf(term).filter((factor) => isQuadratic(splitPower(factor)[1])));
  if (!dependsOn(powers, k)) return undefined;
  const field = shiftField([term], [k], context);
  const q = monomialOf(div(mul(shifted(powers, k, 1), shifted(powers, k, -1)), mul(powers, powers)), field).toExpr();
  if (dependsOn(q, k)) return undefined;
  const known = instantiate("(-1)^k*(2*k + 1)*q^(k*(k + 1)/2)", { k: sym(k), q });
  const multiple = field.of(div(term, known));
  if (field.dependsOn(multiple, k) || !requireRelation(call("<", call("abs", q), 1), context)) return undefined;
  const value = instantiate("qpochhammer(q, q, inf)^3", { q });
  context.log.cite(NAME);
  context.log.step(`By ${NAME}:`, call("=", call("sum", known, sym(k), ZERO, INF), value));
  return mul(multiple.toExpr(), value);
}

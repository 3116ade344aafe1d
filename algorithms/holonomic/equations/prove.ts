import { unless } from "../../../core/errors.js";
import { addAll, call, mul, sub } from "../../../core/tree/build.js";
import { type Expr, isApp, ONE, sym, ZERO } from "../../../core/tree/expr.js";
import { dependsOn, freeSymbols, freshName, mapArgs, replace } from "../../../core/tree/walk.js";
import type { Context } from "../../../rules/context.js";
import { isZero } from "../../../rules/normal/field.js";
import { withExpansions } from "../../asymptotics/limit.js";
import { readBinder } from "../../boundary/range.js";
import { act } from "../../check/telescoping.js";
import { requireRegular } from "../../integrals/regular.js";
import { withBoundSymbols } from "../../boundary/range.js";
import { differentialEquation } from "./diffeq.js";
import { provesZero } from "./equation.js";

/**
 * Whether left = right is proved as an identity of functions of one of its symbols, `preferred` first, which then is any complex number: the difference
 * solves a differential equation and vanishes at 0 to an order that no other solution has. It then vanishes along each ray
 * from 0 on which it is analytic, which gives the conditions. False proves nothing.
 */
export function provedByEquation(left: Expr, right: Expr, preferred: string, outer: Context): boolean {
  const difference = sub(left, right);
  const context = withBoundSymbols(difference, { ...outer, facts: outer.facts.forget(preferred) });
  const names = [...new Set([preferred, ...freeSymbols(difference)])].filter(
    (x) => dependsOn(difference, x) && !context.facts.isInteger(sym(x)),
  );
  return names.some((x) =>
    unless(["unsupported", "domain"], () => context.log.attempt(() => vanishes(difference, x, context))),
  );
}

function vanishes(e: Expr, x: string, context: Context): true | undefined {
  const { operator, rhs } = differentialEquation(e, x, context);
  if (!isZero(rhs, context)) return undefined;
  const along = freshName("s", [e]);
  requireRegular(replace(visible(e), x, mul(sym(x), sym(along))), { x: along, lower: ZERO, upper: ONE }, context);
  const ray = { variable: x, origin: ZERO, direction: sym(x) };
  const proved = withExpansions(ray, context, (expander) => provesZero(expander.of(e), operator, false) || undefined);
  const sides = operator.coefficients.map((c, j) =>
    mul(c.toExpr(), act(call("S", sym(x)), { kind: "deriv", variable: x }, j, context)),
  );
  context.log.step(`The difference S(${x}) of the sides satisfies`, call("=", addAll(sides), ZERO));
  context.log.step(
    `Its expansion at ${x} = 0 vanishes past every exponent that a solution can start with, so it is 0.`,
  );
  return proved;
}

/** A formula with the singularities of `e`. A series has none inside the region where it converges. */
function visible(e: Expr): Expr {
  const binder = readBinder(e, "sum", "integrate");
  if (!binder) return mapArgs(e, visible);
  if (isApp(e, "integrate")) return replace(binder.term, binder.k, binder.upper);
  return call("exp", addAll([...freeSymbols(e)].map(sym)));
}

import { CasError, fail, hasCode } from "../../core/errors.js";
import { derivative } from "../../core/operators/action.js";
import { OreOperator } from "../../core/operators/ore.js";
import { add, addAll, call, mul, sub } from "../../core/tree/build.js";
import { type Expr, ZERO } from "../../core/tree/expr.js";
import { dependsOn } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { diff } from "../../rules/diff.js";
import { evaluate } from "../../rules/evaluate.js";
import { approach } from "../asymptotics/expand.js";
import { fromSomeIndex } from "../asymptotics/indices.js";
import { limit } from "../asymptotics/limit.js";
import { threshold } from "../boundary/eventual.js";
import { operatorOf, type Recurrence } from "../boundary/recurrence.js";
import type { Equation } from "../holonomic/equations/equation.js";
import type { Action, Telescoper } from "../telescoping/method.js";
import { telescoper } from "../telescoping/search.js";
import { across, requireDenominators, requireIntegrable } from "./ends.js";
import { oriented, type Path, requireRegular } from "./regular.js";

function integralTelescoper(f: Expr, x: string, by: Action, context: Context): Telescoper {
  const outcome = telescoper(f, { kind: "deriv", variable: x }, by, { ...context, facts: context.facts.forget(x) });
  if (!outcome.found) return fail("unsupported", outcome.reason);
  requireDenominators(outcome.value.companion, [x, by.variable], context);
  return outcome.value;
}

/**
 * A recurrence in n for the integral of `f`. Its right side is the difference of the limits of the companion at the
 * ends; where one is not seen to exist, it fails with `unsupported` and says so.
 */
export function integralRecurrence(integrand: Expr, given: Path, n: string, context: Context): Recurrence {
  if (dependsOn(given.lower, n) || dependsOn(given.upper, n))
    fail("unsupported", `the bounds of the integral depend on ${n}`);
  const { f, path } = oriented(integrand, given, context);
  const { coefficients, companion } = integralTelescoper(f, path.x, { kind: "shift", variable: n }, context);
  const operator = operatorOf(
    coefficients.map((c) => c.toExpr()),
    n,
    context,
  );
  const { value: rhs, from } = fromSomeIndex(
    n,
    threshold(call("list", f, companion), n, 0, context),
    context,
    (later) => {
      requireRegular(f, path, later);
      requireIntegrable(f, path, later);
      return across(companion, path, later);
    },
  );
  context.log.step("Integrate. The limits of the companion at the ends differ by", rhs);
  return { operator, rhs, from };
}

/** A differential equation in p for the integral of `f`, by Leibniz's rule: the bounds may move with p. */
export function integralEquation(integrand: Expr, given: Path, p: string, context: Context): Equation {
  const { f, path } = oriented(integrand, given, context);
  const { x, lower, upper } = path;
  const { coefficients, companion } = integralTelescoper(f, x, { kind: "deriv", variable: p }, context);
  const outflow = (g: Expr, end: Expr, other: Expr): Expr =>
    dependsOn(end, p) ? mul(limit(g, approach(x, end, other), context), diff(end, p, context)) : ZERO;
  requireRegular(f, path, context);
  requireIntegrable(f, path, context);
  const terms = [across(companion, path, context)];
  let [derived, moved]: Expr[] = [f, ZERO];
  for (const coefficient of coefficients.slice(1)) {
    moved = add(diff(moved, p, context), sub(outflow(derived, upper, lower), outflow(derived, lower, upper)));
    derived = evaluate(diff(derived, p, context), context);
    terms.push(mul(coefficient.toExpr(), moved));
    requireDerivative(derived, path, context);
  }
  context.log.step("Integrate. The limits at the ends leave the right side", addAll(terms));
  return { operator: new OreOperator(context.ring, derivative(context.ring, p), coefficients), rhs: addAll(terms) };
}

/** That the integral of a derivative diverges says nothing against the integral itself. */
function requireDerivative(derived: Expr, path: Path, context: Context): void {
  try {
    requireIntegrable(derived, path, context);
  } catch (error) {
    throw hasCode(error, "domain")
      ? new CasError("unsupported", "the integral cannot be differentiated under its sign")
      : error;
  }
}

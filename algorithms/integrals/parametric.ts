import { unless } from "../../core/errors.js";
import { factoredExpr } from "../../core/factor/factored.js";
import { add, call, div, factorsOf, mul, mulAll, neg } from "../../core/tree/build.js";
import { equal, type Expr, INF, isApp, ONE, sym, ZERO } from "../../core/tree/expr.js";
import { dependsOn, freeSymbols, freshName, hasHead } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { evaluate } from "../../rules/evaluate.js";
import { toRational } from "../../rules/normal/field.js";
import { approach, type Expander } from "../asymptotics/expand.js";
import { limit, requireAll } from "../asymptotics/limit.js";
import type { Expansion } from "../asymptotics/terms.js";
import { closedSolution } from "../holonomic/equations/solve.js";
import { definiteIntegral } from "./definite.js";
import { requireDenominators } from "./ends.js";
import { along, type Path } from "./regular.js";
import { integralEquation } from "./relations.js";
import { criticalForms } from "./singularities.js";

/**
 * Solves the differential equation in a parameter. The initial values come from expanding the integrand where the
 * parameter is 0, which must lie inside the region where the integral converges.
 */
export function byEquation(f: Expr, path: Path, context: Context): Expr | undefined {
  const parameters = [...freeSymbols(f)].filter(
    (p) => p !== path.x && !dependsOn(call("list", path.lower, path.upper), p),
  );
  for (const p of parameters.filter((name) => !context.facts.isInteger(sym(name)))) {
    const value = unless(["unsupported"], () =>
      context.log.attempt(() => {
        const free = { ...context, facts: context.facts.forget(p) };
        if (!hasRadialCuts(f, p, along(path, free))) return undefined;
        const { value: equation, conditions } = context.log.capture(() => integralEquation(f, path, p, free));
        const atZero = conditions.map(
          (condition) => unless(["domain"], () => evaluate(condition, free, new Map([[p, ZERO]]))) ?? sym("false"),
        );
        const isOpen = conditions.every(
          (condition) => !dependsOn(condition, p) || !hasHead(condition, "<=", ">=", "="),
        );
        if (!isOpen || !requireAll([...conditions, ...atZero], context)) return undefined;
        const termwise = (expander: Expander): Expansion =>
          expander.of(f).map((term) => ({
            ...term,
            coefficient:
              term.coefficient && expander.scale.field.of(definiteIntegral(factoredExpr(term.coefficient), path, free)),
          }));
        return closedSolution(equation, "disc", termwise, free);
      }),
    );
    if (value) return value;
  }
  return undefined;
}

/** Whether what holds for small p > 0 carries over to the other directions: no branch cut in p comes to 0 but that of p itself. */
function hasRadialCuts(f: Expr, p: string, context: Context): boolean {
  const isPositive = (e: Expr | undefined): boolean =>
    e !== undefined && context.facts.isReal(e) && context.facts.holds(call(">", e, 0)) === true;
  return criticalForms(f, p, context)
    .filter(({ cut }) => cut)
    .every(
      ({ form }) =>
        isPositive(toRational(div(form, sym(p)), context).toExpr()) ||
        isPositive(unless(["domain"], () => evaluate(form, context, new Map([[p, ZERO]])))),
    );
}

/**
 * An integral from 0 to infinity as a value of a Laplace transform, whose differential equation is solved. Watson's lemma
 * gives the transform's behaviour at infinity, and Abel's theorem its value on the edge of its half-plane.
 */
export function byLaplace(f: Expr, path: Path, context: Context): Expr | undefined {
  const { x, lower, upper } = path;
  if (!equal(lower, ZERO) || !equal(upper, INF)) return undefined;
  const rateOf = (e: Expr): Expr | undefined => {
    const rate = isApp(e, "exp") ? toRational(div(neg(e.args[0]), sym(x)), context).toExpr() : undefined;
    return rate && !dependsOn(rate, x) ? rate : undefined;
  };
  const rate = add(...factorsOf(f).flatMap((factor) => rateOf(factor) ?? []));
  const g = mulAll(factorsOf(f).filter((factor) => !rateOf(factor)));
  const s = freshName("s", [f]);
  const { value: equation, conditions } = context.log.capture(() =>
    integralEquation(mul(call("exp", mul(-1, sym(s), sym(x))), g), path, s, context),
  );
  if (
    !requireAll(
      conditions.filter((condition) => !dependsOn(condition, s)),
      context,
    )
  )
    return undefined;
  const transform = closedSolution(
    equation,
    "half-plane",
    (expander) => watson(expander.near(approach(x, ZERO, ONE)).of(g), expander),
    context,
  );
  if (!transform) return undefined;
  context.log.cite("Watson's lemma");
  context.log.step(`The Laplace transform, in ${s}, is`, transform);
  const value = limit(transform, approach(s, rate, INF), context);
  requireDenominators(value, [], context);
  return value;
}

/** The expansion in 1/s of the Laplace transform of a function with this expansion at 0. */
function watson(expansion: Expansion, { scale }: Expander): Expansion {
  return expansion.map(({ phase, power, coefficient }) => {
    const raised = power.add(scale.ring.rational(1));
    const isPlain = coefficient && phase.isZero() && !coefficient.has(scale.logarithm);
    return {
      phase,
      power: raised,
      coefficient: isPlain ? coefficient.mul(scale.field.of(call("gamma", raised.toExpr()))) : undefined,
    };
  });
}

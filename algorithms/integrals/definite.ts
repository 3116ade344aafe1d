import { fail, unless } from "../../core/errors.js";
import { addAll, call } from "../../core/tree/build.js";
import { equal, type Expr, num, sym, ZERO } from "../../core/tree/expr.js";
import { dependsOn, freeSymbols } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { requireRelation } from "../../rules/engine/rule.js";
import { evaluate } from "../../rules/evaluate.js";
import { leavesOf } from "../../rules/normal/field.js";
import { readable } from "../../rules/readable/readable.js";
import { show } from "../../rules/show.js";
import { requireAll } from "../asymptotics/limit.js";
import { assuming, fromOn } from "../boundary/range.js";
import { solveRecurrence } from "../recurrences/solve.js";
import { antiderivative, totalOf } from "./antiderivative.js";
import { across, requireDenominators, requireIntegrable } from "./ends.js";
import { eulerIntegral } from "./euler.js";
import { byEquation, byLaplace } from "./parametric.js";
import { along, breakpoints, oriented, type Path, requireRegular } from "./regular.js";
import { integralRecurrence } from "./relations.js";

type Method = (f: Expr, path: Path, context: Context) => Expr | undefined;

/**
 * The closed form of an integral along the straight line between its bounds, under conditions that go to the log.
 * Divergence is a `domain` error; where no method applies it fails with `unsupported`.
 */
export function definiteIntegral(integrand: Expr, given: Path, outer: Context): Expr {
  if (equal(given.lower, given.upper)) return ZERO;
  const { f, path } = oriented(integrand, given);
  const context = { ...outer, facts: outer.facts.forget(path.x) };
  const { value, conditions } = context.log.capture(() => {
    const points = breakpoints(f, path, context).map((point) => num(point));
    const ends = [path.lower, ...(context.facts.holds(call(">", path.lower, path.upper)) ? points.reverse() : points), path.upper];
    const pieces = ends.slice(1).map((upper, i) => ({ x: path.x, lower: ends[i], upper }));
    for (const piece of pieces) requireIntegrable(f, piece, context);
    return addAll(pieces.map((piece) => regularIntegral(f, piece, context)));
  });
  if (!requireAll(conditions, context)) fail("unsupported", "the conditions under which the integral was found cannot all hold");
  const known = assuming(context, ...conditions);
  return readable(evaluate(value, known), known);
}

function regularIntegral(f: Expr, path: Path, context: Context): Expr {
  const methods: Method[] = [byAntiderivative, eulerIntegral, byLaplace, byEquation, byRecurrence];
  for (const method of methods) {
    const value = unless(["unsupported"], () => context.log.attempt(() => method(f, path, context)));
    if (value) return value;
  }
  return fail("unsupported", `no closed form was found for the integral of ${show(f)}`);
}

function byAntiderivative(f: Expr, path: Path, context: Context): Expr | undefined {
  const parts = antiderivative(f, path.x, "interval", along(path, context));
  if (!parts) return undefined;
  const total = totalOf(parts);
  context.log.step("An antiderivative is", total);
  for (const { part } of parts.added) requireRegular(part, path, context);
  requireDenominators(total, [path.x], context);
  return across(total, path, context);
}

/** A symbol in an index or an exponent is taken to be an integer, under that condition where the facts do not say so. */
function byRecurrence(f: Expr, path: Path, context: Context): Expr | undefined {
  const { x } = path;
  const inLeaves = [...freeSymbols(call("list", ...leavesOf(f).filter((leaf) => dependsOn(leaf, x))))].filter((name) => name !== x);
  const rank = (name: string): number => (context.facts.isInteger(sym(name)) ? 0 : name === "n" ? 1 : 2);
  for (const n of inLeaves.sort((a, b) => rank(a) - rank(b))) {
    const value = unless(["unsupported"], () => context.log.attempt(() => {
      const wholeNumber = [call("=", call("mod", sym(n), 1), 0), call(">=", sym(n), 0)];
      if (!wholeNumber.every((relation) => requireRelation(relation, context))) return undefined;
      const counted = fromOn(context, n, 0);
      const valueAt = (index: number): Expr => definiteIntegral(evaluate(f, context, new Map([[n, num(index)]])), path, context);
      const solved = solveRecurrence(integralRecurrence(f, path, n, counted), valueAt, counted);
      if (!solved.found) return undefined;
      const early = Array.from({ length: solved.value.from }, (_, index) => [call("=", sym(n), index), valueAt(index)]);
      return call("piecewise", ...early.flat(), solved.value.value);
    }));
    if (value) return value;
  }
  return undefined;
}

import { fail } from "../../../core/errors.js";
import { derivative } from "../../../core/operators/action.js";
import { OreOperator } from "../../../core/operators/ore.js";
import type { RatFun } from "../../../core/poly/ratfun.js";
import { addAll, call, neg, sub } from "../../../core/tree/build.js";
import { equal, type Expr, INF, num, sym, ZERO } from "../../../core/tree/expr.js";
import { Linear } from "../../../core/tree/linear.js";
import { dependsOn, freeSymbols, mapArgs, shifted } from "../../../core/tree/walk.js";
import type { Context } from "../../../rules/context.js";
import { requireRelation } from "../../../rules/engine/rule.js";
import { evaluate } from "../../../rules/evaluate.js";
import { show } from "../../../rules/show.js";
import { fromSomeIndex } from "../../asymptotics/indices.js";
import { reflect } from "../../asymptotics/reflections.js";
import { findEdges } from "../../boundary/edges.js";
import { eventually, settlesAt, threshold } from "../../boundary/eventual.js";
import { fromOn, isInfinite, type Sum, writeSum } from "../../boundary/range.js";
import { operatorOf, type Recurrence } from "../../boundary/recurrence.js";
import { sumIdentity } from "../../boundary/strips.js";
import { act, applyOperator } from "../../check/telescoping.js";
import { limitAtInfinity, requireConvergent } from "../../series/convergence.js";
import { halves } from "../../series/tail.js";
import type { Action } from "../../telescoping/method.js";
import { telescoper } from "../../telescoping/search.js";
import type { Equation } from "./equation.js";

/** The sum of weights[j]*by^j(term) is the difference of the companion. */
interface Identity {
  readonly coefficients: readonly RatFun[];
  readonly weights: readonly Expr[];
  readonly companion: Expr;
  readonly by: Action;
}

function identityFor({ term, k }: Sum, by: Action, context: Context): Identity {
  const outcome = telescoper(term, { kind: "shift", variable: k }, by, { ...context, facts: context.facts.forget(k) });
  if (!outcome.found) return fail("unsupported", outcome.reason);
  return { ...outcome.value, weights: outcome.value.coefficients.map((c) => c.toExpr()), by };
}

/** A differential equation in x for a sum: a telescoper, with the right side that the boundary terms give. */
export function sumEquation(sum: Sum, x: string, context: Context): Equation {
  const identity = identityFor(sum, { kind: "deriv", variable: x }, context);
  const rhs = [sum.lower, sum.upper].some(isInfinite)
    ? seriesBoundary(sum, identity, context)
    : finiteBoundary(sum, identity, context);
  context.log.step("Sum over the range. The boundary terms leave the right side", rhs);
  return { operator: new OreOperator(context.ring, derivative(context.ring, x), identity.coefficients), rhs };
}

/** A recurrence in n for a series that does not terminate, and whose bounds are free of n. */
export function seriesRecurrence(sum: Sum, n: string, context: Context): Recurrence {
  if (dependsOn(sum.lower, n) || dependsOn(sum.upper, n))
    fail("unsupported", `a bound of ${show(writeSum(sum))} depends on ${n}`);
  const identity = identityFor(sum, { kind: "shift", variable: n }, context);
  const { lines } = findEdges(call("list", sum.term, identity.companion), [sum.k, n], context);
  const first = Math.max(0, ...lines.filter(({ slopes }) => !slopes.has(sum.k)).map((line) => settlesAt(line, n)));
  const { value: rhs, from } = fromSomeIndex(n, first, context, (later) => seriesBoundary(sum, identity, later));
  context.log.step("Sum over the range. The boundary terms leave the right side", rhs);
  return { operator: operatorOf(identity.weights, n, context), rhs, from };
}

function finiteBoundary(sum: Sum, { weights, companion, by }: Identity, context: Context): Expr {
  const { term, k, lower, upper } = sum;
  const [n, ...more] = freeSymbols(call("list", lower, upper));
  if (more.length > 0 || n === by.variable)
    fail("unsupported", `the bounds of ${show(writeSum(sum))} depend on ${more.at(0) ?? n}`);
  const parts = weights.map((coefficient, j) => ({ coefficient, term: act(term, by, j, context), lower, upper }));
  const { value, from: start } = sumIdentity(parts, companion, k, n, context);
  requireRelation(call(">=", sym(n), start), context);
  return value;
}

/** Each half of the range telescopes past its last edge, and its earlier terms are added one by one. */
function seriesBoundary({ term, k, lower, upper }: Sum, { weights, companion, by }: Identity, context: Context): Expr {
  const companions = halves(companion, k, lower, upper);
  return addAll(
    halves(term, k, lower, upper).flatMap((half, i) => {
      const isDownward = equal(lower, neg(INF)) && i === companions.length - 1;
      const [t, g] = [half, isDownward ? neg(shifted(companions[i], k, -1)) : companions[i]].map((e) =>
        upright(e, k, context),
      );
      const start = regularStart(call("list", t, g), k, context);
      const regular = (e: Expr): Expr => eventually(e, k, start, context).value;
      const at = (e: Expr, index: number): Expr => evaluate(e, context, new Map([[k, num(index)]]));
      for (const j of weights.keys()) requireConvergent(regular(act(t, by, j, context)), k, context);
      const early = Array.from({ length: start }, (_, index) => applyOperator(weights, at(t, index), by, context));
      return [...early, sub(limitAtInfinity(regular(g), k, context), at(g, start))];
    }),
  );
}

/** An index from which `e` crosses no edge, whatever the other integer symbols are. */
function regularStart(e: Expr, k: string, context: Context): number {
  const start = threshold(e, k, 0, context);
  const slanted = findEdges(e, [...new Set([k, ...context.facts.integers])], context).lines.filter(
    ({ slopes }) => slopes.has(k) && slopes.size > 1,
  );
  const isSettled = (from: number): boolean =>
    slanted.every((line) => fromOn(context, k, from).facts.holds(call(">=", line.toExpr(), 0)) !== undefined);
  return (
    [0, 1, 2, 4].map((more) => start + more).find(isSettled) ??
    fail("unsupported", "it is not known from where on the term has one formula")
  );
}

/** The same formula, in which the special functions whose index falls with k are reflected. */
export function upright(e: Expr, k: string, context: Context): Expr {
  const turned = mapArgs(e, (arg) => upright(arg, k, context));
  const falls =
    turned.kind === "app" &&
    turned.head !== "gamma" &&
    Linear.of(turned.args[0] ?? ZERO)
      ?.slope(k)
      .sign() === -1;
  return (falls && context.log.quietly(() => reflect(turned, fromOn(context, k, 0)))) || turned;
}

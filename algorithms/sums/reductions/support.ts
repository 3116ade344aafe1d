import { unless } from "../../../core/errors.js";
import { add, call, sub } from "../../../core/tree/build.js";
import { equal, type Expr, isNum, sym } from "../../../core/tree/expr.js";
import { Linear } from "../../../core/tree/linear.js";
import { distinct } from "../../../core/tree/map.js";
import { freeSymbols, size } from "../../../core/tree/walk.js";
import type { Context } from "../../../rules/context.js";
import { evaluate } from "../../../rules/evaluate.js";
import { regularize } from "../../../rules/regularize.js";
import { findEdges } from "../../boundary/edges.js";
import { assuming, inRange, isInfinite, type Sum } from "../../boundary/range.js";
import { poleConditions } from "../conditions/needed.js";

type End = "lower" | "upper";

/** Whether the term is visibly 0 from `lower` to `upper`, wherever the relations hold. */
function vanishes(sum: Sum, where: readonly Expr[], context: Context): boolean {
  const inside = assuming(inRange(sum, context), ...where);
  if (inside.facts.isContradictory()) return true;
  const outcome = context.log.capture(() => unless(["domain"], () => regularize(sum.term, inside)));
  return outcome.value !== undefined && isNum(outcome.value, 0) && outcome.conditions.length === 0;
}

interface Bound {
  readonly bound: Expr;
  /** Needed where the new bound might lie outside the old one, among terms that are not 0. */
  readonly conditions: readonly Expr[];
}

/** Other values for one bound that change the sum only by terms that are 0, the simplest first. */
function otherBounds(sum: Sum, end: End, context: Context): Bound[] {
  const { k, term } = sum;
  const integers = [...freeSymbols(term)].filter((name) => name === k || context.facts.integers.has(name));
  const lines = unless(["unsupported", "domain"], () => findEdges(term, integers, context).lines) ?? [];
  const candidates = lines
    .filter((line) => line.slopes.has(k))
    .map((line) => {
      const root = Linear.symbol(k)
        .sub(line.scale(line.slope(k).inverse()))
        .toExpr();
      const firstPast = line.slope(k).sign() > 0 ? call("ceil", root) : add(call("floor", root), 1);
      return evaluate(end === "lower" ? firstPast : sub(firstPast, 1), context);
    });
  const old = sum[end];
  const opposite = sum[end === "upper" ? "lower" : "upper"];
  const summed = isInfinite(opposite) ? [] : [call(end === "upper" ? ">=" : "<=", sym(k), opposite)];
  const vanishesBeyond = (inner: Expr, outer: Expr, ...where: Expr[]): boolean =>
    vanishes(
      end === "upper" ? { ...sum, lower: add(inner, 1), upper: outer } : { ...sum, lower: outer, upper: sub(inner, 1) },
      where,
      context,
    );
  const cost = ({ bound, conditions }: Bound): number =>
    1000 * conditions.length + 100 * freeSymbols(bound).size + size(bound);
  return distinct(candidates)
    .filter((bound) => !equal(bound, old) && vanishesBeyond(bound, old, ...summed))
    .map((bound) => ({
      bound,
      conditions:
        isInfinite(old) || vanishesBeyond(old, bound) ? [] : [call(end === "upper" ? "<=" : ">=", bound, old)],
    }))
    .filter(({ bound, conditions }) =>
      conditions.every((condition) => !assuming(context, condition).facts.holds(call("=", bound, old))),
    )
    .sort((a, b) => cost(a) - cost(b));
}

/** The same sum with finite bounds, where all terms outside some range are 0. A pole among them is a `domain` error. */
export function finiteSupport(sum: Sum, context: Context): Sum | undefined {
  const [lower, upper] = (["lower", "upper"] as const).map((end) =>
    isInfinite(sum[end]) ? otherBounds(sum, end, context).at(0)?.bound : sum[end],
  );
  if (!lower || !upper) return undefined;
  if (lower === sum.lower && upper === sum.upper) return sum;
  const { conditions, complete } = poleConditions(sum, context);
  if (!complete) return undefined;
  for (const condition of conditions) context.log.require(condition);
  context.log.step(
    "All other terms are 0, so the sum runs over",
    call("and", call("<=", lower, sym(sum.k)), call("<=", sym(sum.k), upper)),
  );
  return { ...sum, lower, upper };
}

/** The same finite sum between other bounds, where its term starts or ends, each with the conditions that this needs. */
export function rebounded(sum: Sum, context: Context): { sum: Sum; conditions: Expr[] }[] {
  const [lowers, uppers] = (["lower", "upper"] as const).map((end) => [
    { bound: sum[end], conditions: [] },
    ...otherBounds(sum, end, context),
  ]);
  const pairs = lowers.flatMap((lower) =>
    uppers.map((upper) => ({
      sum: { ...sum, lower: lower.bound, upper: upper.bound },
      conditions: [...lower.conditions, ...upper.conditions],
    })),
  );
  return pairs.slice(1);
}

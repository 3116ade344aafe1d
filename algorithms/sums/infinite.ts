import { unless } from "../../core/errors.js";
import type { Expr } from "../../core/tree/expr.js";
import { dependsOn, hasHead } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { isInfinite, type Sum } from "../boundary/range.js";
import { infiniteSum } from "../series/index.js";
import { finiteSum } from "./finite.js";
import { integralReadings, type Reading } from "./reductions/rebound.js";
import { finiteSupport } from "./reductions/support.js";
import { firstWay } from "./ways.js";

/**
 * The value of a sum with an infinite bound: by its finite support, or as a series. A symbol other than n is taken for an
 * integer only where the sum has no closed form for generic values, or is one of binomials over all integers.
 */
export function unboundedSum(sum: Sum, outer: Context): Expr {
  const under =
    ({ context, conditions }: Reading, way: (context: Context) => Expr | undefined) =>
    (): Expr | undefined => {
      for (const condition of conditions) outer.log.require(condition);
      return way(context);
    };
  const terminating = (context: Context): Expr | undefined => {
    const finite = finiteSupport(sum, context);
    return finite && finiteSum(finite, context);
  };
  const series = (context: Context): Expr => infiniteSum(sum.term, sum.k, sum.lower, sum.upper, context);
  const closed = (context: Context): Expr | undefined => {
    const value = unless(["domain"], () => series(context));
    return value && !hasHead(value, "hypergeom") ? value : undefined;
  };
  const readings = integralReadings(sum.term, [sum.k], outer);
  const meansAllIntegers = isInfinite(sum.lower) && isInfinite(sum.upper) && hasHead(sum.term, "binomial", "qbinomial");
  const likely = meansAllIntegers
    ? readings
    : readings.slice(0, 1).filter(({ conditions }) => dependsOn(conditions[0], "n"));
  const extremes = readings.filter(({ conditions }, i) => conditions.length === 2 || i === readings.length - 1);
  return firstWay(
    [
      () => terminating(outer),
      ...likely.map((reading) => under(reading, terminating)),
      ...(readings.length > 0 ? [() => closed(outer)] : []),
      ...readings.slice(likely.length).map((reading) => under(reading, terminating)),
      ...extremes.map((reading) => under(reading, closed)),
      () => series(outer),
    ],
    outer,
  );
}

import type { Expr } from "../../core/tree/expr.js";
import type { Context } from "../../rules/context.js";
import type { Sum } from "../boundary/range.js";
import { infiniteSum } from "../series/index.js";
import { finiteSum, firstWay, integralReadings } from "./sum.js";
import { finiteSupport } from "./support.js";

/** The value of a sum with an infinite bound: by its finite support, or as a series. */
export function unboundedSum(sum: Sum, outer: Context): Expr {
  const terminating = ({ context, conditions }: { context: Context; conditions: Expr[] }) => (): Expr | undefined => {
    const finite = finiteSupport(sum, context);
    if (!finite) return undefined;
    for (const condition of conditions) outer.log.require(condition);
    return finiteSum(finite, context);
  };
  const readings = integralReadings(sum.term, sum.k, outer);
  return firstWay([...[{ context: outer, conditions: [] }, ...readings].map(terminating), () => infiniteSum(sum.term, sum.k, sum.lower, sum.upper, outer)], outer);
}

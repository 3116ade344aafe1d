import { fail } from "../../core/errors.js";
import { checkLimit } from "../../core/limits.js";
import { OreOperator } from "../../core/operators/ore.js";
import type { Context } from "../../rules/context.js";
import { CoupledSystem, type SystemSolution } from "./systems/coupled.js";
import { type Connection, image, scaled, type Vector } from "./systems/vectors.js";

/**
 * Chyzak's algorithm, which on a module of rank 1 is Zeilberger's or Almkvist and Zeilberger's: the first order, from
 * `least` to `most`, at which a combination of the images of `term` under `by` telescopes under `over`. The weights
 * are primitive polynomials.
 */
export function chyzak(term: Vector, over: Connection, by: Connection, [least, most]: readonly number[], context: Context): SystemSolution {
  const system = new CoupledSystem(over, context);
  const images = [term];
  for (let order = least; order <= most; order++) {
    checkLimit("order", order);
    context.budget.report("Chyzak's algorithm", order);
    while (images.length <= order) images.push(image(by, images[images.length - 1]));
    const found = system.solve(images).find(({ weights }) => !weights[order].isZero());
    if (found) return primitive(found, by, context);
  }
  return fail("limit", `no telescoper of order ${least === most ? "" : "up to "}${most} was found`);
}

function primitive({ weights, solution }: SystemSolution, by: Connection, { ring }: Context): SystemSolution {
  const operator = new OreOperator(ring, by.operator, weights).primitive();
  return { weights: operator.coefficients, solution: scaled(operator.leading().div(weights[operator.order]), solution) };
}

import { fail, unless } from "../../core/errors.js";
import { factoredExpr } from "../../core/factor/factored.js";
import { checkLimit } from "../../core/limits.js";
import type { Derivative, Shift } from "../../core/operators/action.js";
import { OreOperator } from "../../core/operators/ore.js";
import { splitCoefficient } from "../../core/tree/build.js";
import type { Context } from "../../rules/context.js";
import { solveByAnsatz } from "./systems/ansatz.js";
import { CoupledSystem, reachOf, type SystemSolution } from "./systems/coupled.js";
import { type Connection, image, scaled, type Vector } from "./systems/vectors.js";

/** From this rank of a block on, uncoupling costs more than an ansatz. */
const ANSATZ_FROM_RANK = 4;
const ANSATZ_UP_TO_ORDER = 8;
const WORK_FOR_PROOF = 2_000_000;

/**
 * Chyzak's algorithm, which on a module of rank 1 is Zeilberger's or Almkvist and Zeilberger's: the first order, from
 * `least` to `most`, at which a combination of the images of `term` under `by` telescopes under `over`. The weights are
 * primitive polynomials. On a large system an ansatz goes first, and may pass over the least order.
 */
export function chyzak(
  term: Vector,
  over: Connection,
  by: Connection,
  [least, most]: readonly number[],
  context: Context,
): SystemSolution {
  const images = [term];
  const search = (stage: string, last: number, solve: Solver): SystemSolution | undefined => {
    for (let order = least; order <= last; order++) {
      checkLimit("order", order);
      context.budget.report(stage, order);
      while (images.length <= order) images.push(image(by, images[images.length - 1]));
      const found = solve(images.slice(0, order + 1));
      if (found) return found;
    }
    return undefined;
  };
  const lastGuess = isLarge(over) ? Math.min(most, ANSATZ_UP_TO_ORDER) : -1;
  const found =
    search("Koutschan's ansatz", lastGuess, (rights) => solveByAnsatz(over, rights, context)) ??
    search("Chyzak's algorithm", most, byUncoupling(over, context)) ??
    fail("limit", `no telescoper of order ${least === most ? "" : "up to "}${most} was found`);
  return primitive(found, by, context);
}

/**
 * Chyzak's extension of Gosper's algorithm: the vector whose difference, or derivative, is `term`, if there is one. On a
 * large system it gives up where the ansatz finds none and uncoupling is too costly to prove that.
 */
export function indefinite(term: Vector, over: Connection, context: Context): Vector | undefined {
  const decide = (): [SystemSolution | undefined] => [byUncoupling(over, context)([term])];
  const guessed = isLarge(over) ? solveByAnsatz(over, [term], context) : undefined;
  const outcome = guessed
    ? [guessed]
    : isLarge(over)
      ? unless(["limit"], () => context.budget.within(WORK_FOR_PROOF, decide))
      : decide();
  if (!outcome)
    fail("unsupported", "an ansatz found no antidifference, and the system is too large to prove that there is none");
  const [found] = outcome;
  return found && scaled(found.weights[0].inverse(), found.solution);
}

/** Gives a solution in which the last right side has a weight. */
type Solver = (rights: readonly Vector[]) => SystemSolution | undefined;

function isLarge({ matrix }: Connection): boolean {
  return reachOf(matrix).some((reach) => reach >= ANSATZ_FROM_RANK);
}

function byUncoupling(over: Connection, context: Context): Solver {
  const system = new CoupledSystem(over, context);
  return (rights) => system.solve(rights).find(({ weights }) => !weights[rights.length - 1].isZero());
}

/** The primitive multiple whose leading coefficient is written without a minus sign. */
export function normalised<A extends Shift | Derivative>(operator: OreOperator<A>): OreOperator<A> {
  const multiple = operator.primitive();
  return multiple.scale(operator.ring.rational(splitCoefficient(factoredExpr(multiple.leading()))[0].sign()));
}

function primitive({ weights, solution }: SystemSolution, by: Connection, { ring }: Context): SystemSolution {
  const operator = normalised(new OreOperator(ring, by.operator, weights));
  return {
    weights: operator.coefficients,
    solution: scaled(operator.leading().div(weights[operator.order]), solution),
  };
}

import { solve } from "../../../core/linear/nullspace.js";
import type { Derivative, Shift } from "../../../core/operators/action.js";
import { OreOperator } from "../../../core/operators/ore.js";
import { commonDenominator, RatFun } from "../../../core/poly/ratfun.js";
import type { Context } from "../../../rules/context.js";
import type { Solution } from "../../recurrences/solutions/operator.js";
import { rationalSolutions } from "../../recurrences/solutions/rational.js";
import { rationalDifferentialSolutions } from "./differential.js";
import {
  asColumns,
  combine,
  type Connection,
  dependency,
  image,
  isZeroVector,
  plus,
  scaled,
  unitVector,
  type Vector,
} from "./vectors.js";

/** The difference, or the derivative, of `solution` is the combination of the right sides with these weights. */
export interface SystemSolution {
  readonly weights: Vector;
  readonly solution: Vector;
}

/** A solution up to `rest`, which lies in the chains that are not solved yet. */
interface PartialSolution extends SystemSolution {
  readonly rest: Vector;
}

/**
 * A vector v and its first images, at the places from `start` on of the basis. `relation` weighs the whole basis up to
 * there, and then the next image of v, to zero.
 */
interface Chain {
  readonly start: number;
  readonly relation: Vector;
}

/**
 * Rational solutions of a first-order system of difference or differential equations. The system is uncoupled once, in a
 * basis of Krylov chains, where it is block triangular and each block is one scalar equation.
 */
export class CoupledSystem {
  private readonly basis: Vector[] = [];
  private readonly chains: Chain[] = [];
  private readonly known = new Map<Vector, Vector>();

  constructor(
    private readonly connection: Connection,
    private readonly context: Context,
  ) {
    // Elements of small submodules go first, since they start the shortest chains.
    const reach = reachOf(connection.matrix);
    for (const place of [...reach.keys()].sort((i, j) => reach[i] - reach[j])) {
      if (this.basis.length < reach.length) this.addChain(unitVector(reach.length, place, context.ring));
    }
  }

  /** A basis of the solutions for all constant weights; empty where only zero weights have one. */
  solve(rights: readonly Vector[]): SystemSolution[] {
    const { ring } = this.context;
    let partial = rights.map((right, i): PartialSolution => ({
      weights: unitVector(rights.length, i, ring),
      solution: unitVector(this.basis.length, -1, ring),
      rest: this.coordinates(right),
    }));
    for (const chain of this.chains.toReversed()) {
      partial = this.solveChain(chain, partial);
      if (partial.every(({ weights }) => isZeroVector(weights))) return [];
    }
    return partial.map(({ weights, solution }) => ({
      weights,
      solution: solution.length > 0 ? combine(solution, this.basis) : [],
    }));
  }

  private addChain(vector: Vector): void {
    const { ring } = this.context;
    const start = this.basis.length;
    let relation;
    while (!(relation = dependency([...this.basis, vector], ring))) {
      this.basis.push(vector);
      vector = image(this.connection, vector);
    }
    const polynomial = commonDenominator(relation, ring).numerators.map((p) => RatFun.of(p));
    if (this.basis.length > start) this.chains.push({ start, relation: polynomial });
  }

  private coordinates(vector: Vector): Vector {
    const coordinates =
      this.known.get(vector) ?? (vector.length > 0 ? solve(asColumns(this.basis), [...vector], this.context.ring) : []);
    if (!coordinates) throw new Error("the Krylov chains do not span the module");
    this.known.set(vector, coordinates);
    return coordinates;
  }

  /** By Lagrange's identity, r*v is a difference modulo the earlier chains exactly if r is an image of the adjoint relation. */
  private solveChain({ start, relation }: Chain, partial: readonly PartialSolution[]): PartialSolution[] {
    const { operator } = this.connection;
    const own = relation.slice(start);
    const remainders = partial.map(({ rest }) => byParts(rest.slice(start), operator).remainder);
    return solveAdjoint(own, remainders, operator, this.context).map(({ solution: multiplier, weights }) => {
      const mixed = (part: keyof PartialSolution): Vector =>
        combine(
          weights,
          partial.map((item) => item[part]),
        );
      const rest = plus([...mixed("rest"), this.context.ring.rational(0)], scaled(multiplier.neg(), relation));
      const { integrated } = byParts(rest.slice(start), operator);
      return {
        weights: mixed("weights"),
        solution: mixed("solution").map((entry, i) => integrated[i - start] ?? entry),
        rest: rest.slice(0, start),
      };
    });
  }
}

/** For each basis element, how many of them occur in it and its repeated images. */
export function reachOf(matrix: readonly Vector[]): number[] {
  return matrix.map((_, place) => {
    const reached = new Set([place]);
    for (const i of reached) for (const [j, entry] of matrix[i].entries()) if (!entry.isZero()) reached.add(j);
    return reached.size;
  });
}

/** The sum of coefficients[i]*op^i(v) as remainder*v plus the difference, or derivative, of the sum of integrated[i]*op^i(v). */
function byParts(coefficients: Vector, operator: Shift | Derivative): { remainder: RatFun; integrated: Vector } {
  const integrated: RatFun[] = [];
  const remainder = coefficients.reduceRight((carry, coefficient) => {
    integrated.unshift(operator.kind === "shift" ? operator.apply(carry, -1) : carry);
    return coefficient.add(operator.kind === "shift" ? integrated[0] : operator.apply(carry).neg());
  });
  return { remainder, integrated };
}

/** The rational y for which `byParts` of y*relation leaves a constant combination of the remainders. */
function solveAdjoint(
  relation: Vector,
  remainders: RatFun[],
  operator: Shift | Derivative,
  context: Context,
): Solution[] {
  const { ring } = context;
  if (operator.kind === "shift") {
    const adjoint = new OreOperator(
      ring,
      operator,
      relation.toReversed().map((c, j) => operator.apply(c, j)),
    );
    return rationalSolutions(
      adjoint,
      remainders.map((r) => operator.apply(r, adjoint.order)),
      context,
    );
  }
  const adjoint = relation
    .map((c) => new OreOperator(ring, operator, [c]))
    .reduceRight((higher, c) => c.sub(higher.raised()));
  return rationalDifferentialSolutions(adjoint, remainders, context);
}

import { Factored } from "../../../core/factor/factored.js";
import { nullspace } from "../../../core/linear/nullspace.js";
import type { Shift } from "../../../core/operators/action.js";
import { OreOperator } from "../../../core/operators/ore.js";
import { commonDenominator, RatFun } from "../../../core/poly/ratfun.js";
import type { Ring } from "../../../core/poly/ring.js";
import { UPoly } from "../../../core/poly/upoly.js";
import type { Context } from "../../../rules/context.js";
import { universalDenominator } from "../../recurrences/solutions/rational.js";
import type { SystemSolution } from "./coupled.js";
import { asColumns, type Connection, unitVector, type Vector } from "./vectors.js";

/** How far the degree of a solution may pass that of the right sides. */
const EXTRA_DEGREE = 2;

/**
 * Koutschan's way round uncoupling: guess the denominator and the degree of a solution, and compare coefficients. It
 * finds a solution whose last weight is not zero, or nothing, which proves nothing.
 */
export function solveByAnsatz(
  connection: Connection,
  rights: readonly Vector[],
  { ring }: Context,
): SystemSolution | undefined {
  const { operator, matrix } = connection;
  const denominator =
    operator.kind === "shift" ? shiftDenominator(operator, matrix, rights, ring) : poleGuess(connection, rights, ring);
  const degreeOf = (f: RatFun): number => f.num.degree(operator.x) - f.den.degree(operator.x);
  const degree = degreeOf(denominator) + Math.max(0, ...rights.flat().map(degreeOf)) + EXTRA_DEGREE;
  const powers = Array.from({ length: degree + 1 }, (_, m) => RatFun.of(ring.gen(operator.x).pow(m)));
  const rows = matrix.flatMap((_, j) => equationsAt(j, connection, rights, denominator.inverse(), powers));
  const unknowns = powers.length * matrix.length;
  const kernel = nullspace(rows, unknowns + rights.length, ring).at(-1);
  if (!kernel || kernel[kernel.length - 1].isZero()) return undefined;
  const numerator = (i: number): RatFun =>
    new UPoly(
      ring,
      operator.x,
      powers.map((_, m) => kernel[m * matrix.length + i]),
    ).toRatFun();
  return { weights: kernel.slice(unknowns), solution: matrix.map((_, i) => numerator(i).div(denominator)) };
}

/** Coordinate j of the equation, power by power. The unknowns weigh each scale*power*basis element, then the right sides. */
function equationsAt(
  j: number,
  { operator, matrix }: Connection,
  rights: readonly Vector[],
  scale: RatFun,
  powers: Vector,
): RatFun[][] {
  const { ring } = scale;
  const [zero, acted] = [ring.rational(0), operator.apply(scale)];
  const pairs = matrix.flatMap((row, i) =>
    operator.kind === "shift"
      ? [row[j].mul(acted), i === j ? scale.neg() : zero]
      : [i === j ? scale : zero, row[j].mul(scale).add(i === j ? acted : zero)],
  );
  const cleared = commonDenominator([...pairs, ...rights.map((right) => right[j].neg())], ring).numerators.map((p) =>
    RatFun.of(p),
  );
  const columns = [
    ...powers.flatMap((power) =>
      matrix.map((_, i) => cleared[2 * i].mul(operator.apply(power)).add(cleared[2 * i + 1].mul(power))),
    ),
    ...cleared.slice(pairs.length),
  ].map((column) => UPoly.of(column, operator.x));
  return Array.from({ length: Math.max(...columns.map(({ degree }) => degree)) + 1 }, (_, m) =>
    columns.map((column) => column.coefficient(m)),
  );
}

/** Abramov's bound, from the poles that a step forward or a step back may bring in. */
function shiftDenominator(shift: Shift, matrix: readonly Vector[], rights: readonly Vector[], ring: Ring): RatFun {
  const rank = matrix.length;
  const inverse = nullspace(asColumns([...matrix, ...matrix.map((_, i) => unitVector(rank, i, ring))]), 2 * rank, ring);
  const poles = (vectors: readonly Vector[]): RatFun => RatFun.of(commonDenominator(vectors.flat(), ring).denominator);
  return universalDenominator(
    new OreOperator(ring, shift, [poles([...matrix, ...rights]), poles(inverse).mul(poles(rights))]),
  );
}

/** Integration lowers the order of a pole by one, except at a singularity of the system. */
function poleGuess({ operator, matrix }: Connection, rights: readonly Vector[], ring: Ring): RatFun {
  const [own, given] = [matrix, rights].map((vectors) => commonDenominator(vectors.flat(), ring).denominator);
  const factors = Factored.of(own.mul(given)).filter((p) => p.has(operator.x)).factors;
  return factors.reduce(
    (product, [p, order]) => product.mul(RatFun.of(p.pow(own.divide(p) ? order : order - 1))),
    ring.rational(1),
  );
}

import { Rational } from "../../../core/numbers/rational.js";
import { Sampler } from "../../../core/poly/images/sampler.js";
import { commonDenominator, type RatFun } from "../../../core/poly/ratfun.js";
import type { Var } from "../../../core/poly/ring.js";
import type { UPoly } from "../../../core/poly/upoly.js";
import type { ShiftOperator } from "../solutions/operator.js";
import { moved, type ShiftClass, singularities } from "../solutions/singular.js";
import type { Growth } from "./growth.js";
import { steepestTypes } from "./steepest.js";
import { type Crossing, crossings } from "./valuations.js";

/** Up to this many combinations of local types, trying them all is the quickest way. */
const FEW_COMBINATIONS = 64;
const HIGHEST_FITTED_DEGREE = 2_000;

/** The local types, at the finite singularities, that a hypergeometric solution over one field can have. */
export class LocalTypes {
  readonly classes: readonly ShiftClass[];
  /** Classes of algebraic points at whose conjugates a solution over a larger field could have different types. */
  readonly unsplit: readonly ShiftClass[];
  /** The least and the largest type at each class, but for the solutions whose types are in `special`. */
  private readonly ranges: [number, number][];
  private readonly special = new Map<string, readonly number[]>();

  constructor(operator: ShiftOperator, tower: readonly Var[], growths: readonly Growth[]) {
    const sampler = new Sampler(operator.ring.budget);
    this.classes = singularities(operator, tower);
    const crossed = this.classes.map((singular) => crossings(operator, singular, tower, sampler));
    this.ranges = crossed.map(([{ growths: range }]) => [range[0], range[range.length - 1]]);
    this.unsplit = this.classes.filter(({ base }, i) => base.degree > 1 && this.ranges[i][0] < this.ranges[i][1]);
    if (operator.action.q || this.count() <= FEW_COMBINATIONS) return;
    const degree = ratioDegreeBound(operator, this.classes, growths);
    for (const [i, both] of crossed.entries()) {
      for (const crossing of both)
        if (degree <= HIGHEST_FITTED_DEGREE && this.count() > 0) this.narrow(i, crossing, degree);
    }
  }

  /** The choices of a type for each class in which the degrees add up to a number that `slope` allows. */
  *choices(slope?: number): Generator<readonly number[]> {
    const { classes, ranges, special } = this;
    const completed = (chosen: readonly number[], end: number): number =>
      degreeOf(
        classes,
        ranges.map((range, i) => chosen[i] ?? range[end]),
      );
    function* extend(chosen: readonly number[]): Generator<readonly number[]> {
      if (slope !== undefined && (completed(chosen, 0) > slope || completed(chosen, 1) < slope)) return;
      if (chosen.length < ranges.length)
        for (let [g] = ranges[chosen.length]; g <= ranges[chosen.length][1]; g++) yield* extend([...chosen, g]);
      else if (!special.has(chosen.join())) yield chosen;
    }
    yield* [...special.values()].filter((types) => slope === undefined || degreeOf(classes, types) === slope);
    if (this.count() > 0) yield* extend([]);
  }

  private count(): number {
    return this.ranges.reduce((product, [low, high]) => product * Math.max(0, high - low + 1), 1);
  }

  /** Deals with the one solution that can have an extreme type at class i, which takes those types out of its range. */
  private narrow(i: number, crossing: Crossing, degree: number): void {
    const [second, largest] = crossing.growths.slice(-2);
    const found = second < largest ? steepestTypes(crossing, this.classes, degree) : undefined;
    if (!found) return;
    for (const types of found) this.special.set(types.join(), types);
    this.ranges[i][crossing.direction > 0 ? 1 : 0] = second * crossing.direction;
  }
}

/** The degree of a ratio with these local types. */
export function degreeOf(classes: readonly ShiftClass[], types: readonly number[]): number {
  return types.reduce((total, type, i) => total + type * classes[i].base.degree, 0);
}

/** The factors of the end coefficients that the ratio of a solution may take its numerator and its denominator from. */
export function availableFactors(
  operator: ShiftOperator,
  { base, positions: [lowest, leading] }: ShiftClass,
): [UPoly[], UPoly[]] {
  const at = (position: number): UPoly => moved(base, position, operator.action);
  return [lowest.map(at), leading.map((position) => at(position - operator.order + 1))];
}

/** For a monic p, p(x) = x^degree*(1 + drift/x + ...). */
export function drift(p: UPoly): RatFun {
  return p.coefficient(p.degree - 1);
}

/**
 * Petkovšek's form of a ratio is c*a(x)/b(x)*p(x + 1)/p(x), with a and b made of available factors. Then the degree of p
 * is the exponent at infinity, less the drift of a, plus that of b.
 */
function ratioDegreeBound(operator: ShiftOperator, classes: readonly ShiftClass[], growths: readonly Growth[]): number {
  const available = classes.map((singular) => availableFactors(operator, singular));
  const drifts = available.flatMap(([above, below]) => [...above.map((p) => drift(p).neg()), ...below.map(drift)]);
  const parts = rationalParts([...growths.map(({ exponent }) => exponent), ...drifts]);
  const exponent = Math.max(...parts.splice(0, growths.length));
  const ends = [operator.coefficient(0), operator.leading()].map((c) => c.num.degree(operator.action.x));
  return Math.max(0, Math.ceil(parts.reduce((total, part) => total + Math.max(0, part), exponent))) + Math.max(...ends);
}

/** The images under one linear map to the rationals that fixes the rationals. */
function rationalParts(values: readonly RatFun[]): number[] {
  const { ring } = values[0];
  const { numerators, denominator } = commonDenominator(values, ring);
  let polys = [denominator, ...numerators];
  for (const v of new Set(polys.flatMap((p) => p.variables()))) {
    const degree = polys[0].degree(v);
    polys = polys.map((p) => p.coefficients(v)[degree] ?? ring.zero);
  }
  const [unit, ...parts] = polys.map((p) => p.constant() ?? 0n);
  return parts.map((part) => Rational.of(part, unit).toNumber());
}

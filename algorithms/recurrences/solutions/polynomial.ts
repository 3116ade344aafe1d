import { checkLimit } from "../../../core/limits.js";
import { nullspace } from "../../../core/linear/nullspace.js";
import { vanishingIndices } from "../../../core/operators/indices.js";
import type { OreOperator } from "../../../core/operators/ore.js";
import { commonDenominator, RatFun } from "../../../core/poly/ratfun.js";
import { UPoly } from "../../../core/poly/upoly.js";
import type { Context } from "../../../rules/context.js";
import { indicialAtInfinity } from "./indicial.js";
import { cleared, type Solution } from "./operator.js";

/** A polynomial by its non-zero coordinates in a `Basis`. */
type Vector = Map<number, RatFun>;

function addMultiple(target: Vector, source: Iterable<[number, RatFun]>, factor: RatFun): Vector {
  for (const [d, c] of factor.isZero() ? [] : source) {
    const sum = target.get(d)?.add(c.mul(factor)) ?? c.mul(factor);
    if (sum.isZero()) target.delete(d);
    else target.set(d, sum);
  }
  return target;
}

/** The falling factorials for the ordinary shift, and otherwise the powers of x. In this basis an operator is a band matrix. */
class Basis {
  private readonly coefficients: readonly UPoly[];

  constructor(private readonly operator: OreOperator) {
    this.coefficients = operator.coefficients.map((c) => UPoly.of(c, operator.action.x));
  }

  element(d: number): Vector {
    return new Map([[d, this.operator.ring.rational(1)]]);
  }

  /** The operator applied to element d. */
  image(d: number): Vector {
    const total: Vector = new Map();
    let acted = this.element(d);
    for (const c of this.coefficients) {
      addMultiple(total, this.times(c, acted), this.operator.ring.rational(1));
      acted = this.acted(acted);
    }
    return total;
  }

  times(p: UPoly, vector: Vector): Vector {
    const timesX = (a: Vector): Vector =>
      this.linear(a, (d) => [
        [d + 1, p.ring.rational(1)],
        [d, p.ring.rational(this.node(d))],
      ]);
    return p.coefficients.reduceRight<Vector>((total, c) => addMultiple(timesX(total), vector, c), new Map());
  }

  toRatFun(vector: Vector): RatFun {
    const { ring } = this.operator;
    const { x } = this.operator.action;
    const coordinates = Array.from(
      { length: Math.max(-1, ...vector.keys()) + 1 },
      (_, d) => vector.get(d) ?? ring.rational(0),
    );
    const { numerators, denominator } = commonDenominator(coordinates, ring);
    return RatFun.of(
      numerators.reduceRight((total, c, d) => total.mul(ring.gen(x).shift(x, -this.node(d))).add(c), ring.zero),
      denominator,
    );
  }

  /** Element d + 1 is element d times x - node(d). */
  private node(d: number): number {
    const { kind, q } = this.operator.action;
    return q || kind === "deriv" ? 0 : d;
  }

  private acted(vector: Vector): Vector {
    const { ring } = this.operator;
    const { kind, q } = this.operator.action;
    if (kind === "deriv") return this.linear(vector, (d) => [[d - 1, ring.rational(d)]]);
    return this.linear(vector, (d) =>
      q
        ? [[d, q.pow(d)]]
        : [
            [d, ring.rational(1)],
            [d - 1, ring.rational(d)],
          ],
    );
  }

  private linear(vector: Vector, image: (d: number) => [number, RatFun][]): Vector {
    return [...vector].reduce<Vector>((total, [d, c]) => addMultiple(total, image(d), c), new Map());
  }
}

/** A polynomial, and what the equation leaves over for it. */
interface Trial {
  readonly polynomial: Vector;
  readonly residual: Vector;
}

/**
 * A basis of all polynomials y and constant weights with operator(y) = sum of weights[i]*rights[i]. Those whose weights
 * are all zero come first. The degree is bounded by the indicial polynomial; from there down, each coefficient is either
 * forced or free, and only the free ones go into a linear system.
 */
export function polynomialSolutions(given: OreOperator, givenRights: readonly RatFun[], context: Context): Solution[] {
  const { ring } = context;
  const { operator, rights } = cleared(given, givenRights);
  const { x } = operator.action;
  const { polynomial: indicial, rise } = indicialAtInfinity(operator);
  const bound = Math.max(
    -1,
    ...vanishingIndices(indicial, operator.action),
    ...rights.map((f) => f.num.degree(x) - rise),
  );
  checkLimit("dispersion", bound);
  const basis = new Basis(operator);
  const trials = rights.map((f): Trial => ({
    polynomial: new Map(),
    residual: basis.times(UPoly.of(f.neg(), x), basis.element(0)),
  }));
  for (let d = bound; d >= 0; d--) {
    const image = basis.image(d);
    const pivot = image.get(d + rise);
    if (!pivot) trials.unshift({ polynomial: basis.element(d), residual: image });
    else
      for (const trial of trials)
        eliminate(
          trial,
          d,
          image,
          trial.residual
            .get(d + rise)
            ?.div(pivot)
            .neg(),
        );
  }
  const degrees = new Set(trials.flatMap(({ residual }) => [...residual.keys()]));
  const rows = [...degrees].map((d) => trials.map(({ residual }) => residual.get(d) ?? ring.rational(0)));
  return (trials.length === 0 ? [] : nullspace(rows, trials.length, ring)).map((vector) => ({
    solution: basis.toRatFun(
      trials.reduce<Vector>((total, trial, i) => addMultiple(total, trial.polynomial, vector[i]), new Map()),
    ),
    weights: vector.slice(trials.length - rights.length),
  }));
}

function eliminate(trial: Trial, d: number, image: Vector, factor: RatFun | undefined): void {
  if (!factor) return;
  trial.polynomial.set(d, factor);
  addMultiple(trial.residual, image, factor);
}

import { Factored } from "../../core/factor/factored.js";
import { chunks, nullspace } from "../../core/linear/nullspace.js";
import { reconstruct } from "../../core/linear/reconstruct.js";
import type { Shift } from "../../core/operators/action.js";
import { gcdAll } from "../../core/poly/gcd.js";
import { Poly } from "../../core/poly/poly.js";
import { commonDenominator, RatFun } from "../../core/poly/ratfun.js";
import type { PartlyFactored } from "../check/products.js";
import { byElimination } from "./elimination.js";
import { type Family, gosperEquation, type GosperEquation } from "./equation.js";
import { algebraicVariablesOf } from "./extension.js";
import { solutionBox } from "./modular.js";

/** In each family, the sum of coefficients[j]*multiples[j]*t is the difference of certificate*t. */
export interface Combination {
  /** Coprime polynomials free of k; the last that is not zero has a positive sign. */
  readonly coefficients: readonly Poly[];
  /** One for each family, unless they were not asked for. */
  readonly certificates: readonly PartlyFactored[];
}

/**
 * Gosper's algorithm with parameters: a basis of the combinations that are summable in all the families at once. That
 * there are no others is proved; the combinations themselves come from a modular search, and are yet to be checked.
 */
export function summableCombinations(families: readonly Family[], shift: Shift, certificates = true): Combination[] {
  return solutions(
    families.map((family) => gosperEquation(family, shift)),
    shift,
    certificates,
  );
}

/** Terms such as binomial(k + 10^6, k) have a huge equation, but a small certificate. */
const SHORT_REACH = 16;

/** Gosper's algorithm, for a family of one term. */
export function summable(family: Family, shift: Shift): Combination | undefined {
  const small = gosperEquation(family, shift, SHORT_REACH);
  return solutions([small], shift, true).at(0) ?? summableCombinations([family], shift).at(0);
}

function solutions(equations: readonly GosperEquation[], shift: Shift, certificates: boolean): Combination[] {
  const box = isAlgebraic(equations, shift) ? undefined : solutionBox(equations, shift, certificates);
  const factored = box && equations.length === 1 ? byElimination(equations[0], box, shift, certificates) : undefined;
  if (factored) return factored;
  const count = equations[0].rights.length;
  const lengths = certificates ? equations.map(({ degree }) => degree + 1) : [];
  const vectors = box
    ? chunks(
        reconstruct(box),
        lengths.reduce((a, b) => a + b, count),
      )
    : solveByCoefficients(equations, shift);
  return vectors.map((vector) => {
    const { ring } = vector[0];
    const weights = vector.slice(0, count);
    const common = gcdAll(weights, ring).scale(BigInt(weights.findLast((c) => !c.isZero())?.sign() ?? 1));
    let end = count;
    return {
      coefficients: weights.map((c) => c.over(common)),
      certificates: lengths.map((length, i) => ({
        factor: equations[i].factor.div(Factored.of(common)),
        polynomial: Poly.from(shift.x, vector.slice(end, (end += length)), ring),
      })),
    };
  });
}

function isAlgebraic(equations: readonly GosperEquation[], { q }: Shift): boolean {
  if (equations[0].a.ring.algebraicVariables().length === 0) return false;
  return (
    q?.isAlgebraic() || algebraicVariablesOf(equations.flatMap(({ a, b, rights }) => [a, b, ...rights])).length > 0
  );
}

/** The textbook's way, for algebraic numbers, which have no images modulo most primes. Each vector is c, then every y. */
function solveByCoefficients(equations: readonly GosperEquation[], shift: Shift): Poly[][] {
  const { ring } = equations[0].a;
  const zero = ring.rational(0);
  const powerImages = equations.map((equation) => {
    const [a, b] = [equation.a.expand(), equation.b.expand()];
    const powers = Array.from({ length: equation.degree + 1 }, (_, i) => RatFun.of(ring.gen(shift.x).pow(i)));
    return powers.map((power) => b.mul(power).sub(a.mul(shift.apply(power))));
  });
  const unknowns = powerImages.flat().length;
  const rows = equations.flatMap(({ rights }, i) => {
    const columns = [
      ...powerImages.flatMap((images, j) => images.map((image) => (i === j ? image : zero))),
      ...rights.map((f) => f.expand()),
    ];
    const entries = columns.map(({ num, den }) => num.coefficients(shift.x).map((c) => RatFun.of(c, den)));
    return Array.from({ length: Math.max(...entries.map(({ length }) => length)) }, (_, power) =>
      entries.map((column) => column[power] ?? zero),
    );
  });
  return nullspace(rows, unknowns + equations[0].rights.length, ring)
    .filter((vector) => vector.slice(unknowns).some((c) => !c.isZero()))
    .map((vector) => commonDenominator([...vector.slice(unknowns), ...vector.slice(0, unknowns)], ring).numerators);
}

import { unless } from "../../core/errors.js";
import { commonFactorOf, factoredSum } from "../../core/factor/common.js";
import { Factored } from "../../core/factor/factored.js";
import type { BlackBox } from "../../core/linear/reconstruct.js";
import type { Shift } from "../../core/operators/action.js";
import { Sampler } from "../../core/poly/images/sampler.js";
import { Poly } from "../../core/poly/poly.js";
import { RatFun } from "../../core/poly/ratfun.js";
import type { GosperEquation } from "./equation.js";
import type { Combination } from "./gosper.js";

/**
 * Gosper's equation solved in factored form. Where k is a root of one of its linear factors, most of its products
 * vanish, and the others stay products. With many parameters and few unknowns, elimination on those rows multiplies out
 * little more than the answer, where interpolation would need an image for each of the answer's terms.
 */

/** The c[j] and then the coefficients of y. Undefined stands for 0. */
type Unknowns = readonly (Factored | undefined)[];

const FEWEST_VARIABLES = 3;
const HIGHEST_DEGREE = 2;
/** Elimination that has not ended by then is filling in, and is left for interpolation. */
const MOST_WORK = 1_000_000;

/**
 * The cost of interpolation grows with the number of variables, and that of elimination with the degree of y. Where the
 * sizes favour elimination, and images modulo two primes show at most one solution, this gives the solutions.
 */
export function byElimination(
  equation: GosperEquation,
  box: BlackBox,
  shift: Shift,
  certificates: boolean,
): Combination[] | undefined {
  const { ring, variables } = box;
  const { rights, degree, homogeneous } = equation;
  const suits = degree <= HIGHEST_DEGREE && variables.length >= Math.max(FEWEST_VARIABLES, degree + 2);
  if (!suits || homogeneous !== undefined) return undefined;
  const sampler = new Sampler(ring.budget);
  for (let images = 0; images < 2; images++) {
    const field = sampler.field();
    const length = box.probe(field)(sampler.point(variables, field))?.length;
    if (length === 0) return [];
    if (length !== rights.length + (certificates ? degree + 1 : 0)) return undefined;
  }
  const solution = unless(["limit"], () => ring.budget.within(MOST_WORK, () => solveAtRoots(equation, shift)));
  return solution && [combinationOf(solution, equation, shift, certificates)];
}

function combinationOf(
  solution: readonly Factored[],
  { rights, factor }: GosperEquation,
  { x }: Shift,
  certificates: boolean,
): Combination {
  const { ring } = factor;
  const weights = solution.slice(0, rights.length);
  const shared = commonFactorOf(weights, ring);
  const common = weights.findLast((c) => !c.isZero())?.unit.sign() === shared.unit.sign() ? shared : shared.neg();
  const coefficients = weights.map((c) => c.div(common).toPoly());
  if (!certificates) return { coefficients, certificates: [] };
  const y = solution.slice(rights.length);
  const content = commonFactorOf(y, ring);
  const parts = y.map((c) => c.div(content).numerator());
  return {
    coefficients,
    certificates: [{ factor: factor.mul(content).div(common), polynomial: Poly.from(x, parts, ring) }],
  };
}

/**
 * For an equation whose solutions are known to be the multiples of one, that one. The roots may be too few to determine
 * it, which gives undefined.
 */
function solveAtRoots(equation: GosperEquation, shift: Shift): Factored[] | undefined {
  const { ring } = equation.a;
  const count = equation.rights.length + equation.degree + 1;
  const one = Factored.constant(ring);
  let basis: Unknowns[] = Array.from({ length: count }, (_, i) =>
    Array.from({ length: count }, (_, j) => (i === j ? one : undefined)),
  );
  for (const root of sparsestFirst(equation, shift)) {
    if (basis.length === 1) break;
    const row = rowAt(root, equation, shift);
    basis = restrict(
      basis,
      basis.map((vector) => factoredSum(row(vector), ring)),
    );
  }
  return basis.length === 1 ? basis[0].map((entry) => entry ?? Factored.of(ring.zero)) : undefined;
}

/** The linear factors, by how many terms of the equation vanish at their roots, and then by their size. */
function sparsestFirst({ a, b, rights, degree }: GosperEquation, { x }: Shift): Poly[] {
  const removed = new Map<string, { factor: Poly; terms: number }>();
  [a, b, ...rights].forEach(({ factors }, i) => {
    for (const [factor] of factors.filter(([p]) => p.degree(x) === 1)) {
      const terms = (removed.get(factor.key())?.terms ?? 0) + (i < 2 ? degree + 1 : 1);
      removed.set(factor.key(), { factor, terms });
    }
  });
  return [...removed.values()]
    .sort((p, q) => q.terms - p.terms || p.factor.termCount() - q.factor.termCount())
    .map(({ factor }) => factor);
}

/** The terms of the equation at the root of a factor, for given unknowns. They add up to 0 for a solution. */
function rowAt(factor: Poly, { a, b, rights }: GosperEquation, shift: Shift): (unknowns: Unknowns) => Factored[] {
  const { x } = shift;
  const { ring } = factor;
  const [constant, slope] = factor.coefficients(x);
  const root = RatFun.of(constant.neg(), slope);
  const known = new Map<string, Factored>();
  const valueOf = (p: Poly): Factored => {
    const value = known.get(p.key()) ?? Factored.of(RatFun.of(p).substitute(x, root));
    known.set(p.key(), value);
    return value;
  };
  const at = (f: Factored): Factored | undefined =>
    f.isZero() || f.factors.some(([p]) => p.equals(factor))
      ? undefined
      : Factored.product(
          [f.div(f.filter((p) => p.has(x))), ...f.factors.flatMap(([p, e]) => (p.has(x) ? valueOf(p).pow(e) : []))],
          ring,
        );
  const k = Factored.from(ring, [[ring.gen(x), 1]]);
  const next = shift.applyFactored(k);
  const columns = (j: number): Factored[] => {
    const power = j - rights.length;
    return power < 0 ? [rights[j]] : [a.mul(next.pow(power)).neg(), b.mul(k.pow(power))];
  };
  return (unknowns) =>
    unknowns.flatMap((unknown, j) => (unknown ? columns(j).flatMap((f) => at(f)?.mul(unknown) ?? []) : []));
}

/** A basis of the combinations that a linear form takes to 0, from its values on the vectors. */
function restrict(basis: readonly Unknowns[], values: readonly Factored[]): Unknowns[] {
  const size = (i: number): number => values[i].factors.reduce((total, [p]) => total + p.termCount() ** 2, 0);
  const pivot = [...basis.keys()]
    .filter((i) => !values[i].isZero())
    .sort((i, j) => size(i) - size(j))
    .at(0);
  if (pivot === undefined) return [...basis];
  return basis.flatMap((vector, i) => {
    if (i === pivot) return [];
    if (values[i].isZero()) return [vector];
    const multiple = values[i].div(values[pivot]).neg();
    return [
      vector.map((entry, j) => {
        const parts = [entry, basis[pivot][j]?.mul(multiple)].filter((part) => part !== undefined);
        const sum = factoredSum(parts, multiple.ring);
        return sum.isZero() ? undefined : sum;
      }),
    ];
  });
}

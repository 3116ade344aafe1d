import type { Var } from "../dense.js";
import { Poly } from "../poly.js";
import type { Ring } from "../ring.js";
import type { Point } from "./image.js";
import { invMod, mod, powMod, primeAt, type Random, residue } from "./prime.js";
import { type ModPoly, ModPolys } from "./univariate.js";

/** The values of some unknown polynomials at a point, or undefined at an unlucky one. */
export type Probe = (point: Point) => readonly number[] | undefined;

/** Unknown polynomials over the integers that can be evaluated modulo any prime. */
export interface BlackBox {
  readonly ring: Ring;
  /** Their variables, in the order of creation, and a bound on the degree in each. */
  readonly degrees: readonly (readonly [Var, number])[];
  probe(polys: ModPolys): Probe;
}

/** Latest variable first. */
type Monomial = [Var, number][];

/** For each unknown polynomial, its monomials and their coefficients modulo a prime. */
interface Sparse {
  readonly supports: readonly Monomial[][];
  readonly values: readonly (readonly number[])[];
}

/** Coefficients this far below the modulus are taken for the true ones. */
const MARGIN = 10n;

/**
 * Zippel's sparse interpolation, with Chinese remaindering. It hands likely results to `accept`, which must check
 * them, and returns what that returns. Undefined means bad luck: try again with the same `random`.
 */
export function interpolate<T>(box: BlackBox, random: Random, firstPrime: number, accept: (found: Poly[]) => T | undefined): T | undefined {
  const { ring } = box;
  let polys = new ModPolys(primeAt(firstPrime), ring.budget);
  const first = discover(box, polys, random);
  if (!first) return undefined;
  const { supports } = first;
  const integers = supports.map((support) => support.map(() => 0n));
  let [values, modulus]: [Sparse["values"] | undefined, bigint] = [first.values, 1n];
  for (let index = firstPrime + 1; values; index++) {
    if (!combine(integers, modulus, values, polys.p) && modulus > 1n << 64n) return undefined;
    modulus *= BigInt(polys.p);
    const bound = modulus >> MARGIN;
    if (integers.every((row) => row.every((c) => c < bound && -c < bound))) {
      const result = accept(supports.map((s, j) => Poly.fromTerms(s.map((powers, i) => ({ coefficient: integers[j][i], powers })), ring)));
      if (result !== undefined) return result;
    }
    polys = new ModPolys(primeAt(index), ring.budget);
    const variables = box.degrees.map(([v]) => v);
    values = solveOn(supports, variables, random.point(variables, polys.p), box.probe(polys), polys, random, true);
  }
  return undefined;
}

/** Extends symmetric residues by one more prime, and tells whether any changed. */
function combine(integers: bigint[][], modulus: bigint, values: Sparse["values"], p: number): boolean {
  const inverse = invMod(residue(modulus, p), p);
  let changed = false;
  for (const [j, row] of integers.entries()) {
    for (let i = 0; i < row.length; i++) {
      const digit = mod((values[j][i] - residue(row[i], p)) * inverse, p);
      if (digit === 0) continue;
      row[i] += modulus * BigInt(2 * digit > p ? digit - p : digit);
      changed = true;
    }
  }
  return changed;
}

/** Finds the monomials one variable at a time: what vanishes at a random point is taken to vanish everywhere. */
function discover(box: BlackBox, polys: ModPolys, random: Random): Sparse | undefined {
  const [probe, variables] = [box.probe(polys), box.degrees.map(([v]) => v)];
  const anchor = random.point(variables, polys.p);
  const start = probe(anchor);
  if (!start) return undefined;
  let known: Sparse = { supports: start.map((c) => (c === 0 ? [] : [[]])), values: start.map((c) => (c === 0 ? [] : [c])) };
  for (const [stage, [v, degree]] of box.degrees.entries()) {
    const { supports } = known;
    const curves = known.values.map((row) => row.map((c): ModPoly => [c]));
    let nodes: ModPoly = [polys.p - anchor[v], 1];
    for (let changed = true; changed && nodes.length <= degree + 1; ) {
      const x = random.below(polys.p);
      const values = solveOn(supports, variables.slice(0, stage), anchor.with(v, x), probe, polys, random, false);
      if (!values || polys.evaluate(nodes, x) === 0) return undefined;
      changed = newtonStep(curves, nodes, x, values, polys);
      nodes = polys.mul(nodes, [polys.p - x, 1]);
    }
    known = {
      supports: curves.map((row, j) => row.flatMap((curve, i) => curve.flatMap((c, e) => (c === 0 ? [] : [raised(supports[j][i], v, e)])))),
      values: curves.map((row) => row.flat().filter((c) => c !== 0)),
    };
  }
  return known;
}

function raised(monomial: Monomial, v: Var, exponent: number): Monomial {
  return exponent === 0 ? monomial : [[v, exponent], ...monomial];
}

/** Makes the curves, known at the roots of `nodes`, take the values at `x` too. Tells whether any changed. */
function newtonStep(curves: ModPoly[][], nodes: ModPoly, x: number, values: Sparse["values"], polys: ModPolys): boolean {
  const weight = invMod(polys.evaluate(nodes, x), polys.p);
  let changed = false;
  for (const [j, row] of curves.entries()) {
    for (const [i, curve] of row.entries()) {
      const error = mod((values[j][i] - polys.evaluate(curve, x)) * weight, polys.p);
      if (error === 0) continue;
      row[i] = polys.add(curve, nodes, error);
      changed = true;
    }
  }
  return changed;
}

/**
 * The coefficients of known monomials in the `moving` variables, from probes at the powers of one point. With `checked`
 * it takes one probe more, to notice a monomial that is missing.
 */
function solveOn(
  supports: Sparse["supports"], moving: readonly Var[], anchor: Point, probe: Probe, polys: ModPolys, random: Random, checked: boolean,
): number[][] | undefined {
  const { p } = polys;
  const [base, point] = [random.point(moving, p), anchor.slice()];
  const count = Math.max(...supports.map((s) => s.length)) + (checked && moving.length > 0 ? 1 : 0);
  const probes: (readonly number[])[] = [];
  while (probes.length < count) {
    for (const v of moving) point[v] = powMod(base[v], probes.length + 1, p);
    const values = probe(point);
    if (!values) return undefined;
    probes.push(values);
  }
  const solved = supports.map((support, j) => {
    const nodes = support.map((monomial) => monomial.reduce((value, [v, e]) => mod(value * powMod(base[v], e, p), p), 1));
    return solveVandermonde(nodes, probes.map((values) => values[j]), polys);
  });
  return solved.every((row) => row !== undefined) ? solved : undefined;
}

/** The c with sum of c[i]*nodes[i]^(s + 1) = sums[s], if the nodes are distinct and a spare sum agrees. */
function solveVandermonde(nodes: readonly number[], sums: readonly number[], polys: ModPolys): number[] | undefined {
  const { p } = polys;
  const dot = (a: ModPoly): number => a.reduce((total, c, s) => mod(total + c * sums[s], p), 0);
  const master = nodes.reduce<ModPoly>((product, node) => polys.mul([p - node, 1], product), [1]);
  if (new Set(nodes).size < nodes.length || (sums.length > nodes.length && dot(master) !== 0)) return undefined;
  const numerator = polys.mul(master, sums.slice(0, nodes.length).reverse()).slice(nodes.length);
  const slope = polys.derivative(master);
  return nodes.map((node) => mod(polys.evaluate(numerator, node) * invMod(mod(polys.evaluate(slope, node) * node, p), p), p));
}

import type { PrimeField } from "../../modular/field.js";
import * as mod from "../../modular/polynomials.js";
import type { ModPoly } from "../../modular/polynomials.js";
import type { Var } from "../dense.js";
import { Poly } from "../poly.js";
import type { Ring } from "../ring.js";
import { Curves } from "./curves.js";
import type { Point, Sampler } from "./sampler.js";

/** The values of some unknown polynomials at a point, or undefined at an unlucky one. */
export type Probe = (point: Point) => readonly number[] | undefined;

/** Unknown polynomials over the integers that can be evaluated modulo any prime. */
export interface BlackBox {
  readonly ring: Ring;
  /** Their variables, in the order of creation, and a bound on the degree in each. */
  readonly degrees: readonly (readonly [Var, number])[];
  probe(field: PrimeField): Probe;
}

/** Latest variable first. */
type Monomial = [Var, number][];

/** The monomials of each unknown polynomial. Their coefficients go in one flat list, in the same order. */
type Supports = readonly (readonly Monomial[])[];

/** The black box modulo one prime. */
interface Source {
  readonly field: PrimeField;
  readonly probe: Probe;
  readonly sampler: Sampler;
}

/** Coefficients that are this many bits below the modulus are worth checking. */
const MARGIN = 10n;

/**
 * Zippel's sparse interpolation, with Chinese remaindering. It hands likely results to `accept`, which must check
 * them, and returns what that returns. Undefined means bad luck: try again with the same sampler.
 */
export function interpolate<T>(
  box: BlackBox,
  sampler: Sampler,
  accept: (found: Poly[]) => T | undefined,
): T | undefined {
  const variables = box.degrees.map(([v]) => v);
  let field = sampler.field();
  const first = discover(box, { field, probe: box.probe(field), sampler });
  if (!first) return undefined;
  const integers = first.values.map(() => 0n);
  for (let values: readonly number[] | undefined = first.values, modulus = 1n; values;) {
    const stable = !combine(integers, modulus, values, field);
    modulus *= field.modulus;
    const bound = modulus >> MARGIN;
    const result = integers.every((c) => c < bound && -c < bound)
      ? accept(build(first.supports, integers, box.ring))
      : undefined;
    if (result !== undefined || stable) return result;
    field = sampler.field();
    values = solveOn(
      first.supports,
      variables,
      sampler.point(variables, field),
      { field, probe: box.probe(field), sampler },
      1,
    );
  }
  return undefined;
}

function build(supports: Supports, integers: readonly bigint[], ring: Ring): Poly[] {
  let next = 0;
  return supports.map((support) =>
    Poly.fromTerms(
      support.map((powers) => ({ coefficient: integers[next++], powers })),
      ring,
    ),
  );
}

/** Extends symmetric residues by one more prime, and tells whether any changed. */
function combine(integers: bigint[], modulus: bigint, values: readonly number[], field: PrimeField): boolean {
  const inverse = field.inverse(field.of(modulus));
  let changed = false;
  for (let i = 0; i < integers.length; i++) {
    const digit = field.mul(field.sub(values[i], field.of(integers[i])), inverse);
    if (digit === 0) continue;
    integers[i] += modulus * BigInt(field.symmetric(digit));
    changed = true;
  }
  return changed;
}

/** Finds the monomials one variable at a time: what vanishes at a random point is taken to vanish everywhere. */
function discover(box: BlackBox, source: Source): { supports: Supports; values: readonly number[] } | undefined {
  const { field, sampler } = source;
  const variables = box.degrees.map(([v]) => v);
  const anchor = sampler.point(variables, field);
  const start = source.probe(anchor);
  if (!start) return undefined;
  let supports: Supports = start.map((c) => (c === 0 ? [] : [[]]));
  let values = start.filter((c) => c !== 0);
  for (const [stage, [v, degree]] of box.degrees.entries()) {
    const curves = new Curves(field);
    for (let count = 1, changed = curves.add(anchor[v], values); changed && count <= degree; count++) {
      const x = sampler.random.nonzero(field);
      const found = solveOn(supports, variables.slice(0, stage), anchor.with(v, x), source, 0);
      if (!found || curves.hasNode(x)) return undefined;
      changed = curves.add(x, found);
    }
    let next = 0;
    supports = supports.map((support) =>
      support.flatMap((monomial) => multiples(monomial, v, curves.polynomials[next++])),
    );
    values = curves.polynomials.flat().filter((c) => c !== 0);
  }
  return { supports, values };
}

/** The monomial times each power of `v` that occurs in `curve`. */
function multiples(monomial: Monomial, v: Var, curve: ModPoly): Monomial[] {
  return curve.flatMap((c, e): Monomial[] => (c === 0 ? [] : e === 0 ? [monomial] : [[[v, e], ...monomial]]));
}

/**
 * The coefficients of known monomials in the `moving` variables, from probes at the powers of one point. A spare probe
 * notices a monomial that is missing.
 */
function solveOn(
  supports: Supports,
  moving: readonly Var[],
  anchor: Point,
  source: Source,
  spare: number,
): number[] | undefined {
  const { field } = source;
  const [base, point] = [source.sampler.point(moving, field), anchor.slice()];
  const count = Math.max(...supports.map((support) => support.length)) + (moving.length > 0 ? spare : 0);
  const probes: (readonly number[])[] = [];
  while (probes.length < count) {
    for (const v of moving) point[v] = field.pow(base[v], probes.length + 1);
    const values = source.probe(point);
    if (!values) return undefined;
    probes.push(values);
  }
  const node = (monomial: Monomial): number =>
    monomial.reduce((value, [v, e]) => field.mul(value, field.pow(base[v], e)), 1);
  const solved = supports.map((support, j) =>
    solveVandermonde(
      support.map(node),
      probes.map((values) => values[j]),
      field,
    ),
  );
  return solved.every((row) => row !== undefined) ? solved.flat() : undefined;
}

/** The c with sum of c[i]*nodes[i]^(s + 1) = sums[s], if the nodes are distinct and a spare sum agrees. */
function solveVandermonde(
  nodes: readonly number[],
  sums: readonly number[],
  field: PrimeField,
): readonly number[] | undefined {
  if (sums.length === 1 && nodes.length === 1 && nodes[0] === 1) return sums;
  const master = nodes.reduce<ModPoly>((product, node) => mod.mul([field.neg(node), 1], product, field), [1]);
  const disagrees =
    sums.length > nodes.length && master.reduce((total, c, s) => field.reduce(total + c * sums[s]), 0) !== 0;
  if (disagrees || new Set(nodes).size < nodes.length) return undefined;
  const numerator = mod.mul(master, sums.slice(0, nodes.length).reverse(), field).slice(nodes.length);
  const slope = mod.derivative(master, field);
  const weight = (node: number): number => field.inverse(field.mul(mod.evaluate(slope, node, field), node));
  return nodes.map((node) => field.mul(mod.evaluate(numerator, node, field), weight(node)));
}

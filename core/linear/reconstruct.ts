import type { PrimeField } from "../modular/field.js";
import { scaled, type Vector } from "../modular/vectors.js";
import { branch, type Dense } from "../poly/dense.js";
import { Sampler } from "../poly/images/sampler.js";
import { Poly } from "../poly/poly.js";
import type { Ring, Var } from "../poly/ring.js";
import { Lifter } from "./lift.js";
import { type Fractions, type Probe, SparseInterpolator } from "./sparse.js";

/** A list of rational functions, known only by its values modulo primes. It is empty, or one entry is the constant 1. */
export interface BlackBox {
  readonly ring: Ring;
  readonly variables: readonly Var[];
  probe(field: PrimeField): Probe;
}

/**
 * The numerators of the functions over their least common denominator. An empty list is returned as soon as a probe
 * gives one. Any other has agreed with a probe modulo a prime that it was not built from, and has passed `accept`.
 */
export function reconstruct(box: BlackBox, accept: (numerators: Poly[]) => boolean = () => true): Poly[] {
  const { ring } = box;
  const variables = box.variables.toSorted((v, w) => w - v);
  const sampler = new Sampler(ring.budget);
  const interpolator = new SparseInterpolator(variables, sampler);
  // An unlucky prime gives other monomials, and so stays apart from the lucky ones.
  const lifters = new Map<number, Lifter>();
  for (;;) {
    ring.budget.spend();
    const field = sampler.field();
    const image = interpolator.interpolate(box.probe(field), field);
    if (!image) continue;
    if (image.numerators.length === 0) return [];
    const shape = shapeOf(image);
    const lifter = lifters.get(shape) ?? new Lifter();
    lifters.set(shape, lifter);
    lifter.add(normalisedCoefficients(image, field), field);
    const integers = lifter.attempt();
    if (!integers) continue;
    const lists = splitLike(image, integers);
    const witness = sampler.field();
    const numerators = image.numerators.map(({ monomials }, i) => ({
      monomials,
      coefficients: lists[i].map((c) => witness.of(c)),
    }));
    if (!interpolator.agrees({ numerators, one: image.one }, box.probe(witness), witness)) continue;
    const polys = image.numerators.map(({ monomials }, i) => new Poly(ring, assemble(monomials, lists[i], variables)));
    if (accept(polys)) return polys;
  }
}

/** A hash of the monomials. */
function shapeOf({ numerators }: Fractions): number {
  let hash = 0;
  for (const { monomials } of numerators) {
    hash = (Math.imul(hash, 0x01000193) + monomials.length + 1) | 0;
    for (const exponents of monomials)
      for (let i = 0; i < exponents.length; i++) hash = (Math.imul(hash, 0x01000193) + exponents[i]) | 0;
  }
  return hash;
}

/** All coefficients in one list, scaled so that the denominator is monic. */
function normalisedCoefficients({ numerators, one }: Fractions, field: PrimeField): Vector {
  const leading = numerators[one].coefficients.at(-1) ?? 1;
  // flatMap would give the list another layout than other vectors; see `filled`.
  const all: number[] = [];
  for (const { coefficients } of numerators) for (let i = 0; i < coefficients.length; i++) all.push(coefficients[i]);
  return scaled(all, field.inverse(leading), field);
}

function splitLike({ numerators }: Fractions, integers: readonly bigint[]): bigint[][] {
  let end = 0;
  return numerators.map(({ monomials }) => integers.slice(end, (end += monomials.length)));
}

/** The dense form of terms in lexicographic order, for variables from the latest to the earliest. */
function assemble(monomials: readonly Vector[], coefficients: readonly bigint[], variables: readonly Var[]): Dense {
  const build = (level: number, from: number, to: number): Dense => {
    if (level === variables.length) return coefficients[from];
    const parts: Dense[] = [];
    for (let start = from, end = from; start < to; start = end) {
      const power = monomials[start][level];
      while (end < to && monomials[end][level] === power) end++;
      while (parts.length < power) parts.push(0n);
      parts.push(build(level + 1, start, end));
    }
    return branch(variables[level], parts);
  };
  return monomials.length === 0 ? 0n : build(0, 0, monomials.length);
}

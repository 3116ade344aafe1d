import type { PrimeField } from "../modular/field.js";
import * as mod from "../modular/polynomials.js";
import { Vandermonde } from "../modular/vandermonde.js";
import { dot, filled, mulAdd, scaled, type Vector } from "../modular/vectors.js";
import type { Point, Sampler } from "../poly/images/sampler.js";
import type { Var } from "../poly/ring.js";
import { LineFitter } from "./line.js";

/** The values of unknown rational functions at a point, or undefined at an unlucky one. One function is the constant 1. */
export type Probe = (point: Point) => Vector | undefined;

/** A polynomial modulo a prime. A monomial lists the exponents of the variables in their order. */
export interface SparsePoly {
  readonly monomials: readonly Vector[];
  readonly coefficients: Vector;
}

/** Rational functions over their least common denominator, which is the numerator of the constant 1. */
export interface Fractions {
  readonly numerators: readonly SparsePoly[];
  readonly one: number;
}

/**
 * Zippel's interpolation, for rational functions modulo a prime. It frees one variable at a time from its value at a
 * random anchor. Each line in the new direction gives the numerators up to a factor, which is fixed where the line meets
 * what is known; and a monomial that was absent at the anchor is taken to be absent everywhere.
 */
export class SparseInterpolator {
  /** For each variable, how many points a line needed. Later primes start from there. */
  private readonly lineSizes: number[];

  constructor(
    private readonly variables: readonly Var[],
    private readonly sampler: Sampler,
  ) {
    this.lineSizes = filled(variables.length, 2);
  }

  /** Undefined means bad luck with this prime. */
  interpolate(probe: Probe, field: PrimeField): Fractions | undefined {
    const anchor = this.sampler.point(this.variables, field);
    const start = probe(anchor);
    if (start?.length === 0) return { numerators: [], one: 0 };
    if (!start?.includes(1)) return undefined;
    const steady: Probe = (point) => {
      const values = probe(point);
      return values?.length === start.length ? values : undefined;
    };
    let known: Fractions | undefined = { numerators: start.map(constant), one: start.indexOf(1) };
    for (let stage = 0; known && stage < this.variables.length; stage++)
      known = this.free(stage, known, anchor, steady, field);
    return known && (this.variables.length === 0 || this.agrees(known, probe, field)) ? known : undefined;
  }

  /** Whether the fractions have the probe's values at a new random point. */
  agrees({ numerators, one }: Fractions, probe: Probe, field: PrimeField): boolean {
    const point = this.sampler.point(this.variables, field);
    const values = probe(point);
    const found = numerators.map((p) => dot(p.coefficients, this.monomialValues(p, point, field), 0, field));
    return (
      values?.length === found.length &&
      found[one] !== 0 &&
      found.every((c, i) => c === field.mul(values[i], found[one]))
    );
  }

  /** Brings in one more variable, from lines through the successive powers of one point in the earlier ones. */
  private free(stage: number, known: Fractions, anchor: Point, probe: Probe, field: PrimeField): Fractions | undefined {
    const { numerators, one } = known;
    const [moving, v] = [this.variables.slice(0, stage), this.variables[stage]];
    const { base, matrices } = this.separate(numerators, moving, field);
    const fitter = new LineFitter(numerators.length, this.lineSizes[stage], field, this.sampler.random);
    const point = anchor.slice();
    const sample = (t: number): Vector | undefined => {
      point[v] = t;
      return probe(point);
    };
    const denominatorMonomials = filled(matrices[one].nodes.length, 1);
    const lines: Vector[][] = numerators.map(() => []);
    const count = numerators.reduce((most, p) => Math.max(most, p.monomials.length), 0);
    for (let line = 0; line < count; line++) {
      for (const w of moving) point[w] = field.mul(line === 0 ? 1 : point[w], base[w]);
      const fit = fitter.fit(sample);
      if (!fit) return undefined;
      const wanted = dot(
        numerators[one].coefficients,
        mulAdd(denominatorMonomials, matrices[one].nodes, 0, field),
        0,
        field,
      );
      const factor = field.mul(wanted, field.inverse(mod.evaluate(fit.denominator, anchor[v], field)));
      for (let i = 0; i < lines.length; i++)
        if (line < numerators[i].monomials.length) lines[i].push(scaled(fit.numerator(i), factor, field));
    }
    this.lineSizes[stage] = fitter.size;
    return { numerators: numerators.map((p, i) => extend(p, lines[i], matrices[i], field)), one };
  }

  /** A point at which the monomials of each polynomial take distinct values, and the matrices of those values. */
  private separate(
    polys: readonly SparsePoly[],
    moving: readonly Var[],
    field: PrimeField,
  ): { base: Point; matrices: Vandermonde[] } {
    for (;;) {
      const base = this.sampler.point(moving, field);
      const nodes = polys.map((p) => this.monomialValues(p, base, field));
      if (nodes.some((values) => new Set(values).size < values.length)) continue;
      return { base, matrices: nodes.map((values) => new Vandermonde(values, field)) };
    }
  }

  private monomialValues({ monomials }: SparsePoly, point: Point, field: PrimeField): number[] {
    field.budget?.spend(monomials.length);
    const tables = this.variables.map(() => [1]);
    return monomials.map((exponents) => {
      let value = 1;
      for (let i = 0; i < exponents.length; i++) {
        const table = tables[i];
        while (table.length <= exponents[i]) table.push(field.mul(table[table.length - 1], point[this.variables[i]]));
        value = field.mul(value, table[exponents[i]]);
      }
      return value;
    });
  }
}

function constant(value: number): SparsePoly {
  return value === 0 ? { monomials: [], coefficients: [] } : { monomials: [[]], coefficients: [value] };
}

/** The polynomial in one more variable, from its restrictions to the lines. Line i passes through the power i + 1. */
function extend(p: SparsePoly, lines: readonly Vector[], matrix: Vandermonde, field: PrimeField): SparsePoly {
  if (lines.length === 0) return p;
  const [monomials, coefficients]: [Vector[], number[]] = [[], []];
  const length = lines[0].findLastIndex((c) => c !== 0) + 1;
  matrix.solveTransposed(lines.map((line) => line.slice(0, length))).forEach((multiples, j) => {
    const correction = field.inverse(matrix.nodes[j]);
    for (let power = 0; power < length; power++) {
      if (multiples[power] === 0) continue;
      monomials.push([...p.monomials[j], power]);
      coefficients.push(field.mul(multiples[power], correction));
    }
  });
  return { monomials, coefficients };
}

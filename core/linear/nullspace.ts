import type { PrimeField } from "../modular/field.js";
import { kernel } from "../modular/kernel.js";
import { Image } from "../poly/images/image.js";
import { Sampler } from "../poly/images/sampler.js";
import { Poly } from "../poly/poly.js";
import { commonDenominator, RatFun } from "../poly/ratfun.js";
import type { Ring, Var } from "../poly/ring.js";
import { type BlackBox, reconstruct } from "./reconstruct.js";
import type { Probe } from "./sparse.js";

type Matrix = readonly (readonly RatFun[])[];

/**
 * The reduced basis of the vectors that the rows take to zero. There is one for each column that depends on earlier ones,
 * in their order: it is 1 there, and 0 in the other such columns and all later ones. The result is certain: the vectors
 * are checked exactly, and the rank modulo a prime shows that there are no more.
 */
export function nullspace(rows: Matrix, columns: number, ring: Ring): RatFun[][] {
  const algebraic = latestAlgebraic(rows, ring);
  if (algebraic) return nullspaceOverExtension(rows, columns, algebraic, ring);
  const cleared = rows.map((row) => commonDenominator(row, ring).numerators);
  const annihilated = (vector: readonly Poly[]): boolean =>
    cleared.every((row) =>
      Poly.sum(
        row.flatMap((entry, j) => (entry.isZero() || vector[j].isZero() ? [] : [entry.mul(vector[j])])),
        ring,
      ).isZero(),
    );
  const flat = reconstruct(kernelBox(rows, columns, ring), (found) => chunks(found, columns).every(annihilated));
  return chunks(flat, columns).map((vector) => {
    const last = vector.findLast((entry) => !entry.isZero());
    return vector.map((entry) => RatFun.of(entry, last));
  });
}

/** One solution of rows * x = right, with 0 for each unknown that is free, or undefined where there is none. */
export function solve(rows: Matrix, right: readonly RatFun[], ring: Ring): RatFun[] | undefined {
  const unknowns = rows.length === 0 ? 0 : rows[0].length;
  const last = nullspace(
    rows.map((row, i) => [...row, right[i].neg()]),
    unknowns + 1,
    ring,
  ).at(-1);
  return last?.[unknowns].isOne() ? last.slice(0, unknowns) : undefined;
}

/** The rank at a random point modulo a prime: never more than the true rank, and almost always equal to it. */
export function rankAtRandomPoint(rows: Matrix, columns: number, ring: Ring): number {
  const algebraic = latestAlgebraic(rows, ring);
  if (algebraic)
    return Math.ceil(
      rankAtRandomPoint(overSubfield(rows, algebraic, ring), columns * algebraic.degree, ring) / algebraic.degree,
    );
  const [box, sampler] = [kernelBox(rows, columns, ring), new Sampler(ring.budget)];
  for (;;) {
    const field = sampler.field();
    const flat = box.probe(field)(sampler.point(box.variables, field));
    if (flat) return columns - chunks(flat, columns).length;
  }
}

export function chunks<T>(items: readonly T[], size: number): T[][] {
  const parts: T[][] = [];
  for (let start = 0; start < items.length; start += size) parts.push(items.slice(start, start + size));
  return parts;
}

/** The basis of the kernel, its vectors one after another. */
function kernelBox(rows: Matrix, columns: number, ring: Ring): BlackBox {
  const live = rows.filter((row) => row.some((entry) => !entry.isZero()));
  const variables = [
    ...new Set(live.flatMap((row) => row.flatMap((entry) => (entry.isZero() ? [] : entry.variables())))),
  ];
  const probe = (field: PrimeField): Probe => {
    const image = (p: Poly, trivial: boolean): Image | undefined => (trivial ? undefined : new Image(p, field));
    const images = live.map((row) => row.map(({ num, den }) => [image(num, num.isZero()), image(den, den.isOne())]));
    return (point) => {
      let regular = true;
      const values = images.map((row) =>
        row.map(([num, den]) => {
          if (!num || !den) return num?.at(point) ?? 0;
          const inverse = field.inverse(den.at(point));
          regular &&= inverse !== 0;
          return field.mul(num.at(point), inverse);
        }),
      );
      return regular ? kernel(values, columns, field).flat() : undefined;
    };
  };
  return { ring, variables, probe };
}

interface Extension {
  readonly generator: Var;
  readonly degree: number;
}

function latestAlgebraic(rows: Matrix, ring: Ring): Extension | undefined {
  const generator = ring
    .algebraicVariables()
    .findLast((v) => rows.some((row) => row.some((entry) => entry.num.has(v))));
  return generator === undefined
    ? undefined
    : { generator, degree: ring.minimalPolynomial(generator)?.degree(generator) ?? 1 };
}

/** The same equations for the coordinates of the unknowns in the powers of the generator. */
function overSubfield(rows: Matrix, { generator, degree }: Extension, ring: Ring): RatFun[][] {
  const powers = Array.from({ length: degree }, (_, i) => RatFun.of(ring.gen(generator).pow(i)));
  return rows.flatMap((row) => {
    const products = row.flatMap((entry) => powers.map((power) => entry.mul(power)));
    return powers.map((_, i) =>
      products.map(({ num, den }) => RatFun.of(num.coefficients(generator)[i] ?? ring.zero, den)),
    );
  });
}

function nullspaceOverExtension(rows: Matrix, columns: number, extension: Extension, ring: Ring): RatFun[][] {
  const generator = RatFun.of(ring.gen(extension.generator));
  const join = (coordinates: readonly RatFun[]): RatFun =>
    coordinates.reduceRight((total, c) => total.mul(generator).add(c));
  return nullspace(overSubfield(rows, extension, ring), columns * extension.degree, ring)
    .filter((_, i) => i % extension.degree === 0)
    .map((vector) => chunks(vector, extension.degree).map(join));
}

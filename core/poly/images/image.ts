import type { PrimeField } from "../../modular/field.js";
import { type ModPoly, trim } from "../../modular/polynomials.js";
import { filled } from "../../modular/vectors.js";
import type { Dense, Var } from "../dense.js";
import type { Poly } from "../poly.js";
import type { Point } from "./sampler.js";

type Residues = number | { readonly v: Var; readonly c: readonly Residues[] };

/** A polynomial modulo a prime, ready to be evaluated at many points. */
export class Image {
  private readonly residues: Residues;
  private readonly cost: number;

  constructor(
    private readonly poly: Poly,
    private readonly field: PrimeField,
  ) {
    const reduce = (a: Dense): Residues =>
      typeof a !== "bigint" ? { v: a.v, c: a.c.map(reduce) } : a === 0n ? 0 : field.of(a);
    this.residues = reduce(poly.dense);
    this.cost = 1 + (poly.termCount() >> 2);
  }

  at(point: Point): number {
    this.poly.ring.budget.spend(this.cost);
    return valueAt(this.residues, point, this.field);
  }

  /** The polynomial in `x` that is left when the other variables take their values. */
  along(x: Var, point: Point): ModPoly {
    this.poly.ring.budget.spend(this.cost);
    const field = this.field;
    const sum = filled(this.poly.degree(x) + 1, 0);
    const collect = (a: Residues, weight: number, power: number): void => {
      if (a === 0) return;
      if (typeof a === "number" || a.v < x) sum[power] = field.reduce(sum[power] + weight * valueAt(a, point, field));
      else if (a.v === x) for (let i = 0; i < a.c.length; i++) collect(a.c[i], weight, i);
      else for (let i = 0; i < a.c.length; i++, weight = field.mul(weight, point[a.v])) collect(a.c[i], weight, 0);
    };
    collect(this.residues, 1, 0);
    return trim(sum);
  }
}

function valueAt(a: Residues, point: Point, field: PrimeField): number {
  if (typeof a === "number") return a;
  const x = point[a.v];
  let value = 0;
  for (let i = a.c.length - 1; i >= 0; i--) {
    const c = a.c[i];
    value = field.reduce(value * x + (typeof c === "number" ? c : valueAt(c, point, field)));
  }
  return value;
}

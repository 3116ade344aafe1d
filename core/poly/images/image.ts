import type { Dense, Var } from "../dense.js";
import type { Poly } from "../poly.js";
import { mod, residue } from "./prime.js";
import { type ModPoly, trim } from "./univariate.js";

type Residues = number | { readonly v: Var; readonly c: readonly Residues[] };

/** Residues, indexed by variable. */
export type Point = readonly number[];

/** A polynomial modulo a prime, ready to be evaluated at many points. */
export class Image {
  private readonly residues: Residues;
  private readonly cost: number;

  constructor(
    private readonly poly: Poly,
    private readonly p: number,
  ) {
    const reduce = (a: Dense): Residues => (typeof a !== "bigint" ? { v: a.v, c: a.c.map(reduce) } : a === 0n ? 0 : residue(a, p));
    this.residues = reduce(poly.dense);
    this.cost = poly.termCount() / 4;
  }

  at(point: Point): number {
    this.poly.ring.budget.spend(this.cost);
    return valueAt(this.residues, point, this.p);
  }

  /** The polynomial in `x` that is left when the other variables take their values. */
  along(x: Var, point: Point): ModPoly {
    this.poly.ring.budget.spend(this.cost);
    const p = this.p;
    const sum = new Array<number>(this.poly.degree(x) + 1).fill(0);
    const collect = (a: Residues, weight: number): void => {
      if (a === 0) return;
      if (typeof a === "number" || a.v < x) sum[0] = mod(sum[0] + weight * valueAt(a, point, p), p);
      else if (a.v === x) for (let i = 0; i < a.c.length; i++) sum[i] = mod(sum[i] + weight * valueAt(a.c[i], point, p), p);
      else for (let i = 0; i < a.c.length; i++, weight = mod(weight * point[a.v], p)) collect(a.c[i], weight);
    };
    collect(this.residues, 1);
    return trim(sum);
  }
}

function valueAt(a: Residues, point: Point, p: number): number {
  if (typeof a === "number") return a;
  const x = point[a.v];
  let value = 0;
  for (let i = a.c.length - 1; i >= 0; i--) {
    const c = a.c[i];
    value = mod(value * x + (typeof c === "number" ? c : valueAt(c, point, p)), p);
  }
  return value;
}

import type { PrimeField } from "../../modular/field.js";
import * as mod from "../../modular/polynomials.js";
import type { ModPoly } from "../../modular/polynomials.js";

/** Newton's interpolation of several polynomials in one variable through the same nodes. */
export class Curves {
  readonly polynomials: ModPoly[] = [];
  /** The monic polynomial that vanishes at the nodes. */
  nodes: ModPoly = [1];

  constructor(private readonly field: PrimeField) {}

  hasNode(x: number): boolean {
    return mod.evaluate(this.nodes, x, this.field) === 0;
  }

  /** Makes the polynomials take these values at the new node `x`, and tells whether any had to change. */
  add(x: number, values: readonly number[]): boolean {
    const { field, polynomials } = this;
    const weight = field.inverse(mod.evaluate(this.nodes, x, field));
    field.budget?.spend((values.length * this.nodes.length) >> 3);
    let changed = false;
    for (const [i, value] of values.entries()) {
      const error = field.sub(value, mod.evaluate((polynomials[i] ??= []), x, field));
      if (error === 0) continue;
      polynomials[i] = mod.add(polynomials[i], mod.scale(this.nodes, field.mul(error, weight), field), field);
      changed = true;
    }
    this.nodes = mod.mul(this.nodes, [field.neg(x), 1], field);
    return changed;
  }
}

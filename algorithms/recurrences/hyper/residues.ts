import { rootsModulo } from "../../../core/factor/univariate/finite.js";
import type { PrimeField } from "../../../core/modular/field.js";
import * as mod from "../../../core/modular/polynomials.js";
import type { ModPoly } from "../../../core/modular/polynomials.js";
import { Image } from "../../../core/poly/images/image.js";
import type { Point, Sampler } from "../../../core/poly/images/sampler.js";
import type { Poly } from "../../../core/poly/poly.js";
import type { Var } from "../../../core/poly/ring.js";
import { numerators, type ShiftOperator } from "../solutions/operator.js";
import { fieldOf } from "../solutions/singular.js";

/** An operator modulo a prime, with residues for its parameters and its algebraic numbers. */
export class Residues {
  readonly coefficients: readonly ModPoly[];

  private constructor(
    private readonly operator: ShiftOperator,
    readonly field: PrimeField,
    private readonly point: Point,
  ) {
    this.coefficients = numerators(operator).map((c) => this.of(c));
  }

  /** Undefined where the next prime has no residues for the tower, or lowers a degree. */
  static sample(operator: ShiftOperator, tower: readonly Var[], sampler: Sampler): Residues | undefined {
    const field = sampler.field();
    const minimals = tower.flatMap((v) => operator.ring.minimalPolynomial(v) ?? []);
    let point = sampler.point([...fieldOf(operator), ...minimals.flatMap((p) => p.variables())], field);
    for (const [i, v] of tower.entries()) {
      const image = new Image(minimals[i], field).along(v, point);
      const root = image.length > minimals[i].degree(v) ? rootsModulo(image, field).at(0) : undefined;
      if (root === undefined) return undefined;
      point = point.with(v, root);
    }
    const residues = new Residues(operator, field, point);
    return numerators(operator).every((c, j) => residues.coefficients[j].length > c.degree(operator.action.x))
      ? residues
      : undefined;
  }

  of(p: Poly): ModPoly {
    return new Image(p, this.field).along(this.operator.action.x, this.point);
  }

  /** The polynomial `a`, seen as a value of x, after so many shifts. */
  step(a: ModPoly, times: number): ModPoly {
    const { field } = this;
    const { q } = this.operator.action;
    if (!q) return mod.add(a, [field.reduce(times)], field);
    const [num, den] = [q.num, q.den].map((p) => this.of(p)[0] ?? 0);
    const factor = times < 0 ? field.mul(den, field.inverse(num)) : field.mul(num, field.inverse(den));
    return mod.scale(a, field.pow(factor, Math.abs(times)), field);
  }

  /** The first `length` coefficients of p(a). */
  compose(p: ModPoly, a: ModPoly, length = Infinity): ModPoly {
    const { field } = this;
    return p.reduceRight<ModPoly>((total, c) => mod.add(mod.mul(total, a, field).slice(0, length), [c], field), []);
  }
}

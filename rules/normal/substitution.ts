import type { Poly } from "../../core/poly/poly.js";
import { RatFun } from "../../core/poly/ratfun.js";
import type { Var } from "../../core/poly/ring.js";

/** `f` with all the images put in at once. */
export function substituteAll(f: RatFun, images: ReadonlyMap<Var, RatFun>): RatFun {
  if (images.size === 0) return f;
  const moves = [...images].map(([v, image]) => ({ v, image, degree: Math.max(f.num.degree(v), f.den.degree(v)) }));
  /** The image of `p` under the moves from `index` on, times each denominator to its degree. */
  const cleared = (p: Poly, index: number): Poly => {
    if (index === moves.length || p.isZero()) return p;
    const { v, image, degree } = moves[index];
    const coefficients = p.coefficients(v);
    let [total, scale] = [f.ring.zero, image.den.pow(degree - p.degree(v))];
    for (let i = coefficients.length - 1; i >= 0; i--) {
      total = total.mul(image.num).add(cleared(coefficients[i], index + 1).mul(scale));
      if (i > 0) scale = scale.mul(image.den);
    }
    return total;
  };
  return RatFun.of(cleared(f.num, 0), cleared(f.den, 0));
}

/** The chain rule: the derivative of `f`, from those of its variables. */
export function deriveThrough(f: RatFun, slopes: ReadonlyMap<Var, RatFun>): RatFun {
  return [...slopes].reduce((total, [v, slope]) => total.add(f.derivative(v).mul(slope)), f.ring.rational(0));
}

/** `p` as a polynomial in the chosen variables, with coefficients in the others. */
export function collect(p: Poly, chosen: (v: Var) => boolean): { coefficient: Poly; monomial: Poly }[] {
  const v = p.variables().findLast(chosen);
  if (v === undefined) return p.isZero() ? [] : [{ coefficient: p, monomial: p.ring.one }];
  return p.coefficients(v).flatMap((part, degree) =>
    collect(part, chosen).map(({ coefficient, monomial }) => ({
      coefficient,
      monomial: monomial.mul(p.ring.gen(v).pow(degree)),
    })),
  );
}

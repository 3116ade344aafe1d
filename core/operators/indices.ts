import { integerRoots } from "../factor/roots.js";
import { factorOver } from "../factor/trager.js";
import { checkLimit } from "../limits.js";
import { abs } from "../numbers/integers.js";
import type { Poly } from "../poly/poly.js";
import { RatFun } from "../poly/ratfun.js";
import type { Var } from "../poly/ring.js";
import { UPoly } from "../poly/upoly.js";
import { logarithm, type Shift } from "./action.js";

/** The integer values of the shift's symbol at which a non-zero `p` vanishes, in increasing order. */
export function vanishingIndices(p: Poly, { x, q }: Pick<Shift, "x" | "q">): number[] {
  if (!p.has(x)) return [];
  if (q) return (byDegrees(p, x, q) ?? byFactors(p, x, q)).sort((a, b) => a - b);
  const indices = integerRoots(p, x);
  for (const index of indices) if (abs(index) > Number.MAX_SAFE_INTEGER) checkLimit("dispersion", abs(index));
  return indices.map(Number);
}

/** Where q grows with one of its variables, two terms of p(q^j) must share the highest degree in it. That leaves few j. */
function byDegrees(p: Poly, x: Var, q: RatFun): number[] | undefined {
  const growth = (v: Var): number => q.num.degree(v) - q.den.degree(v);
  const v = q.variables().find((w) => growth(w) !== 0);
  if (v === undefined || q.isAlgebraic() || p.ring.algebraicVariables(p).length > 0) return undefined;
  const terms = p.coefficients(x).flatMap((c, i) => (c.isZero() ? [] : [{ rate: i * growth(v), degree: c.degree(v) }]));
  const ties = new Set(
    terms.flatMap((a, i) => terms.slice(0, i).map((b) => (a.degree - b.degree) / (b.rate - a.rate) + 0)),
  );
  return [...ties].filter((j) => {
    const degrees = terms.map(({ rate, degree }) => degree + rate * j).sort((a, b) => b - a);
    return Number.isInteger(j) && degrees[0] === degrees[1] && RatFun.of(p).substitute(x, q.pow(j)).isZero();
  });
}

function byFactors(p: Poly, x: Var, q: RatFun): number[] {
  const linear = factorOver(UPoly.of(p, x), q.variables()).filter(([g]) => g.degree === 1);
  return linear.flatMap(([g]) => logarithm(g.coefficient(0).neg(), q) ?? []);
}

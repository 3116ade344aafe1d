import { factor } from "../factor/factor.js";
import { integerRoots } from "../factor/roots.js";
import { checkLimit } from "../limits.js";
import { abs } from "../numbers/integers.js";
import type { Poly } from "../poly/poly.js";
import { UPoly } from "../poly/upoly.js";
import { factorOver } from "../factor/trager.js";
import { logarithm, type Shift } from "./action.js";

/** The integer values of the shift's symbol at which a non-zero `p` vanishes, in increasing order. */
export function vanishingIndices(p: Poly, { x, q }: Pick<Shift, "x" | "q">): number[] {
  if (!q) {
    const indices = integerRoots(p, x);
    for (const index of indices) if (abs(index) > Number.MAX_SAFE_INTEGER) checkLimit("dispersion", abs(index));
    return indices.map(Number);
  }
  const algebraic = q.isAlgebraic() || p.ring.algebraicVariables(p).length > 0;
  const factors = algebraic ? factorOver(UPoly.of(p, x), q.variables()) : factor(p, 1).factors.map(([g]) => [UPoly.of(g, x)]);
  const roots = factors.filter(([g]) => g.degree === 1).map(([g]) => g.monic().coefficient(0).neg());
  return roots.flatMap((root) => logarithm(root, q) ?? []).sort((a, b) => a - b);
}

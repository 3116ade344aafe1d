import type { Shift } from "../../core/operators/action.js";
import { vanishingIndices } from "../../core/operators/indices.js";
import { Poly } from "../../core/poly/poly.js";
import { asInteger, type Expr } from "../../core/tree/expr.js";

/**
 * A geometric sum such as 1 + a*x + a^2*x^2 as a quotient of binomials, which q-Pochhammer symbols can take: here
 * (1 - a^3*x^3)/(1 - a*x). Undefined too where the divisor is 0 at an index from `first` on.
 */
export function asBinomials(p: Poly, shift: Shift, first: Expr): { above: Poly; below: Poly } | undefined {
  const coefficients = p.coefficients(shift.x);
  const step = coefficients.findIndex((c, i) => i > 0 && !c.isZero());
  if (step < 0 || coefficients[0].isZero()) return undefined;
  const below = Poly.from(
    shift.x,
    coefficients.slice(0, step + 1).with(step, coefficients[step].neg()),
    p.ring,
  ).primitive();
  const above = p.mul(below);
  if (above.coefficients(shift.x).filter((c) => !c.isZero()).length > 2) return undefined;
  return vanishingIndices(below, shift).every((index) => index < (asInteger(first) ?? -Infinity))
    ? { above, below }
    : undefined;
}

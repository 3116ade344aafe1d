import { fail, unless } from "../../core/errors.js";
import type { Factored } from "../../core/factor/factored.js";
import { vanishingIndices } from "../../core/operators/indices.js";
import type { Shift } from "../../core/operators/action.js";
import { div, mulAll } from "../../core/tree/build.js";
import type { Expr } from "../../core/tree/expr.js";
import type { Context } from "../../rules/context.js";
import { requireRelation } from "../../rules/engine/rule.js";
import { evaluate } from "../../rules/evaluate.js";
import { chooseShift, isRational, shiftField } from "../../rules/hyper/shifts.js";
import { qSymbol } from "../../rules/q/normal.js";
import { readable } from "../../rules/readable/readable.js";
import { SmallPower } from "./shape.js";

/** The product over k >= 0 of a rational function of q^k that tends to 1, where it splits into binomials. */
export function qInfiniteProduct(term: Expr, k: string, context: Context): Expr | undefined {
  return context.log.attempt(() => unless(["unsupported"], () => {
    const field = shiftField([term], [k], context);
    const value = field.factors(term);
    const shift = chooseShift(field.movedBy(value, k), k, field);
    if (!shift.q || !value.factors().every(([p]) => isRational(p, [shift]))) return undefined;
    const small = new SmallPower(shift, field);
    const product = productOfRatio(value.factored(), small);
    if (!product || !requireRelation(small.condition(), context)) return undefined;
    rejectPoles(value.factored(), shift, 0);
    return readable(evaluate(product, context), context);
  }));
}

/** The product of ratio(k) over k >= 0. */
export function productOfRatio(ratio: Factored, small: SmallPower): Expr | undefined {
  const { limit, power } = small.leadingBehaviour(ratio);
  if (power !== 0 || !limit.isOne()) return undefined;
  const [above, below] = [1, -1].map((sign) => ratio.filter((_, exponent) => exponent * sign > 0).pow(sign)).map((side) => binomials(side, small));
  return above && below && div(above, below);
}

/** All factors at once, where they have one base; otherwise each by itself. */
function binomials(side: Factored, small: SmallPower): Expr | undefined {
  const product = (part: Factored): Expr | undefined => {
    const shape = small.shapeOf(part);
    return shape && mulAll(shape.upper.map((a) => qSymbol(a, shape.base)));
  };
  const parts = side.factors.map(([p]) => product(side.filter((other) => other === p)));
  return parts.every((part) => part !== undefined) ? mulAll(parts) : product(side);
}

/** Fails where the rational function has a pole at an index from `start` on. */
export function rejectPoles(f: Factored, shift: Shift, start: number): void {
  const poles = f.factors.flatMap(([p, exponent]) => (exponent < 0 && p.has(shift.x) ? vanishingIndices(p, shift) : []));
  const pole = poles.find((index) => index >= start);
  if (pole !== undefined) fail("domain", "the term has a pole inside the range");
}

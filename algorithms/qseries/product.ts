import { fail, unless } from "../../core/errors.js";
import { Factored } from "../../core/factor/factored.js";
import { vanishingIndices } from "../../core/operators/indices.js";
import type { Shift } from "../../core/operators/action.js";
import type { Poly } from "../../core/poly/poly.js";
import { div, mulAll, pow } from "../../core/tree/build.js";
import { type Expr, ZERO } from "../../core/tree/expr.js";
import type { Context } from "../../rules/context.js";
import { requireRelation } from "../../rules/engine/rule.js";
import { evaluate } from "../../rules/evaluate.js";
import { chooseShift, isRational, shiftField } from "../../rules/hyper/shifts.js";
import { asBinomials } from "../../rules/q/binomials.js";
import { withSymbolicBase } from "../../rules/q/generic.js";
import { qSymbol } from "../../rules/q/normal.js";
import { readable } from "../../rules/readable/readable.js";
import { SmallPower } from "./shape.js";

/** The product over k >= 0 of a rational function of q^k that tends to 1, where it splits into binomials. */
export function qInfiniteProduct(term: Expr, k: string, context: Context): Expr | undefined {
  return inOneBase(term, k, context) ?? withSymbolicBase(term, context, (generic) => inOneBase(generic, k, context));
}

function inOneBase(term: Expr, k: string, context: Context): Expr | undefined {
  return context.log.attempt(() =>
    unless(["unsupported"], () => {
      const field = shiftField([term], [k], context);
      const value = field.factors(term);
      const shift = chooseShift(field.movedBy(value, k), k, field);
      if (!shift.q || !value.factors().every(([p]) => isRational(p, [shift]))) return undefined;
      const small = new SmallPower(shift, field);
      const product = productOfRatio(value.factored(), small);
      if (!product || !requireRelation(small.condition(), context)) return undefined;
      rejectPoles(value.factored(), shift, 0);
      return readable(evaluate(product, context), context);
    }),
  );
}

/** The product of ratio(k) over k >= 0. */
export function productOfRatio(ratio: Factored, small: SmallPower): Expr | undefined {
  const { limit, power } = small.leadingBehaviour(ratio);
  if (power !== 0 || !limit.isOne()) return undefined;
  const symbols = (p: Poly): Expr | undefined => {
    const shape = small.shapeOf(Factored.of(p));
    return shape && mulAll(shape.upper.map((a) => qSymbol(a, shape.base)));
  };
  const parts = ratio.factors.map(([p, exponent]) => {
    const { above, below } = (p.termCount() > 2 && asBinomials(p, small.shift, ZERO)) || {
      above: p,
      below: p.ring.one,
    };
    const [top, bottom] = [symbols(above), symbols(below)];
    return top && bottom && pow(div(top, bottom), exponent);
  });
  return parts.every((part) => part !== undefined) ? mulAll(parts) : undefined;
}

/** Fails where the rational function has a pole at an index from `start` on. */
export function rejectPoles(f: Factored, shift: Shift, start: number): void {
  const poles = f.factors.flatMap(([p, exponent]) =>
    exponent < 0 && p.has(shift.x) ? vanishingIndices(p, shift) : [],
  );
  const pole = poles.find((index) => index >= start);
  if (pole !== undefined) fail("domain", "the term has a pole inside the range");
}

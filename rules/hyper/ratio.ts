import { fail } from "../../core/errors.js";
import { Factored } from "../../core/factor/factored.js";
import type { Shift } from "../../core/operators/action.js";
import type { Expr } from "../../core/tree/expr.js";
import type { Context } from "../context.js";
import { show } from "../show.js";
import { type HyperTerm, hyperTerms } from "./terms.js";

/** e(name + 1)/e(name), for one hypergeometric or q-hypergeometric term. */
export function ratioOf(e: Expr, name: string, context: Context): Factored {
  const {
    shifts: [shift],
    terms,
  } = hyperTerms(e, [name], context);
  if (terms.length === 0) fail("domain", "0 has no ratio");
  if (terms.length > 1) {
    fail("unsupported", `${show(e)} is not hypergeometric in ${name}: it is a sum of ${terms.length} dissimilar terms`);
  }
  return termRatio(terms[0], shift);
}

/** The ratio of a whole term, its coefficient included, in its first variable. */
export function termRatio({ coefficient, ratios: [ratio] }: HyperTerm, shift: Shift): Factored {
  const factors = Factored.of(coefficient);
  return ratio.mul(shift.applyFactored(factors)).div(factors);
}

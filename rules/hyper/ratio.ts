import { fail } from "../../core/errors.js";
import { Factored } from "../../core/factor/factored.js";
import type { Expr } from "../../core/tree/expr.js";
import type { Context } from "../context.js";
import { show } from "../show.js";
import { hyperTerms } from "./terms.js";

/** e(name + 1)/e(name), for one hypergeometric or q-hypergeometric term. */
export function ratioOf(e: Expr, name: string, context: Context): Factored {
  const { shifts: [shift], terms } = hyperTerms(e, [name], context);
  if (terms.length === 0) fail("domain", "0 has no ratio");
  if (terms.length > 1) {
    fail("unsupported", `${show(e)} is not hypergeometric in ${name}: it is a sum of ${terms.length} dissimilar terms`);
  }
  const coefficient = Factored.of(terms[0].coefficient);
  return terms[0].ratios[0].mul(shift.applyFactored(coefficient)).div(coefficient);
}

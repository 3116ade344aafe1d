import { type Decision, found, impossible } from "../../core/decision.js";
import { fail } from "../../core/errors.js";
import type { Factored } from "../../core/factor/factored.js";
import { LIMITS } from "../../core/limits.js";
import type { Shift } from "../../core/operators/action.js";
import { show } from "../../rules/show.js";
import type { BivariateTerm } from "../check/hypergeometric.js";
import type { TelescopingOptions } from "../telescoping/method.js";
import { obstacle } from "./abramov.js";
import { type Combination, summableCombinations } from "./gosper.js";

export interface ZeilbergerOptions extends TelescopingOptions {
  /** False leaves the certificates out, and with them the means to check the operator. */
  readonly certificate?: boolean;
}

/**
 * Zeilberger's algorithm: the operator in n of least order that takes each of the terms to a difference in k, with
 * certificates relative to their kernels. An order that is too low costs one small system modulo one prime.
 */
export function zeilberger(
  terms: readonly BivariateTerm[],
  k: Shift,
  n: Shift,
  options: ZeilbergerOptions = {},
): Decision<Combination> {
  const { budget } = terms[0].coefficient.ring;
  for (const term of terms) {
    const pole = obstacle(term, k, n);
    if (!pole) continue;
    return impossible(
      `by Abramov's criterion no telescoper exists: no difference in ${k.name} removes the denominator ` +
        `${show(pole.toExpr())}, and no shift in ${n.name} turns it into a shift of itself in ${k.name}`,
    );
  }
  const highest = options.order ?? LIMITS.order;
  const multiples = terms.map((): Factored[] => []);
  for (let order = 0; order <= highest; order++) {
    budget.report("Zeilberger's algorithm", order);
    terms.forEach(({ coefficient, ratioInN }, i) =>
      multiples[i].push(order === 0 ? coefficient : n.applyFactored(multiples[i][order - 1]).mul(ratioInN)),
    );
    if (order < (options.order ?? 0)) continue;
    const families = terms.map(({ ratioInK }, i) => ({ ratio: ratioInK, multiples: multiples[i] }));
    const combination = summableCombinations(families, k, options.certificate).at(-1);
    if (combination) return found(combination);
  }
  return fail("limit", `there is no telescoper of order ${highest} or less`);
}

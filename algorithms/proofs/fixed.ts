import { fail } from "../../core/errors.js";
import { addAll, call, mul } from "../../core/tree/build.js";
import { sym } from "../../core/tree/expr.js";
import { freeSymbols, shifted } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { Facts } from "../../rules/facts.js";
import { show } from "../../rules/show.js";
import { tidy } from "../boundary/eventual.js";
import { fromOn, type Sum, writeSum } from "../boundary/range.js";
import { certify, operatorOf, type Recurrence } from "../boundary/recurrence.js";
import { sumIdentity } from "../boundary/strips.js";
import { MOST_EXCEPTIONS } from "../sums/conditions/exceptions.js";
import { requirementsOf } from "../sums/conditions/requirements.js";
import { agreeAt, valuesOf } from "./induction.js";

const LATEST_START = 8;

/**
 * A recurrence in n for a sum whose bounds depend on another symbol m alone. The boundary terms are found for generic n
 * and every m, and carry over to the integers n at which they and the sum are continuous.
 */
export function fixedRangeRecurrence(sum: Sum, n: string, m: string, context: Context): Recurrence {
  const generic = { ...context, facts: Facts.NONE.withInteger(m) };
  const { coefficients, companion } = certify(sum, n, context);
  const parts = coefficients.map((coefficient, j) => ({ ...sum, term: shifted(sum.term, n, j), coefficient }));
  const { value: rhs, from: firstLength } = tidy(sumIdentity(parts, companion, sum.k, m, generic), m, generic);
  if (firstLength > MOST_EXCEPTIONS) fail("unsupported", `the boundary terms hold only from ${m} = ${firstLength} on`);
  const left = addAll(parts.map((part) => mul(part.coefficient, writeSum(part))));
  const [values, claimed] = [left, rhs].map((side) => valuesOf(side, m, generic));
  let least = firstLength;
  while (least > 0 && agreeAt(values, claimed, least - 1, generic)) least--;
  if (least > 0) context.log.require(call(">=", sym(m), least));
  for (let from = 0; from <= LATEST_START; from++) {
    const integral = fromOn(fromOn(generic, m, least), n, from);
    const open = requirementsOf(call("list", left, rhs), [m], integral).map(({ condition }) => condition);
    if (open.some((condition) => [...freeSymbols(condition)].every((name) => name === n || name === m))) continue;
    return { operator: operatorOf(coefficients, n, context), rhs, from };
  }
  return fail("unsupported", `the boundary terms ${show(rhs)} have poles at integers ${n} that depend on ${m}`);
}

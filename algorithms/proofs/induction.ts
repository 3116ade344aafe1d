import { unless } from "../../core/errors.js";
import { call, sub } from "../../core/tree/build.js";
import { equal, type Expr, INF, num } from "../../core/tree/expr.js";
import { hasHead, some } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { evaluateDirectly } from "../../rules/evaluate.js";
import { isZero } from "../../rules/normal/field.js";
import { type Eventual, vanishesFrom } from "../boundary/eventual.js";
import { coefficientsOf, freeIndices, type Recurrence } from "../boundary/recurrence.js";
import { reject } from "../check/identity.js";
import { applyOperator } from "../check/telescoping.js";
import { evaluateSums } from "../sums/evaluate.js";

/** A sequence by its definition: the value at an index, or a `domain` error. */
export type Values = (index: number) => Expr;

export function valuesOf(e: Expr, n: string, context: Context): Values {
  const known = new Map<number, Expr>();
  return (index) => {
    const value = known.get(index) ?? resolved(evaluateDirectly(e, context, new Map([[n, num(index)]])), context);
    known.set(index, value);
    return value;
  };
}

/** Series and integrals cannot be written out. */
function resolved(e: Expr, context: Context): Expr {
  const isOpen = hasHead(e, "integrate") || some(e, (part) => equal(part, INF));
  return isOpen ? context.log.quietly(() => evaluateSums(e, context, { assumeIntegers: false }).value) : e;
}

/** Whether two sequences are both defined at the index, and provably equal there. */
export function agreeAt(first: Values, second: Values, index: number, context: Context): boolean {
  return unless(["domain"], () => isZero(sub(first(index), second(index)), context)) === true;
}

/** Shows by induction that a formula is the sequence with these values, which satisfies the recurrence. */
export function confirmSolution(recurrence: Recurrence, values: Values, claim: Eventual, context: Context): Eventual {
  const n = recurrence.operator.action.name;
  const residual = sub(
    applyOperator(coefficientsOf(recurrence), claim.value, { kind: "shift", variable: n }, context),
    recurrence.rhs,
  );
  const from =
    vanishesFrom(residual, n, Math.max(claim.from, recurrence.from), context) ??
    reject("the closed form, put into the recurrence,", context);
  context.log.step(`This formula satisfies the same recurrence for ${n} >= ${from}:`, claim.value);
  const claimed = valuesOf(claim.value, n, context);
  for (const index of freeIndices(recurrence, from)) {
    if (!agreeAt(values, claimed, index, context)) reject(`the initial value at ${n} = ${index}`, context);
    context.log.step(`It has the right initial value at ${n} = ${index}:`, () =>
      call("=", call("S", index), claimed(index)),
    );
  }
  return { value: claim.value, from };
}

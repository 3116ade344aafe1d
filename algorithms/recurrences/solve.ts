import { type Decision, found } from "../../core/decision.js";
import { fail, unless } from "../../core/errors.js";
import { OreOperator } from "../../core/operators/ore.js";
import { sub } from "../../core/tree/build.js";
import type { Expr } from "../../core/tree/expr.js";
import type { Context } from "../../rules/context.js";
import { isZero } from "../../rules/normal/field.js";
import { type ClosedForm, remembered, valueOf, type Values } from "./closed/problem.js";
import { Solver } from "./closed/solver.js";

export interface SolveOptions {
  /** The least index at which the sequence has a value. */
  readonly lowest?: number;
  /** With false, the search ends with `unsupported` as soon as the solution turns out to need an open sum. */
  readonly allowSums?: boolean;
}

/**
 * The closed form of the sequence with these values that satisfies the recurrence from `from` on, or the proof that it has
 * none. The formula comes with the least index from which it is true.
 */
export function solveRecurrence(
  { operator, rhs, from }: { readonly operator: OreOperator; readonly rhs: Expr; readonly from: number },
  values: Values,
  context: Context,
  { lowest = Math.min(0, from), allowSums = true }: SolveOptions = {},
): Decision<ClosedForm> {
  const { action, ring, coefficients } = operator;
  if (action.kind !== "shift" || operator.isZero())
    return fail("usage", "a recurrence needs a shift operator that is not zero");
  const valueAt = remembered(values);
  const solver = new Solver(context, noConstant, allowSums);
  const solved = solver.solve({ operator: new OreOperator(ring, action, coefficients), rhs, from, valueAt });
  if (!solved.found) return solved;
  const { value } = solved.value;
  const agrees = (index: number): boolean =>
    unless(["domain", "unsupported"], () =>
      isZero(sub(valueOf(value, action.name, index, context), valueAt(index)), context),
    ) ?? false;
  let least = solved.value.from;
  while (least > lowest && agrees(least - 1)) least--;
  context.log.step(
    `Solve the recurrence, and fit its solutions to the first values. For ${action.name} >= ${least} this gives`,
    value,
  );
  return found({ value, from: least });
}

function noConstant(): never {
  throw new Error("a sequence that is given by its values has no free constant");
}

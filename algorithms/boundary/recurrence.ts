import { fail, unless } from "../../core/errors.js";
import { factoredExpr } from "../../core/factor/factored.js";
import type { Shift } from "../../core/operators/action.js";
import { vanishingIndices } from "../../core/operators/indices.js";
import { OreOperator } from "../../core/operators/ore.js";
import { add, addAll, call, div, mul, sub } from "../../core/tree/build.js";
import { type Expr, MINUS_ONE, ONE, sym, ZERO } from "../../core/tree/expr.js";
import { dependsOn, hasHead, replace, shifted } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { shiftOperator } from "../../rules/hyper/shifts.js";
import { Field } from "../../rules/normal/field.js";
import { rationalQuotient } from "../hypergeometric/antidifference.js";
import { telescoper } from "../telescoping/search.js";
import { tidy } from "./eventual.js";
import { mapSum, type Sum, writeSum } from "./range.js";
import { sumIdentity } from "./strips.js";

/** The operator, applied to a sequence, gives `rhs` at every integer from `from` on. */
export interface Recurrence {
  readonly operator: OreOperator<Shift>;
  readonly rhs: Expr;
  readonly from: number;
}

export function operatorOf(coefficients: readonly Expr[], n: string, context: Context): OreOperator<Shift> {
  const field = new Field(context, coefficients);
  return new OreOperator(
    context.ring,
    shiftOperator(coefficients, n, context),
    coefficients.map((c) => field.of(c)),
  );
}

export function coefficientsOf({ operator }: Recurrence): Expr[] {
  return operator.coefficients.map(factoredExpr);
}

/** The recurrence as an equation for S. */
export function equationOf(recurrence: Recurrence): Expr {
  const n = recurrence.operator.action.name;
  return call(
    "=",
    addAll(coefficientsOf(recurrence).map((c, j) => mul(c, shifted(call("S", sym(n)), n, j)))),
    recurrence.rhs,
  );
}

/** The indices from `from` on whose values the recurrence leaves free: the first few, and one past each singular index. */
export function freeIndices({ operator }: Recurrence, from: number): number[] {
  const singular = vanishingIndices(operator.leading().num, operator.action).filter((index) => index >= from);
  return [
    ...Array.from({ length: operator.order }, (_, j) => from + j),
    ...singular.map((index) => index + operator.order),
  ];
}

/** A recurrence for a sum whose bounds depend on n alone: a telescoper, with the right side that the boundary terms give. */
export function sumRecurrence(given: Sum, n: string, context: Context): Recurrence {
  const sum = symmetrised(given, n, context) ?? given;
  const { coefficients, companion } = dependsOn(sum.term, n)
    ? certify(sum, n, context)
    : { coefficients: [MINUS_ONE, ONE], companion: ZERO };
  const parts = coefficients.map((coefficient, j) => ({ ...mapSum(sum, (e) => shifted(e, n, j)), coefficient }));
  const { value, from } = sumIdentity(parts, companion, sum.k, n, context);
  const recurrence = { operator: operatorOf(coefficients, n, context), rhs: value, from };
  context.log.step(`With the terms on the boundary added, the sum S(${n}) satisfies, for ${n} >= ${from},`, () =>
    equationOf({ ...recurrence, rhs: tidy({ value, from }, n, context).value }),
  );
  return recurrence;
}

/** Paule's symmetrisation: the mean of a q-term and its mirror image has the same sum, and often a shorter telescoper. */
function symmetrised(sum: Sum, n: string, context: Context): Sum | undefined {
  const { term, k, lower, upper } = sum;
  if (!hasHead(term, "qpochhammer", "qbinomial", "qfactorial") || hasHead(add(lower, upper), "floor", "ceil"))
    return undefined;
  const mirrored = replace(term, k, sub(add(lower, upper), sym(k)));
  const quotient = unless(["unsupported"], () => rationalQuotient(mirrored, term, [k, n], context));
  if (!quotient || !dependsOn(quotient, k)) return undefined;
  const mean = { ...sum, term: div(add(term, mirrored), 2) };
  context.log.step("Add the sum to itself in reverse order, and halve:", writeSum(mean));
  return mean;
}

/** A telescoper for the term of the sum, as trees. */
export function certify({ term, k }: Sum, n: string, context: Context): { coefficients: Expr[]; companion: Expr } {
  const outcome = telescoper(term, { kind: "shift", variable: k }, { kind: "shift", variable: n }, context);
  if (!outcome.found) return fail("unsupported", outcome.reason);
  return { coefficients: outcome.value.coefficients.map(factoredExpr), companion: outcome.value.companion };
}

import { fail } from "../../../core/errors.js";
import { type Expr, num } from "../../../core/tree/expr.js";
import type { Context } from "../../../rules/context.js";
import { toRational } from "../../../rules/normal/field.js";
import { pastEdges, pastSingularities, type Recurrence } from "../closed/problem.js";
import type { Constants } from "../constants.js";
import { asOperator, type Equation } from "../read.js";
import { InitialValues } from "./initial.js";
import { farTerm } from "./splitting.js";

/** The first index, from that of the recurrence on, from which the equation as typed determines every value. */
export function determinedFrom({ coefficients, rhs, n }: Equation, recurrence: Recurrence, context: Context): number {
  return [rhs, ...coefficients].reduce((from, e) => pastEdges(from, e, n, context), pastSingularities(recurrence));
}

/** One value of the sequence that an equation and initial values define. */
export function termAt(
  equation: Equation,
  given: ReadonlyMap<number, Expr>,
  index: number,
  constants: Constants,
  context: Context,
): Expr {
  const initial = new InitialValues(equation, given, constants, context);
  const { first, last } = initial;
  if (index < first) fail("domain", `the sequence starts at ${equation.f}(${first})`);
  const linear = asOperator(equation, context);
  if (!linear) return initial.upTo(index)[index - first];
  const { operator, rhs } = linear;
  const from = determinedFrom(equation, { operator, rhs, from: Math.max(first, last - operator.order + 1) }, context);
  const window = initial
    .upTo(from + operator.order - 1)
    .slice(from - first)
    .flatMap((e) => (e.kind === "num" ? [e.value] : []));
  const numeric = window.length === operator.order && index >= from + operator.order;
  const value = numeric ? farTerm(operator, toRational(rhs, context), from, window, index) : undefined;
  return value ? num(value) : initial.upTo(index)[index - first];
}

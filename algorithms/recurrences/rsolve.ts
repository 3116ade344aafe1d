import { type Decision, found } from "../../core/decision.js";
import { fail, unless } from "../../core/errors.js";
import { factoredExpr } from "../../core/factor/factored.js";
import { add, addAll, call, div, mul, neg, sub } from "../../core/tree/build.js";
import { asInteger, equal, type Expr, isApp, sym } from "../../core/tree/expr.js";
import { freshName, replace } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { evaluate } from "../../rules/evaluate.js";
import { Field } from "../../rules/normal/field.js";
import { readable } from "../../rules/readable/readable.js";
import { FALSE } from "../../rules/reasoning/relations.js";
import { show } from "../../rules/show.js";
import { essential } from "../sums/conditions/needed.js";
import { evaluateSums } from "../sums/evaluate.js";
import { requirementsOf } from "../sums/conditions/requirements.js";
import { beyond, type ClosedForm, valueOf, type Values } from "./closed/problem.js";
import { Solver } from "./closed/solver.js";
import type { Constants } from "./constants.js";
import { asOperator, type Equation, requireOperator } from "./read.js";
import { InitialValues } from "./sequences/initial.js";
import { unrolled } from "./sequences/unroll.js";
import { determinedFrom } from "./sequences/values.js";
import { span } from "./solutions/singular.js";
import { solveRecurrence } from "./solve.js";

/** f(index) = value. */
export interface Condition {
  readonly index: Expr;
  readonly value: Expr;
}

/** The conditions whose index is a number. */
export function numbered(conditions: readonly Condition[]): Map<number, Expr> {
  return new Map(
    conditions.flatMap(({ index, value }) => (index.kind === "num" ? [[Number(asInteger(index)), value]] : [])),
  );
}

/**
 * The solution that meets the conditions, with a constant for each degree of freedom that they leave. It holds from the
 * first index that has a value; a general solution holds from the index that comes with it.
 */
export function rsolve(
  equation: Equation,
  conditions: readonly Condition[],
  constants: Constants,
  context: Context,
): Decision<ClosedForm> {
  const given = numbered(conditions);
  const initial = given.size > 0 ? new InitialValues(equation, given, constants, context) : undefined;
  const solved =
    equation.coefficients.length === 2 && !asOperator(equation, context)
      ? found(firstOrder(equation, initial, constants, context))
      : initial
        ? fromValues(equation, initial, context)
        : generalSolution(equation, constants, context);
  if (!solved.found) return solved;
  const symbolic = conditions.filter(({ index }) => index.kind !== "num");
  const value = symbolic.reduce(
    (e, condition) => meeting(e, condition, equation, constants, context),
    solved.value.value,
  );
  const solution = { value, from: solved.value.from };
  requireDefined(solution, equation.n, context);
  return found(solution);
}

function generalSolution(equation: Equation, constants: Constants, context: Context): Decision<ClosedForm> {
  const linear = requireOperator(equation, context);
  const from = determinedFrom(equation, { ...linear, from: 0 }, context);
  return new Solver(context, () => constants.next()).solve({ ...linear, from });
}

function fromValues(equation: Equation, initial: InitialValues, context: Context): Decision<ClosedForm> {
  const recurrence = { ...requireOperator(equation, context), from: initial.first };
  const from = determinedFrom(equation, recurrence, context);
  const valueAt = unrolled(recurrence, initial.upTo(from + recurrence.operator.order - 1), context);
  const solved = solveRecurrence({ ...recurrence, from }, valueAt, context, { lowest: initial.first });
  return solved.found
    ? found({ value: withFirstValues(solved.value, initial.first, valueAt, equation.n), from: initial.first })
    : solved;
}

/** The formula, with the values before it starts as cases. A run of equal values at the start is one case. */
function withFirstValues({ value, from }: ClosedForm, first: number, valueAt: Values, n: string): Expr {
  const early = span(first, from - 1);
  if (early.length === 0) return value;
  const run = early.findIndex((i) => !equal(valueAt(i), valueAt(first)));
  const merged = run < 0 ? early.length - 1 : run - 1;
  const cases = early
    .slice(merged)
    .flatMap((i, k) => [call(k === 0 && merged > 0 ? "<=" : "=", sym(n), i), valueAt(i)]);
  return call("piecewise", ...cases, ...(isApp(value, "piecewise") ? value.args : [value]));
}

/** Whatever its coefficients, a recurrence of order 1 is solved by a product and a sum of products. */
function firstOrder(
  { n, coefficients, rhs }: Equation,
  initial: InitialValues | undefined,
  constants: Constants,
  context: Context,
): ClosedForm {
  const from = initial?.first ?? 0;
  const [i, j] = ["i", "j"].map((hint) => sym(freshName(hint, [...coefficients, rhs, sym(n)])));
  const product = (lower: Expr): Expr =>
    call("product", replace(neg(div(coefficients[0], coefficients[1])), n, i), i, lower, sub(sym(n), 1));
  const forced = mul(replace(div(rhs, coefficients[1]), n, j), product(add(j, 1)));
  const free = mul(initial?.upTo(from)[0] ?? constants.next(), product(add(from)));
  const value = addAll([free, ...(forced.kind === "num" ? [] : [call("sum", forced, j, from, sub(sym(n), 1))])]);
  return { value: evaluateSums(value, beyond(from, n, context)).value, from };
}

/** The solution with one of its constants fixed by a condition at a symbolic index. */
function meeting(
  solution: Expr,
  { index, value }: Condition,
  { f, n }: Equation,
  constants: Constants,
  context: Context,
): Expr {
  const excessTree = sub(replace(solution, n, index), value);
  const excess = new Field(context, [excessTree]).of(excessTree);
  const name = constants.names.findLast((candidate) => excess.has(context.ring.variable(sym(candidate))));
  if (excess.isZero()) return solution;
  if (name === undefined)
    fail("unsupported", `the condition on ${show(call(f, index))} cannot be met by the choice of a constant`);
  const v = context.ring.variable(sym(name));
  const constant = factoredExpr(excess.substitute(v, context.ring.rational(0)).div(excess.derivative(v)).neg());
  return readable(evaluate(solution, context, new Map([[name, constant]])), context);
}

/** Records the values of the parameters at which the formula is undefined from the start. */
function requireDefined({ value, from }: ClosedForm, n: string, context: Context): void {
  const defined = requirementsOf(value, [n], beyond(from, n, context)).filter(({ kind }) => kind === "defined");
  const atStart = defined.flatMap(
    ({ condition }) => unless(["domain"], () => valueOf(condition, n, from, context)) ?? [],
  );
  const onParameters = atStart.filter((condition) => !equal(condition, FALSE));
  for (const condition of essential(onParameters, context)) context.log.require(condition);
}

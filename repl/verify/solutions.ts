import { vanishesFrom } from "../../algorithms/boundary/eventual.js";
import { confirm, reject } from "../../algorithms/check/identity.js";
import { applyOperator } from "../../algorithms/check/telescoping.js";
import { agreeAt, valuesOf } from "../../algorithms/proofs/induction.js";
import { readRecurrence } from "../../algorithms/recurrences/read.js";
import { fail } from "../../core/errors.js";
import { checkLimit } from "../../core/limits.js";
import { addAll, call, mul, sub } from "../../core/tree/build.js";
import { type App, asInteger, type Expr, isApp, ZERO } from "../../core/tree/expr.js";
import type { Context } from "../../rules/context.js";
import { listArgument, variableArgument } from "../commands/command.js";
import type { Saved } from "./saved.js";

interface Problem {
  readonly n: string;
  readonly rhs: Expr;
  readonly context: Context;
  apply(candidate: Expr): Expr;
}

function problemOf({ args: [equation, unknown] }: App, outer: Context): Problem {
  if (unknown?.kind !== "app") return fail("usage", "the input names no unknown sequence");
  const n = variableArgument(unknown.args[0], "the index of the unknown sequence");
  const context = { ...outer, facts: outer.facts.withInteger(n) };
  const { coefficients, rhs } = readRecurrence(equation, unknown.head, n, context);
  return {
    n,
    rhs,
    context,
    apply: (candidate) => applyOperator(coefficients, candidate, { kind: "shift", variable: n }, context),
  };
}

/** Each saved solution solves the equation. That there are no others has no certificate. */
export function checkSolutions(saved: Saved, input: App, outer: Context): void {
  const { apply, rhs, context } = problemOf(input, outer);
  saved.formulas("basis").forEach((solution, i) => confirm(apply(solution), ZERO, context, `solution ${i + 1}`));
  if (saved.has("particular")) confirm(apply(saved.formula("particular")), rhs, context, "the particular solution");
}

export function checkRsolve(saved: Saved, input: App, outer: Context): void {
  const { n, apply, rhs, context } = problemOf(input, outer);
  const solution = saved.formula("text");
  const from =
    vanishesFrom(sub(apply(solution), rhs), n, 0, context) ??
    reject("the closed form, put into the recurrence,", context);
  const starts = listArgument(input.args[2] ?? call("list"), "the initial values").map((start) => {
    const index = isApp(start, "=") && start.args[0].kind === "app" ? asInteger(start.args[0].args[0]) : undefined;
    if (index === undefined || start.kind !== "app")
      return fail("usage", "an initial value of the input is not of the form f(0) = a");
    if (!agreeAt(valuesOf(solution, n, context), () => start.args[1], Number(index), context))
      reject(`the initial value at ${n} = ${index}`, context);
    return Number(index);
  });
  checkLimit("dispersion", from);
  const [left, right] = [apply(solution), rhs].map((side) => valuesOf(side, n, context));
  for (let index = Math.min(from, ...starts); index < from; index++) {
    if (!agreeAt(left, right, index, context))
      reject(`the closed form, put into the recurrence at ${n} = ${index},`, context);
  }
}

/** A guessed recurrence fits the values that it was guessed from. */
export function checkGuess(saved: Saved, { args: [list, variable] }: App, context: Context): void {
  const [values, n] = [listArgument(list, "the values"), variableArgument(variable, "the index")];
  const weights = saved.formulas("coefficients").map((c) => valuesOf(c, n, context));
  const left = (index: number): Expr => addAll(weights.map((weight, j) => mul(weight(index), values[index + j])));
  for (let index = Math.max(0, saved.integer("from")); index + weights.length <= values.length; index++) {
    if (!agreeAt(left, valuesOf(saved.formula("rhs"), n, context), index, context))
      reject(`the recurrence at ${n} = ${index}`, context);
  }
  for (const entry of saved.objects("initial")) {
    confirm(
      entry.formula("value"),
      values[entry.integer("n")] ?? reject("an initial value", context),
      context,
      "an initial value",
    );
  }
}

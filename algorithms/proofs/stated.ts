import { unless } from "../../core/errors.js";
import { addAll, mul } from "../../core/tree/build.js";
import type { Expr } from "../../core/tree/expr.js";
import type { Context } from "../../rules/context.js";
import { Facts } from "../../rules/facts.js";
import { readable } from "../../rules/readable/readable.js";
import { coefficientsOf, freeIndices, type Recurrence } from "../boundary/recurrence.js";
import { reject } from "../check/identity.js";
import { MOST_EXCEPTIONS } from "../sums/exceptions.js";
import { differ, genericValue } from "../sums/guard.js";
import { recurrenceOf } from "./closure.js";
import { agreeAt, valuesOf } from "./induction.js";
import { lowerOrder } from "./lower.js";
import { freeSymbols, substitute } from "../../core/tree/walk.js";
import { checkLimit } from "../../core/limits.js";

/** The sum of coefficients[j]*f(variable + j) is `rhs` for every variable >= from, and the initial values fix f. */
export interface StatedRecurrence {
  readonly variable: string;
  readonly coefficients: readonly Expr[];
  readonly rhs: Expr;
  readonly from: number;
  readonly initial: readonly { readonly n: number; readonly value: Expr }[];
}

/** The context in which n is an integer and all else is generic. */
export function genericContext(n: string, context: Context): Context {
  return { ...context, facts: Facts.NONE.withInteger(n) };
}

/** The recurrence of a formula in sums and terms, of the lowest order that is found. */
export function stateRecurrence(e: Expr, n: string, outer: Context): StatedRecurrence {
  const context = genericContext(n, outer);
  const recurrence = recurrenceOf(e, n, context);
  return stateKnown(e, lowerOrder(e, recurrence, context) ?? recurrence, context);
}

/** Adds the earliest index from which the recurrence holds, and the values that it does not determine. */
export function stateKnown(e: Expr, recurrence: Recurrence, outer: Context): StatedRecurrence {
  const n = recurrence.operator.action.name;
  const context = genericContext(n, outer);
  const coefficients = coefficientsOf(recurrence);
  const sides = (put: (part: Expr) => Expr): [(index: number) => Expr, (index: number) => Expr] => {
    const [values, rhs, ...weights] = [e, recurrence.rhs, ...coefficients].map((part) => valuesOf(put(part), n, context));
    return [(index) => addAll(weights.map((weight, j) => mul(weight(index), values(index + j)))), rhs];
  };
  checkLimit("dispersion", recurrence.from);
  const parameters = new Map([...freeSymbols(e)].filter((name) => name !== n).map((name, i) => [name, genericValue(i)]));
  const [sampled, expected] = sides((part) => substitute(part, parameters));
  const fails = (index: number): boolean => unless(["domain", "unsupported"], () => differ(sampled(index), expected(index), context)) === true;
  if (fails(recurrence.from) || fails(recurrence.from + 1)) reject("the recurrence", context);
  const [left, right] = sides((part) => part);
  let { from } = recurrence;
  while (from > 0 && from <= MOST_EXCEPTIONS && !fails(from - 1) && agreeAt(left, right, from - 1, context)) from--;
  const values = valuesOf(e, n, context);
  const initial = [...Array(from).keys(), ...freeIndices(recurrence, from)]
    .flatMap((index) => unless(["domain"], () => [{ n: index, value: readable(values(index), context) }]) ?? []);
  return { variable: n, coefficients, rhs: recurrence.rhs, from, initial };
}

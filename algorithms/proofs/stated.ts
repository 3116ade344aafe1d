import { fail, unless } from "../../core/errors.js";
import { checkLimit } from "../../core/limits.js";
import { addAll, call, mul } from "../../core/tree/build.js";
import { type Expr, num } from "../../core/tree/expr.js";
import { freeSymbols, mapArgs, substitute } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { Facts } from "../../rules/facts.js";
import { readable } from "../../rules/readable/readable.js";
import { show } from "../../rules/show.js";
import { tidy } from "../boundary/eventual.js";
import { fromOn, readBinder, type Sum, withBoundSymbols, writeSum } from "../boundary/range.js";
import { coefficientsOf, freeIndices, type Recurrence } from "../boundary/recurrence.js";
import { reject } from "../check/identity.js";
import { MOST_EXCEPTIONS } from "../sums/conditions/exceptions.js";
import { differ, genericValue } from "../sums/conditions/guard.js";
import { essential } from "../sums/conditions/needed.js";
import { requirementsOf } from "../sums/conditions/requirements.js";
import { anchored } from "../sums/reductions/lifting.js";
import { rebounded } from "../sums/reductions/support.js";
import { recurrenceOf } from "./closure.js";
import { agreeAt, valuesOf } from "./induction.js";
import { lowerOrder } from "./lower.js";

/** The sum of coefficients[j]*f(variable + j) is `rhs` for every variable >= from, and the initial values fix f. */
export interface StatedRecurrence {
  readonly variable: string;
  readonly coefficients: readonly Expr[];
  readonly rhs: Expr;
  readonly from: number;
  readonly initial: readonly { readonly n: number; readonly value: Expr }[];
}

const WORK_TO_TIDY = 1_000_000;

/** The context in which n is an integer and all else is generic. */
export function genericContext(n: string, context: Context): Context {
  return { ...context, facts: Facts.NONE.withInteger(n) };
}

/** The recurrence of a formula in sums and terms, of the lowest order that is found. */
export function stateRecurrence(e: Expr, n: string, outer: Context): StatedRecurrence {
  const context = genericContext(n, outer);
  const formula = withinOneSymbol(e, n, withBoundSymbols(e, fromOn(outer, n, 0)));
  const recurrence =
    unless(["domain"], () => recurrenceOf(formula, n, context)) ??
    fail("domain", `${show(e)} has a pole for infinitely many ${n}, so no recurrence holds from some ${n} on`);
  const stated = stateKnown(formula, lowerOrder(formula, recurrence, context) ?? recurrence, context);
  const later = withBoundSymbols(e, fromOn(outer, n, stated.from));
  const needed = [
    ...requirementsOf(formula, [n], later).filter(({ kind }) => kind === "continuous"),
    ...requirementsOf(stated.rhs, [n], later),
  ]
    .map(({ condition }) => condition)
    .filter((condition) => [...freeSymbols(condition)].some((name) => name !== n));
  for (const condition of essential(needed, later)) outer.log.require(condition);
  return stated;
}

/** `e` with the bounds of each sum made to depend on one symbol, by a shift of its variable or by the support of its term. */
function withinOneSymbol(e: Expr, n: string, context: Context): Expr {
  const sum = readBinder(e, "sum");
  if (!sum) return mapArgs(e, (arg) => withinOneSymbol(arg, n, context));
  const symbols = ({ lower, upper }: Sum): string[] => [...freeSymbols(call("list", lower, upper))];
  if (symbols(sum).length < 2) return e;
  const others = rebounded(sum, context)
    .filter(({ conditions }) => conditions.length === 0)
    .map((other) => other.sum);
  const simple = [anchored(sum, n), ...others].find((other) => symbols(other).every((name) => name === n));
  return simple ? writeSum(simple) : e;
}

/** Adds the earliest index from which the recurrence holds, and the values that it does not determine. */
export function stateKnown(e: Expr, known: Recurrence, outer: Context): StatedRecurrence {
  const n = known.operator.action.name;
  const context = genericContext(n, outer);
  const tidied = unless(["limit"], () =>
    context.budget.within(WORK_TO_TIDY, () => tidy({ value: known.rhs, from: known.from }, n, context)),
  );
  const recurrence = tidied ? { ...known, rhs: tidied.value, from: tidied.from } : known;
  const coefficients = coefficientsOf(recurrence);
  const sides = (put: (part: Expr) => Expr): [(index: number) => Expr, (index: number) => Expr] => {
    const [values, rhs, ...weights] = [e, recurrence.rhs, ...coefficients].map((part) =>
      valuesOf(put(part), n, context),
    );
    return [(index) => addAll(weights.map((weight, j) => mul(weight(index), values(index + j)))), rhs];
  };
  checkLimit("dispersion", recurrence.from);
  const inBounds = withBoundSymbols(e, context).facts.integers;
  const parameters = new Map(
    [...freeSymbols(e)]
      .filter((name) => name !== n)
      .map((name, i) => [name, inBounds.has(name) ? num(i + 3) : genericValue(i)]),
  );
  const [sampled, expected] = sides((part) => substitute(part, parameters));
  const fails = (index: number): boolean =>
    unless(["domain", "unsupported"], () => differ(sampled(index), expected(index), context)) === true;
  if (fails(recurrence.from) || fails(recurrence.from + 1)) reject("the recurrence", context);
  const [left, right] = sides((part) => part);
  let { from } = recurrence;
  while (from > 0 && from <= MOST_EXCEPTIONS && !fails(from - 1) && agreeAt(left, right, from - 1, context)) from--;
  const values = valuesOf(e, n, context);
  const initial = [...Array(from).keys(), ...freeIndices(recurrence, from)].flatMap(
    (index) => unless(["domain"], () => [{ n: index, value: readable(values(index), context) }]) ?? [],
  );
  return { variable: n, coefficients, rhs: recurrence.rhs, from, initial };
}

import { unless } from "../../../core/errors.js";
import { call, sub } from "../../../core/tree/build.js";
import { type Expr, sym } from "../../../core/tree/expr.js";
import { applications, dependsOn, freeSymbols, hasHead } from "../../../core/tree/walk.js";
import type { Context } from "../../../rules/context.js";
import { edgesOf } from "../../../rules/functions/index.js";
import { ORDERING_HEADS } from "../../boundary/edges.js";
import { assuming, fromOn, type Sum, writeSum } from "../../boundary/range.js";
import { poleConditions } from "../conditions/needed.js";
import { isShort, writtenOut } from "../short.js";
import { type SumEngine, symbolicSum } from "../symbolic.js";
import { liftings } from "./lifting.js";
import { rebounded } from "./support.js";

const MOST_REBOUNDINGS = 6;
/** With more symbols than this, not every subset of them is tried as integers. */
const MOST_INTEGRAL_SYMBOLS = 4;
const WORK_PER_REBOUNDING = 3_000_000;

/** A context that assumes more than the user did, and the conditions that say so. */
export interface Reading {
  readonly context: Context;
  readonly conditions: Expr[];
}

/**
 * The contexts in which some symbols that place the edges of the term are integers >= 0, with the conditions that say so:
 * the fewest first, and n before the others.
 */
export function integralReadings(term: Expr, bound: readonly string[], context: Context): Reading[] {
  const placing = freeSymbols(call("list", ...applications(term).flatMap(edgesOf)));
  const names = [...placing]
    .filter((name) => !bound.includes(name) && !context.facts.integers.has(name))
    .sort((a, b) => Number(b === "n") - Number(a === "n"));
  const subsets =
    names.length > MOST_INTEGRAL_SYMBOLS
      ? [...names.map((name) => [name]), names]
      : names
          .reduce<string[][]>((known, name) => [...known, ...known.map((subset) => [...subset, name])], [[]])
          .slice(1);
  return subsets
    .sort((a, b) => a.length - b.length)
    .map((chosen) => ({
      context: chosen.reduce((inner, name) => fromOn(inner, name, 0), context),
      conditions: chosen.flatMap((name) => [call("=", call("mod", sym(name), 1), 0), call(">=", sym(name), 0)]),
    }));
}

/** A sum may close once its bounds are those of the support of its term, which may need parameters to be integers. */
export function betweenOtherBounds(
  sum: Sum,
  readings: readonly Reading[],
  engine: SumEngine,
  outer: Context,
): Expr | undefined {
  const inBounds = ({ lower, upper }: Sum): Set<string> => freeSymbols(call("list", lower, upper));
  // Trading a bound for a condition, as in m >= n for the sum of binomial(n, k) up to m, would dodge the question.
  const keepsSymbols = (other: Sum): boolean =>
    [...inBounds(sum)].every((name) => dependsOn(sub(other.upper, other.lower), name));
  const candidates = readings.flatMap(({ context, conditions }) => {
    const assumed = [...context.facts.integers].filter((name) => !outer.facts.integers.has(name));
    const isNew = (names: Set<string>): boolean =>
      assumed.every((name) => names.has(name)) && [...names].sort().join() !== [...inBounds(sum)].sort().join();
    return rebounded(sum, context)
      .filter((other) => isNew(inBounds(other.sum)) && (other.conditions.length === 0 || keepsSymbols(other.sum)))
      .map((other) => ({
        ...other,
        context: assuming(context, ...other.conditions),
        all: [...conditions, ...other.conditions],
      }));
  });
  for (const { sum: other, context, all } of candidates
    .sort((a, b) => a.conditions.length - b.conditions.length)
    .slice(0, MOST_REBOUNDINGS)) {
    const value = unless(["unsupported", "limit", "domain"], () =>
      outer.log.attempt(() =>
        outer.budget.within(WORK_PER_REBOUNDING, () => {
          const poles = [sum, other].map((either) => poleConditions(either, context));
          if (poles.some(({ complete }) => !complete)) return undefined;
          const regular = poles.flatMap((found) => found.conditions);
          for (const condition of [...all, ...regular]) outer.log.require(condition);
          outer.log.step("The terms added or dropped are 0, so the sum is", writeSum(other));
          return isShort(other)
            ? writtenOut(other, context)
            : symbolicSum(other, liftings(other, context), engine, assuming(context, ...regular));
        }),
      ),
    );
    if (value) return value;
  }
  return undefined;
}

/** The sum where some parameters are integers, which places its cases or the ends of its support. */
export function forIntegerParameters(sum: Sum, engine: SumEngine, context: Context): Expr | undefined {
  const readings = integralReadings(sum.term, [sum.k], context);
  const widest = readings.at(-1);
  if (!widest || !hasHead(sum.term, ...ORDERING_HEADS)) return betweenOtherBounds(sum, readings, engine, context);
  for (const condition of widest.conditions) context.log.require(condition);
  return unless(["domain"], () => engine(sum, widest.context));
}

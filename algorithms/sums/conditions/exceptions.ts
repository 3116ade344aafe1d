import { fail, unless } from "../../../core/errors.js";
import { call } from "../../../core/tree/build.js";
import { equal, type Expr, isApp, isNum, sym, ZERO } from "../../../core/tree/expr.js";
import type { Context } from "../../../rules/context.js";
import { isZero } from "../../../rules/normal/field.js";
import { readable } from "../../../rules/readable/readable.js";
import { regularize } from "../../../rules/regularize.js";
import type { Eventual } from "../../boundary/eventual.js";
import { assuming, writeSum } from "../../boundary/range.js";
import { agreeAt, valuesOf } from "../../proofs/induction.js";
import type { Lifting } from "../reductions/lifting.js";

/** More exceptional indices than this are not worked out. */
export const MOST_EXCEPTIONS = 300;

export interface Case {
  readonly when: Expr;
  readonly value: Expr;
}

interface Exception {
  readonly first: number;
  readonly last: number;
  readonly value: Expr;
}

/**
 * The cases, in the variable of the lifting, in which the sum differs from its eventual formula. Each index before the
 * formula is proved is summed directly. `generic` knows only that the variable is an integer; `context` has the facts.
 */
export function exceptionalCases({ sum, n }: Lifting, closed: Eventual, generic: Context, context: Context): Case[] {
  if (closed.from > MOST_EXCEPTIONS) fail("unsupported", `the formula holds only from ${n} = ${closed.from} on`);
  const [values, formula] = [valuesOf(writeSum(sum), n, generic), valuesOf(closed.value, n, generic)];
  const isPossible = (relation: Expr): boolean => context.facts.holds(relation) !== false;
  const runs: Exception[] = isPossible(call("<", sym(n), 0)) ? [{ first: -Infinity, last: -1, value: ZERO }] : [];
  for (let index = 0; index < closed.from; index++) {
    if (!isPossible(call("=", sym(n), index)) || agreeAt(values, formula, index, generic)) continue;
    const direct = unless(["domain"], () => values(index));
    if (!direct) {
      context.log.require(call("!=", sym(n), index));
      continue;
    }
    const value = isZero(direct, generic) ? ZERO : readable(direct, generic);
    const previous = runs.at(-1);
    if (previous?.last === index - 1 && equal(previous.value, value))
      runs[runs.length - 1] = { ...previous, last: index };
    else runs.push({ first: index, last: index, value });
  }
  return runs.map((run) => asCase(run, n)).filter((c) => !isCovered(c, closed.value, context));
}

function asCase({ first, last, value }: Exception, n: string): Case {
  if (first === last) return { when: call("=", sym(n), first), value };
  // A lifting that admits negative indices is empty at 0 too, and "upper < lower" reads best.
  const below = call("<", sym(n), Math.max(last, 0) + 1);
  return { when: first <= 0 ? below : call("and", call(">=", sym(n), first), below), value };
}

/** Whether the formula is visibly 0 where the case says so. */
function isCovered({ when, value }: Case, formula: Expr, context: Context): boolean {
  if (!isNum(value, 0) || isApp(when, "=")) return false;
  const outcome = context.log.capture(() => unless(["domain"], () => regularize(formula, assuming(context, when))));
  return outcome.value !== undefined && isNum(outcome.value, 0) && outcome.conditions.length === 0;
}

import { fail, hasCode } from "../../core/errors.js";
import { type Expr, num } from "../../core/tree/expr.js";
import type { Context } from "../../rules/context.js";
import { evaluate } from "../../rules/evaluate.js";
import { readable } from "../../rules/readable/readable.js";
import { show } from "../../rules/show.js";
import { type Eventual, threshold } from "../boundary/eventual.js";
import { fromOn } from "../boundary/range.js";

/** How many first indices are given up, at most, for limits to exist. */
const LATEST_START = 8;

/** What `work`, which takes limits, gives for all integers n from the first index on at which it succeeds. */
export function fromSomeIndex(n: string, first: number, context: Context, work: (later: Context) => Expr): Eventual {
  for (let from = first; ; from++) {
    try {
      const value = context.log.attempt(() => forAllFrom(n, from, context, work));
      return { value, from: threshold(value, n, from, context) };
    } catch (error) {
      if (!hasCode(error, "unsupported", "domain") || from === first + LATEST_START) throw error;
    }
  }
}

/** A condition on n is replaced by its first instance, which must imply the others. */
function forAllFrom(n: string, from: number, context: Context, work: (later: Context) => Expr): Expr {
  const later = fromOn(context, n, from);
  const { value, conditions } = context.log.capture(() => readable(work(later), later));
  for (const condition of conditions) {
    const first = evaluate(condition, context, new Map([[n, num(from)]]));
    if (later.facts.holds(first) === false || !later.facts.with(first).holds(condition)) {
      fail("unsupported", `the boundary terms are known only where ${show(condition)}`);
    }
    context.log.require(first);
  }
  return value;
}

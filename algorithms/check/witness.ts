import { type Decision, found, impossible } from "../../core/decision.js";
import { hasCode } from "../../core/errors.js";
import { equal, type Expr } from "../../core/tree/expr.js";
import type { Context } from "../../rules/context.js";

/** An untrusted search whose outcome can be saved as a tree, and checked later with no search. */
export interface Search<T> {
  readonly kind: string;
  readonly problem: Expr;
  /** Returns only what it has confirmed. */
  run(): Decision<T>;
  encode(solution: T): Expr;
  /** Reads a saved solution and checks it; calls `reject` where it is false. */
  replay(saved: Expr): T;
}

/** Runs the search and logs its outcome as a witness. Under `verify` it checks the saved witness in place of searching. */
export function searchOnce<T>(search: Search<T>, context: Context): Decision<T> {
  const { kind, problem } = search;
  if (context.saved) {
    const candidates = context.saved.filter((witness) => witness.kind === kind && equal(witness.problem, problem));
    return firstThatHolds(
      search,
      candidates.map((witness) => witness.solution),
    );
  }
  const outcome = search.run();
  if (outcome.found) context.log.witness(() => ({ kind, problem, solution: search.encode(outcome.value) }));
  return outcome;
}

function firstThatHolds<T>(search: Search<T>, [first, ...others]: readonly Expr[]): Decision<T> {
  if (!first) return impossible(`no ${search.kind} was saved for this problem`);
  try {
    return found(search.replay(first));
  } catch (error) {
    if (others.length === 0 || !hasCode(error, "assertion")) throw error;
    return firstThatHolds(search, others);
  }
}

import { type Decision, found, impossible } from "../../core/decision.js";
import { call, div, sub } from "../../core/tree/build.js";
import { type Expr, sym } from "../../core/tree/expr.js";
import { shifted } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { isZero, leavesOf } from "../../rules/normal/field.js";
import { readable } from "../../rules/readable/readable.js";
import { show } from "../../rules/show.js";
import { rationalQuotient } from "../hypergeometric/antidifference.js";
import { antidifference } from "../telescoping/search.js";

/** Terms with F(n + 1, k) - F(n, k) = G(n, k + 1) - G(n, k). */
export interface WzPair {
  readonly k: string;
  readonly n: string;
  readonly F: Expr;
  readonly G: Expr;
  /** G/F, where that is rational. */
  readonly certificate?: Expr;
}

/** The context in which both variables of a pair are integers. */
export function onLattice({ k, n }: { k: string; n: string }, context: Context): Context {
  return { ...context, facts: context.facts.withInteger(k).withInteger(n) };
}

const MOST_FACTORS_POLISHED = 7;

/** Whether a term has so few functions and powers that it is quick to find the best way to write it. */
export function isShort(term: Expr): boolean {
  return leavesOf(term).length <= MOST_FACTORS_POLISHED;
}

/** Wilf and Zeilberger's method: the mate of term/rhs, or of the term itself where the right side is 0. */
export function wzPair(term: Expr, rhs: Expr, k: string, n: string, outer: Context): Decision<WzPair> {
  const context = onLattice({ k, n }, outer);
  const F = isZero(rhs, context) ? term : div(term, rhs);
  context.log.step("The sum is independent of n if this term has a WZ mate:", call("=", call("F", sym(n), sym(k)), F));
  const mate = antidifference(sub(shifted(F, n, 1), F), { kind: "shift", variable: k }, context);
  if (!mate.found)
    return impossible(
      `${show(F)} has no WZ mate: its difference in ${n} is no difference in ${k} of a term of its kind`,
    );
  const G = isShort(F) ? readable(mate.value, context) : mate.value;
  return found({ k, n, F, G, certificate: rationalQuotient(mate.value, F, [k, n], context) });
}

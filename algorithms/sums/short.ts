import { hasCode, unless } from "../../core/errors.js";
import { add, call, sub } from "../../core/tree/build.js";
import { asInteger, type Expr, sym, ZERO } from "../../core/tree/expr.js";
import { freeSymbols, hasHead, replace } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { evaluate, evaluateDirectly } from "../../rules/evaluate.js";
import { Facts } from "../../rules/facts.js";
import { type Sum, writeSum } from "../boundary/range.js";
import { valuesOf } from "../proofs/induction.js";
import { poleConditions } from "./conditions/needed.js";

/** Sums with at most this many terms are written out before a closed form is sought. */
const SHORT = { numbers: 2000n, formulas: 24n };

export function isShort({ term, k, lower, upper }: Sum): boolean {
  const span = asInteger(sub(upper, lower));
  const isNumeric = lower.kind === "num" && [...freeSymbols(term)].every((name) => name === k);
  return span !== undefined && span < (isNumeric && !hasHead(term, "sum", "product") ? SHORT.numbers : SHORT.formulas);
}

/** The terms of a sum or product of constant length, one by one. */
export function writtenOut(sum: Sum, context: Context, head = "sum"): Expr {
  const { term, k, lower, upper } = sum;
  const counted =
    lower.kind === "num"
      ? sum
      : { term: replace(term, k, add(lower, sym(k))), k, lower: ZERO, upper: sub(upper, lower) };
  const isSymbolic = [...freeSymbols(writeSum(sum))].some((name) => context.facts.integers.has(name));
  if (isSymbolic) for (const condition of poleConditions(sum, context).conditions) context.log.require(condition);
  try {
    return evaluateDirectly(writeSum(counted, head), context);
  } catch (error) {
    // This names the pole, where it can find it.
    if (hasCode(error, "domain")) poleConditions(sum, context);
    throw error;
  }
}

/** A table of the values, where poles or assumptions keep n at `most` or below. */
export function tabulated(sum: Sum, n: string, most: number, context: Context): Expr | undefined {
  if (context.facts.relations.length < 2 || !context.facts.holds(call("<=", sym(n), most))) return undefined;
  const values = valuesOf(writeSum(sum), n, { ...context, facts: Facts.NONE });
  const possible = [...Array(most + 1).keys()].filter(
    (index) => context.facts.holds(call("=", sym(n), index)) !== false,
  );
  const cases = unless(["domain"], () => possible.flatMap((index) => [call("=", sym(n), index), values(index)]));
  return cases?.length ? evaluate(call("piecewise", ...cases.toSpliced(-2, 1)), context) : undefined;
}

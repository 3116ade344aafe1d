import { withBoundSymbols } from "../../../algorithms/boundary/range.js";
import { prove } from "../../../algorithms/proofs/prove.js";
import { evaluateSums } from "../../../algorithms/sums/evaluate.js";
import { fail } from "../../../core/errors.js";
import { call, sub } from "../../../core/tree/build.js";
import { type App, type Expr, isApp } from "../../../core/tree/expr.js";
import type { Context } from "../../../rules/context.js";
import { evaluate } from "../../../rules/evaluate.js";
import { Facts } from "../../../rules/facts.js";
import { simplify } from "../../../rules/readable/simplify.js";
import { isComparison, isRelation } from "../../../rules/reasoning/relations.js";
import { show } from "../../../rules/show.js";
import { truthOf } from "../formulas/kinds.js";

/** Fails unless the relation is shown to be true, under the conditions that it logs. */
export function checkAssertion(relation: Expr, context: Context): void {
  if (!isRelation(relation)) fail("usage", "assert takes a relation, such as a = b");
  const objection = objectionTo(relation, context);
  if (objection !== undefined) fail("assertion", objection);
}

/** Why the relation cannot be accepted; undefined where it is proved. */
function objectionTo(relation: Expr, context: Context): string | undefined {
  if (isApp(relation, "and")) return firstObjection(relation.args, context);
  if (isApp(relation, "or")) {
    const isProved = (part: Expr): true | undefined => (objectionTo(part, context) === undefined ? true : undefined);
    const holds =
      relation.args.some((part) => context.log.attempt(() => isProved(part))) || context.facts.holds(relation);
    return holds ? undefined : `no part of ${show(relation)} could be shown`;
  }
  if (!isComparison(relation)) return truthOf(relation) ? undefined : "the claim is false";
  const [left, right] = relation.args;
  if (isApp(left, "list") && isApp(right, "list")) return compareLists(relation.head, left, right, context);
  const [n] = withBoundSymbols(relation, { ...context, facts: Facts.NONE }).facts.integers;
  return relation.head === "=" && n !== undefined ? byProof(relation, n, context) : byDifference(relation, context);
}

function firstObjection(relations: readonly Expr[], context: Context): string | undefined {
  return relations.reduce<string | undefined>((objection, part) => objection ?? objectionTo(part, context), undefined);
}

function compareLists(head: string, left: App, right: App, context: Context): string | undefined {
  if (left.args.length !== right.args.length) return head === "=" ? "the lists differ in length" : undefined;
  return objectionTo(
    call(head === "=" ? "and" : "or", ...left.args.map((item, i) => call(head, item, right.args[i]))),
    context,
  );
}

function byProof(equation: App, n: string, context: Context): string | undefined {
  const outcome = prove(equation.args[0], equation.args[1], n, context);
  if (outcome.verdict === "proved") return undefined;
  if (outcome.verdict === "unknown") return `${show(equation)} could not be decided: ${outcome.reason}`;
  return `${show(equation)} is false at ${[...outcome.counterexample].map(([name, value]) => `${name} = ${show(value)}`).join(", ")}`;
}

function byDifference(comparison: App, context: Context): string | undefined {
  const [left, right] = comparison.args.map((side) => evaluateSums(side, context).value);
  const decided = (a: Expr, b: Expr | 0): boolean | undefined =>
    truthOf(evaluate(call(comparison.head, a, b), context));
  const atOnce = decided(left, right);
  const difference = atOnce === undefined ? simplify(sub(left, right), context) : undefined;
  const truth = difference ? decided(difference, 0) : atOnce;
  if (truth) return undefined;
  const claim = show(call(comparison.head, left, right));
  return truth === false || !difference
    ? `${claim} is false`
    : `${claim} could not be shown: left minus right is ${show(difference)}`;
}

import { unless } from "../../../core/errors.js";
import { call, sub } from "../../../core/tree/build.js";
import { equal, type Expr, isApp, ZERO } from "../../../core/tree/expr.js";
import { applications, hasHead, size } from "../../../core/tree/walk.js";
import type { Context } from "../../../rules/context.js";
import { evaluate } from "../../../rules/evaluate.js";
import { edgesOf } from "../../../rules/functions/index.js";
import { isZero } from "../../../rules/normal/field.js";
import { readable } from "../../../rules/readable/readable.js";
import { FALSE, isComparison, joined, negation } from "../../../rules/reasoning/relations.js";
import { regularize } from "../../../rules/regularize.js";
import { assuming } from "../../boundary/range.js";
import { essential } from "./needed.js";
import { requirementsOf } from "./requirements.js";
import { concise } from "./throughout.js";

/** How often a comparison may be split at the edge of a function. */
const MOST_SPLITS = 2;

/** Whether two formulas have one normal form in each case of their piecewise parts. Logs what keeps them regular. */
export function agreeInEachCase(left: Expr, right: Expr, context: Context): boolean {
  return (
    unless(["unsupported"], () =>
      context.log.attempt(() => agree(call("list", left, right), context, MOST_SPLITS) || undefined),
    ) === true
  );
}

/** The two sides stay apart in a list, so that no pole of theirs cancels unseen. */
function agree(sides: Expr, context: Context, splits: number): boolean {
  const plain = unless(["domain"], () => regularize(sides, context));
  if (!plain || !isApp(plain, "list")) return false;
  const test = firstCondition(plain);
  if (test)
    return (
      !context.facts.relations.some((known) => [test, negation(test)].some((r) => equal(r, known))) &&
      [test, negation(test)].every((relation) => agreeWhere(relation, plain, context, splits))
    );
  if (!isZero(sub(plain.args[0], plain.args[1]), context)) {
    const edge = splits > 0 ? openEdge(plain, context) : undefined;
    return (
      edge !== undefined &&
      ["=", ">", "<"].every((side) => agreeWhere(concise(call(side, edge, 0), context), plain, context, splits - 1))
    );
  }
  const needed = requirementsOf(plain, [], context).map(({ condition }) => condition);
  for (const condition of essential(needed, context)) context.log.require(condition);
  return true;
}

function agreeWhere(relation: Expr, sides: Expr, context: Context, splits: number): boolean {
  if (equal(relation, FALSE)) return true;
  const inner = assuming(context, relation);
  if (inner.facts.isContradictory()) return true;
  if (!isComparison(relation) || relation.args[0].kind !== "sym" || !inner.facts.holds(call("=", ...relation.args))) {
    return agree(sides, inner, splits);
  }
  const bindings = new Map([[relation.args[0].name, relation.args[1]]]);
  const special = unless(["domain"], () => evaluate(sides, inner, bindings));
  return special !== undefined && agree(special, inner, splits);
}

/** An edge of a function in `e`, at integers, on whose side the facts do not say they are. */
function openEdge(e: Expr, { facts }: Context): Expr | undefined {
  return applications(e)
    .flatMap(edgesOf)
    .filter((edge) => facts.isInteger(edge) && facts.holds(call(">=", edge, 0)) === undefined)
    .sort((a, b) => size(a) - size(b))[0];
}

function firstCondition(e: Expr): Expr | undefined {
  if (e.kind !== "app" || !hasHead(e, "piecewise") || isApp(e, "sum", "product")) return undefined;
  return isApp(e, "piecewise") ? e.args[0] : e.args.map(firstCondition).find((found) => found !== undefined);
}

/** One flat piecewise for a formula that holds several, without the cases that a neighbouring formula covers. */
export function mergedCases(e: Expr, context: Context): Expr {
  const test = firstCondition(e);
  if (!test) return polished(e, context);
  const [when, unlessWhen] = [test, negation(test)].map((relation) => assuming(context, relation));
  const branches = [when, unlessWhen].map((inner) => evaluate(e, inner));
  if (branches.some((branch) => equal(firstCondition(branch) ?? ZERO, test))) return e;
  const [first, second] = [mergedCases(branches[0], when), mergedCases(branches[1], unlessWhen)];
  if (coversExactly(second, first, test, context)) return second;
  if (coversExactly(first, second, negation(test), context)) return first;
  const inner = casesOf(first).map((part, i, all) =>
    i % 2 === 0 && i < all.length - 1 ? joined("and", [test, part]) : part,
  );
  return call("piecewise", ...inner.slice(0, -1), test, ...inner.slice(-1), ...casesOf(second));
}

/** The arguments of a piecewise; any other formula is its own `otherwise`. */
export function casesOf(e: Expr): readonly Expr[] {
  return isApp(e, "piecewise") ? e.args : [e];
}

function coversExactly(formula: Expr, value: Expr, relation: Expr, context: Context): boolean {
  const outcome = context.log.capture(() =>
    unless(["unsupported"], () => agreeWhere(relation, call("list", formula, value), context, 0)),
  );
  return outcome.value === true && outcome.conditions.length === 0;
}

/** A shorter form that the facts allow, where both forms are regular throughout. */
export function polished(formula: Expr, context: Context): Expr {
  if (hasHead(formula, "piecewise")) return formula;
  const isRegular = (e: Expr): boolean => requirementsOf(e, [], context).length === 0;
  const other = unless(["domain", "unsupported"], () => {
    const { value: regular, conditions } = context.log.capture(() => regularize(formula, context));
    return conditions.length === 0 && isRegular(regular) ? readable(regular, context) : undefined;
  });
  return other && size(other) <= size(formula) && isRegular(other) ? other : formula;
}

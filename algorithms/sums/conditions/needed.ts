import { fail, unless } from "../../../core/errors.js";
import { call, div } from "../../../core/tree/build.js";
import { equal, type Expr, isApp, isNum } from "../../../core/tree/expr.js";
import { distinct } from "../../../core/tree/map.js";
import { freeSymbols, replace } from "../../../core/tree/walk.js";
import type { Context } from "../../../rules/context.js";
import { toRational } from "../../../rules/normal/field.js";
import { FALSE, TRUE } from "../../../rules/reasoning/relations.js";
import { show } from "../../../rules/show.js";
import { assuming, inRange, isInfinite, type Sum } from "../../boundary/range.js";
import { requirementsOf } from "./requirements.js";
import { concise, throughout } from "./throughout.js";

export function isOverIntegers(e: Expr, { facts }: Context): boolean {
  return [...freeSymbols(e)].every((name) => facts.integers.has(name));
}

/**
 * The conditions on the integer symbols under which no pole lies in the range. Fails with `domain` where only an empty
 * range has none. `complete` is false where some pole could not be located.
 */
export function poleConditions(sum: Sum, context: Context): { conditions: Expr[]; complete: boolean } {
  const inside = inRange(sum, context);
  const poles = requirementsOf(sum.term, [...inside.facts.integers], inside).filter(
    ({ kind, condition }) => kind === "defined" && isOverIntegers(condition, inside),
  );
  const lifted = poles.flatMap(({ condition }) =>
    throughout(condition, sum, context).map((part) => ({ ...part, pole: condition })),
  );
  for (const { condition, exact, pole } of lifted) {
    const mayHaveTerms =
      [sum.lower, sum.upper].some(isInfinite) ||
      !assuming(context, condition).facts.holds(call("<", sum.upper, sum.lower));
    if (exact && (equal(condition, FALSE) || !mayHaveTerms)) {
      const where = concise(pole, { ...inside, facts: context.facts.forget(sum.k).withInteger(sum.k) });
      fail("domain", `${show(sum.term)} has a pole inside the range: it is defined only for ${show(where)}`);
    }
  }
  const exact = lifted.filter((part) => part.exact);
  return { conditions: distinct(exact.map(({ condition }) => condition)), complete: exact.length === lifted.length };
}

/** Conditions under which the sum is continuous in all symbols but n. */
export function continuityConditions(sum: Sum, n: string, context: Context): Expr[] {
  return requirementsOf(sum.term, [sum.k, n], inRange(sum, context))
    .filter(({ kind }) => kind === "continuous")
    .flatMap(({ condition }) => throughout(condition, sum, context).map((part) => part.condition));
}

/**
 * Conditions under which `value` is defined and continuous, less those on the indices alone, and those without which the
 * sum has no value either.
 */
export function valueConditions(value: Expr, sum: Sum, indices: readonly string[], context: Context): Expr[] {
  const needed = requirementsOf(value, indices, context)
    .map(({ condition }) => condition)
    .filter((condition) => [...freeSymbols(condition)].some((name) => !indices.includes(name)));
  if (needed.length === 0 || !context.facts.holds(call("<=", sum.lower, sum.upper))) return needed;
  const given = requirementsOf(sum.term, [sum.k, ...indices], inRange(sum, context)).flatMap(({ kind, condition }) =>
    kind === "defined" ? [sum.lower, sum.upper].map((end) => replace(condition, sum.k, end)) : [],
  );
  return needed.filter((condition) => !given.some((other) => implies(other, condition, context)));
}

function implies(given: Expr, wanted: Expr, context: Context): boolean {
  if (assuming(context, given).facts.holds(wanted)) return true;
  const [above, below] = [given, wanted].map((relation) =>
    isApp(relation, "!=") && isNum(relation.args[1], 0) ? relation.args[0] : undefined,
  );
  if (!above || !below || !isApp(above, "pochhammer", "binomial", "qpochhammer", "qbinomial", "qfactorial", "falling"))
    return false;
  const quotient = unless(["domain", "unsupported"], () => toRational(div(above, below), context));
  const { ring } = context;
  return (
    quotient !== undefined &&
    quotient.den.variables().length === 0 &&
    quotient.num.variables().every((v) => ring.expr(v).kind === "sym" || ring.minimalPolynomial(v) !== undefined)
  );
}

/** The conditions in their shortest form, without those that the facts or the others imply. Gives up where one is false. */
export function essential(conditions: readonly Expr[], context: Context): Expr[] {
  let kept = distinct(conditions.map((condition) => concise(condition, context))).filter(
    (condition) => !equal(condition, TRUE),
  );
  if (kept.some((condition) => equal(condition, FALSE)))
    fail("unsupported", "the formula that was found is not regular where it is needed");
  for (const condition of [...kept]) {
    const symbols = freeSymbols(condition);
    const related = kept.filter(
      (other) => other !== condition && [...freeSymbols(other)].every((name) => symbols.has(name)),
    );
    if (related.some((other) => assuming(context, other).facts.holds(condition)))
      kept = kept.filter((other) => other !== condition);
  }
  return kept;
}

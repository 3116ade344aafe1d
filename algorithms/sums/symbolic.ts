import { hasCode, unless } from "../../core/errors.js";
import { call } from "../../core/tree/build.js";
import { equal, type Expr, isApp, sym, ZERO } from "../../core/tree/expr.js";
import { freeSymbols, replace } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { evaluate } from "../../rules/evaluate.js";
import { Facts } from "../../rules/facts.js";
import { joined, negation } from "../../rules/reasoning/relations.js";
import { tidy } from "../boundary/eventual.js";
import { assuming, type Sum, writeSum } from "../boundary/range.js";
import { closedForm } from "./closed.js";
import { casesOf, polished } from "./conditions/cases.js";
import { type Case, exceptionalCases } from "./conditions/exceptions.js";
import { spotCheck } from "./conditions/guard.js";
import { continuityConditions, essential, isOverIntegers, valueConditions } from "./conditions/needed.js";
import { concise } from "./conditions/throughout.js";
import type { Lifting } from "./reductions/lifting.js";

/** Evaluates a related sum from the start. */
export type SumEngine = (sum: Sum, context: Context) => Expr;

/** The value of a finite sum with symbolic bounds and no pole in its range, with its conditions in the log. */
export function symbolicSum(sum: Sum, liftings: readonly Lifting[], engine: SumEngine, context: Context): Expr {
  let obstacle: unknown;
  for (const lifting of liftings) {
    try {
      return context.log.attempt(() => throughLifting(sum, lifting, engine, context));
    } catch (error) {
      if (!hasCode(error, "unsupported", "limit")) throw error;
      obstacle ??= error;
    }
  }
  throw obstacle;
}

function throughLifting(original: Sum, lifting: Lifting, engine: SumEngine, outer: Context): Expr {
  const { sum, n, index } = lifting;
  const renamed = !equal(index, sym(n));
  const context = renamed ? assuming({ ...outer, facts: outer.facts.withInteger(n) }, call("=", sym(n), index)) : outer;
  const generic = { ...outer, facts: Facts.NONE.withInteger(n) };
  const back = (e: Expr): Expr => replace(e, n, index);
  if (renamed)
    outer.log.step(
      "Change to one integer variable.",
      call("and", call("=", sym(n), index), call("=", call("S", sym(n)), writeSum(sum))),
    );
  const found = outer.log.capture(() => {
    const eventual = closedForm(sum, n, generic);
    const closed = eventual.isReadable ? eventual : tidy(eventual, n, generic);
    return { formula: closed.value, cases: exceptionalCases(lifting, closed, generic, context) };
  });
  const { formula, cases } = found.value;
  const otherwise = joined(
    "and",
    cases.map(({ when }) => negation(when)),
  );
  const ofBranch = ({ when, value }: Case): Expr[] =>
    valueConditions(value, sum, [n], assuming(context, when)).map((condition) =>
      isOverIntegers(condition, context) ? joined("or", [condition, negation(when)]) : condition,
    );
  const needed = [
    ...found.conditions,
    ...continuityConditions(sum, n, context),
    ...[...cases, { when: otherwise, value: formula }].flatMap(ofBranch),
  ];
  const branches = cases.map(({ when, value }) => ({ when: concise(back(when), outer), value }));
  const special = specialCases(original, essential(needed.map(back), outer), engine, outer);
  const all = [...branches, ...special.cases];
  const remaining = assuming(outer, ...special.conditions, ...all.map(({ when }) => negation(when)));
  const last = renamed || outer.facts.integers.size > 1 ? polished(back(formula), remaining) : formula;
  const value = evaluate(call("piecewise", ...all.flatMap((c) => [c.when, c.value]), ...casesOf(last)), outer);
  spotCheck(writeSum(original), value, special.conditions, outer);
  for (const condition of special.conditions) outer.log.require(condition);
  if (all.length > 0) outer.log.step("The exceptional cases are summed directly:", value);
  return value;
}

/** Turns each condition that excludes one value of an integer symbol into a case of its own, where that sum closes too. */
function specialCases(
  sum: Sum,
  conditions: readonly Expr[],
  engine: SumEngine,
  context: Context,
): { cases: Case[]; conditions: Expr[] } {
  const cases: Case[] = [];
  const kept = conditions.flatMap((condition) => {
    const excluded = (isApp(condition, "or") ? condition.args : [condition]).find(
      (part) => isApp(part, "!=") && part.args[0].kind === "sym",
    );
    if (
      !excluded ||
      !isApp(excluded, "!=") ||
      !isOverIntegers(condition, context) ||
      !context.facts.isInteger(excluded.args[1])
    )
      return [condition];
    const [name, value] = [[...freeSymbols(excluded.args[0])][0], excluded.args[1]];
    const when = call("=", ...excluded.args);
    const put = (e: Expr): Expr => replace(e, name, value);
    const inner = assuming({ ...context, facts: context.facts.forget(name) }, ...context.facts.relations.map(put));
    const outcome = unless(["unsupported", "limit", "domain"], () =>
      context.log.capture(() => {
        const [term, lower, upper] = [sum.term, sum.lower, sum.upper].map(put);
        return inner.facts.isContradictory() ? ZERO : engine({ term, k: sum.k, lower, upper }, inner);
      }),
    );
    if (!outcome) return [condition];
    cases.push({ when, value: outcome.value });
    return outcome.conditions.map((c) => joined("or", [c, excluded]));
  });
  return { cases, conditions: kept };
}

import { assuming, withBoundSymbols } from "../../algorithms/boundary/range.js";
import { confirm, reject } from "../../algorithms/check/identity.js";
import { agreeInEachCase } from "../../algorithms/sums/conditions/cases.js";
import { allHold, differ } from "../../algorithms/sums/conditions/guard.js";
import { evaluateSums } from "../../algorithms/sums/evaluate.js";
import { fail } from "../../core/errors.js";
import { call } from "../../core/tree/build.js";
import { equal, type Expr, isApp } from "../../core/tree/expr.js";
import { freeSymbols } from "../../core/tree/walk.js";
import type { Context } from "../../rules/context.js";
import { evaluateDirectly } from "../../rules/evaluate.js";
import { show } from "../../rules/show.js";
import type { Answer, RecurrenceAnswer } from "../commands/answer.js";
import { findCommand } from "../commands/index.js";
import { cancelPowers } from "../evaluator/tidy.js";
import type { Saved } from "./saved.js";

/**
 * Derives the result again, with each search replaced by a check of its saved witness: what is left are the boundary
 * terms, the induction and the initial values. The saved result must then say what the derivation says.
 */
export function checkDerivation(saved: Saved, input: Expr, context: Context): void {
  if (saved.text("kind") === "proof" && saved.text("verdict") === "disproved")
    return checkCounterexample(saved, input, context);
  const answer = derive(input, context);
  if (answer.kind !== saved.text("kind")) reject("the kind of the result", context);
  const stated = saved.formulas("conditions");
  const given = assuming(withBoundSymbols(input, context), ...stated);
  const missing = context.log
    .conditions()
    .find((c) => !stated.some((other) => equal(c, other)) && !given.facts.holds(c));
  if (answer.kind === "expression") checkValue(saved, answer, given);
  else if (answer.kind === "recurrence") checkRecurrence(saved, answer, context);
  else if (answer.kind === "diffeq") checkOperator(saved, answer, context);
  else if (answer.kind === "proof" && answer.verdict !== "proved")
    fail("assertion", `the saved certificates do not prove the identity: ${answer.reason ?? "it is false"}`);
  else if (answer.kind === "proof" && saved.has("statement") && !equal(saved.formula("statement"), answer.statement))
    reject("the statement", context);
  else if (answer.kind === "ideal") checkList(saved.formulas("basis"), answer.basis, "the basis", context);
  if (missing) fail("assertion", `the condition ${show(missing)} is missing`);
}

function derive(input: Expr, context: Context): Answer {
  const command = input.kind === "app" ? findCommand(input.head) : undefined;
  if (!command || input.kind !== "app") return { kind: "expression", ...evaluateSums(input, context) };
  const optionName = (arg: Expr): string | undefined =>
    command.options?.find((name) => isApp(arg, "=") && show(arg.args[0]) === name);
  const options = new Map(
    input.args.flatMap((arg) =>
      isApp(arg, "=") && optionName(arg) ? [[show(arg.args[0]), arg.args[1]] as const] : [],
    ),
  );
  const args = input.args.filter((arg) => !optionName(arg));
  if (args.length < command.arity[0] || args.length > command.arity[1])
    fail("usage", `the input is no valid call of ${command.name}`);
  return command.run(args, context, options);
}

function checkValue(
  saved: Saved,
  { value, reason, recurrence }: Extract<Answer, { kind: "expression" }>,
  context: Context,
): void {
  const stated = saved.formula("text");
  const { value: agrees, conditions } = context.log.capture(
    () => [value, cancelPowers(value)].some((form) => equal(form, stated)) || agreeInEachCase(stated, value, context),
  );
  if (!agrees || conditions.length > 0) {
    fail(
      "assertion",
      reason
        ? `the saved certificates do not evaluate the input: ${reason}`
        : `the closed form fails its check: the certificates give ${show(value)}`,
    );
  }
  if (saved.has("recurrence"))
    checkRecurrence(saved.object("recurrence"), recurrence ?? reject("the recurrence", context), context);
}

function checkList(stated: readonly Expr[], derived: readonly Expr[], claim: string, context: Context): void {
  if (stated.length !== derived.length) reject(claim, context);
  stated.forEach((e, j) => equal(e, derived[j]) || confirm(e, derived[j], context, claim));
}

function checkOperator(
  saved: Saved,
  { coefficients, rhs }: Pick<RecurrenceAnswer, "coefficients" | "rhs">,
  context: Context,
): void {
  checkList(saved.formulas("coefficients"), coefficients, "the list of coefficients", context);
  checkList([saved.formula("rhs")], [rhs], "the right side, from the boundary terms,", context);
}

function checkRecurrence(saved: Saved, derived: RecurrenceAnswer, outer: Context): void {
  const context = { ...outer, facts: outer.facts.withInteger(derived.variable) };
  checkOperator(saved, derived, context);
  if (saved.integer("from") < derived.from) reject("the index from which the recurrence holds", context);
  for (const entry of saved.objects("initial")) {
    const claim = `the initial value at ${derived.variable} = ${entry.integer("n")}`;
    const known = derived.initial.find(({ n }) => n === entry.integer("n")) ?? reject(claim, context);
    confirm(entry.formula("value"), known.value, context, claim);
  }
}

function checkCounterexample(saved: Saved, input: Expr, context: Context): void {
  const statement = isApp(input, "prove") ? input.args[0] : input;
  if (!isApp(statement, "=")) fail("usage", "the input is no identity");
  const given = saved.object("counterexample");
  const point = new Map(given.names().map((name) => [name, given.formula(name)]));
  const [left, right] = statement.args.map((side) => evaluateDirectly(side, context, point));
  const relevant = context.facts.relations.filter((relation) =>
    [...freeSymbols(relation)].every((name) => point.has(name)),
  );
  if (
    !allHold(relevant, point, context) ||
    freeSymbols(call("list", left, right)).size > 0 ||
    !differ(left, right, context)
  )
    reject("the counterexample", context);
}

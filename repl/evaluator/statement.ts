import { evaluateSums } from "../../algorithms/sums/evaluate.js";
import { fail } from "../../core/errors.js";
import { call } from "../../core/tree/build.js";
import { type Expr, rawApp, sym } from "../../core/tree/expr.js";
import { dependsOn, hasHead } from "../../core/tree/walk.js";
import { toExpr } from "../../grammar/parse.js";
import type { Application, Statement, Syntax } from "../../grammar/syntax.js";
import type { Context } from "../../rules/context.js";
import type { Rewriter } from "../../rules/engine/strategies.js";
import { isRelation, joined } from "../../rules/reasoning/relations.js";
import { show } from "../../rules/show.js";
import type { Answer } from "../commands/answer.js";
import { helpFor, overview } from "../help/help.js";
import { checkAssertion } from "./directives/assert.js";
import { Interpreter } from "./formulas/interpreter.js";
import { invocationOf } from "./formulas/invocation.js";
import { truthOf } from "./formulas/kinds.js";
import { isBuiltin, isVariableName, variableIn, wrongArity } from "./names.js";
import type { Success } from "./outcome.js";
import { located, usageError } from "./place.js";
import { plot } from "./directives/plot.js";
import type { Scope } from "./formulas/scope.js";
import { checkSize } from "./size.js";
import type { Change, Store, Value } from "./state.js";
import { cancelPowers } from "./tidy.js";
import { valueOf } from "./value.js";

export type SimpleStatement = Extract<Statement, { kind: "formula" | "definition" }>;

interface Done extends Pick<Success, "input" | "answer"> {
  readonly change?: Change;
  readonly explained?: true;
}

/** The run of one formula, directive or definition. It reads the store, and leaves changing it to the caller. */
export class Execution {
  private readonly interpreter: Interpreter;

  constructor(
    private readonly store: Store,
    private readonly scope: Scope,
    private readonly context: Context,
    rules?: Rewriter,
  ) {
    this.interpreter = new Interpreter(store, context, rules);
  }

  run(statement: SimpleStatement): Success {
    const { log } = this.context;
    const {
      input,
      answer,
      change = {},
      explained,
    } = statement.kind === "formula" ? this.formula(statement.formula) : this.define(statement);
    return {
      ok: true,
      source: statement.source,
      loops: this.scope.own,
      number: this.store.count + 1,
      input,
      answer,
      assumptions: this.store.assumptions(),
      conditions: log.conditions(),
      theorems: log.theorems(),
      witnesses: answer.kind === "telescoper" || answer.kind === "antidifference" ? [] : log.witnesses(),
      steps: explained || answer.kind === "proof" ? log.steps() : [],
      change,
    };
  }

  private formula(syntax: Syntax): Done {
    if (syntax.kind === "sym" && syntax.name === "help") return { answer: { kind: "message", lines: overview() } };
    if (syntax.kind !== "app") return this.answer(syntax);
    switch (syntax.head) {
      case "help":
        return {
          answer: { kind: "message", lines: syntax.args.length === 0 ? overview() : this.help(soleArgument(syntax)) },
        };
      case "plot":
        return { answer: { kind: "message", lines: plot(syntax, this.interpreter, this.scope) } };
      case "explain":
        return { ...this.formula(soleArgument(syntax)), explained: true };
      case "assert":
        return this.assert(soleArgument(syntax));
      case "assume":
        return this.assume(syntax);
      case "forget":
        return this.forget(syntax);
      default:
        return this.answer(syntax);
    }
  }

  private answer(syntax: Syntax): Done {
    const invocation = invocationOf(syntax, this.scope, this.interpreter);
    const input = invocation?.input ?? this.interpreter.formula(syntax, this.scope);
    const found = invocation?.run() ?? this.closedForm(input);
    const answer = found.kind === "expression" ? { ...found, value: this.interpreter.rewritten(found.value) } : found;
    const value = valueOf(answer);
    return { input, answer, change: { result: value && this.keep(value) } };
  }

  private closedForm(e: Expr): Answer {
    const { value, ...rest } = evaluateSums(e, this.context);
    // f and g are meant as unknown functions. A whole word may be one that the user takes to be built in.
    const words = [...this.interpreter.strangers].filter((name) => /^\p{L}{3}/u.test(name) && hasHead(value, name));
    const note = words.length > 0 ? `not built in, and taken as unknown: ${words.join(", ")}` : undefined;
    return { kind: "expression", value: cancelPowers(value), note, ...rest };
  }

  private keep(expr: Expr): Value {
    checkSize(expr);
    return { expr, conditions: this.context.log.conditions(), theorems: this.context.log.theorems() };
  }

  private define({ name, parameters, body, source }: Extract<Statement, { kind: "definition" }>): Done {
    if (!isVariableName(name) || (parameters && isBuiltin(name)))
      fail("usage", `${name} is built in: choose another name`);
    if (parameters) {
      const fault = parameters.find((parameter) => !isVariableName(parameter));
      if (fault) fail("usage", `${fault} cannot be a parameter`);
      return {
        answer: { kind: "definition", name, target: rawApp(name, parameters.map(sym)), body: toExpr(body) },
        change: { define: [name, { kind: "function", source, parameters, body }] },
      };
    }
    const value = this.keep(this.interpreter.formula(body, this.scope));
    if (dependsOn(value.expr, name))
      fail("limit", `this definition is endless: ${name} has no value yet, and is defined by itself`);
    return {
      answer: { kind: "definition", name, target: sym(name), body: value.expr },
      change: { result: value, define: [name, { kind: "value", source, value }] },
    };
  }

  private help(topic: Syntax): string[] {
    if (topic.kind === "num") usageError("help takes a name, as in help(sum)", topic.at);
    const name = topic.kind === "sym" ? topic.name : topic.head;
    const definition = this.store.definition(name);
    return definition ? definition.source.split("\n") : located(topic.at, () => helpFor(name));
  }

  private assert(syntax: Syntax): Done {
    const relation = this.interpreter.relation(syntax, this.scope);
    checkAssertion(relation, this.context);
    return { input: call("assert", relation), answer: { kind: "assertion", relation } };
  }

  private assume(syntax: Application): Done {
    if (syntax.args.length === 0) wrongArity(syntax);
    const relations: Expr[] = [];
    for (const arg of syntax.args) {
      const relation = this.assumption(arg);
      const known =
        truthOf(relation) ??
        relations.reduce((facts, earlier) => facts.with(earlier), this.context.facts).holds(relation);
      if (known === false) located(arg.at, () => fail("domain", "this is false, or contradicts an earlier assumption"));
      if (known === undefined) relations.push(relation);
    }
    const relation = joined("and", relations);
    return { input: call("assume", relation), answer: { kind: "assumption", relation }, change: { assume: relations } };
  }

  private assumption(syntax: Syntax): Expr {
    if (syntax.kind === "app" && syntax.head === "integer") {
      return call("=", call("mod", this.interpreter.formula(soleArgument(syntax), this.scope), 1), 0);
    }
    const relation = this.interpreter.formula(syntax, this.scope);
    return isRelation(relation)
      ? relation
      : usageError(`expected a relation such as x > 0, or integer(x), not ${show(relation)}`, syntax.at);
  }

  private forget(syntax: Application): Done {
    const names = syntax.args.map((arg) => variableIn(arg, "an argument of forget"));
    if (names.length === 0) wrongArity(syntax);
    const unknown = names.find((name) => !this.store.definition(name));
    if (unknown) fail("usage", `${unknown} is not defined`);
    return { answer: { kind: "message", lines: [`forgot ${names.join(", ")}`] }, change: { forget: names } };
  }
}

function soleArgument(syntax: Application): Syntax {
  return syntax.args.length === 1 ? syntax.args[0] : wrongArity(syntax);
}

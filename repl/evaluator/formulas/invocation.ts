import { CasError, hasCode } from "../../../core/errors.js";
import { call } from "../../../core/tree/build.js";
import { type Expr, sym } from "../../../core/tree/expr.js";
import { substitute } from "../../../core/tree/walk.js";
import type { Application, Syntax } from "../../../grammar/syntax.js";
import { evaluate } from "../../../rules/evaluate.js";
import type { Answer } from "../../commands/answer.js";
import type { Command } from "../../commands/command.js";
import { findCommand } from "../../commands/index.js";
import { findTopic } from "../../help/topics.js";
import { variableIn, wrongArity } from "../names.js";
import { usageError } from "../place.js";
import type { Interpreter } from "./interpreter.js";
import type { Scope } from "./scope.js";

/** A command with its arguments worked out. */
export interface Invocation {
  /** The call, as a tree. */
  readonly input: Expr;
  run(): Answer;
}

/** The command that `syntax` calls, if it does. */
export function invocationOf(syntax: Syntax, scope: Scope, interpreter: Interpreter): Invocation | undefined {
  if (syntax.kind !== "app" || findTopic(syntax.head)) return undefined;
  const command = findCommand(syntax.head);
  if (!command) return undefined;
  const { positional, options } = splitArguments(syntax, command);
  if (positional[1]?.kind === "app") interpreter.declared.add(positional[1].head);
  const args =
    command.name === "subs"
      ? substitutionArguments(positional, scope, interpreter)
      : positional.map((arg) => interpreter.relation(arg, scope));
  const settings = new Map(options.map(([name, value]) => [name, interpreter.formula(value, scope)]));
  return {
    input: call(command.name, ...args, ...equations(settings)),
    run() {
      try {
        return command.run(args, interpreter.context, settings);
      } catch (error) {
        if (!(error instanceof CasError)) throw error;
        const hint = hasCode(error, "usage") ? definitionHint(positional.slice(1), interpreter) : "";
        throw new CasError(error.code, error.message + hint, syntax.at);
      }
    },
  };
}

function splitArguments(syntax: Application, command: Command): { positional: Syntax[]; options: [string, Syntax][] } {
  const positional: Syntax[] = [];
  const options: [string, Syntax][] = [];
  const [fewest, most] = command.arity;
  for (const arg of syntax.args) {
    const [left, right] = arg.kind === "app" && arg.head === "=" && positional.length >= fewest ? arg.args : [];
    if (left?.kind === "sym" && command.options?.includes(left.name)) options.push([left.name, right]);
    else if (left?.kind === "sym" && command.options && positional.length >= most) {
      usageError(`${command.name} has no option ${left.name}, only ${command.options.join(" and ")}`, left.at);
    } else positional.push(arg);
  }
  if (positional.length < fewest || positional.length > most) wrongArity(syntax);
  return { positional, options };
}

/** The names that `subs` replaces are not looked up, and they are replaced in the conditions of its formula too. */
function substitutionArguments([subject, ...given]: readonly Syntax[], scope: Scope, interpreter: Interpreter): Expr[] {
  const { context } = interpreter;
  const bindings = new Map<string, Expr>();
  for (const pair of given.flatMap((arg) => (arg.kind === "app" && arg.head === "list" ? arg.args : [arg]))) {
    if (pair.kind !== "app" || pair.head !== "=")
      usageError("subs takes equations such as x = 1 after the formula", pair.at);
    const name = variableIn(pair.args[0], "the left side of an equation in subs");
    if (bindings.has(name)) usageError(`subs is given two values for ${name}`, pair.at);
    bindings.set(name, interpreter.formula(pair.args[1], scope));
  }
  const inner = [...bindings.keys()].reduce((outer, name) => outer.with(name, sym(name)), scope);
  const { value, conditions } = context.log.capture(() => interpreter.formula(subject, inner));
  for (const condition of conditions)
    interpreter.require(evaluate(substitute(condition, bindings), context), condition);
  return [value, ...equations(bindings)];
}

function equations(values: ReadonlyMap<string, Expr>): Expr[] {
  return [...values].map(([name, value]) => call("=", sym(name), value));
}

/** A command that wanted a variable, or an unknown function, often got the value of a forgotten definition. */
function definitionHint(args: readonly Syntax[], { store }: Interpreter): string {
  const names = args.flatMap((arg) => (arg.kind === "num" ? [] : arg.kind === "sym" ? arg.name : arg.head));
  const defined = names.find((name) => store.definition(name));
  return defined ? `; ${defined} has a definition, which forget(${defined}) removes` : "";
}

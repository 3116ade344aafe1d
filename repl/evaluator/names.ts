import { CONSTANTS, RELATIONS } from "../../core/tree/expr.js";
import type { Application, Syntax } from "../../grammar/syntax.js";
import { FUNCTIONS, lookup, overloads, usageOf } from "../../rules/functions/index.js";
import { COMMANDS, findCommand } from "../commands/index.js";
import { DIRECTIVES, FORMS, findTopic } from "../help/topics.js";
import { usageError } from "./place.js";
import type { UserFunction } from "./state.js";

export const ARITHMETIC: readonly string[] = ["+", "*", "^"];
export const CONNECTIVES: readonly string[] = ["and", "or"];
export const OPERATORS: readonly string[] = [...ARITHMETIC, ...RELATIONS, ...CONNECTIVES, "list"];

/** Every name that can be called without being defined. */
export function builtinNames(): string[] {
  return [...new Set([...FUNCTIONS, ...COMMANDS, ...FORMS, ...DIRECTIVES].map(({ name }) => name))];
}

export function isBuiltin(name: string): boolean {
  return lookup(name) !== undefined || findCommand(name) !== undefined || findTopic(name) !== undefined;
}

/** The ways to call a built-in name. */
export function usagesOf(name: string): readonly string[] {
  return (findTopic(name) ?? findCommand(name))?.usage ?? overloads(name).map(usageOf);
}

export function signature(name: string, { parameters }: UserFunction): string {
  return `${name}(${parameters.join(", ")})`;
}

export function wrongArity({ head, args, at }: Application, usages = usagesOf(head)): never {
  const given = args.length === 1 ? "1 argument" : `${args.length} arguments`;
  usageError(`${head} cannot take ${given}: write ${usages.join(" or ")}`, at);
}

export function isVariableName(name: string): boolean {
  return ![...CONSTANTS, "true", "false"].includes(name) && !name.startsWith("%");
}

/** The name in a place that needs a variable; `what` describes the place. */
export function variableIn(syntax: Syntax, what: string): string {
  return syntax.kind === "sym" && isVariableName(syntax.name)
    ? syntax.name
    : usageError(`${what} must be a variable`, syntax.at);
}

export function headsIn(syntax: Syntax, found = new Set<string>()): Set<string> {
  if (syntax.kind !== "app") return found;
  found.add(syntax.head);
  for (const arg of syntax.args) headsIn(arg, found);
  return found;
}

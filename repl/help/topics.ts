import type { Command } from "../commands/command.js";

/** The help for a name that the evaluator itself handles. */
export type Topic = Pick<Command, "name" | "usage" | "summary" | "examples">;

/** Forms whose arguments are not simply evaluated first. */
export const FORMS: readonly Topic[] = [
  {
    name: "sum",
    usage: ["sum(t, k, a, b)", "sum(t, k)"],
    summary:
      "The sum of t for the integers k from a to b, which may be inf. With no closed form it stays as it is, with the " +
      "reason and its recurrence. Without bounds, a T with T(k + 1) - T(k) = t.",
    examples: ["sum(k^2, k, 1, n)", "sum(binomial(n, k)^2, k, 0, n)", "sum(k*k!, k)"],
  },
  {
    name: "product",
    usage: ["product(t, k, a, b)"],
    summary: "The product of t for the integers k from a to b.",
    examples: ["product(2*k - 1, k, 1, n)"],
  },
  {
    name: "integrate",
    usage: ["integrate(f, x, a, b)"],
    summary: "The integral of f for x from a to b.",
    examples: ["integrate(x^n, x, 0, 1)"],
  },
  {
    name: "diff",
    usage: ["diff(f, x)", "diff(f, x, m)"],
    summary: "The first, or the m-th, derivative of f by x.",
    examples: ["diff(x*sin(x), x, 2)"],
  },
];

/** Statements that act on the session. They cannot stand inside a formula. */
export const DIRECTIVES: readonly Topic[] = [
  {
    name: "assume",
    usage: ["assume(relation, ...)", "assume(integer(x), ...)"],
    summary: "Takes the relations as true in all later statements. A symbol in an inequality is real.",
    examples: ["assume(x > 0); abs(x)", "assume(integer(m)); floor(m)"],
  },
  {
    name: "assert",
    usage: ["assert(relation)"],
    summary: "An error, unless the relation is shown to be true. What cannot be decided fails too.",
    examples: ["assert(sum(k, k, 1, n) = n*(n + 1)/2)", "assert(3 < pi and pi < 22/7)"],
  },
  {
    name: "explain",
    usage: ["explain(statement)"],
    summary: "The result of a command or formula, with the steps that lead to it.",
    examples: ["explain(gosper(k*k!, k))"],
  },
  {
    name: "plot",
    usage: ["plot(e, n, a, b)", "plot([v0, v1, ...])"],
    summary: "Draws the values of e at the integers n from a to b, or those of a list, with characters.",
    examples: ["plot(binomial(20, k), k, 0, 20)"],
  },
  {
    name: "forget",
    usage: ["forget(name, ...)"],
    summary: "Removes definitions.",
    examples: ["a := 2; forget(a); a"],
  },
  {
    name: "help",
    usage: ["help", "help(name)"],
    summary: "Lists the commands and functions, or describes one.",
    examples: ["help(zeilberger)"],
  },
];

export function findTopic(name: string): Topic | undefined {
  return FORMS.find((topic) => topic.name === name) ?? DIRECTIVES.find((topic) => topic.name === name);
}

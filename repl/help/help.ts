import { fail } from "../../core/errors.js";
import { FUNCTIONS, overloads, usageOf } from "../../rules/functions/index.js";
import { COMMANDS, findCommand } from "../commands/index.js";
import { builtinNames } from "../evaluator/names.js";
import { suggestion } from "./suggest.js";
import { DIRECTIVES, findTopic, FORMS, type Topic } from "./topics.js";

const WIDTH = 74;

export function overview(): string[] {
  const group = (title: string, members: readonly { name: string }[]): string[] => [
    "",
    title,
    ...wrap([...new Set(members.map(({ name }) => name))].join(" "), "  "),
  ];
  return [
    "Type a formula, such as sum(binomial(n, k)^2, k, 0, n).",
    "F := ... and f(n) := ... define; % is the last result, and %3 the third.",
    "help(name) describes one of the names below.",
    ...group("Commands", [...FORMS, ...COMMANDS]),
    ...group("Statements", DIRECTIVES),
    ...group(
      "Functions",
      FUNCTIONS.filter(({ name }) => !findTopic(name)),
    ),
  ];
}

export function helpFor(name: string): string[] {
  const topic = findTopic(name) ?? findCommand(name);
  if (topic) return describe(topic);
  if (overloads(name).length > 0)
    return overloads(name).flatMap((definition) => [usageOf(definition), ...wrap(definition.help, "  ")]);
  const meant = suggestion(name, builtinNames());
  return fail("usage", `there is no help for ${name}${meant ? `: did you mean ${meant}?` : "; help lists the names"}`);
}

function describe({ usage, summary, examples }: Topic): string[] {
  return [...usage, ...wrap(summary, "  "), "", "Examples", ...examples.map((example) => `  ${example}`)];
}

function wrap(text: string, indent: string): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.length < WIDTH) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(indent + word);
  }
  return lines;
}

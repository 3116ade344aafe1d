import { COMMANDS } from "../../repl/commands/index.js";
import { DIRECTIVES, findTopic, FORMS, type Topic } from "../../repl/help/topics.js";
import { FUNCTIONS, usageOf } from "../../rules/functions/index.js";

function escaped(prose: string): string {
  return prose.replace(/[*_|\\]/g, "\\$&");
}

function section({ name, usage, summary, examples }: Topic): string {
  const calls = usage.map((call) => `\`${call}\``).join(", ");
  return [`### ${name}`, calls, escaped(summary), ["```cas", ...examples, "```"].join("\n")].join("\n\n");
}

/** The text of docs/commands.md. */
export function commandReference(): string {
  const rows = FUNCTIONS.filter(({ name }) => !findTopic(name)).map(
    (definition) => `| \`${usageOf(definition)}\` | ${escaped(definition.help)} |`,
  );
  return `${[
    "# Commands and functions",
    "This is what `help(name)` prints. `npm run docs` writes this page from the definitions, so edit those.",
    "## Sums, products and calculus",
    ...FORMS.map(section),
    "## Commands",
    "A command may stand inside a formula or a definition; [scripts.md](scripts.md) says what value it has there.",
    ...COMMANDS.map(section),
    "## Statements",
    ...DIRECTIVES.map(section),
    "## Functions",
    ["| function | meaning |", "| --- | --- |", ...rows].join("\n"),
  ].join("\n\n")}\n`;
}

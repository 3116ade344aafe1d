import { writeFileSync } from "node:fs";
import { toText } from "../../grammar/print/text.js";
import { causeOf } from "../cli/io.js";
import { suggestion } from "../help/suggest.js";
import type { Conversation } from "./conversation.js";
import { presentSuccess, type Row } from "./present.js";

/** A command of the REPL itself, typed after a colon. */
interface MetaCommand {
  readonly name: string;
  /** In brackets where it may be left out. */
  readonly argument?: string;
  readonly summary: string;
  run(conversation: Conversation, argument: string): Promise<void> | void;
}

const KEYS = [
  "Tab completes. Up and Down browse the history, and Ctrl-R searches it.",
  "Enter continues an unfinished statement; Alt-Enter always adds a line.",
  "Ctrl-C stops a computation and keeps every definition. Ctrl-D leaves.",
];

export const META_COMMANDS: readonly MetaCommand[] = [
  { name: "load", argument: "FILE", summary: "run a script in this session", run: (c, path) => c.load(unquoted(path)) },
  {
    name: "save",
    argument: "FILE",
    summary: "write a script that replays this session",
    run: (c, path) => save(c, unquoted(path)),
  },
  { name: "undo", summary: "take back the last input", run: undo },
  { name: "vars", summary: "list the definitions and assumptions", run: listVariables },
  { name: "show", argument: "[N]", summary: "print result N, or the last, with nothing folded", run: showInFull },
  {
    name: "latex",
    argument: "[N]",
    summary: "print result N, or the last, as LaTeX",
    run: (c, n) => showInFull(c, n, "latex"),
  },
  { name: "plain", summary: "switch between one-line and two-dimensional formulas", run: togglePlain },
  {
    name: "time",
    argument: "[STATEMENT]",
    summary: "time the statement, or switch the timing of every input",
    run: time,
  },
  { name: "help", summary: "list these commands and the keys", run: (c) => c.say(metaHelp()) },
  { name: "quit", summary: "leave", run: (c) => c.screen.leave() },
];

export function metaHelp(): string[] {
  const usage = ({ name, argument = "" }: MetaCommand): string => `:${name} ${argument}`.padEnd(19);
  return [...META_COMMANDS.map((command) => usage(command) + command.summary), "", ...KEYS];
}

export async function runMeta(conversation: Conversation, input: string): Promise<void> {
  const [word] = input.split(/\s/, 1);
  const argument = input.slice(word.length).trim();
  const command = META_COMMANDS.find(({ name }) => word === `:${name}` || (word === ":q" && name === "quit"));
  if (!command) {
    const meant = suggestion(
      word,
      META_COMMANDS.map(({ name }) => `:${name}`),
    );
    return conversation.say(
      [`there is no ${word}${meant ? `: did you mean ${meant}?` : "; :help lists the commands"}`],
      "bad",
    );
  }
  const fits = argument === "" ? !command.argument || command.argument.startsWith("[") : command.argument;
  return fits
    ? command.run(conversation, argument)
    : conversation.say([`write ${word} ${command.argument ?? "alone"}`], "bad");
}

function unquoted(path: string): string {
  return path.replace(/^(["'])(.*)\1$/, "$2");
}

function save(conversation: Conversation, path: string): void {
  try {
    writeFileSync(path, conversation.replay());
    conversation.say([`saved ${path}`], "quiet");
  } catch (error) {
    conversation.say([`cannot write ${path}: ${causeOf(error)}`], "bad");
  }
}

function undo(conversation: Conversation): void {
  const input = conversation.undo();
  conversation.say([input === undefined ? "nothing to undo" : `took back: ${input}`], "quiet");
}

function listVariables(conversation: Conversation): void {
  const { definitions, assumptions } = conversation.state;
  const lines = [
    ...[...definitions].map(([name, d]) => (d.kind === "value" ? `${name} := ${toText(d.value.expr)}` : d.source)),
    ...assumptions.map((relation) => `assume(${toText(relation)})`),
  ];
  conversation.say(
    lines.length > 0
      ? lines.map((line) => (line.length > 500 ? `${line.slice(0, 500)}...` : line))
      : ["nothing is defined"],
  );
}

function showInFull(conversation: Conversation, number: string, notation = conversation.style().notation): void {
  const outcome = conversation.result(number === "" ? undefined : Number(number.replace(/^%/, "")));
  const missing: Row = { text: `there is no result ${number}`, tone: "bad" };
  conversation.screen.print(
    outcome ? presentSuccess(outcome, { ...conversation.style(), notation, unfolded: true }) : [missing],
  );
}

function togglePlain(conversation: Conversation): void {
  conversation.plain = !conversation.plain;
  conversation.say([`formulas are now ${conversation.plain ? "on one line" : "in two dimensions"}`], "quiet");
}

function time(conversation: Conversation, statement: string): Promise<void> | void {
  if (statement !== "") return conversation.evaluate({ text: statement }, true);
  conversation.timed = !conversation.timed;
  conversation.say([`timing is ${conversation.timed ? "on" : "off"}`], "quiet");
}

import { parseArgs } from "node:util";
import { FOREIGN_SYSTEMS } from "../../grammar/print/foreign.js";

const TARGETS = ["latex", ...FOREIGN_SYSTEMS] as const;

export type Format = "text" | "json" | (typeof TARGETS)[number];

export interface Options {
  readonly action: "run" | "verify" | "help" | "version";
  /** The arguments of `-e`. */
  readonly statements: readonly string[];
  readonly files: readonly string[];
  readonly format: Format;
  readonly seconds?: number;
  readonly jobs: number;
  readonly report?: string;
  readonly echo: boolean;
  readonly plain: boolean;
}

/** A wrong call of the program. */
export class WrongCall extends Error {}

export const USAGE = `Usage: telescoper [OPTIONS] [FILE.cas ...]
       telescoper [OPTIONS] -e 'STATEMENTS'
       telescoper verify FILE.json ...

Evaluates and proves sums. With no file it opens the REPL on a terminal, and
otherwise runs standard input, which is also the file "-". Each file runs in a
session of its own. "verify" re-checks saved --json results.

Options:
  -e, --eval STATEMENTS  run the statements
      --json             one JSON object for each statement
      --latex            one LaTeX formula for each statement
      --to SYSTEM        formulas for ${TARGETS.join(", ")}
      --report FILE.html also write one typeset page of the results
      --echo             print each statement before its result
      --timeout SECONDS  bound each statement
  -j, --jobs N           run N files side by side; the output keeps its order
      --plain            in the REPL, write each formula on one line
  -h, --help             print this text
  -V, --version          print the version

Exit status: 0 if every statement ran, 1 after an error or a failed assert,
2 for a wrong call.

Examples:
  telescoper -e 'sum(binomial(n, k)^2, k, 0, n)'
  telescoper -e 'help(zeilberger)'`;

const FLAGS = {
  eval: { type: "string", short: "e" },
  json: { type: "boolean" },
  latex: { type: "boolean" },
  to: { type: "string" },
  report: { type: "string" },
  echo: { type: "boolean" },
  timeout: { type: "string" },
  jobs: { type: "string", short: "j" },
  plain: { type: "boolean" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "V" },
} as const;

type Flag = keyof typeof FLAGS;

export function parseOptions(args: readonly string[]): Options {
  const { given, positionals } = readFlags(args);
  const last = (flag: Flag): string | undefined => given.get(flag)?.at(-1);
  const verifies = positionals[0] === "verify";
  const options: Options = {
    action: given.has("help") ? "help" : given.has("version") ? "version" : verifies ? "verify" : "run",
    statements: given.get("eval") ?? [],
    files: positionals.slice(verifies ? 1 : 0),
    format: formatOf(given),
    seconds: numberOf(
      last("timeout"),
      (x) => x > 0 && Number.isFinite(x),
      "--timeout takes a number of seconds above 0",
    ),
    jobs: numberOf(last("jobs"), (x) => x > 0 && Number.isInteger(x), "--jobs takes a whole number above 0") ?? 1,
    report: last("report"),
    echo: given.has("echo"),
    plain: given.has("plain"),
  };
  if (options.action === "verify" && (options.files.length === 0 || given.has("eval"))) {
    throw new WrongCall("verify takes files of saved --json results");
  }
  return options;
}

/** The strict mode of parseArgs would refuse `-e -1`, so the checks are made here. */
function readFlags(args: readonly string[]): { given: Map<Flag, string[]>; positionals: string[] } {
  const { tokens, positionals } = parseArgs({ args: [...args], options: FLAGS, strict: false, tokens: true });
  const given = new Map<Flag, string[]>();
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    if (!Object.hasOwn(FLAGS, token.name)) throw new WrongCall(`unknown option ${token.rawName}`);
    const flag = token.name as Flag;
    const needsValue = FLAGS[flag].type === "string";
    if (needsValue !== (token.value !== undefined))
      throw new WrongCall(`${token.rawName} ${needsValue ? "needs a" : "takes no"} value`);
    given.set(flag, [...(given.get(flag) ?? []), token.value ?? ""]);
  }
  return { given, positionals };
}

function formatOf(given: ReadonlyMap<Flag, readonly string[]>): Format {
  const target = (name: string): Format => {
    const known = TARGETS.find((candidate) => candidate === name.toLowerCase());
    if (!known) throw new WrongCall(`--to takes one of ${TARGETS.join(", ")}, not ${name}`);
    return known;
  };
  const formats = new Set([
    ...(["json", "latex"] as const).filter((flag) => given.has(flag)),
    ...(given.get("to") ?? []).map(target),
  ]);
  if (formats.size > 1) throw new WrongCall(`choose one output format, not ${[...formats].join(" and ")}`);
  return [...formats][0] ?? "text";
}

function numberOf(text: string | undefined, valid: (x: number) => boolean, complaint: string): number | undefined {
  if (text === undefined) return undefined;
  if (!valid(Number(text))) throw new WrongCall(`${complaint}, not ${text}`);
  return Number(text);
}

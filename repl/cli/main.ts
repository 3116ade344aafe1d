import manifest from "../../package.json" with { type: "json" };
import type { Outcome } from "../evaluator/outcome.js";
import { readScript, STDERR, STDOUT, writeLines } from "./io.js";
import { runSideBySide } from "./jobs.js";
import { type Options, parseOptions, USAGE, WrongCall } from "./options.js";
import { writeReport } from "./report.js";
import { runScripts } from "./run.js";
import { verifyFiles } from "./verify.js";

/** What only the launcher can do. The build runs the program without one, to save its bytecode. */
export interface Launcher {
  /** Loads ink, which is slow, and runs the REPL. */
  interact(options: Options): Promise<void>;
}

/** The command line. It leaves its verdict in `process.exitCode`. */
export async function main(args: readonly string[], launcher?: Launcher): Promise<void> {
  try {
    await act(parseOptions(args), launcher);
  } catch (error) {
    if (!(error instanceof WrongCall)) throw error;
    writeLines(STDERR, [`telescoper: ${error.message}`, "Try telescoper --help."]);
    process.exitCode = 2;
  }
}

async function act(options: Options, launcher?: Launcher): Promise<void> {
  const { action, statements, files, format, report, jobs } = options;
  if (action === "help" || action === "version")
    return writeLines(STDOUT, [action === "help" ? USAGE : manifest.version]);
  if (action === "verify") return verifyFiles(files.map(readScript), options);
  const hasNoInput = files.length + statements.length === 0;
  if (
    hasNoInput &&
    launcher &&
    format === "text" &&
    report === undefined &&
    process.stdin.isTTY &&
    process.stdout.isTTY
  ) {
    return launcher.interact(options);
  }
  const scripts = (hasNoInput ? ["-"] : files).map(readScript);
  if (statements.length > 0) scripts.push({ text: statements.join("\n") });
  if (report !== undefined) {
    const outcomes: Outcome[] = [];
    runScripts(scripts, options, (outcome) => outcomes.push(outcome));
    return writeReport(report, files.join(", ") || "Telescoper", outcomes);
  }
  const inParallel = jobs > 1 && files.length > 1 && statements.length === 0 && !files.includes("-");
  return inParallel ? runSideBySide(options) : runScripts(scripts, options);
}

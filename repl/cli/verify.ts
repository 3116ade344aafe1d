import { Budget } from "../../core/budget.js";
import type { Script } from "../evaluator/outcome.js";
import { asCasError } from "../evaluator/script.js";
import { type Verification, verifyResult } from "../verify/verify.js";
import { watchdog } from "./guard.js";
import { STDERR, STDOUT, writeLines } from "./io.js";
import type { Options } from "./options.js";

/** Re-checks each line of files that `--json` wrote, and prints a verdict for each. */
export function verifyFiles(files: readonly Script[], { seconds, format }: Options): void {
  const report = (file: string | undefined, line: number, { ok, message }: Verification): void => {
    if (!ok) process.exitCode = 1;
    if (format === "json") writeLines(STDOUT, [JSON.stringify({ file, line, ok, message })]);
    else writeLines(ok ? STDOUT : STDERR, [`${file}:${line}: ${ok ? "" : "rejected: "}${message}`]);
  };
  for (const { text, file } of files) {
    if (text.trim() === "") report(file, 1, { ok: false, message: "the file holds no results" });
    for (const [i, line] of text.split("\n").entries())
      if (line.trim() !== "") report(file, i + 1, verifyLine(line, seconds));
  }
}

function verifyLine(line: string, seconds: number | undefined): Verification {
  try {
    const saved: unknown = JSON.parse(line);
    const check = (): Verification => verifyResult(saved, new Budget({ seconds }));
    return watchdog(seconds)(check);
  } catch (error) {
    return {
      ok: false,
      message: error instanceof SyntaxError ? "the line is not JSON, as --json writes it" : asCasError(error).message,
    };
  }
}

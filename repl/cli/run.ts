import { toForeign } from "../../grammar/print/foreign.js";
import type { Outcome, Script } from "../evaluator/outcome.js";
import { type Host, runScript } from "../evaluator/script.js";
import { emptyState } from "../evaluator/state.js";
import { toResult } from "../output/json.js";
import { errorLines, latexLine, plainLines } from "../output/plain.js";
import { heapWatch, watchdog } from "./guard.js";
import { includeFile, STDERR, STDOUT, writeLines } from "./io.js";
import type { Format, Options } from "./options.js";

/** Runs each script in a session of its own, and prints each result as it comes. */
export function runScripts(scripts: readonly Script[], options: Options, collect?: (outcome: Outcome) => void): void {
  const { seconds, format, echo } = options;
  const guard = watchdog(seconds);
  const host: Host = { seconds, include: includeFile, guard, cancelled: heapWatch() };
  for (const script of scripts) {
    runScript(script, emptyState(), host, (outcome) => {
      const lines = guard(() => linesOf(outcome, format));
      if (!outcome.ok) process.exitCode = 1;
      if (echo && format !== "json") writeLines(STDOUT, [`> ${outcome.source}`]);
      writeLines(outcome.ok || format === "json" ? STDOUT : STDERR, lines);
      collect?.(outcome);
    });
  }
}

function linesOf(outcome: Outcome, format: Format): string[] {
  if (format === "json") return [JSON.stringify(toResult(outcome))];
  if (!outcome.ok) return errorLines(outcome);
  if (format === "latex") return [latexLine(outcome)];
  if (outcome.answer.kind === "definition" || outcome.answer.kind === "assumption") return [];
  if (format === "text") return plainLines(outcome);
  // Decimals are text in our own spelling, so other systems get the same number as a fraction.
  const answer = outcome.answer.kind === "expression" ? { ...outcome.answer, decimal: undefined } : outcome.answer;
  return plainLines({ ...outcome, answer }, (e) => toForeign(e, format));
}

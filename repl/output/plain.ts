import type { Expr } from "../../core/tree/expr.js";
import type { Failure, Success } from "../evaluator/outcome.js";
import { details, headline, numberedSteps } from "./lines.js";
import { lineToLatex, lineToText } from "./notation.js";

const EXCERPT_WIDTH = 100;

/** The result on its first line, and the rest indented below it. */
export function plainLines(outcome: Success, print?: (e: Expr) => string): string[] {
  return [
    lineToText(headline(outcome.answer), print),
    ...[...details(outcome), ...numberedSteps(outcome)].map((line) => `  ${lineToText(line, print)}`),
  ];
}

/** The result and its details as one formula. */
export function latexLine(outcome: Success): string {
  return [headline(outcome.answer), ...details(outcome)].map(lineToLatex).join(" \\qquad ");
}

/** The place and cause of an error, then the line with a caret under the place. */
export function errorLines({ code, message, at, script }: Failure): string[] {
  const place = `${script.file === undefined ? "" : `${script.file}:`}${at.line}:${at.column}`;
  return [
    `${place}: ${code} error: ${message}`,
    ...excerpt(lineOf(script.text, at.line), at.column).map((line) => `  ${line}`),
  ];
}

function lineOf(text: string, number: number): string {
  return text.split(/\r\n?|\n/, number)[number - 1] ?? "";
}

function excerpt(line: string, column: number): string[] {
  const start = line.length > EXCERPT_WIDTH ? Math.max(0, column - EXCERPT_WIDTH / 2) : 0;
  const end = start + EXCERPT_WIDTH;
  const opening = start > 0 ? "..." : "";
  const shown = line.slice(start, end).replace(/\p{Cc}/gu, " ");
  return [
    `${opening}${shown}${end < line.length ? "..." : ""}`,
    `${" ".repeat(opening.length + Math.max(0, column - 1 - start))}^`,
  ];
}

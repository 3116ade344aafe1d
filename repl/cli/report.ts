import { readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import katex from "katex";
import type { Outcome } from "../evaluator/outcome.js";
import { reportPage } from "../output/report.js";
import { causeOf } from "./io.js";
import { WrongCall } from "./options.js";

export function writeReport(path: string, title: string, outcomes: readonly Outcome[]): void {
  const render = (latex: string): string => katex.renderToString(latex, { throwOnError: false, strict: false });
  const page = reportPage(title, outcomes, { styles: stylesWithFonts(), render });
  try {
    writeFileSync(path, page);
  } catch (error) {
    throw new WrongCall(`cannot write ${path}: ${causeOf(error)}`);
  }
}

/** KaTeX's style sheet, with each font inside it. */
function stylesWithFonts(): string {
  const sheet = require.resolve("katex/dist/katex.min.css");
  return readFileSync(sheet, "utf8").replace(/src:url\(([^)]+\.woff2)\)[^;}]*/g, (_match, font: string) => {
    return `src:url(data:font/woff2;base64,${readFileSync(join(dirname(sheet), font), "base64")}) format("woff2")`;
  });
}

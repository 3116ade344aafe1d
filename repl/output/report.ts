import type { Expr } from "../../core/tree/expr.js";
import { toText } from "../../grammar/print/text.js";
import type { Outcome, Success } from "../evaluator/outcome.js";
import { details, grounds, headline, type Line } from "./lines.js";
import { latexOf } from "./notation.js";
import { errorLines } from "./plain.js";

/** Turns LaTeX into HTML that needs only `styles`. */
export interface Typesetter {
  readonly styles: string;
  render(latex: string): string;
}

/** Longer formulas, in characters, are folded and left as text. */
const LONGEST_TYPESET = 3_000;

const STYLES = `
  :root { color-scheme: light dark; }
  body { max-width: 56rem; margin: 2rem auto; padding: 0 1rem; font: 16px/1.5 system-ui, sans-serif; }
  h1 { font-size: 1.4rem; }
  section { border-top: 1px solid #8884; padding: 0.8rem 0; }
  pre { margin: 0; white-space: pre-wrap; overflow-wrap: anywhere; }
  .input { background: #8881; padding: 0.4rem 0.6rem; border-radius: 4px; }
  .line { margin: 0.6rem; line-height: 2.2; overflow-x: auto; overflow-y: hidden; padding: 0.3rem 0; }
  .detail { font-size: 0.9rem; opacity: 0.85; }
  .checked { color: #2a8a3e; margin: 0.6rem; font-size: 0.9rem; }
  .error { color: #d0342c; margin: 0.6rem; }
  ol .line { margin: 0; }
`;

/** One self-contained page of the statements and their results. */
export function reportPage(title: string, outcomes: readonly Outcome[], typesetter: Typesetter): string {
  const sections = outcomes.map((outcome) => {
    const body = outcome.ok ? success(outcome, typesetter) : preformatted("error", errorLines(outcome).join("\n"));
    return `<section>${preformatted("input", outcome.source)}${body}</section>`;
  });
  return [
    '<!doctype html>\n<html lang="en">\n<meta charset="utf-8">\n<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<title>${escapeHtml(title)}</title>\n<style>${typesetter.styles}${STYLES}</style>\n<h1>${escapeHtml(title)}</h1>`,
    ...sections,
    "</html>\n",
  ].join("\n");
}

function success(outcome: Success, typesetter: Typesetter): string {
  const { answer, steps } = outcome;
  if (answer.kind === "message") return preformatted("message", answer.lines.join("\n"));
  const content = ({ text, formula, latex }: Line): string =>
    latex ? typesetter.render(latex) : `${escapeHtml(text)} ${formula ? typeset(formula, typesetter) : ""}`;
  const block = (line: Line, classes = "line"): string => `<div class="${classes}">${content(line)}</div>`;
  return [
    block(headline(answer)),
    ...details(outcome).map((line) => block(line, "line detail")),
    steps.length > 0 ? `<ol>${steps.map((step) => `<li>${block(step)}</li>`).join("")}</ol>` : "",
    grounds(outcome) === "certificate" ? '<p class="checked">✓ certificate checked</p>' : "",
  ].join("");
}

function typeset(formula: Expr, typesetter: Typesetter): string {
  const text = toText(formula);
  if (text.length <= LONGEST_TYPESET) return typesetter.render(`\\displaystyle ${latexOf(formula)}`);
  return `<details><summary>${text.length} characters</summary>${preformatted("formula", text)}</details>`;
}

function preformatted(className: string, text: string): string {
  return `<pre class="${className}">${escapeHtml(text)}</pre>`;
}

function escapeHtml(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}

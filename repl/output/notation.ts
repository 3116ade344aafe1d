import type { Expr } from "../../core/tree/expr.js";
import { escapeLatex, toLatex } from "../../grammar/print/latex.js";
import { toText } from "../../grammar/print/text.js";
import type { Step } from "../../rules/derivation.js";
import { latexTemplate } from "../../rules/functions/index.js";

/** LaTeX, with each function in its customary notation. */
export function latexOf(e: Expr): string {
  return toLatex(e, latexTemplate);
}

export function lineToText({ text, formula }: Step, print: (e: Expr) => string = toText): string {
  return formula ? `${text}${text && " "}${print(formula)}` : text;
}

export function lineToLatex({ text, formula }: Step): string {
  const prose = text && `\\text{${escapeLatex(text.replaceAll("\n", " "))}${formula ? " " : ""}}`;
  return formula ? prose + latexOf(formula) : prose;
}

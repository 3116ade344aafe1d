import type { Expr } from "../../core/tree/expr.js";
import { escapeLatex, toLatex } from "../../grammar/print/latex.js";
import { toText } from "../../grammar/print/text.js";
import { latexTemplate } from "../../rules/functions/index.js";
import type { Line } from "./lines.js";

/** LaTeX, with each function in its customary notation. */
export function latexOf(e: Expr): string {
  return toLatex(e, latexTemplate);
}

export function lineToText({ text, formula }: Line, print: (e: Expr) => string = toText): string {
  return formula ? `${text}${text && " "}${print(formula)}` : text;
}

export function lineToLatex({ text, formula, latex }: Line): string {
  if (latex !== undefined) return latex;
  const prose = text && `\\text{${escapeLatex(text.replaceAll("\n", " "))}${formula ? " " : ""}}`;
  return formula ? prose + latexOf(formula) : prose;
}

import type { Expr } from "../../core/tree/expr.js";
import { toLayout } from "../../grammar/print/layout.js";
import { toText } from "../../grammar/print/text.js";
import type { Failure, Success } from "../evaluator/outcome.js";
import { details, grounds, headline, type Line, numberedSteps } from "../output/lines.js";
import { errorLines, latexLine } from "../output/plain.js";

export type Tone = "plain" | "input" | "quiet" | "good" | "warning" | "bad";

/** One row of the transcript: a label in the margin, and text. */
export interface Row {
  readonly label?: string;
  readonly text: string;
  readonly tone: Tone;
}

export interface Style {
  readonly notation: "layout" | "plain" | "latex";
  /** The columns beside the margin. */
  readonly width: number;
  readonly unfolded?: boolean;
}

/** The most characters of a formula that are shown unasked. */
const FOLD_ABOVE = { headline: 4_000, detail: 500 };

export function presentSuccess(outcome: Success, style: Style): Row[] {
  const { answer, number, conditions } = outcome;
  if (answer.kind === "message") return answer.lines.map((text) => ({ text, tone: "plain" }));
  if (answer.kind === "definition")
    return labelled(number, [{ text: `defined ${toText(answer.target)}`, tone: "quiet" }]);
  const rowsOf = (line: Line, tone: Tone, most: number): Row[] =>
    lineRows(line, style, style.unfolded ? Infinity : most, number).map((text) => ({ text, tone }));
  const body: Row[] =
    style.notation === "latex"
      ? [{ text: latexLine(outcome), tone: "plain" }]
      : [
          ...rowsOf(headline(answer), "plain", FOLD_ABOVE.headline),
          ...details(outcome).flatMap((line, i) =>
            i === 0 && conditions.length > 0
              ? rowsOf(line, "warning", Infinity)
              : rowsOf(line, "quiet", FOLD_ABOVE.detail),
          ),
          ...numberedSteps(outcome).flatMap((line) => rowsOf(line, "plain", FOLD_ABOVE.detail)),
        ];
  const checked: Row[] = grounds(outcome) === "certificate" ? [{ text: "✓ certificate checked", tone: "good" }] : [];
  return labelled(number, [...body, ...checked]);
}

export function presentFailure(failure: Failure): Row[] {
  const [heading, ...excerpt] = errorLines(failure);
  const text = failure.script.file === undefined ? `${failure.code} error: ${failure.message}` : heading;
  return [{ text, tone: "bad" }, ...excerpt.map((line): Row => ({ text: line, tone: "quiet" }))];
}

function labelled(number: number, [first, ...others]: readonly Row[]): Row[] {
  return [{ ...first, label: `%${number}` }, ...others];
}

/** A formula stands beside its words where it is one short row, and else below them. */
function lineRows({ text, formula }: Line, style: Style, most: number, number: number): string[] {
  if (!formula) return [text];
  const flat = toText(formula);
  const rows =
    flat.length > most
      ? [`(${flat.length} characters, folded: :show ${number} prints them)`]
      : drawn(formula, flat, style);
  if (text === "") return rows;
  return rows.length === 1 && text.length + rows[0].length < style.width
    ? [`${text} ${rows[0]}`]
    : [text, ...rows.map((row) => `  ${row}`)];
}

function drawn(formula: Expr, flat: string, { notation, width }: Style): string[] {
  return notation === "layout" && flat.length <= FOLD_ABOVE.headline ? toLayout(formula, width - 2) : [flat];
}

import type { Expr } from "../../core/tree/expr.js";
import { toText } from "../../grammar/print/text.js";
import type { Step } from "../../rules/derivation.js";
import type { Failure, Outcome, Success } from "../evaluator/outcome.js";
import { grounds, headline } from "./lines.js";
import { latexOf, lineToLatex, lineToText } from "./notation.js";
import type { Answered, ErrorResult, Result } from "./result.js";

export function toResult(outcome: Outcome): Result {
  if (!outcome.ok) return errorResult(outcome);
  const { answer, input, source, conditions, steps } = outcome;
  const head = headline(answer);
  const statesConditions = conditions.length > 0 || answer.kind === "expression" || answer.kind === "proof";
  return {
    kind: answer.kind,
    text: lineToText(head),
    latex: lineToLatex(head),
    ...ownFields(answer),
    ...(statesConditions && { conditions: conditions.map(toText) }),
    ...((steps.length > 0 || answer.kind === "proof") && { steps: steps.map(stepFields) }),
    input: input ? toText(input) : source,
    assumptions: outcome.assumptions.map(toText),
    restsOn: grounds(outcome),
    theorems: [...outcome.theorems],
    witnesses: printed(outcome.witnesses),
    format: 1,
  } as Result;
}

/** The answer's own fields, but for those that `text` already is. */
function ownFields(answer: Success["answer"]): object {
  switch (answer.kind) {
    case "definition":
    case "assumption":
    case "assertion":
    case "message":
      return {};
    case "expression":
      return printed({ ...answer, value: undefined, decimal: undefined }) as object;
    case "telescoper":
      return printed({ ...answer, identities: answer.identities?.map(stepFields) }) as object;
    default:
      return printed(answer) as object;
  }
}

/** `data` with text for every tree in it, and without its undefined fields. */
function printed(data: unknown): unknown {
  if (typeof data !== "object" || data === null) return data;
  if (Array.isArray(data)) return data.map(printed);
  if (isTree(data)) return toText(data);
  return Object.fromEntries(
    Object.entries(data).flatMap(([key, value]) => (value === undefined ? [] : [[key, printed(value)]])),
  );
}

function isTree(data: object): data is Expr {
  return "hash" in data && typeof data.hash === "number";
}

function stepFields({ text, formula }: Step): NonNullable<Answered["steps"]>[number] {
  return formula ? { text, formula: toText(formula), latex: latexOf(formula) } : { text };
}

function errorResult({ code, message, at, script }: Failure): ErrorResult {
  const text = `${code} error: ${message}`;
  const place = { ...(script.file !== undefined && { file: script.file }), line: at.line, column: at.column };
  return { kind: "error", text, latex: lineToLatex({ text }), code, message, ...place, format: 1 };
}

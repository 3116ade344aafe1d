import { add, addAll, call, mul, sub } from "../../core/tree/build.js";
import { type Expr, rawApp, sym, ZERO } from "../../core/tree/expr.js";
import type { Step } from "../../rules/derivation.js";
import { joined } from "../../rules/reasoning/relations.js";
import type { Answer, RecurrenceAnswer } from "../commands/answer.js";
import type { Success } from "../evaluator/outcome.js";
import { equation, operatorOn, recurrenceEquation, unknownName } from "../evaluator/value.js";
import type { Grounds } from "./result.js";

/** A few words and then a formula. Every way of showing a result to people is built from these. */
export interface Line extends Step {
  /** Given where `text` is mathematics that no tree stands for. */
  readonly latex?: string;
}

type TelescoperAnswer = Extract<Answer, { kind: "telescoper" }>;

/** The result itself. */
export function headline(answer: Success["answer"]): Line {
  switch (answer.kind) {
    case "expression":
      return answer.decimal === undefined ? { text: "", formula: answer.value } : decimalLine(answer.decimal);
    case "antidifference":
      return { text: "", formula: answer.term };
    case "telescoper":
      return { text: "", formula: telescopingEquation(answer) };
    case "recurrence":
      return { text: "", formula: recurrenceEquation(answer) };
    case "kfree":
      return { text: "", formula: equation(answer.coefficients, { kind: "shift", variable: answer.variable }, ZERO) };
    case "diffeq":
      return {
        text: "",
        formula: equation(answer.coefficients, { kind: "deriv", variable: answer.variable }, answer.rhs),
      };
    case "combinations":
      return { text: "", formula: list(answer.basis.map(({ coefficients }) => list(coefficients))) };
    case "solutions":
    case "ideal":
      return { text: "", formula: list(answer.basis) };
    case "proof":
      return { text: `${answer.verdict}:`, formula: answer.statement };
    case "none":
      return { text: `none: ${answer.reason}` };
    case "message":
      return { text: answer.lines.join("\n") };
    case "definition":
      return { text: "defined", formula: call("=", answer.target, answer.body) };
    case "assumption":
      return { text: "assuming", formula: answer.relation };
    case "assertion":
      return { text: "holds:", formula: answer.relation };
  }
}

/** The conditions, then all else that belongs beside the headline. */
export function details({ answer, conditions, theorems }: Success): Line[] {
  return [
    ...(conditions.length > 0 ? [{ text: "provided", formula: joined("and", conditions) }] : []),
    ...particulars(answer),
    ...("note" in answer && answer.note ? [{ text: answer.note }] : []),
    ...theorems.map((name) => ({ text: `by ${name}` })),
  ];
}

export function numberedSteps({ steps }: Success): Line[] {
  return steps.map((step, i) => ({ ...step, text: `${i + 1}. ${step.text}` }));
}

export function grounds({ answer, theorems, witnesses }: Success): Grounds {
  const unproved =
    (answer.kind === "expression" && answer.decimal !== undefined && answer.note !== undefined) ||
    (answer.kind === "recurrence" && answer.guessed) ||
    (answer.kind === "telescoper" && !answer.companion) ||
    (answer.kind === "proof" && answer.verdict === "unknown");
  if (unproved) return "unproved";
  if (theorems.length > 0) return "theorem";
  return witnesses.length > 0 || ["telescoper", "antidifference", "combinations", "kfree"].includes(answer.kind)
    ? "certificate"
    : "computation";
}

function particulars(answer: Success["answer"]): Line[] {
  switch (answer.kind) {
    case "expression": {
      const { reason, recurrence } = answer;
      const satisfied = recurrence
        ? [{ text: "it satisfies", formula: recurrenceEquation(recurrence) }, ...range(recurrence)]
        : [];
      return [...(reason ? [{ text: reason }] : []), ...satisfied];
    }
    case "antidifference":
      return answer.certificate ? [{ text: "certificate:", formula: answer.certificate }] : [];
    case "telescoper":
      return [...companionLines(answer), ...(answer.identities ?? [])];
    case "recurrence":
      return [
        ...range(answer),
        ...(answer.guessed && !answer.note ? [{ text: "guessed from the values, not proved" }] : []),
      ];
    case "kfree":
      return [{ text: "by summing", formula: call("=", addAll(answer.terms.map(shiftedTerm)), 0) }];
    case "combinations":
      return answer.basis.map(({ term }, i) => ({ text: `antidifference ${i + 1}:`, formula: term }));
    case "solutions":
      return answer.particular ? [{ text: "particular solution:", formula: answer.particular }] : [];
    case "ideal":
      return [{ text: `dimension ${answer.dimension}${answer.rank === undefined ? "" : `, rank ${answer.rank}`}` }];
    case "proof":
      return [...counterexample(answer.counterexample ?? {}), ...(answer.reason ? [{ text: answer.reason }] : [])];
    default:
      return [];
  }
}

function decimalLine(text: string): Line {
  return {
    text,
    latex: text
      .replace(/\*10\^\(?(-?\d+)\)?/g, " \\times 10^{$1}")
      .replaceAll("*I", " I")
      .replaceAll("I", "\\mathrm{i}"),
  };
}

function telescopingEquation({ coefficients, over, by }: TelescoperAnswer): Expr {
  const [n, k] = [sym(by.variable), sym(over.variable)];
  const companion = call("G", n, k);
  const right = over.kind === "shift" ? sub(call("G", n, add(k, 1)), companion) : call("diff", companion, k);
  return call("=", operatorOn("F", [by.variable, over.variable], coefficients, by), right);
}

function companionLines({ companion, certificate }: TelescoperAnswer): Line[] {
  if (certificate) return [{ text: "certificate G/F:", formula: certificate }];
  return companion ? [{ text: "companion G:", formula: companion }] : [];
}

function range({ variable, from, initial, coefficients, rhs }: RecurrenceAnswer): Line[] {
  const name = unknownName(coefficients, rhs);
  const values = initial.map(({ n, value }) => call("=", call(name, n), value));
  const text = `for ${variable} >= ${from}`;
  return [values.length > 0 ? { text: `${text}, with`, formula: list(values) } : { text }];
}

function shiftedTerm({ shift, coefficient }: Extract<Answer, { kind: "kfree" }>["terms"][number]): Expr {
  return mul(coefficient, call("F", ...Object.entries(shift).map(([name, steps]) => add(sym(name), steps))));
}

function counterexample(point: Readonly<Record<string, Expr>>): Line[] {
  const values = Object.entries(point).map(([name, value]) => call("=", sym(name), value));
  return values.length > 0 ? [{ text: "the sides differ at", formula: joined("and", values) }] : [];
}

function list(items: readonly Expr[]): Expr {
  return rawApp("list", items);
}

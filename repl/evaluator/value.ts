import { add, addAll, call, mul } from "../../core/tree/build.js";
import { type Expr, rawApp, sym } from "../../core/tree/expr.js";
import { freshName } from "../../core/tree/walk.js";
import type { Action } from "../../algorithms/telescoping/method.js";
import { FALSE, TRUE } from "../../rules/reasoning/relations.js";
import type { Answer, RecurrenceAnswer } from "../commands/answer.js";

/** What an answer stands for as `%`, in a definition or inside a formula. */
export function valueOf(answer: Answer): Expr | undefined {
  switch (answer.kind) {
    case "expression":
      return answer.value;
    case "antidifference":
      return answer.term;
    case "telescoper":
    case "kfree":
      return rawApp("list", answer.coefficients);
    case "recurrence":
      return recurrenceEquation(answer);
    case "diffeq":
      return equation(answer.coefficients, { kind: "deriv", variable: answer.variable }, answer.rhs);
    case "solutions":
    case "ideal":
      return rawApp("list", answer.basis);
    case "combinations":
      return rawApp(
        "list",
        answer.basis.map(({ coefficients }) => rawApp("list", coefficients)),
      );
    case "proof":
      return answer.verdict === "unknown" ? undefined : answer.verdict === "proved" ? TRUE : FALSE;
    default:
      return undefined;
  }
}

export function recurrenceEquation({ coefficients, variable, rhs }: RecurrenceAnswer): Expr {
  return equation(coefficients, { kind: "shift", variable }, rhs);
}

/** The name of the unknown function in a printed equation. */
export function unknownName(coefficients: readonly Expr[], rhs: Expr): string {
  return freshName("f", [...coefficients, rhs]);
}

export function equation(coefficients: readonly Expr[], by: Action, rhs: Expr): Expr {
  return call("=", operatorOn(unknownName(coefficients, rhs), [by.variable], coefficients, by), rhs);
}

/** The sum of coefficients[j] times the function, shifted or differentiated j times. */
export function operatorOn(
  name: string,
  variables: readonly string[],
  coefficients: readonly Expr[],
  by: Action,
): Expr {
  const applied = (times: number): Expr => {
    const steps = by.kind === "shift" ? times : 0;
    const value = call(name, ...variables.map((variable) => add(sym(variable), variable === by.variable ? steps : 0)));
    return times === steps ? value : call("diff", value, sym(by.variable), ...(times > 1 ? [times] : []));
  };
  return addAll(coefficients.map((coefficient, j) => mul(coefficient, applied(j))));
}

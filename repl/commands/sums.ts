import { prove } from "../../algorithms/proofs/prove.js";
import { stateRecurrence } from "../../algorithms/proofs/stated.js";
import { fail } from "../../core/errors.js";
import { isApp } from "../../core/tree/expr.js";
import { type Command, variableArgument } from "./command.js";

export const commands: Command[] = [
  {
    name: "recurrence",
    usage: ["recurrence(e, n)"],
    summary:
      "A recurrence in n for a sum, an integral or a formula in them, with the index from which it holds and its initial values.",
    examples: ["recurrence(sum(binomial(n, k)^3, k, 0, n), n)", "recurrence(sum(1/binomial(n, k), k, 0, n), n)"],
    arity: [2, 2],
    run: ([e, n], context) => ({
      kind: "recurrence",
      ...stateRecurrence(e, variableArgument(n, "the second argument of recurrence"), context),
    }),
  },
  {
    name: "prove",
    usage: ["prove(lhs = rhs, n)"],
    summary: "Proves an identity for all integers n >= 0, or gives its first counterexample.",
    examples: [
      "prove(sum(binomial(n, k)^2, k, 0, n) = binomial(2*n, n), n)",
      "prove(sum((-1)^k*binomial(n, k), k, 0, n) = 0, n)",
    ],
    arity: [2, 2],
    run([statement, variable], context) {
      if (!isApp(statement, "=")) return fail("usage", "the first argument of prove must be an equation");
      const outcome = prove(
        statement.args[0],
        statement.args[1],
        variableArgument(variable, "the second argument of prove"),
        context,
      );
      if (outcome.verdict !== "disproved") return { kind: "proof", statement, ...outcome };
      return {
        kind: "proof",
        statement,
        verdict: "disproved",
        counterexample: Object.fromEntries(outcome.counterexample),
      };
    },
  },
];

import { celine } from "../../algorithms/celine/celine.js";
import { fail } from "../../core/errors.js";
import { factoredExpr } from "../../core/factor/factored.js";
import { isApp } from "../../core/tree/expr.js";
import { type Command, variableArgument } from "./command.js";

export const commands: Command[] = [
  {
    name: "celine",
    usage: ["celine(F, k, n)", "celine(F, [i, j], n)"],
    summary:
      "Sister Celine's method: a recurrence for F with coefficients free of the summation variables, and what summing it gives.",
    examples: ["celine(binomial(n, k)^2, k, n)", "celine(n!/(i!*j!*(n - i - j)!)*x^i*y^j, [i, j], n)"],
    arity: [3, 3],
    run: ([term, summed, index], context) => {
      const over = (isApp(summed, "list") ? summed.args : [summed]).map((e) =>
        variableArgument(e, "each summation variable of celine"),
      );
      const variable = variableArgument(index, "the third argument of celine");
      const names = [variable, ...over];
      if (over.length === 0) fail("usage", "celine needs at least one summation variable");
      if (new Set(names).size < names.length) fail("usage", "the variables of celine must differ");
      const { terms, coefficients } = celine(term, over, variable, context);
      return {
        kind: "kfree",
        variable,
        terms: terms.map(({ offset, coefficient }) => ({
          shift: Object.fromEntries(names.map((name, i) => [name, offset[i]])),
          coefficient: factoredExpr(coefficient),
        })),
        coefficients: coefficients.map((coefficient) => factoredExpr(coefficient)),
      };
    },
  },
];

import { laurentPolynomial } from "../../algorithms/qseries/expansion/expand.js";
import { type Command, countArgument, variableArgument } from "./command.js";

export const commands: Command[] = [
  {
    name: "series",
    usage: ["series(e, q, order)"],
    summary:
      "The terms below q^order of the series of e at q = 0. It expands infinite q-products, and infinite sums term by term.",
    examples: ["series(1/qpochhammer(q, q, inf), q, 8)", "series(sum(q^(k^2)/qpochhammer(q, q, k), k, 0, inf), q, 10)"],
    arity: [3, 3],
    run: ([e, variable, count], context) => {
      const q = variableArgument(variable, "the second argument of series");
      const order = countArgument(count, "the order of series");
      return { kind: "expression", value: laurentPolynomial(e, q, order, context), note: `up to O(${q}^${order})` };
    },
  },
];

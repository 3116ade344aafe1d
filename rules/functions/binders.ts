import type { FunctionDefinition } from "./definition.js";

/** Evaluation and the algorithms give these their meaning, since their first argument is not a value. */
export const binderFunctions: readonly FunctionDefinition[] = [
  { name: "sum", parameters: ["t", "k", "a", "b"], help: "The sum of t for the integers k from a to b; 0 if b < a." },
  {
    name: "product",
    parameters: ["t", "k", "a", "b"],
    help: "The product of t for the integers k from a to b; 1 if b < a.",
  },
  { name: "integrate", parameters: ["f", "x", "a", "b"], help: "The integral of f for x from a to b." },
  { name: "diff", parameters: ["f", "x"], help: "The derivative of f by x." },
  { name: "diff", parameters: ["f", "x", "m"], help: "The m-th derivative of f by x." },
  {
    name: "rootof",
    parameters: ["p", "x", "j"],
    help: "Root j = 1, 2, ... of the polynomial p in x, by real part, then imaginary part.",
  },
];

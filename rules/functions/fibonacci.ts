import { checkLimit } from "../../core/limits.js";
import { abs } from "../../core/numbers/integers.js";
import { asInteger, type Expr, num } from "../../core/tree/expr.js";
import type { FunctionDefinition } from "./definition.js";

/** The Fibonacci numbers at n and n + 1, for n >= 0, by doubling. */
function fibonacciPair(n: bigint): [bigint, bigint] {
  if (n === 0n) return [0n, 1n];
  const [a, b] = fibonacciPair(n / 2n);
  const [even, odd] = [a * (2n * b - a), a * a + b * b];
  return n % 2n === 0n ? [even, odd] : [odd, even + odd];
}

/** The value at an integer of the sequence that starts with `first`, `second` and goes on, both ways, by Fibonacci's rule. */
function sequence(first: bigint, second: bigint): (args: readonly Expr[]) => Expr | undefined {
  return ([index]) => {
    const n = asInteger(index);
    if (n === undefined) return undefined;
    checkLimit("numberBits", (abs(n) * 7n) / 10n);
    const [at, next] = fibonacciPair(abs(n));
    return num(n >= 0n ? first * (next - at) + second * at : (first * next - second * at) * (n % 2n === 0n ? 1n : -1n));
  };
}

const shared = {
  parameters: ["n"],
  recurrences: { n: { coefficients: ["-1", "-1", "1"] } },
  realIf: "mod(n, 1) = 0",
  integerIf: "mod(n, 1) = 0",
};

export const fibonacciFunctions: readonly FunctionDefinition[] = [
  {
    ...shared,
    name: "fibonacci",
    help: "The Fibonacci numbers 0, 1, 1, 2, 3, 5, ... from n = 0.",
    latex: "F_{#1}",
    value: sequence(0n, 1n),
    atInfinity: { n: "((1 + sqrt(5))/2)^n/sqrt(5) + O(((1 + sqrt(5))/2)^(-n))" },
    positiveIf: "mod(n, 1) = 0 and n > 0",
  },
  {
    ...shared,
    name: "lucas",
    help: "The Lucas numbers 2, 1, 3, 4, 7, 11, ... from n = 0.",
    latex: "L_{#1}",
    value: sequence(2n, 1n),
    atInfinity: { n: "((1 + sqrt(5))/2)^n + O(((1 + sqrt(5))/2)^(-n))" },
    positiveIf: "mod(n, 1) = 0 and n >= 0",
  },
];

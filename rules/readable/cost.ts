import { bitLength } from "../../core/numbers/integers.js";
import type { Rational } from "../../core/numbers/rational.js";
import { splitCoefficient } from "../../core/tree/build.js";
import { type Expr, isApp, isNum } from "../../core/tree/expr.js";

/** Names that cost a reader more, or less, than their letters. */
const WEIGHTS: ReadonlyMap<string, number> = new Map([
  ["I", 7], ["gamma", 11], ["factorial", 2], ["factorial2", 4], ["binomial", 5], ["pochhammer", 8], ["falling", 10],
  ["product", 20],
]);

function digits(n: bigint): number {
  return Math.max(1, bitLength(n) * 0.3);
}

/** What a numeric factor adds to a product. */
export function coefficientCost({ num, den }: Rational): number {
  return (num < 0n ? 0.7 : 0) + (num === 1n || num === -1n ? 0 : 1 + digits(num)) + (den === 1n ? 0 : 1 + digits(den));
}

/** About the number of characters in the printed formula. */
export function cost(e: Expr): number {
  if (e.kind === "num") return Math.max(1, coefficientCost(e.value) - 1) + (e.value.num === -1n ? 0.5 : 0);
  if (e.kind === "sym") return WEIGHTS.get(e.name) ?? 1;
  if (e.head === "+") return total(e.args, cost) + (e.args.every((term) => splitCoefficient(term)[0].sign() < 0) ? 2 : 0);
  if (e.head === "*") return total(e.args, (factor) => (factor.kind === "num" ? coefficientCost(factor.value) - 1 : operand(factor, "+")));
  if (e.head === "^") return powerCost(e.args[0], e.args[1]);
  if (e.head === "factorial") return operand(e.args[0], "+", "*") + 2;
  return (WEIGHTS.get(e.head) ?? e.head.length) + 2 + total(e.args, cost);
}

function total(parts: readonly Expr[], measure: (part: Expr) => number): number {
  return parts.reduce((sum, part) => sum + measure(part) + 1, -1);
}

function operand(e: Expr, ...bracketed: string[]): number {
  return cost(e) + (isApp(e, ...bracketed) ? 2 : 0);
}

function powerCost(base: Expr, exponent: Expr): number {
  if (isNum(exponent, -1)) return operand(base, "+") + 0.2;
  const signed = base.kind === "num" && (base.value.sign() < 0 || !base.value.isInteger());
  return operand(base, "+", "*", "^") + (signed ? 2 : 0) + 1 + operand(exponent, "+", "*");
}

/** The first of the least costly. */
export function cheapest<T>(options: readonly T[], measure: (option: T) => number): T {
  const costs = options.map(measure);
  return options[costs.indexOf(Math.min(...costs))];
}

export function shortest(...options: Expr[]): Expr {
  return cheapest(options, cost);
}

import { abs, bitLength } from "../../core/numbers/integers.js";
import type { Rational } from "../../core/numbers/rational.js";
import { factorsOf, mul, splitCoefficient, splitPower, sub, termsOf } from "../../core/tree/build.js";
import { type App, equal, type Expr, I, isApp, isNum, num } from "../../core/tree/expr.js";
import { dependsOn, freeSymbols } from "../../core/tree/walk.js";

/** Names that cost a reader more, or less, than their letters. */
const WEIGHTS: ReadonlyMap<string, number> = new Map([
  ["I", 4],
  ["gamma", 11],
  ["factorial2", 4],
  ["binomial", 3.5],
  ["pochhammer", 8],
  ["falling", 10],
  ["product", 20],
]);

/** (-1)^(n/3) is short, but a real formula reads better with a cosine. */
const COMPLEX_POWER = 18;
const FACTORIAL = 3.5;
const STACKED_FRACTION = 8;

function digits(n: bigint): number {
  return Math.max(1, bitLength(n) * 0.3);
}

/** What a numeric factor adds to a product. */
export function coefficientCost({ num: above, den }: Rational): number {
  return (above < 0n ? 0.7 : 0) + (abs(above) === 1n ? 0 : 1 + digits(above)) + (den === 1n ? 0 : 2.2 + digits(den));
}

/** About the number of characters in the printed formula. */
export function cost(e: Expr): number {
  if (e.kind === "num") return Math.max(1, coefficientCost(e.value) - 1) + (e.value.num === -1n ? 0.5 : 0);
  if (e.kind === "sym") return WEIGHTS.get(e.name) ?? 1;
  if (e.head === "+")
    return total(e.args, cost) + (e.args.every((term) => splitCoefficient(term)[0].sign() < 0) ? 2 : 0);
  if (e.head === "*") return productCost(e);
  if (e.head === "^") return powerCost(e.args[0], e.args[1]);
  if (e.head === "factorial") return operand(e.args[0], "+", "*") + FACTORIAL;
  return (WEIGHTS.get(e.head) ?? e.head.length) + 2 + total(e.args, cost) + unfamiliarity(e);
}

/** The surcharge on calls that people would write in another way. */
function unfamiliarity(e: App): number {
  const [first] = e.args;
  if (e.head === "harmonic" && first.kind === "num") return 20;
  if (e.head === "pochhammer" && first.kind === "num" && first.value.den === 2n) return 5;
  return isNegatedBinomial(e) ? 12 : 0;
}

/** Whether `e` is like binomial(n - r - 1, n), which people write as (-1)^n*binomial(r, n). */
function isNegatedBinomial({ head, args }: App): boolean {
  if (head !== "binomial" || args[1].kind === "num") return false;
  const [rest, lower] = [sub(args[0], args[1]), [...freeSymbols(args[1])]];
  const varying = rest.kind === "num" ? [rest] : termsOf(rest).filter((term) => term.kind !== "num");
  return varying.every((term) => splitCoefficient(term)[0].sign() < 0 && !lower.some((name) => dependsOn(term, name)));
}

function total(parts: readonly Expr[], measure: (part: Expr) => number): number {
  return parts.reduce((sum, part) => sum + measure(part) + 1, -1);
}

function operand(e: Expr, ...bracketed: string[]): number {
  return cost(e) + (isApp(e, ...bracketed) ? 2 : 0);
}

function isFraction(e: Expr): boolean {
  return factorsOf(e).some((f) =>
    f.kind === "num" ? !f.value.isInteger() : splitCoefficient(splitPower(f)[1])[0].sign() < 0,
  );
}

function productCost(e: App): number {
  const stacked = isFraction(e) && e.args.some((factor) => isApp(factor, "+") && factor.args.some(isFraction));
  const factors = total(e.args, (factor) =>
    factor.kind === "num" ? coefficientCost(factor.value) - 1 : operand(factor, "+"),
  );
  const negated = splitCoefficient(e)[0].sign() < 0 && e.args.some((factor) => isApp(factor, "+"));
  return factors + (negated ? 1.5 : 0) + (stacked ? STACKED_FRACTION : 0);
}

function powerCost(base: Expr, exponent: Expr): number {
  if (isNum(exponent, -1)) return operand(base, "+") + 0.2;
  const [scale, rest] = splitCoefficient(exponent);
  if (scale.sign() < 0) return powerCost(base, mul(num(scale.neg()), rest)) + 0.2;
  if (equal(base, I)) return COMPLEX_POWER + cost(exponent);
  if (isNum(base, -1) && !scale.isInteger()) return COMPLEX_POWER + 4 + cost(exponent);
  const signed = base.kind === "num" && (base.value.sign() < 0 || !base.value.isInteger());
  return operand(base, "+", "*", "^") + (signed ? 2 : 0) + 1 + operand(exponent, "+", "*");
}

/** Whether a tidy form may replace what it came from: being factored and collected is worth a few characters. */
export function isWorthIt(tidy: number, original: number): boolean {
  return tidy <= 1.2 * original + 3;
}

/** The first of the least costly. */
export function cheapest<T>(options: readonly T[], measure: (option: T) => number): T {
  const costs = options.map(measure);
  return options[costs.indexOf(Math.min(...costs))];
}

export function shortest(...options: Expr[]): Expr {
  return cheapest(options, cost);
}

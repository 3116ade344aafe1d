import type { Budget } from "../../core/budget.js";
import { checkLimit } from "../../core/limits.js";
import { abs, bitLength } from "../../core/numbers/integers.js";
import { Rational } from "../../core/numbers/rational.js";
import { add, addAll, call, div, mul, pow, sqrt, sub, termsOf } from "../../core/tree/build.js";
import { asInteger, type Expr, isNum, num, ONE, PI, ZERO } from "../../core/tree/expr.js";
import type { Context } from "../context.js";
import { instantiate } from "../engine/formula.js";
import { given, type Guard, integers, requireRelation, rule } from "../engine/rule.js";
import * as numeric from "../numeric/gamma.js";
import { type FunctionDefinition, POLE } from "./definition.js";

/** first*(first + step)*... with `count` factors, by halves. */
function progression(first: bigint, step: bigint, count: bigint, budget: Budget): bigint {
  checkLimit("numberBits", count * BigInt(bitLength(abs(first) + abs(step) * count)));
  const product = (from: bigint, to: bigint): bigint => {
    if (to - from < 2n) return to > from ? first + step * from : 1n;
    budget.spend(Number(to - from));
    const middle = (from + to) / 2n;
    return product(from, middle) * product(middle, to);
  };
  return product(0n, count);
}

function rising(a: Rational, count: bigint, budget: Budget): Rational {
  if (a.isInteger() && a.num <= 0n && a.num + count > 0n) return Rational.ZERO;
  return Rational.of(progression(a.num, a.den, count, budget), a.den ** count);
}

function pochhammerValue(a: Expr, k: Expr, budget: Budget): Expr | undefined {
  const count = asInteger(k);
  if (count === 0n || count === 1n) return count === 0n ? ONE : a;
  if (a.kind !== "num" || k.kind !== "num") return undefined;
  if (count === undefined) return div(call("gamma", add(a, k)), call("gamma", a));
  if (count > 0n) return num(rising(a.value, count, budget));
  const below = rising(a.value.add(k.value), -count, budget);
  return below.isZero() ? POLE : num(below.inverse());
}

function gammaValue(x: Expr, budget: Budget): Expr | undefined {
  if (x.kind !== "num" || x.value.den > 2n) return undefined;
  if (x.value.isInteger()) return x.value.num > 0n ? num(progression(1n, 1n, x.value.num - 1n, budget)) : POLE;
  return mul(call("pochhammer", num(1, 2), x.value.floor()), sqrt(PI));
}

function binomialValue([x, k]: readonly Expr[], { budget }: Context): Expr | undefined {
  const [top, bottom] = [asInteger(x), asInteger(k)];
  if (bottom !== undefined && bottom < 2n) return bottom < 0n ? ZERO : bottom === 0n ? ONE : x;
  if (x.kind !== "num" || k.kind !== "num") return undefined;
  if (bottom === undefined)
    return mul(call("gamma", add(x, 1)), pow(call("gamma", add(k, 1)), -1), pow(call("gamma", add(sub(x, k), 1)), -1));
  if (top === undefined) return div(call("falling", x, k), call("factorial", k));
  if (top < 0n) return mul(pow(-1, k), call("binomial", bottom - top - 1n, k));
  const count = bottom < top - bottom ? bottom : top - bottom;
  return count < 0n ? ZERO : num(progression(top, -1n, count, budget) / progression(1n, 1n, count, budget));
}

function doubleFactorialValue([x]: readonly Expr[], { budget }: Context): Expr | undefined {
  const n = asInteger(x);
  if (n === undefined) return undefined;
  if (n >= -1n) return num(progression(n, -2n, (n + 1n) / 2n, budget));
  return n % 2n === 0n ? POLE : num(1, progression(-1n, -2n, (-n - 1n) / 2n, budget));
}

/**
 * The formula has a part that is not known to be an integer, and that part is required to keep it off the negative
 * integers. The condition leaves out the integer part, which may hold a summation index.
 */
function offNegativeIntegers(text: string): Guard {
  return (match, context) => {
    const { facts } = context;
    const value = instantiate(text, match);
    const generic = addAll(termsOf(value).filter((term) => !facts.isInteger(term)));
    if (isNum(generic, 0)) return false;
    const fractional = call("!=", call("mod", generic, 1), 0);
    const onlyGrows = facts.holds(call(">=", value, generic));
    return requireRelation(onlyGrows ? call("or", call(">=", generic, 0), fractional) : fractional, context);
  };
}

export const factorialFunctions: readonly FunctionDefinition[] = [
  {
    name: "gamma",
    parameters: ["x"],
    help: "Euler's gamma function. It has poles at 0, -1, -2, ..., where its reciprocal is 0.",
    latex: "\\Gamma\\left(#1\\right)",
    value: ([x], { budget }) => gammaValue(x, budget),
    numeric: ([x]) => numeric.gamma(x),
    derivatives: { x: "gamma(x)*polygamma(0, x)" },
    atInfinity: { x: "sqrt(2*pi)*exp((x - 1/2)*log(x) - x)*(1 + 1/(12*x) + 1/(288*x^2) + O(1/x^3))" },
    edges: ["x - 1"],
    edgeRules: [rule("gamma-pole", "gamma(x_)", "gamma(0)", integers("x"), given("x <= 0"))],
    realIf: "true",
    positiveIf: "x > 0",
  },
  {
    name: "factorial",
    parameters: ["x"],
    help: "x! = gamma(x + 1).",
    value: ([x], { budget }) => (x.kind === "num" ? gammaValue(add(x, 1), budget) : undefined),
    expansion: "gamma(x + 1)",
    edges: ["x"],
    edgeRules: [rule("factorial-pole", "factorial(x_)", "gamma(0)", integers("x"), given("x < 0"))],
    realIf: "true",
    positiveIf: "x > -1",
    integerIf: "mod(x, 1) = 0 and x >= 0",
  },
  {
    name: "factorial2",
    parameters: ["n"],
    help: "The double factorial n!! = n*(n - 2)*(n - 4)*..., with 0!! = (-1)!! = 1.",
    value: doubleFactorialValue,
    expansion: "2^(n/2)*(pi/2)^((cos(pi*n) - 1)/4)*gamma(n/2 + 1)",
    edges: ["n/2"],
    edgeRules: [rule("double-factorial-pole", "factorial2(n_)", "gamma(0)", integers("n/2"), given("n < 0"))],
    realIf: "true",
    positiveIf: "n > -2",
  },
  {
    name: "binomial",
    parameters: ["x", "k"],
    help: "The binomial coefficient: falling(x, k)/k! for an integer k >= 0, 0 for an integer k < 0, and else the gamma quotient.",
    latex: "\\binom{#1}{#2}",
    value: binomialValue,
    numeric: ([x, k]) =>
      numeric.isPole(k.add(1)) ? k.mul(0) : numeric.pochhammer(x.sub(k).add(1), k).div(numeric.gamma(k.add(1))),
    expansion: "gamma(x + 1)/(gamma(k + 1)*gamma(x - k + 1))",
    edges: ["x", "k", "x - k"],
    edgeRules: [
      rule("binomial-below-zero", "binomial(x_, k_)", "0", integers("k"), given("k < 0")),
      rule("binomial-above-top", "binomial(x_, k_)", "0", integers("x - k"), given("x >= 0 and k > x")),
      rule("upper-negation", "binomial(x_, k_)", "(-1)^k*binomial(k - x - 1, k)", integers("x", "k"), given("x < 0")),
      rule("binomial-pole", "binomial(x_, k_)", "gamma(0)", integers("x"), given("x < 0 and mod(k, 1) != 0")),
      rule(
        "binomial-above-generic-top",
        "binomial(x_, k_)",
        "0",
        integers("x - k"),
        given("k > x"),
        offNegativeIntegers("x"),
      ),
    ],
    realIf: "true",
    positiveIf: "k > -1 and x > -1 and x - k > -1",
    integerIf: "mod(x, 1) = 0 and mod(k, 1) = 0",
  },
  {
    name: "pochhammer",
    parameters: ["a", "k"],
    help: "The rising factorial a*(a + 1)*...*(a + k - 1); for k < 0 it is 1/((a - 1)*...*(a + k)).",
    latex: "\\left(#1\\right)_{#2}",
    value: ([a, k], { budget }) => pochhammerValue(a, k, budget),
    numeric: ([a, k]) => numeric.pochhammer(a, k),
    expansion: "gamma(a + k)/gamma(a)",
    edges: ["a - 1", "a + k - 1"],
    edgeRules: [
      rule("pochhammer-through-zero", "pochhammer(a_, k_)", "0", integers("a"), given("a <= 0 and a + k > 0")),
      rule(
        "pochhammer-pole",
        "pochhammer(a_, k_)",
        "gamma(0)",
        integers("a + k"),
        given("a + k <= 0 and (a > 0 or mod(a, 1) != 0)"),
      ),
      rule(
        "pochhammer-reflection",
        "pochhammer(a_, k_)",
        "(-1)^k*pochhammer(1 - a - k, k)",
        integers("a", "k"),
        given("a <= 0 and a + k <= 0"),
      ),
      rule("pochhammer-from-pole", "pochhammer(a_, k_)", "0", integers("a"), given("a <= 0 and mod(k, 1) != 0")),
    ],
    realIf: "true",
    positiveIf: "a > 0 and a + k > 0",
  },
  {
    name: "falling",
    parameters: ["a", "k"],
    help: "The falling factorial a*(a - 1)*...*(a - k + 1).",
    latex: "{#1}^{\\underline{#2}}",
    value: ([a, k], { budget }) => pochhammerValue(add(sub(a, k), 1), k, budget),
    numeric: "pochhammer(a - k + 1, k)",
    expansion: "gamma(a + 1)/gamma(a - k + 1)",
    edges: ["a", "a - k"],
    edgeRules: [
      rule(
        "falling-through-zero",
        "falling(a_, k_)",
        "0",
        integers("a - k"),
        given("k > a and (a >= 0 or mod(a, 1) != 0)"),
      ),
      rule("falling-negation", "falling(a_, k_)", "(-1)^k*pochhammer(-a, k)", integers("a", "k"), given("a < 0")),
      rule("falling-pole", "falling(a_, k_)", "gamma(0)", integers("a"), given("a < 0 and mod(k, 1) != 0")),
    ],
    realIf: "true",
    positiveIf: "a > -1 and a - k > -1",
  },
  {
    name: "catalan",
    parameters: ["n"],
    help: "The Catalan number binomial(2*n, n)/(n + 1).",
    latex: "C_{#1}",
    value: ([n]) => (n.kind === "num" ? div(call("binomial", mul(2, n), n), add(n, 1)) : undefined),
    numeric: "binomial(2*n, n)/(n + 1)",
    expansion: "gamma(2*n + 1)/(gamma(n + 1)*gamma(n + 2))",
    edges: ["n", "n + 1"],
    edgeRules: [
      rule("catalan-below-zero", "catalan(n_)", "0", integers("n"), given("n < -1")),
      rule("catalan-pole", "catalan(n_)", "1/0", given("n = -1")),
    ],
    realIf: "true",
    positiveIf: "n > -1/2",
  },
];

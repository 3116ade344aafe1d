import type { Budget } from "../../core/budget.js";
import { Rational } from "../../core/numbers/rational.js";
import { add, addAll, call, div, mul, neg, pow, sub } from "../../core/tree/build.js";
import { asInteger, type Expr, isNum, num, ONE, PI, sym } from "../../core/tree/expr.js";
import type { Context } from "../context.js";
import { given, integers, rule } from "../engine/rule.js";
import * as numeric from "../numeric/special.js";
import { type FunctionDefinition, POLE } from "./definition.js";
import { hurwitzValue, powerRun, SIMPLE_DENOMINATORS } from "./zeta.js";

const EULER = sym("eulergamma");

/** harmonic(x, order), without an order of 1. */
export function harmonicCall(x: Expr, order: Expr): Expr {
  return isNum(order, 1) ? call("harmonic", x) : call("harmonic", x, order);
}

/** polygamma(m, x) through harmonic(x - 1, m + 1), for a number m >= 0. */
export function polygammaAsHarmonic(m: Expr, x: Expr): Expr | undefined {
  const order = asInteger(m) ?? -1n;
  if (order < 0n) return undefined;
  const harmonic = harmonicCall(sub(x, 1), num(order + 1n));
  return order === 0n
    ? sub(harmonic, EULER)
    : mul(pow(-1, m), call("factorial", m), sub(harmonic, call("zeta", order + 1n)));
}

/** harmonic(x) for -1 < x <= 0, by Gauss's digamma theorem, where that needs only logarithms of primes. */
function harmonicBelowOne(x: Rational): Expr | undefined {
  if (x.den <= 2n) return x.isZero() ? num(0) : mul(-2, call("log", 2));
  const logarithms = SIMPLE_DENOMINATORS.get(x.den)?.map((p) =>
    mul(num(x.den === 4n ? 3n : p, p - 1n), call("log", p)),
  );
  return logarithms && neg(add(addAll(logarithms), div(mul(PI, call("cot", mul(PI, num(x)))), 2)));
}

function harmonicValue(x: Expr, budget: Budget): Expr | undefined {
  if (x.kind !== "num") return undefined;
  if (x.value.isInteger() && x.value.sign() < 0) return POLE;
  const steps = x.value.ceil();
  const start = x.value.sub(Rational.of(steps));
  const value = harmonicBelowOne(start);
  const run = value && powerRun(start.add(Rational.ONE), steps, ONE, budget);
  return run && value && add(value, run);
}

function generalHarmonicValue([x, r]: readonly Expr[], context: Context): Expr | undefined {
  if (isNum(r, 1)) return call("harmonic", x);
  const count = asInteger(x);
  if (count !== undefined && count < 0n) return POLE;
  const run = count === undefined ? undefined : powerRun(Rational.ONE, count, r, context.budget);
  if (run || asInteger(r) === undefined) return run;
  const tail = hurwitzValue([r, add(x, 1)], context);
  return tail && sub(call("zeta", r), tail);
}

function polygammaValue([m, x]: readonly Expr[], context: Context): Expr | undefined {
  const order = asInteger(m) ?? -1n;
  if (order < 0n) return undefined;
  const known = order === 0n ? harmonicValue(sub(x, 1), context.budget) : hurwitzValue([num(order + 1n), x], context);
  if (!known || known === POLE) return known;
  return order === 0n ? sub(known, EULER) : mul(pow(-1, order + 1n), call("factorial", m), known);
}

export const harmonicFunctions: readonly FunctionDefinition[] = [
  {
    name: "harmonic",
    parameters: ["n"],
    help: "The harmonic number 1 + 1/2 + ... + 1/n; for other n, polygamma(0, n + 1) + eulergamma.",
    latex: "H_{#1}",
    value: ([n], { budget }) => harmonicValue(n, budget),
    numeric: "polygamma(0, n + 1) + eulergamma",
    derivatives: { n: "polygamma(1, n + 1)" },
    recurrences: { n: { coefficients: ["-1", "1"], rhs: "1/(n + 1)" } },
    atInfinity: { n: "log(n) + eulergamma + 1/(2*n) - 1/(12*n^2) + O(1/n^4)" },
    edges: ["n"],
    edgeRules: [rule("harmonic-pole", "harmonic(n_)", "gamma(0)", integers("n"), given("n < 0"))],
    realIf: "true",
    positiveIf: "n > 0",
  },
  {
    name: "harmonic",
    parameters: ["n", "r"],
    help: "The harmonic number of order r: 1 + 1/2^r + ... + 1/n^r; for other n, zeta(r) - zeta(r, n + 1).",
    latex: "H_{#1}^{(#2)}",
    value: generalHarmonicValue,
    numeric: "zeta(r) - zeta(r, n + 1)",
    derivatives: { n: "r*zeta(r + 1, n + 1)" },
    recurrences: { n: { coefficients: ["-1", "1"], rhs: "(n + 1)^(-r)" } },
    atInfinity: { n: "zeta(r) + n^(1 - r)/(1 - r) + n^(-r)/2 - r*n^(-r - 1)/12 + O(n^(-r - 3))" },
    edges: ["n"],
    edgeRules: [rule("general-harmonic-pole", "harmonic(n_, r_)", "gamma(0)", integers("n"), given("n < 0"))],
    realIf: "n > -1",
    positiveIf: "n > 0 and (r > 0 or mod(n, 1) = 0)",
  },
  {
    name: "polygamma",
    parameters: ["m", "x"],
    help: "The derivative of order m + 1 of log(gamma(x)). It has poles at 0, -1, -2, ...",
    latex: "\\psi^{(#1)}\\left(#2\\right)",
    value: polygammaValue,
    numeric: ([m, x]) => numeric.polygamma(m, x),
    derivatives: { x: "polygamma(m + 1, x)" },
    recurrences: { x: { coefficients: ["-1", "1"], rhs: "(-1)^m*factorial(m)/x^(m + 1)" } },
    atInfinity: { x: "piecewise(m = 0, log(x), -(-1)^m*(m - 1)!/x^m) - (-1)^m*m!/(2*x^(m + 1)) + O(x^(-m - 2))" },
    edges: ["x - 1"],
    edgeRules: [rule("polygamma-pole", "polygamma(m_, x_)", "gamma(0)", integers("x"), given("x <= 0"))],
    realIf: "true",
  },
];

import type { Budget } from "../../core/budget.js";
import { abs } from "../../core/numbers/integers.js";
import { Rational } from "../../core/numbers/rational.js";
import { add, addAll, call, div, mul, neg, pow, sub } from "../../core/tree/build.js";
import { asInteger, type Expr, isNum, num, PI } from "../../core/tree/expr.js";
import type { Context } from "../context.js";
import { given, rule } from "../engine/rule.js";
import { bernoulliNumbers } from "../numeric/bernoulli.js";
import * as numeric from "../numeric/special.js";
import { type FunctionDefinition, POLE } from "./definition.js";

/** Past these sizes an exact value is too long to be of use, and the call stays. */
const LARGEST_ORDER = 2_000n;
const LONGEST_RUN = 50_000n;
const LONGEST_SYMBOLIC_RUN = 50n;

/** The fractions x for which x and 1 - x are the only ones with their denominator, by the primes of that denominator. */
export const SIMPLE_DENOMINATORS: ReadonlyMap<bigint, readonly bigint[]> = new Map([
  [3n, [3n]],
  [4n, [2n]],
  [6n, [2n, 3n]],
]);

function smallOrder(s: Expr): number | undefined {
  const order = asInteger(s);
  return order !== undefined && abs(order) <= LARGEST_ORDER ? Number(order) : undefined;
}

/** The sum of 1/(first + j)^s for 0 <= j < count, or its negative form for a negative count. Undefined if it is too long. */
export function powerRun(first: Rational, count: bigint, s: Expr, budget: Budget): Expr | undefined {
  if (count < 0n) {
    const reversed = powerRun(first.add(Rational.of(count)), -count, s, budget);
    return reversed && neg(reversed);
  }
  const order = smallOrder(s);
  const base = (j: bigint): Rational => first.add(Rational.of(j));
  if (order === undefined) {
    if (count > LONGEST_SYMBOLIC_RUN) return undefined;
    return addAll(Array.from({ length: Number(count) }, (_, j) => pow(num(base(BigInt(j))), neg(s))));
  }
  const total = (from: bigint, to: bigint): Rational => {
    budget.spend(Number(to - from));
    if (to - from < 2n) return to > from ? base(from).pow(-order) : Rational.ZERO;
    return total(from, (from + to) / 2n).add(total((from + to) / 2n, to));
  };
  return count * BigInt(Math.abs(order)) > LONGEST_RUN ? undefined : num(total(0n, count));
}

function bernoulliPolynomial(n: number, x: Expr, budget: Budget): Expr {
  const terms = bernoulliNumbers(n, budget).flatMap((b, j) =>
    b.isZero() ? [] : mul(num(b), call("binomial", n, j), pow(x, n - j)),
  );
  return addAll(terms);
}

function riemannValue([s]: readonly Expr[], { budget }: Context): Expr | undefined {
  const n = smallOrder(s);
  if (n === undefined || (n > 1 && n % 2 === 1)) return undefined;
  if (n === 1) return POLE;
  if (n <= 0) return call("zeta", s, 1);
  return div(mul(num(bernoulliNumbers(n, budget)[n].abs()), pow(mul(2, PI), n)), mul(2, call("factorial", n)));
}

/** The coefficients of P(t) after so many steps of P -> factor(t)*P'(t), from the polynomial t. */
function iteratedDerivative(steps: number, factor: readonly bigint[]): bigint[] {
  let coefficients = [0n, 1n];
  for (let step = 0; step < steps; step++) {
    const derivative = coefficients.slice(1).map((c, i) => c * BigInt(i + 1));
    const length = derivative.length + factor.length - 1;
    coefficients = Array.from({ length }, (_, i) =>
      factor.reduce((total, c, j) => total + c * (derivative[i - j] ?? 0n), 0n),
    );
  }
  return coefficients;
}

function polynomialIn(t: Expr, coefficients: readonly bigint[]): Expr {
  return addAll(coefficients.map((c, i) => mul(c, pow(t, i))));
}

/** The sum of 1/(x + j)^s over all integers j: a derivative of pi*cot(pi*x). */
function bilateralZeta(s: number, x: Expr): Expr {
  const derivative = polynomialIn(call("cot", mul(PI, x)), iteratedDerivative(s - 1, [1n, 0n, 1n]));
  return div(mul(pow(PI, s), derivative), call("factorial", s - 1));
}

/** zeta(s, x) through zeta(s, 1 - x), for an integer s >= 2. */
export function reflectedZeta(s: number, x: Expr): Expr {
  return sub(bilateralZeta(s, x), mul(pow(-1, s), call("zeta", s, sub(1, x))));
}

/** zeta(s, x) for 0 < x <= 1, where Riemann's function expresses it. */
function zetaInUnitInterval(s: Expr, x: Rational): Expr | undefined {
  if (x.den <= 2n) return mul(x.isOne() ? 1 : sub(pow(2, s), 1), call("zeta", s));
  const [order, primes] = [smallOrder(s), SIMPLE_DENOMINATORS.get(x.den)];
  if (order === undefined || order % 2 === 0 || !primes) return undefined;
  const withMirror = mul(pow(x.den, s), ...primes.map((p) => sub(1, pow(p, -order))), call("zeta", s));
  return div(add(withMirror, bilateralZeta(order, num(x))), 2);
}

/** The exact value of Hurwitz's function, where it has one in simpler terms. */
export function hurwitzValue([s, a]: readonly Expr[], { budget }: Context): Expr | undefined {
  const order = smallOrder(s);
  if (order === 1) return POLE;
  if (order !== undefined && order <= 0) return div(bernoulliPolynomial(1 - order, a, budget), order - 1);
  if (a.kind !== "num") return undefined;
  if (a.value.sign() <= 0 && order === undefined) return undefined;
  if (a.value.sign() <= 0 && a.value.isInteger()) return POLE;
  const steps = a.value.ceil() - 1n;
  const start = a.value.sub(Rational.of(steps));
  const value = zetaInUnitInterval(s, start);
  const run = value && powerRun(start, steps, s, budget);
  return run && value && sub(value, run);
}

/** For an order <= 0 it is a polynomial in t = z/(1 - z), on which z*d/dz acts as t*(1 + t)*d/dt. */
function polylogValue([s, z]: readonly Expr[]): Expr | undefined {
  const order = smallOrder(s);
  if (order === undefined || order > 1) return undefined;
  if (isNum(z, 1)) return POLE;
  return order === 1
    ? neg(call("log", sub(1, z)))
    : polynomialIn(div(z, sub(1, z)), iteratedDerivative(-order, [0n, 1n, 1n]));
}

export const zetaFunctions: readonly FunctionDefinition[] = [
  {
    name: "zeta",
    parameters: ["s"],
    help: "Riemann's zeta function: the sum of 1/k^s for k >= 1, continued to all s but 1.",
    latex: "\\zeta\\left(#1\\right)",
    value: riemannValue,
    numeric: ([s]) => numeric.riemannZeta(s),
    realIf: "true",
    positiveIf: "s > 1",
  },
  {
    name: "zeta",
    parameters: ["s", "a"],
    help: "Hurwitz's zeta function: the sum of 1/(k + a)^s for k >= 0, continued to all s but 1.",
    latex: "\\zeta\\left(#1, #2\\right)",
    value: hurwitzValue,
    numeric: ([s, a]) => numeric.hurwitzZeta(s, a),
    derivatives: { a: "-s*zeta(s + 1, a)" },
    recurrences: { a: { coefficients: ["-1", "1"], rhs: "-a^(-s)" } },
    atInfinity: { a: "a^(1 - s)/(s - 1) + a^(-s)/2 + O(a^(-s - 1))" },
    edges: ["a - 1"],
    realIf: "a > 0",
    positiveIf: "s > 1 and a > 0",
  },
  {
    name: "polylog",
    parameters: ["s", "z"],
    help: "The polylogarithm: the sum of z^k/k^s for k >= 1, continued to the plane cut from 1 to inf.",
    latex: "\\operatorname{Li}_{#1}\\left(#2\\right)",
    value: polylogValue,
    rules: [
      rule("polylog-at-zero", "polylog(s_, 0)", "0"),
      rule("polylog-at-one", "polylog(s_, 1)", "zeta(s)", given("re(s) > 1")),
      rule("polylog-at-minus-one", "polylog(s_, -1)", "(2^(1 - s) - 1)*zeta(s)", given("s != 1")),
      rule("dilogarithm-at-half", "polylog(2, 1/2)", "pi^2/12 - log(2)^2/2"),
      rule("trilogarithm-at-half", "polylog(3, 1/2)", "7*zeta(3)/8 - pi^2*log(2)/12 + log(2)^3/6"),
    ],
    numeric: ([s, z]) => numeric.polylog(s, z),
    derivatives: { z: "polylog(s - 1, z)/z" },
    realIf: "z <= 1",
  },
];

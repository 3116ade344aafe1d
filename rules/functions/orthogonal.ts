import { unless } from "../../core/errors.js";
import { checkLimit } from "../../core/limits.js";
import type { RatFun } from "../../core/poly/ratfun.js";
import type { Ring } from "../../core/poly/ring.js";
import { call, neg } from "../../core/tree/build.js";
import { asInteger, type Expr, sym, ZERO } from "../../core/tree/expr.js";
import { type Bindings, substitute } from "../../core/tree/walk.js";
import type { Context } from "../context.js";
import { instantiate } from "../engine/formula.js";
import { integers, rule } from "../engine/rule.js";
import type { FunctionDefinition } from "./definition.js";

/** Polynomials of degree n in the last parameter, x, that start from 1. */
interface Family extends Omit<FunctionDefinition, "value" | "recurrences"> {
  /** The polynomial of degree 1. */
  readonly linear: string;
  /** The weights of the degrees n, n + 1 and n + 2 that add up to 0. */
  readonly recurrence: readonly [string, string, string];
  /** The value at a negative integer n, from n and the other arguments. */
  negative?(n: bigint, others: readonly Expr[]): Expr | undefined;
}

/** A formula of sums, products and integer powers of symbols. */
function arithmetic(e: Expr, ring: Ring): RatFun {
  if (e.kind !== "app") return e.kind === "num" ? ring.rational(e.value) : ring.symbol(e.name);
  if (e.head === "^") return arithmetic(e.args[0], ring).pow(Number(asInteger(e.args[1])));
  return e.args.map((arg) => arithmetic(arg, ring)).reduce((a, b) => (e.head === "+" ? a.add(b) : a.mul(b)));
}

/** The member of degree `n` by the recurrence, with these parameters put in and the others left as their names. */
function climb({ linear, recurrence }: Family, n: number, known: Bindings, { ring }: Context): Expr {
  const index = ring.variable(sym("n"));
  const [second, ...weights] = [linear, ...recurrence].map((text) => arithmetic(instantiate(text, known), ring));
  let [current, next] = [ring.rational(1), second];
  for (let j = 0; j < n - 1; j++) {
    const [low, middle, high] = weights.map((weight) => weight.substitute(index, ring.rational(j)));
    [current, next] = [next, low.mul(current).add(middle.mul(next)).div(high.neg())];
  }
  return (n === 0 ? current : next).toExpr();
}

function polynomialValue(family: Family, [degree, ...others]: readonly Expr[], context: Context): Expr | undefined {
  const n = asInteger(degree);
  if (n === undefined) return undefined;
  if (n < 0n) return family.negative?.(n, others);
  checkLimit("degree", n);
  const all = new Map(others.map((arg, i) => [family.parameters[i + 1], arg]));
  const numbers = new Map([...all].filter(([, arg]) => arg.kind === "num"));
  // At some negative parameters the recurrence divides by zero, while the polynomial in the parameters is still good.
  const member =
    unless(["domain"], () => climb(family, Number(n), numbers, context)) ??
    climb(family, Number(n), new Map(), context);
  return substitute(member, all);
}

function orthogonal(family: Family): FunctionDefinition {
  return {
    edges: ["n"],
    ...family,
    value: (args, context) => polynomialValue(family, args, context),
    recurrences: { n: { coefficients: family.recurrence } },
  };
}

/** The factor binomial(n + a, n) makes the function vanish at a negative n, unless n + a is a negative integer too. */
function vanishesBelow(n: bigint, a: Expr, scale = 1n, offset = 0n): Expr | undefined {
  const scaled =
    a.kind === "num" && (a.value.num * scale) % a.value.den === 0n ? (a.value.num * scale) / a.value.den : undefined;
  return scaled !== undefined && n + scaled + offset < 0n ? undefined : ZERO;
}

const onInterval = (power: string): string =>
  `O(n^(${power})*(x + sqrt(x^2 - 1))^n) + O(n^(${power})*(x - sqrt(x^2 - 1))^n)`;
const LEADING = "O(x^n)";
const indexed = (symbol: string, last: number): string => `${symbol}\\left(#${last}\\right)`;

export const orthogonalFunctions: readonly FunctionDefinition[] = [
  orthogonal({
    name: "legendre",
    parameters: ["n", "x"],
    help: "The Legendre polynomial of degree n.",
    latex: indexed("P_{#1}", 2),
    linear: "x",
    recurrence: ["n + 1", "-(2*n + 3)*x", "n + 2"],
    negative: (n, [x]) => call("legendre", -n - 1n, x),
    edges: [],
    rules: [
      rule("legendre-at-1", "legendre(n_, 1)", "1"),
      rule("legendre-at-minus-1", "legendre(n_, -1)", "(-1)^n", integers("n")),
    ],
    derivatives: { x: "(n + 1)*(x*legendre(n, x) - legendre(n + 1, x))/(1 - x^2)" },
    numeric: "hypergeom([-n, n + 1], [1], (1 - x)/2)",
    atInfinity: { n: onInterval("0"), x: LEADING },
  }),
  orthogonal({
    name: "chebyshevt",
    parameters: ["n", "x"],
    help: "The Chebyshev polynomial of the first kind: cos(n*t) at x = cos(t).",
    latex: indexed("T_{#1}", 2),
    linear: "x",
    recurrence: ["1", "-2*x", "1"],
    negative: (n, [x]) => call("chebyshevt", -n, x),
    edges: [],
    rules: [
      rule("chebyshevt-at-1", "chebyshevt(n_, 1)", "1"),
      rule("chebyshevt-at-minus-1", "chebyshevt(n_, -1)", "(-1)^n", integers("n")),
    ],
    derivatives: { x: "n*(x*chebyshevt(n, x) - chebyshevt(n + 1, x))/(1 - x^2)" },
    numeric: "cos(n*acos(x))",
    atInfinity: { n: onInterval("0"), x: LEADING },
  }),
  orthogonal({
    name: "chebyshevu",
    parameters: ["n", "x"],
    help: "The Chebyshev polynomial of the second kind: sin((n + 1)*t)/sin(t) at x = cos(t).",
    latex: indexed("U_{#1}", 2),
    linear: "2*x",
    recurrence: ["1", "-2*x", "1"],
    negative: (n, [x]) => (n === -1n ? ZERO : neg(call("chebyshevu", -n - 2n, x))),
    edges: [],
    rules: [
      rule("chebyshevu-at-1", "chebyshevu(n_, 1)", "n + 1"),
      rule("chebyshevu-at-minus-1", "chebyshevu(n_, -1)", "(-1)^n*(n + 1)", integers("n")),
    ],
    derivatives: { x: "((n + 2)*x*chebyshevu(n, x) - (n + 1)*chebyshevu(n + 1, x))/(1 - x^2)" },
    numeric: "sin((n + 1)*acos(x))/sin(acos(x))",
    atInfinity: { n: onInterval("1"), x: LEADING },
  }),
  orthogonal({
    name: "hermite",
    parameters: ["n", "x"],
    help: "The Hermite polynomial of degree n, with leading coefficient 2^n.",
    latex: indexed("H_{#1}", 2),
    linear: "2*x",
    recurrence: ["2*(n + 1)", "-2*x", "1"],
    edges: [],
    derivatives: { x: "2*x*hermite(n, x) - hermite(n + 1, x)" },
    numeric:
      "2^n*sqrt(pi)*(hypergeom([-n/2], [1/2], x^2)/gamma((1 - n)/2) - 2*x*hypergeom([(1 - n)/2], [3/2], x^2)/gamma(-n/2))",
    atInfinity: { n: "O(2^n*gamma(n/2 + 1)*exp(abs(x)*sqrt(2*n)))", x: LEADING },
  }),
  orthogonal({
    name: "laguerre",
    parameters: ["n", "x"],
    help: "The Laguerre polynomial of degree n.",
    latex: indexed("L_{#1}", 2),
    linear: "1 - x",
    recurrence: ["n + 1", "x - 2*n - 3", "n + 2"],
    edges: [],
    rules: [rule("laguerre-at-0", "laguerre(n_, 0)", "1")],
    derivatives: { x: "((n + 1)*laguerre(n + 1, x) - (n + 1 - x)*laguerre(n, x))/x" },
    numeric: "hypergeom([-n], [1], x)",
    nearZero: "hypergeom([-n], [1], x)",
    atInfinity: { n: "O(exp(2*sqrt(abs(x))*sqrt(n)))", x: LEADING },
  }),
  orthogonal({
    name: "laguerre",
    parameters: ["n", "a", "x"],
    help: "The Laguerre polynomial of degree n for the weight x^a*exp(-x).",
    latex: indexed("L_{#1}^{(#2)}", 3),
    linear: "1 + a - x",
    recurrence: ["n + a + 1", "x - 2*n - a - 3", "n + 2"],
    negative: (n, [a]) => vanishesBelow(n, a),
    rules: [rule("general-laguerre-at-0", "laguerre(n_, a_, 0)", "binomial(n + a, n)")],
    contiguous: {
      a: {
        raised: "((n + a + 1)*laguerre(n, a, x) - (n + 1)*laguerre(n + 1, a, x))/x",
        lowered: "laguerre(n, a, x) - laguerre(n - 1, a, x)",
      },
    },
    derivatives: { x: "-laguerre(n - 1, a + 1, x)" },
    numeric: "binomial(n + a, n)*hypergeom([-n], [a + 1], x)",
    atInfinity: { n: "O(n^abs(a)*exp(2*sqrt(abs(x))*sqrt(n)))", x: LEADING },
  }),
  orthogonal({
    name: "gegenbauer",
    parameters: ["n", "a", "x"],
    help: "The Gegenbauer polynomial: the coefficient of t^n in (1 - 2*x*t + t^2)^(-a).",
    latex: indexed("C_{#1}^{(#2)}", 3),
    linear: "2*a*x",
    recurrence: ["n + 2*a", "-2*(n + a + 1)*x", "n + 2"],
    negative: (n, [a]) => vanishesBelow(n, a, 2n, -1n),
    rules: [
      rule("gegenbauer-at-1", "gegenbauer(n_, a_, 1)", "binomial(n + 2*a - 1, n)"),
      rule("gegenbauer-at-minus-1", "gegenbauer(n_, a_, -1)", "(-1)^n*binomial(n + 2*a - 1, n)", integers("n")),
    ],
    contiguous: {
      a: {
        raised: "((n + 2*a)*gegenbauer(n, a, x) - (n + 1)*x*gegenbauer(n + 1, a, x))/(2*a*(1 - x^2))",
        lowered: "(a - 1)*(gegenbauer(n, a, x) - gegenbauer(n - 2, a, x))/(n + a - 1)",
      },
    },
    derivatives: { x: "2*a*gegenbauer(n - 1, a + 1, x)" },
    numeric: "binomial(n + 2*a - 1, n)*hypergeom([-n, n + 2*a], [a + 1/2], (1 - x)/2)",
    atInfinity: { n: onInterval("2*abs(a)"), x: LEADING },
  }),
  orthogonal({
    name: "jacobi",
    parameters: ["n", "a", "b", "x"],
    help: "The Jacobi polynomial of degree n for the weight (1 - x)^a*(1 + x)^b.",
    latex: indexed("P_{#1}^{(#2,#3)}", 4),
    linear: "(a - b + (a + b + 2)*x)/2",
    recurrence: [
      "2*(n + a + 1)*(n + b + 1)*(2*n + a + b + 4)",
      "-(2*n + a + b + 3)*((2*n + a + b + 2)*(2*n + a + b + 4)*x + a^2 - b^2)",
      "2*(n + 2)*(n + a + b + 2)*(2*n + a + b + 2)",
    ],
    negative: (n, [a]) => vanishesBelow(n, a),
    rules: [
      rule("jacobi-at-1", "jacobi(n_, a_, b_, 1)", "binomial(n + a, n)"),
      rule("jacobi-at-minus-1", "jacobi(n_, a_, b_, -1)", "(-1)^n*binomial(n + b, n)", integers("n")),
    ],
    contiguous: {
      a: {
        raised: "2*((n + a + 1)*jacobi(n, a, b, x) - (n + 1)*jacobi(n + 1, a, b, x))/((2*n + a + b + 2)*(1 - x))",
        lowered: "((n + a + b)*jacobi(n, a, b, x) - (n + b)*jacobi(n - 1, a, b, x))/(2*n + a + b)",
      },
      b: {
        raised: "2*((n + b + 1)*jacobi(n, a, b, x) + (n + 1)*jacobi(n + 1, a, b, x))/((2*n + a + b + 2)*(1 + x))",
        lowered: "((n + a + b)*jacobi(n, a, b, x) + (n + a)*jacobi(n - 1, a, b, x))/(2*n + a + b)",
      },
    },
    derivatives: { x: "(n + a + b + 1)/2*jacobi(n - 1, a + 1, b + 1, x)" },
    numeric: "binomial(n + a, n)*hypergeom([-n, n + a + b + 1], [a + 1], (1 - x)/2)",
    atInfinity: { n: onInterval("abs(a) + abs(b)"), x: LEADING },
  }),
];

import { fail } from "../../core/errors.js";
import { checkLimit } from "../../core/limits.js";
import { abs } from "../../core/numbers/integers.js";
import { add, addAll, call, div, mul, mulAll, pow, sub } from "../../core/tree/build.js";
import { asInteger, equal, type Expr, INF, isNum, ONE, ZERO } from "../../core/tree/expr.js";
import { freeSymbols } from "../../core/tree/walk.js";
import type { Context } from "../context.js";
import { instantiate } from "../engine/formula.js";
import { given, type Guard, integers, rule } from "../engine/rule.js";
import { qPochhammer } from "../numeric/qproduct.js";
import { exponentIn, Monomial } from "../q/monomial.js";
import { type FunctionDefinition, POLE } from "./definition.js";

/** The factors 1 - a*q^j for `count` values of j from `first` on. */
function factors(a: Expr, q: Expr, first: bigint, count: bigint, { budget, facts }: Context): Expr[] {
  checkLimit("dispersion", count);
  budget.spend(Number(count));
  const [start, step] = [a, q].map((e) => Monomial.of(e, (exponent) => facts.isInteger(exponent)));
  const term = (j: bigint): Expr =>
    a.kind === "num" && q.kind === "num" ? mul(a, pow(q, j)) : start.mul(step.pow(j)).toExpr();
  return Array.from({ length: Number(count) }, (_, j) => sub(1, term(first + BigInt(j))));
}

function pochhammerValue([a, q, length]: readonly Expr[], context: Context): Expr | undefined {
  if (equal(length, INF)) return infiniteValue(a, q, context);
  const count = asInteger(length);
  if (count === undefined) return isNum(a, 0) ? ONE : isNum(q, 1) ? pow(sub(1, a), length) : undefined;
  if (count >= 0n) return mulAll(factors(a, q, 0n, count, context));
  const below = factors(a, q, count, -count, context);
  return below.some((factor) => isNum(factor, 0)) ? POLE : pow(mulAll(below), -1);
}

function infiniteValue(a: Expr, q: Expr, { facts }: Context): Expr | undefined {
  if (isNum(a, 0) || isNum(q, 0)) return sub(1, a);
  if (freeSymbols(q).size === 0 && facts.holds(call("<", call("abs", q), 1)) === false) {
    fail("domain", "an infinite q-product needs abs(q) < 1");
  }
  const exponent = asInteger(exponentIn(a, q) ?? ONE);
  return exponent !== undefined && exponent <= 0n ? ZERO : undefined;
}

function binomialValue([n, k, q]: readonly Expr[], context: Context): Expr | undefined {
  if (isNum(q, 1)) return call("binomial", n, k);
  const [top, bottom] = [asInteger(n), asInteger(k)];
  if (bottom === undefined) return undefined;
  if (bottom <= 0n) return bottom < 0n ? ZERO : ONE;
  if (top === undefined) return undefined;
  if (top < 0n)
    return mul(
      pow(-1, k),
      pow(q, top * bottom - (bottom * (bottom - 1n)) / 2n),
      call("qbinomial", bottom - top - 1n, k, q),
    );
  const count = bottom < top - bottom ? bottom : top - bottom;
  if (count < 0n) return ZERO;
  if (q.kind === "num" && !isNum(q, -1))
    return div(call("qpochhammer", pow(q, top - count + 1n), q, count), call("qpochhammer", q, q, count));
  return addAll(gaussianCoefficients(top, count, context).map((coefficient, j) => mul(coefficient, pow(q, j))));
}

/** The Gaussian polynomial, as the product of (1 - q^(n - k + j))/(1 - q^j) in power series. */
function gaussianCoefficients(n: bigint, k: bigint, { budget }: Context): bigint[] {
  checkLimit("degree", k * (n - k));
  const coefficients = Array.from({ length: Number(k * (n - k)) + 1 }, (_, i): bigint => (i === 0 ? 1n : 0n));
  for (let j = 1; j <= k; j++) {
    budget.spend(coefficients.length);
    const gap = Number(n - k) + j;
    for (let i = coefficients.length - 1; i >= gap; i--) coefficients[i] -= coefficients[i - gap];
    for (let i = j; i < coefficients.length; i++) coefficients[i] += coefficients[i - j];
  }
  return coefficients;
}

function factorialValue([n, q]: readonly Expr[], { budget }: Context): Expr | undefined {
  if (isNum(q, 1)) return call("factorial", n);
  const count = asInteger(n);
  if (count === undefined) return undefined;
  if (count < 0n) return POLE;
  checkLimit("terms", abs(count * count));
  budget.spend(Number(count * count));
  const powers = Array.from({ length: Number(count) }, (_, j) => pow(q, j));
  return mulAll(powers.map((_, j) => addAll(powers.slice(0, j + 1))));
}

/** Only where a is a power q^e can a factor of (a; q)_k be zero. */
function pochhammerEdges([a, q, length]: readonly Expr[]): Expr[] {
  const e = exponentIn(a, q);
  const edges = !e ? [] : equal(length, INF) ? [sub(e, 1)] : [sub(e, 1), add(e, length, -1)];
  return edges.filter((edge) => edge.kind !== "num");
}

/** The match has a = q^e for an integer e, of which the facts prove the relation. */
function powerWith(relation: string): Guard {
  return (match, context) => {
    const e = exponentIn(instantiate("a", match), instantiate("q", match));
    return e !== undefined && context.facts.isInteger(e) && given(relation)(new Map(match).set("e", e), context);
  };
}

export const qFunctions: readonly FunctionDefinition[] = [
  {
    name: "qpochhammer",
    parameters: ["a", "q", "k"],
    help: "(1 - a)*(1 - a*q)*...*(1 - a*q^(k - 1)); for k < 0 it is 1/((1 - a/q)*...*(1 - a*q^k)). With abs(q) < 1, k may be inf.",
    latex: "\\left(#1; #2\\right)_{#3}",
    value: pochhammerValue,
    numeric: ([a, q, k]) => qPochhammer(a, q, k),
    edges: pochhammerEdges,
    edgeRules: [
      rule("q-product-through-zero", "qpochhammer(a_, q_, inf)", "0", powerWith("e <= 0")),
      rule(
        "q-pochhammer-through-zero",
        "qpochhammer(a_, q_, k_)",
        "0",
        integers("k"),
        powerWith("e <= 0 and e + k > 0"),
      ),
      rule(
        "q-pochhammer-pole",
        "qpochhammer(a_, q_, k_)",
        "gamma(0)",
        integers("k"),
        powerWith("e > 0 and e + k <= 0"),
      ),
      rule(
        "q-pochhammer-reversal",
        "qpochhammer(a_, q_, k_)",
        "(-a)^k*q^(k*(k - 1)/2)*qpochhammer(q^(1 - k)/a, q, k)",
        integers("k"),
        powerWith("e <= 0 and e + k <= 0"),
      ),
    ],
  },
  {
    name: "qbinomial",
    parameters: ["n", "k", "q"],
    help: "The Gaussian binomial coefficient qpochhammer(q^(n - k + 1), q, k)/qpochhammer(q, q, k); 0 for an integer k < 0.",
    latex: "\\genfrac{[}{]}{0pt}{}{#1}{#2}_{#3}",
    value: binomialValue,
    expansion: "qpochhammer(q^(n - k + 1), q, k)/qpochhammer(q, q, k)",
    edges: ["n", "k", "n - k"],
    edgeRules: [
      rule("q-binomial-below-zero", "qbinomial(n_, k_, q_)", "0", integers("k"), given("k < 0")),
      rule("q-binomial-above-top", "qbinomial(n_, k_, q_)", "0", integers("n - k"), given("n >= 0 and k > n")),
      rule(
        "q-upper-negation",
        "qbinomial(n_, k_, q_)",
        "(-1)^k*q^(n*k - k*(k - 1)/2)*qbinomial(k - n - 1, k, q)",
        integers("n", "k"),
        given("n < 0"),
      ),
    ],
  },
  {
    name: "qfactorial",
    parameters: ["n", "q"],
    help: "1*(1 + q)*...*(1 + q + ... + q^(n - 1)) = qpochhammer(q, q, n)/(1 - q)^n.",
    latex: "\\left[#1\\right]_{#2}!",
    value: factorialValue,
    expansion: "qpochhammer(q, q, n)/(1 - q)^n",
    edges: ["n"],
    edgeRules: [rule("q-factorial-pole", "qfactorial(n_, q_)", "gamma(0)", integers("n"), given("n < 0"))],
  },
];

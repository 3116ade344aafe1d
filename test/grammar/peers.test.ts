import { execFileSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { applications } from "../../core/tree/walk.js";
import { parseExpr } from "../../grammar/parse.js";
import { toForeign } from "../../grammar/print/foreign.js";
import { createContext } from "../../rules/context.js";
import { evaluateDirectly } from "../../rules/evaluate.js";
import { FUNCTIONS } from "../../rules/functions/index.js";
import { approximate } from "../../rules/numeric/approximate.js";

/** With PEERS=1, the real Maxima and SymPy read these formulas' foreign forms, put in the values, and must agree. */
const FORMULAS = [
  "-x^2 + (-1)^n/2^n - x^(n/2)*(1/2)^x + (x^2)^(1/3)",
  "pi*eulergamma + re((1 + I)^n) + im(1/(x + I))",
  "E*N + S/lambda - gamma*beta",
  "n!^2/(2*n + 1)!!",
  "gamma(x)*binomial(x, n)",
  "pochhammer(x, n)/falling(x - 1, n - 1)",
  "harmonic(n)*harmonic(n + 1, 2)",
  "fibonacci(n)/lucas(n + 1)*catalan(n - 1)",
  "sqrt(x)*exp(x)*log(x)",
  "sin(x) + 2*cos(x) + 3*tan(x) + 4*cot(x)",
  "sinh(x) + 2*cosh(x) + 3*tanh(x) + 4*coth(x)",
  "asin(x) + 2*acos(x) + 3*atan(x) + 4*asinh(x) + 5*atanh(x)",
  "abs(x - 1)*sign(x - 1) + floor(-n/2) + 2*ceil(n/2) + mod(-n, 4)",
  "min(n, x) + 2*max(n, x)",
  "zeta(n) + zeta(2, n)",
  "polylog(2, x) + polygamma(1, x) + erf(x)",
  "hypergeom([x, 1], [n], 1/2)",
  "besselj(n, x) + bessely(1/3, x) + besseli(1, x) + besselk(2/3, x)",
  "legendre(n, x) + chebyshevt(n, x)/chebyshevu(n, x) + hermite(n, x)",
  "laguerre(n, x) + laguerre(n, 1/2, x)*gegenbauer(n, 2, x) + jacobi(n, 1, 2, x)",
  "qpochhammer(1 + x, x^2, n)*qpochhammer(2, x, -n)",
  "qbinomial(n + 2, n - 1, x) + qbinomial(n, -n, x) + qfactorial(n, 1 - x)",
  "sum(k*product(j + x, j, 1, k), k, 0, n)",
  "piecewise(n = 0, 1, n != 3 or x > 1, 2, n = 3 and x <= 1, 1/3, 4)",
];
/** Formulas that `approximate` does not take, and their values. */
const KNOWN = [
  ["integrate(t^n, t, 0, x)", "x^4/4"],
  ["integrate(diff(t^4, t) + diff(t^5, t, 2), t, 0, 1)", "6"],
];
const VALUES = { n: "3", x: "2/7", E: "2", N: "5", S: "7", lambda: "11", gamma: "13", beta: "17" };

const PYTHON = `import sys, json
from sympy import *
values, formulas = json.load(sys.stdin)
for text in formulas: print("value", N(sympify(text).subs({sympify(a): sympify(b) for a, b in values}).doit(), 15))`;

function run(system: "maxima" | "sympy", texts: string[]): number[] {
  const foreign = (text: string): string => toForeign(parseExpr(text), system);
  const [values, formulas] = [Object.entries(VALUES).map((pair) => pair.map(foreign)), texts.map(foreign)];
  const settings = values.map((pair) => pair.join(" = ")).join(", ");
  const script = formulas.map(
    (formula) => `e: ${formula}$ print("value", float(simplify_sum(expand(ev(e, ${settings}, nouns)))))$`,
  );
  const batch = `--batch-string=display2d: false$ load(simplify_sum)$ load(orthopoly)$ assume(n > 0, x > 0)$ ${script.join(" ")}`;
  const [program, ...args] =
    system === "sympy" ? ["/usr/bin/python3", "-c", PYTHON] : ["maxima", "--very-quiet", batch];
  const input = system === "sympy" ? JSON.stringify([values, formulas]) : "";
  const lines = execFileSync(program, args, { input, encoding: "utf8", timeout: 100_000 }).split("\n");
  return lines.filter((line) => line.startsWith("value")).map((line) => Number(line.slice("value".length)));
}

function ownValue(text: string): number {
  const context = createContext();
  const bindings = new Map(Object.entries(VALUES).map(([name, value]) => [name, parseExpr(value)]));
  return approximate(evaluateDirectly(parseExpr(text), context, bindings), 15, context).re.toNumber();
}

const cases = [...FORMULAS.map((text) => [text, text]), ...KNOWN];

it("has a formula for every function", () => {
  const used = new Set(cases.flatMap(([text]) => applications(parseExpr(text)).map((call) => call.head)));
  expect(
    FUNCTIONS.map(({ name }) => name).filter((name) => !used.has(name) && name !== "sqrt" && name !== "rootof"),
  ).toEqual([]);
});

describe.runIf(process.env.PEERS)("the real programs", () => {
  it.each(["maxima", "sympy"] as const)("%s computes the same values", (system) => {
    const values = run(
      system,
      cases.map(([text]) => text),
    );
    cases.forEach(([text, value], i) => expect.soft(values[i] / ownValue(value), text).toBeCloseTo(1, 9));
  });
});

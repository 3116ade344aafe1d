import fc from "fast-check";
import { expect, test } from "vitest";
import { holdsAt } from "../../support/formulas.js";
import { parseExpr } from "../../../grammar/parse.js";
import { complexAt, defect } from "../../support/numerically.js";
import { errorOf, resultOf, textOf } from "../../support/run.js";

const POINT = { n: 3, a: "2/5", b: "4/13", s: "3/7", y: "2/9" };

test.each([
  ["1/(1 + x^2)", "-inf, inf", "pi"],
  ["1/(x^2 - 2)", "0, 1", "-atanh(1/sqrt(2))/sqrt(2)"],
  ["1/x", "-1, -2", "log(2)"],
  ["1/(x - I)", "-1, 1", "I*pi/2"],
  ["sqrt(x)", "-1, 1", "2*(1 + I)/3"],
  ["sqrt(x^2)", "-1, 1", "1"],
  ["sqrt(1 - x^2)", "-1, 1", "pi/2"],
  ["exp(-x)", "inf, 0", "-1"],
  ["log(1 - x)/x", "0, 1", "-pi^2/6"],
  ["log(x)*exp(-x)", "0, inf", "-eulergamma"],
  ["x^(a - 1)*(1 - x)^(b - 1)", "0, 1", "gamma(a)*gamma(b)/gamma(a + b)"],
  ["x^(s - 1)/(1 + x)", "0, inf", "pi/sin(pi*s)"],
  ["exp(2*pi*I*x*y)*exp(-pi*x^2)", "-inf, inf", "exp(-pi*y^2)"],
  ["sin(x)/x", "-inf, inf", "pi"],
  ["exp(-s*x)*besselj(0, x)", "0, inf", "1/sqrt(1 + s^2)"],
  ["x*exp(-x^2)*besselj(0, x*y)", "0, inf", "exp(-y^2/4)/2"],
  ["cos(y*sin(x))", "0, pi", "pi*besselj(0, y)"],
  ["sin(x)^n", "0, pi/2", "2/3"],
  ["hermite(n, x)^2*exp(-x^2)", "-inf, inf", "48*sqrt(pi)"],
])("the integral of %s over %s is %s", (f, range, value) => {
  const { text, conditions } = resultOf(`integrate(${f}, x, ${range})`, "expression");
  expect(holdsAt(conditions.map(parseExpr), POINT)).toBe(true);
  expect(defect([text, `-(${value})`], POINT)).toBeLessThan(1e-12);
});

test("random smooth integrands agree with Boole's rule", () => {
  const polynomial = fc.tuple(fc.integer({ min: 1, max: 3 }), fc.nat(3)).map(([c, degree]) => `(x^${degree} + ${c})`);
  const kernel = fc.constantFrom(
    "exp(2*x)",
    "cos(x)^2",
    "1/(x^2 + x + 4)",
    "1/(x + 5)^2",
    "log(x + 4)",
    "sqrt(x + 4)",
    "exp(-x^2)",
    "atan(x/3)",
  );
  fc.assert(
    fc.property(polynomial, kernel, fc.integer({ min: -2, max: 1 }), (p, g, lower) => {
      const weight = (i: number) => (i % 16 === 0 ? 7 : [14, 32, 12, 32][i % 4]) / 360;
      const nodes = Array.from(
        { length: 17 },
        (_, i) => weight(i) * complexAt(`${p}*${g}`, { x: `${lower} + ${i}/16` }, 15).re,
      );
      const value = complexAt(textOf(`integrate(${p}*${g}, x, ${lower}, ${lower + 1})`), {}).re;
      expect(value).toBeCloseTo(
        nodes.reduce((a, b) => a + b),
        4,
      );
    }),
    { numRuns: 15 },
  );
});

test("a result in a parameter holds on the other side of 0 too", () => {
  const value = textOf("integrate(sqrt(y^2)*cos(y*sin(x)), x, 0, pi)");
  expect(defect([value, "-pi*besselj(0, 1/2)/2"], { y: "-1/2" })).toBeLessThan(1e-12);
  expect(textOf("integrate(exp(sqrt(y^2)*sin(x)), x, 0, pi)")).toContain("integrate(");
});

test("exceptional integers are set apart", () => {
  expect(textOf("integrate(legendre(n, x)*legendre(m, x), x, -1, 1)")).toBe("piecewise(m = n, 2/(2*n + 1), 0)");
  expect(textOf("integrate(chebyshevt(n, x)^2/sqrt(1 - x^2), x, -1, 1)")).toBe("piecewise(n = 0, pi, pi/2)");
});

test("conditions exclude divergence and poles", () => {
  const conditionsOf = (input: string) => resultOf(input, "expression").conditions.map(parseExpr);
  expect(holdsAt(conditionsOf("integrate(x^a, x, 0, 1)"), { a: -2 })).toBe(false);
  expect(holdsAt(conditionsOf("integrate(1/(x - a), x, 0, 1)"), { a: "1/2" })).toBe(false);
  expect(holdsAt(conditionsOf("integrate(exp(-s*x)*sin(a*x), x, 0, inf)"), { s: 1, a: "2*I" })).toBe(false);
});

test.each(["1/x^2, x, -1, 1", "1/x, x, -1, 1", "1/x, x, 1, inf", "sin(x), x, 0, inf", "exp(x), x, 0, inf"])(
  "integrate(%s) diverges",
  (args) => {
    expect(errorOf(`integrate(${args})`)).toBe("domain");
  },
);

test.each(["1/(x^2 - 2), x, 0, 2", "tan(x), x, 0, pi", "sqrt(exp(I*x)), x, 0, 2*pi"])(
  "integrate(%s) is not taken across a singularity",
  (args) => {
    expect(textOf(`integrate(${args})`)).toContain("integrate(");
  },
);

test("recurrences keep their boundary terms", () => {
  expect(resultOf("recurrence(integrate(t^n*exp(t), t, 0, 1), n)", "recurrence")).toMatchObject({
    coefficients: ["n + 1", "1"],
    rhs: "exp(1)",
    from: 0,
  });
  expect(resultOf("recurrence(integrate(tan(x)^n, x, 0, pi/4), n)", "recurrence")).toMatchObject({
    coefficients: ["1", "0", "1"],
    rhs: "1/(n + 1)",
  });
  expect(resultOf("recurrence(integrate(t^(n - 2)*exp(-t), t, 0, inf), n)", "recurrence").from).toBe(2);
});

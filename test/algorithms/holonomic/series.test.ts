import fc from "fast-check";
import { expect, test } from "vitest";
import { complexAt, defect } from "../../support/numerically.js";
import { errorOf, resultOf, textOf } from "../../support/run.js";

const POINT = { x: "2/7", y: "3/11", t: "1/9", a: "1/5" };

/** The closed form of a series that converges fast, against its first terms. */
function expectSum(term: string, lower: number, count = 24): void {
  const value = textOf(`sum(${term}, k, ${lower < 0 ? "-inf" : lower}, inf)`);
  expect(value).not.toContain("sum");
  const terms = Array.from({ length: count - lower }, (_, i) => term.replaceAll(/\bk\b/g, `(${lower + i})`));
  expect(defect([...terms, `-(${value})`], POINT)).toBeLessThan(1e-9);
}

test.each([
  ["legendre(k, x)*t^k", 0],
  ["laguerre(k, a, x)*t^k", 0],
  ["hermite(k, x)*hermite(k, y)*(t/2)^k/k!", 0],
  ["chebyshevt(k, x)*t^k/k", 1],
  ["fibonacci(k)/k!", 0],
  ["harmonic(k)*t^k/k", 1],
  ["harmonic(k)^2*t^k", 1],
  ["k^2*harmonic(2*k)/9^k", 1],
])("the series of %s", (term, lower) => expectSum(term, lower));

test.each([
  ["besselj(k, x)^2", 1],
  ["besselj(k, x)^2", -7],
  ["(-1)^k*besselj(2*k, x)", 1],
  ["besselj(k, x)*besselj(k, y)", -7],
  ["besselj(k, x)*2^k", -9],
])("the Neumann series of %s from %i", (term, lower) => expectSum(term, lower, 10));

test("random generating functions agree with their first terms", () => {
  const sequence = fc.constantFrom(
    "legendre(k, 1/3)",
    "chebyshevu(k, x)",
    "hermite(k, x)/k!",
    "laguerre(k, 2)",
    "harmonic(k)",
    "lucas(k)",
  );
  fc.assert(
    fc.property(
      sequence,
      fc.constantFrom("1", "k", "(k^2 - 3)"),
      fc.constantFrom("t^k", "(-1/10)^k"),
      fc.nat(2),
      (f, p, power, lower) => {
        expectSum(`${p}*${f}*${power}`, lower);
      },
    ),
    { numRuns: 6 },
  );
});

test.each([
  ["harmonic(k)/k^2", 2.404113806319188],
  ["harmonic(k)/(k + 1)^3", 0.2705808084277845],
  ["harmonic(k)^2/k^2", 4.599873743272337],
  ["harmonic(k, 2)/k^3", 1.265738152746724],
  ["harmonic(k, 3)/k^2", 1.748493952693942],
  ["harmonic(k)/(k*(k + 1))", 1.644934066848226],
  ["(-1)^(k + 1)*harmonic(k)/k", 0.5822405264650125],
  ["1/(fibonacci(k)*fibonacci(k + 2))", 1],
])("the sum of %s from 1", (term, value) =>
  expect(complexAt(textOf(`sum(${term}, k, 1, inf)`), {}).re).toBeCloseTo(value, 12),
);

test("convergence is decided first", () => {
  expect(errorOf("sum(fibonacci(k)*(2/3)^k, k, 0, inf)")).toBe("domain");
  expect(resultOf("sum(laguerre(k, x)*t^k, k, 0, inf)", "expression").conditions).toEqual(["abs(t) < 1"]);
  expect(textOf("sum(legendre(k, 3)/2^k, k, 0, inf)")).toContain("sum(");
});

test("addition theorems close in the family that they start from", () => {
  expect(textOf("sum(binomial(n, k)*hermite(k, x)*(2*y)^(n - k), k, 0, n)")).toBe("hermite(n, x + y)");
  expect(textOf("sum(laguerre(k, a, x)*laguerre(n - k, b, y), k, 0, n)")).toBe("laguerre(n, a + b + 1, x + y)");
  expect(textOf("sum(legendre(k, x)*legendre(n - k, x), k, 0, n)")).toBe("chebyshevu(n, x)");
});

test("a series has a recurrence in a parameter", () => {
  const { coefficients, rhs } = resultOf(
    "recurrence(sum(besselj(k, x)*besselj(n - k, y), k, -inf, inf), n)",
    "recurrence",
  );
  const terms = coefficients.map((c, j) => `(${c})*besselj(n + ${j}, x + y)`);
  expect(defect([...terms, `-(${rhs})`], { ...POINT, n: 2 })).toBeLessThan(1e-10);
});

import fc from "fast-check";
import { expect, test } from "vitest";
import { mul, neg } from "../../../core/tree/build.js";
import { parseExpr } from "../../../grammar/parse.js";
import type { Point } from "../../support/formulas.js";
import { acted, defect, elementaryFactors, specialFunctions } from "../../support/numerically.js";
import { errorOf, resultOf, textOf } from "../../support/run.js";

const POINT = { k: 3, n: 7, x: "2/7", t: "3/11", a: "1/5", b: "4/13", c: "9/17" };

/** Checks a telescoper in floating point, and gives its order. */
function checkedOrder(term: string, over: string, by: string, options = "", point: Point = POINT): number {
  const { coefficients, companion } = resultOf(`telescope(${term}, ${over}, ${by}${options})`, "telescoper");
  const [[overKind, k], [byKind, n]] = [over, by].map((action) => action.split(/[()]/));
  const [F, G] = [parseExpr(term), parseExpr(companion!)];
  const left = coefficients.map((c, j) => mul(parseExpr(c), acted(F, byKind, n, j)));
  const right = [neg(acted(G, overKind, k)), ...(overKind === "shift" ? [G] : [])];
  expect(defect([...left, ...right], point, 25 + 7 * coefficients.length)).toBeLessThan(1e-8);
  return coefficients.length - 1;
}

test.each([
  ["exp(2*pi*I*x*t)*exp(-pi*t^2)", "deriv(t)", "deriv(x)", 1],
  ["t^(b - 1)*(1 - t)^(c - b - 1)*(1 - t*x)^(-a)", "deriv(t)", "deriv(x)", 2],
  ["t^n*exp(-t)", "deriv(t)", "shift(n)", 1],
  ["binomial(n, k)^2*x^k", "shift(k)", "deriv(x)", 2],
  ["besselj(k, x)^2", "shift(k)", "deriv(x)", 1],
  ["binomial(n, k)*fibonacci(k)", "shift(k)", "shift(n)", 2],
  ["exp(-x*t)*chebyshevt(n, t)/sqrt(1 - t^2)", "deriv(t)", "shift(n)", 2],
  ["laguerre(k, a, x)*laguerre(n - k, b, t)", "shift(k)", "shift(n)", 2],
  ["x*besselj(1, a*x)*besseli(1, a*x)*bessely(0, x)*besselk(0, x)", "deriv(x)", "deriv(a)", 1],
  ["sin(x)^n", "deriv(x)", "shift(n)", 2],
  ["cos(n*t - x*sin(t))", "deriv(t)", "deriv(x)", 2],
  ["qbinomial(n, k, a)*fibonacci(k)", "shift(k)", "shift(n)", 4],
])("%s over %s by %s has order %i", (term, over, by, order) => {
  expect(checkedOrder(term, over, by)).toBe(order);
});

test("certificates of random products hold numerically", () => {
  const directions = fc.constantFrom(
    ["t^k", "shift(k)", "deriv(t)"],
    ["binomial(n, k)", "shift(k)", "shift(n)"],
    ["x^n", "deriv(x)", "shift(n)"],
  );
  fc.assert(
    fc.property(specialFunctions, elementaryFactors, directions, (special, factor, [kernel, over, by]) => {
      checkedOrder(`${kernel}*${factor}*${special}`, over, by);
    }),
    { numRuns: 12 },
  );
});

test.each([
  ["binomial(n, k)^2", "shift(k)", "shift(n)"],
  ["legendre(k, x)*t^k", "shift(k)", "deriv(t)"],
  ["t^n*exp(-t^2)", "deriv(t)", "shift(n)"],
  ["exp(-x*t)*besselj(0, t)", "deriv(t)", "deriv(x)"],
])("elimination finds a telescoper of %s", (term, over, by) => {
  expect(checkedOrder(term, over, by, ", method = elimination")).toBeGreaterThan(0);
});

test("the difference of a random product is summed again", () => {
  fc.assert(
    fc.property(specialFunctions, specialFunctions, elementaryFactors, (first, second, factor) => {
      const planted = `${first}*${second}*${factor}`;
      const term = `subs(${planted}, k = k + 1) - ${planted}`;
      const found = parseExpr(resultOf(`gosper(${term}, k)`, "antidifference").term);
      expect(defect([acted(found, "shift", "k"), neg(found), `-(${textOf(term)})`], POINT)).toBeLessThan(1e-10);
    }),
    { numRuns: 8 },
  );
});

test("an order may be asked for", () => {
  expect(checkedOrder("t^n*exp(-t)", "deriv(t)", "shift(n)", ", order = 2")).toBe(2);
  expect(errorOf("telescope(t^n*exp(-t^2), deriv(t), shift(n), order = 1)")).toBe("limit");
});

test("none is said only where it is decided", () => {
  resultOf("telescope(1/(k + x), shift(k), deriv(x))", "none");
  resultOf("telescope(exp(t)/(t + n), deriv(t), shift(n))", "none");
  resultOf("gosper(besselj(k, x), k)", "none");
  expect(checkedOrder("1/((k + x)*(k + x + 1))", "shift(k)", "deriv(x)")).toBe(0);
  expect(errorOf("telescope(besselj(k, x)/(k + x), shift(k), deriv(x))")).toBe("unsupported");
});

test.each([
  "telescope(x, k, shift(n))",
  "telescope(x, shift(x), deriv(x))",
  "telescope(x, shift(k), deriv(x), method = fast)",
])("%s is a wrong call", (input) => expect(errorOf(input)).toBe("usage"));

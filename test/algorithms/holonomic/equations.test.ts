import fc from "fast-check";
import { expect, test } from "vitest";
import { mul } from "../../../core/tree/build.js";
import { parseExpr } from "../../../grammar/parse.js";
import { acted, defect, elementaryFactors, specialFunctions } from "../../support/numerically.js";
import { errorOf, resultOf } from "../../support/run.js";

const POINT = { k: 3, n: 4, x: "2/9", a: "1/5", b: "4/13", c: "9/17" };

/** Checks the equation of `e` on an equal formula, and gives its order. */
function checkedOrder(e: string, same = e): number {
  const { coefficients, rhs } = resultOf(`diffeq(${e}, x)`, "diffeq");
  const terms = coefficients.map((c, j) => mul(parseExpr(c), acted(parseExpr(same), "deriv", "x", j)));
  expect(defect([...terms, `-(${rhs})`], POINT, 25 + 7 * coefficients.length)).toBeLessThan(1e-8);
  return coefficients.length - 1;
}

test("equations of random formulas hold numerically", () => {
  const functions = specialFunctions.filter((f) => f.includes("x"));
  fc.assert(
    fc.property(
      functions,
      elementaryFactors,
      fc.constantFrom("0", "1/x", "log(1 + x)", "atan(x)"),
      (f, factor, extra) => {
        expect(checkedOrder(`${f}*${factor} + ${extra}`)).toBeLessThanOrEqual(3);
      },
    ),
    { numRuns: 8 },
  );
});

test.each([
  ["sum(pochhammer(a, k)*pochhammer(b, k)*x^k/(pochhammer(c, k)*k!), k, 0, inf)", "hypergeom([a, b], [c], x)", 2],
  ["sum(harmonic(k)*x^k, k, 1, inf)", "-log(1 - x)/(1 - x)", 1],
  ["sum(besselj(k, x)^2, k, 1, inf)", "(1 - besselj(0, x)^2)/2", 1],
  ["sum(x^k/k!, k, 0, n)", "1 + x + x^2/2 + x^3/6 + x^4/24", 1],
  ["sum(x^k/k!^2, k, 0, inf)^2", "besseli(0, 2*sqrt(x))^2", 3],
  ["integrate(t^(b - 1)*(1 - t)^(c - b - 1)*(1 - t*x)^(-a), t, 0, 1)", "hypergeom([a, b], [c], x)", 2],
  ["integrate(exp(x^2 - t^2), t, 0, x)", "sqrt(pi)*exp(x^2)*erf(x)/2", 1],
  ["integrate(exp(-x*t)*sin(t)/t, t, 0, inf)", "atan(1/x)", 1],
])("%s has the equation of %s", (e, same, order) => expect(checkedOrder(e, same)).toBe(order));

test.each(["1/sin(x)", "exp(exp(x))", "x^x", "gamma(x)", "1/log(x)", "integrate(cos(x*t)/(1 + t^2), t, 0, inf)"])(
  "no equation is claimed for %s",
  (e) => expect(errorOf(`diffeq(${e}, x)`)).toBe("unsupported"),
);

test.each([
  "hypergeom([a, b], [a + b + 1/2], x)^2 = hypergeom([2*a, 2*b, a + b], [2*a + 2*b, a + b + 1/2], x)",
  "hypergeom([a], [b], x) = exp(x)*hypergeom([b - a], [b], -x)",
  "besselj(1, x)*bessely(0, x) - besselj(0, x)*bessely(1, x) = 2/(pi*x)",
  "besselj(1/2, x) = sqrt(2/pi)*sin(x)/sqrt(x)",
])("%s is proved", (identity) => expect(resultOf(`prove(${identity}, x)`, "proof").verdict).toBe("proved"));

test("a proof keeps off the branch cuts", () => {
  expect(resultOf("prove(asin(x) = x*hypergeom([1/2, 1/2], [3/2], x^2), x)", "proof").conditions).not.toEqual([]);
  expect(resultOf("prove(atan(y) + atan(1/y) = pi/2, n)", "proof").verdict).not.toBe("proved");
});

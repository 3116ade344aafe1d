import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { neg } from "../../../core/tree/build.js";
import { parseExpr } from "../../../grammar/parse.js";
import { createContext } from "../../../rules/context.js";
import { diff } from "../../../rules/diff.js";
import { Field, isZero } from "../../../rules/normal/field.js";
import { acted, complexAt, defect } from "../../support/numerically.js";
import { errorOf, textOf } from "../../support/run.js";

/** Each `@` stands for an integer. */
const CALLS = [
  "besselj(n + @, x)",
  "bessely(n + @, x)",
  "besseli(n + @, x)",
  "besselk(n + @, x)",
  "legendre(n + @, x)",
  "chebyshevt(n + @, x)",
  "chebyshevu(n + @, x)",
  "hermite(n + @, x)",
  "laguerre(n + @, x)",
  "laguerre(n + @, a + @, x)",
  "gegenbauer(n + @, a + @, x)",
  "jacobi(n + @, a + @, b + @, x)",
  "hypergeom([], [b + @], x)",
  "hypergeom([a + @], [b + @], x)",
  "hypergeom([a + @, n + @], [b + @], x)",
  "hypergeom([1, 1], [4 + @], x)",
];
/** The index is no integer, so that the values come from series and not from the recurrences under test. */
const POINT = { n: "17/5", a: "2/7", b: "3/11", x: "4/13" };

const offsets = fc.array(fc.integer({ min: -2, max: 2 }), { minLength: 3, maxLength: 3 });
const filled = (template: string, steps: readonly number[]) => {
  const rest = [...steps];
  return parseExpr(template.replaceAll("@", () => `(${rest.pop()})`));
};

describe.each(CALLS)("%s", (template) => {
  test("has the value of its normal form, whatever the anchor", () => {
    fc.assert(
      fc.property(offsets, offsets, (first, second) => {
        const [anchor, call] = [filled(template, first), filled(template, second)];
        const reduced = new Field(createContext(), [anchor]).of(call).toExpr();
        expect(defect([call, neg(reduced)], POINT, 40)).toBeLessThan(1e-12);
      }),
      { numRuns: 3 },
    );
  });

  test("has its derivative", () => {
    const call = filled(template, [0, 0, 0]);
    expect(defect([acted(call, "deriv", "x"), neg(diff(call, "x", createContext()))], POINT, 30)).toBeLessThan(1e-9);
  });
});

test.each([
  ["legendre(3, x)", "(5*x^3 - 3*x)/2"],
  ["legendre(-4, x)", "legendre(3, x)"],
  ["chebyshevt(-3, x)", "4*x^3 - 3*x"],
  ["chebyshevu(-4, x)", "1 - 4*x^2"],
  ["hermite(3, x)", "8*x^3 - 12*x"],
  ["laguerre(2, a, x)", "(x^2 - 2*(a + 2)*x + (a + 1)*(a + 2))/2"],
  ["gegenbauer(2, a, x)", "2*a*(a + 1)*x^2 - a"],
  ["jacobi(3, -1, -1, x)", "x*(x^2 - 1)/2"],
  ["hypergeom([-2, a], [b], x)", "1 - 2*a*x/b + a*(a + 1)*x^2/(b*(b + 1))"],
  ["lucas(n + 2)", "fibonacci(n + 1) + fibonacci(n + 3)"],
  ["2*chebyshevt(n, x)", "chebyshevu(n, x) - chebyshevu(n - 2, x)"],
  ["besselj(-3, x)", "-besselj(3, x)"],
  ["(n + 2)*legendre(n + 2, x)", "(2*n + 3)*x*legendre(n + 1, x) - (n + 1)*legendre(n, x)"],
])("%s = %s", (left, right) => {
  expect(isZero(parseExpr(`${textOf(left)} - (${textOf(right)})`), createContext())).toBe(true);
});

test("Fibonacci and Lucas numbers go both ways", () => {
  expect(textOf("[fibonacci(100), fibonacci(-6), fibonacci(-7), lucas(10), lucas(-3)]")).toBe(
    "[354224848179261915075, -8, 13, 123, -4]",
  );
  expect(errorOf("fibonacci(10^12)")).toBe("limit");
});

test("the second kind at an integer order is the limit of its neighbours", () => {
  for (const name of ["bessely", "besselk"]) {
    for (const n of [0, 1, 3])
      expect(complexAt(`${name}(${n}, 5/2)`, {}).re).toBeCloseTo(
        complexAt(`${name}(${n} + 10^-12, 5/2)`, {}, 40).re,
        9,
      );
  }
});

test("poles are errors", () => {
  for (const input of ["bessely(0, 0)", "besselj(-1/2, 0)", "hypergeom([-3], [-2], x)"])
    expect(errorOf(input)).toBe("domain");
});

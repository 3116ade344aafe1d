import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseExpr } from "../../../grammar/parse.js";
import { readable } from "../../../rules/readable/readable.js";
import { show } from "../../../rules/show.js";
import { agreesAt, hypergeometricFactors, naturals, products, sums } from "../../support/formulas.js";

describe("readable", () => {
  it("keeps the value at every index at which there is one", () => {
    fc.assert(
      fc.property(sums(products(hypergeometricFactors, 3), 2), (text) => {
        const e = parseExpr(text);
        const form = readable(e, naturals("n"));
        for (const n of [0, 1, 2, 3, 4, 7])
          expect(agreesAt(e, form, { n, a: "3/11" }), `${show(form)} at ${n}`).toBe(true);
      }),
      { numRuns: 12 },
    );
  });

  it.each([
    ["4^n*pochhammer(1/2, n)/pochhammer(1, n)", "binomial(2*n, n)"],
    ["(-27)^n*pochhammer(1/3, n)*pochhammer(2/3, n)/pochhammer(1, n)^2", "(-1)^n*(3*n)!/n!^3"],
    ["1728^n*pochhammer(1/6, n)*pochhammer(5/6, n)*pochhammer(1/2, n)", "(6*n)!/(3*n)!"],
    ["(-1)^n*pochhammer(-u - v, n)/pochhammer(1, n)", "binomial(u + v, n)"],
    ["(n + 1)*binomial(r + n + 1, n + 1)/(r + 1)", "binomial(n + r + 1, n)"],
    ["gamma(a + n)*gamma(c)/(gamma(a)*gamma(c + n))", "pochhammer(a, n)/pochhammer(c, n)"],
    ["2 - (4*n + 6)*(n + 1)!/(2*n + 3)!", "2 - n!/(2*n + 1)!"],
    ["n^3/3 + n^2/2 + n/6", "n*(n + 1)*(2*n + 1)/6"],
    ["n*x*(1 + x)^n/(1 + x)", "n*x*(x + 1)^(n - 1)"],
    ["2*2^n/(n + 1) - 1/(n + 1)", "(2^(n + 1) - 1)/(n + 1)"],
    ["(p - 1)^n*(-1)^n*p^n/p", "p^(n - 1)*(1 - p)^n"],
    ["((1 + sqrt(3)*I)/2)^n + ((1 - sqrt(3)*I)/2)^n", "2*cos(pi*n/3)"],
    ["(sin(x) + sin(n*x) - sin(n*x + x))/(2 - 2*cos(x))", "sin(n*x/2)*sin(x*(n + 1)/2)/sin(x/2)"],
    [
      "piecewise(mod(n, 2) = 0, (-27)^(n/2)*pochhammer(1/3, n/2)*pochhammer(2/3, n/2)/pochhammer(1, n/2)^2, 0)",
      "piecewise(mod(n, 2) = 0, (-1)^(n/2)*(3*n/2)!/(n/2)!^3, 0)",
    ],
    ["piecewise(mod(n, 2) = 0, 0, I*I^n)", "piecewise(mod(n, 2) = 0, 0, -(-1)^((n - 1)/2))"],
  ])("writes %s as %s", (text, expected) => {
    expect(show(readable(parseExpr(text), naturals("n")))).toBe(expected);
  });

  it("rejects a shorter form that is wrong at the first index", () => {
    for (const text of ["2*binomial(2*n - 1, n)", "binomial(-n, n)*binomial(2*n, n)"]) {
      expect(show(readable(parseExpr(text), naturals("n")))).toBe(text);
    }
  });
});

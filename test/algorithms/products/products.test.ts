import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { finiteProduct } from "../../../algorithms/products/finite.js";
import { unless } from "../../../core/errors.js";
import { call } from "../../../core/tree/build.js";
import { sym } from "../../../core/tree/expr.js";
import { parseExpr } from "../../../grammar/parse.js";
import { show } from "../../../rules/show.js";
import { agreesAt, filled, holdsAt, naturals, offsets, products, valueAt } from "../../support/formulas.js";
import { errorOf, resultOf, textOf } from "../../support/run.js";

describe("finiteProduct", () => {
  it("is the product wherever its conditions hold, and they hold exactly where the range has no pole", () => {
    const factors = filled(
      ["#", "#", "#", "2^#", "#^2 + 1", "# + (-1)^k"],
      offsets("k", "2*k", "k + a", "n - k", "n + k", "-k"),
    );
    fc.assert(
      fc.property(products(factors, 3), offsets("0", "2", "-n"), offsets("n", "2*n"), (text, ...bounds) => {
        const [term, [lower, upper], context] = [parseExpr(text), bounds.map(parseExpr), naturals("n")];
        const value = unless(["domain"], () => finiteProduct(term, "k", lower, upper, context) ?? null);
        if (value === null) {
          expect(text).toContain("(-1)^k");
          return;
        }
        const product = call("product", term, sym("k"), lower, upper);
        for (const point of [0, 1, 2, 3, 6].map((n) => ({ n, a: "3/11" }))) {
          const where = `${value && show(value)} at ${point.n}`;
          const claimed =
            value !== undefined && holdsAt(context.log.conditions(), point) && valueAt(value, point) !== undefined;
          expect(claimed, where).toBe(valueAt(product, point) !== undefined);
          if (claimed) expect(agreesAt(product, value, point), where).toBe(true);
        }
      }),
      { numRuns: 12 },
    );
  });

  it.each([
    ["product((2*k - 1)/(2*k), k, 1, n)", "binomial(2*n, n)/4^n"],
    ["product((n - k + 1)/k, k, 1, m)", "binomial(n, m)"],
    ["product((1 + 1/k)^k, k, 1, n)", "(n + 1)^n/n!"],
    ["product(sqrt(k), k, 1, n)", "sqrt(n!)"],
    ["product(1 - a*q^k, k, 0, n - 1)", "qpochhammer(a, q, n)"],
    ["product(k^2 + 1, k, 1, n)", "pochhammer(1 + I, n)*pochhammer(1 - I, n)"],
    ["product(cos(x/2^k), k, 1, n)", "sin(x)/(2^n*sin(x/2^n))"],
    ["product(2 + (-1)^k, k, 1, n)", "piecewise(mod(n, 2) = 0, 3^(n/2), 3^((n - 1)/2))"],
    ["product(1 + 1/k, k, 1, 10^9)", "1000000001"],
    ["product(k!, k, 1, n)", "product(k!, k, 1, n)"],
  ])("%s is %s", (script, expected) => {
    expect(textOf(script)).toBe(expected);
  });
});

describe("tohyper", () => {
  it.each([
    ["sum(binomial(n, k)^3, k, 0, n)", "hypergeom([-n, -n, -n], [1, 1], -1)", []],
    ["sum(k*x^k/(2*k + 1)!, k, 0, inf)", "x*hypergeom([], [5/2], x/4)/6", []],
    ["sum(x^k/k, k, 1, inf)", "x*hypergeom([1, 1], [2], x)", ["abs(x) < 1"]],
    ["sum(binomial(n - k, k), k, 0, n)", "hypergeom([1/2 - n/2, -n/2], [-n], -4)", []],
    ["sum(1/k!, k, 0, n)", "hypergeom([-n, 1], [], -1)/n!", []],
  ])("writes %s as %s", (sum, text, conditions) => {
    expect(resultOf(`tohyper(${sum})`, "expression")).toMatchObject({ text, conditions });
  });

  it.each([
    ["sum(k!, k, 0, inf)", "domain"],
    ["sum(1/(k - 2), k, 0, inf)", "domain"],
    ["sum(1/k^k, k, 1, inf)", "unsupported"],
    ["x", "usage"],
  ])("refuses %s", (sum, code) => expect(errorOf(`tohyper(${sum})`)).toBe(code));
});

import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { unless } from "../../../core/errors.js";
import { parseExpr } from "../../../grammar/parse.js";
import { createContext } from "../../../rules/context.js";
import { simplify } from "../../../rules/readable/simplify.js";
import { show } from "../../../rules/show.js";
import { agreesAt, filled, holdsAt, offsets, products, sums } from "../../support/formulas.js";
import { errorOf, resultOf, textOf } from "../../support/run.js";

describe("simplify", () => {
  it("keeps the value where its conditions hold, at negative integers too", () => {
    const factors = filled(["#", "#!", "binomial(#, #)", "pochhammer(#, #)"], offsets("x", "y", "x - y", "-x"));
    fc.assert(
      fc.property(sums(products(factors, 3), 2), (text) => {
        const [e, context] = [parseExpr(text), createContext()];
        const form = unless(["domain"], () => simplify(e, context));
        fc.pre(form !== undefined);
        const points = [-4, -2, -1, 0, 1, 3, 6].flatMap((x) => [-3, -1, 0, 1, 2, 5].map((y) => ({ x, y })));
        for (const point of points.filter((p) => holdsAt(context.log.conditions(), p))) {
          expect(agreesAt(e, form!, point), `${show(form!)} at ${JSON.stringify(point)}`).toBe(true);
        }
      }),
      { numRuns: 10 },
    );
  });

  it.each([
    ["binomial(n, k) + binomial(n, k + 1)", "binomial(n + 1, k + 1)", []],
    ["n!/(k!*(n - k)!)", "binomial(n, k)", []],
    ["pochhammer(a, k)*(a + k)", "pochhammer(a, k + 1)", []],
    ["gamma(x)*gamma(1 - x)", "pi/sin(pi*x)", []],
    ["gamma(x)/(gamma(x) + gamma(x + 1))", "1/(x + 1)", []],
    ["binomial(x, y) - binomial(x, x - y)", "0", ["x >= 0 or mod(x, 1) != 0"]],
    ["binomial(0, x)", "sin(pi*x)/(pi*x)", ["x != 0"]],
    ["pochhammer(1 - a - n, n)/pochhammer(a, n)", "(-1)^n", ["mod(n, 1) = 0"]],
    ["cos(x)^2 - sin(x)^2", "cos(2*x)", []],
    ["sqrt(x^2)", "sqrt(x^2)", []],
  ])("takes %s to %s", (text, expected, conditions) => {
    expect(resultOf(`simplify(${text})`, "expression")).toMatchObject({ text: expected, conditions });
  });

  it("finds a denominator that is identically 0", () => {
    expect(errorOf("simplify(1/((x + 1)^2 - x^2 - 2*x - 1))")).toBe("domain");
  });
});

describe("expand, factor, subs and ratio", () => {
  it.each([
    ["expand(binomial(x, 3))", "x^3/6 - x^2/2 + x/3"],
    ["expand((1 + sqrt(2))^5)", "41 + 29*sqrt(2)"],
    ["expand((x + 1/x)^2)", "x^2 + 2 + 1/x^2"],
    ["subs(expand(qfactorial(16, q)), q = 1) - 16!", "0"],
    ["factor(x^2/2 - 1/8)", "(2*x - 1)*(2*x + 1)/8"],
    ["factor(expand((f(x) - y)^2))", "(f(x) - y)^2"],
    ["subs(x^2 + y, x = y, y = 2)", "y^2 + 2"],
    ["ratio(binomial(n, k)*x^k, n)", "(n + 1)/(n - k + 1)"],
  ])("%s is %s", (script, expected) => {
    expect(textOf(script)).toBe(expected);
  });

  it.each([
    ["subs(1/x, x = 0)", "domain"],
    ["subs(x, 2)", "usage"],
    ["ratio(2^k + 1, k)", "unsupported"],
  ])("%s is an error", (script, code) => {
    expect(errorOf(script)).toBe(code);
  });
});

import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { unless } from "../../../core/errors.js";
import { shifted } from "../../../core/tree/walk.js";
import { parseExpr } from "../../../grammar/parse.js";
import { createContext } from "../../../rules/context.js";
import { Facts } from "../../../rules/facts.js";
import { Field, isZero } from "../../../rules/normal/field.js";
import { agreesAt, filled, naturals, offsets, products, sums } from "../../support/formulas.js";

const bases = fc.constantFrom(
  "x",
  "-x",
  "x*y",
  "x^2",
  "1 - x",
  "x/y + x",
  "-2",
  "12",
  "-1",
  "I",
  "1 + I",
  "(1 - sqrt(5))/2",
  "sqrt(x)",
  "x^y",
  "exp(y)",
);
const exponents = fc.constantFrom("k", "k/2", "2*k + 1", "k*(k - 1)/2", "y", "y*k", "1/2", "-3/2", "1/3", "y + k/3");
const factors = fc.oneof(
  fc.tuple(bases, exponents).map(([base, exponent]) => `(${base})^(${exponent})`),
  filled(["log(#)", "log(#*#)"], bases),
  filled(["gamma(#)"], offsets("x", "-x", "2*x", "x/3", "x + k", "1/2 - k", "1/3", "5/6", "3/8")),
  filled(
    ["sin(#)", "cos(#)", "tanh(#)", "exp(#)"],
    fc.constantFrom("x", "pi*x", "2*x - y", "pi*(k/3 + 1/5)", "k*y + pi/2"),
  ),
);
const complexValues = fc.constantFrom("-7/5", "3/11", "-2/7 + I/3", "-1/5 - 9*I/7", "1/9 + 13*I/4");

describe("the normal form", () => {
  it("keeps the value, on the principal branch, at every depth", () => {
    const depths = fc.constantFrom("shifts", "gamma", "all" as const);
    fc.assert(
      fc.property(
        sums(products(factors, 2), 2),
        depths,
        complexValues,
        complexValues,
        fc.integer({ min: -3, max: 4 }),
        (text, depth, x, y, k) => {
          const e = parseExpr(text);
          const form = unless(["domain", "unsupported"], () =>
            new Field({ ...createContext(), facts: Facts.NONE.withInteger("k") }, [e], depth).of(e).toExpr(),
          );
          fc.pre(form !== undefined);
          expect(agreesAt(e, form!, { x, y, k })).toBe(true);
        },
      ),
      { numRuns: 60 },
    );
  });

  it.each([
    "4^k - 2^(2*k)",
    "(x/y + x)^k - x^k*(1 + y)^k/y^k",
    "(1 - p)^(n - k)*(p - 1)^k - (-1)^k*(1 - p)^n",
    "((1 + sqrt(5))/2)^n*((1 - sqrt(5))/2)^n - (-1)^n",
    "((3 + sqrt(5))/2)^n - ((1 + sqrt(5))/2)^(2*n)",
    "(1 + I)^n + (1 - I)^n - 2^(n/2 + 1)*cos(n*pi/4)",
    "(1 + (-1)^n)*(1 - (-1)^n)",
    "cos(k*t)^2 + sin(k*t)^2 - 1",
    "q^(k*(k + 1)/2) - q^k*q^(k*(k - 1)/2)",
    "(1 - x)^(k/2)*(1 - x)^(k/2 + 1) - (1 - x)^(k + 1)",
    "2^(1/6)*2^(1/3) - sqrt(2)",
    "sqrt(3 + 2*sqrt(2)) - 1 - sqrt(2)",
    "4*cos(pi/5) - 1 - sqrt(5)",
    "exp(k*log(6)) - 2^k*3^k",
    "binomial(-1/2, n) - binomial(2*n, n)*(-1/4)^n",
    "pochhammer(-n, k) - (-1)^k*k!*binomial(n, k)",
    "pochhammer(-a, k) - (-1)^k*k!*binomial(a, k)",
    "gamma(x)*gamma(1 - x) - pi/sin(pi*x)",
    "gamma(1/6)*gamma(2/3) - 2^(2/3)*sqrt(pi)*gamma(1/3)",
    "(k/2)!*((k + 1)/2)! - (k + 1)!*sqrt(pi)/2^(k + 1)",
    "n!!*(n - 1)!! - n!",
    "(n + 10^6)! - (n + 10^6)*(n + 10^6 - 1)!",
    "product(j^3 + 2, j, 0, n + 1) - 2*product(i^3 + 2, i, 1, n)*((n + 1)^3 + 2)",
    "floor(n/2 + 1) - floor(n/2) - 1",
    "rootof(x^3 - x - 1, x, 1)^3 - rootof(y^3 - y - 1, y, 1) - 1",
  ])("is 0 for %s", (text) => {
    expect(isZero(parseExpr(text), naturals("n", "k"))).toBe(true);
  });

  it.each([
    "sqrt(x^2) - x",
    "sqrt(x*y) - sqrt(x)*sqrt(y)",
    "log(x*y) - log(x) - log(y)",
    "log(exp(x)) - x",
    "log(-1 - I) - log(1 + I) - I*pi",
    "(-1)^(2*x) - 1",
    "(x^2)^a - x^(2*a)",
    "pochhammer(-n, k) + (-1)^k*k!*binomial(n, k)",
    "1/(gamma(n - k + 1)*gamma(k - n + 1))",
  ])("is not 0 for %s", (text) => {
    expect(isZero(parseExpr(text), naturals("n", "k"))).toBe(false);
  });

  it("shifts and differentiates through its atoms", () => {
    const e = parseExpr("(k/2)!*x^k/(1 + sqrt(x)*q^(k^2))");
    const field = new Field(naturals("k"), [e]);
    expect(field.shift(field.of(e), "k", 3).equals(field.of(shifted(e, "k", 3)))).toBe(true);
    const slope = field.derive(field.of(parseExpr("sqrt(1 - x^2)*exp(k*x)")), "x");
    expect(slope.equals(field.of(parseExpr("(k*(1 - x^2) - x)*exp(k*x)/sqrt(1 - x^2)")))).toBe(true);
  });
});

import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Budget } from "../../../core/budget.js";
import { parseExpr } from "../../../grammar/parse.js";
import { createContext } from "../../../rules/context.js";
import { approximate } from "../../../rules/numeric/approximate.js";
import { Precision } from "../../../rules/numeric/complex.js";
import { rounded } from "../../../rules/numeric/decimal.js";
import { enclose } from "../../../rules/numeric/enclose.js";

const part = fc.integer({ min: -40, max: 40 });
const point = fc.tuple(part, part).map(([re, im]) => `((${2 * re + 1})/14 + (${im})*I/9)`);

describe("enclosures", () => {
  it.each([
    "exp(log(z)) - z",
    "sqrt(z)^2 - z",
    "sin(z)^2 + cos(z)^2 - 1",
    "tan(atan(z)) - z",
    "gamma(z)*gamma(1 - z) - pi/sin(pi*z)",
    "polygamma(0, z + 1) - polygamma(0, z) - 1/z",
    "zeta(z, 1/2) - (2^z - 1)*zeta(z)",
    "polylog(2, z/4) + polylog(2, -z/4) - polylog(2, z^2/16)/2",
  ])("of %s are small and contain 0", (identity) => {
    fc.assert(
      fc.property(point, (z) => {
        const { size, error } = enclose(parseExpr(identity.replace(/\bz\b/g, z)), new Precision(40, new Budget()));
        expect(size).toBeLessThanOrEqual(error);
        expect(error).toBeLessThan(-20);
      }),
      { numRuns: 8 },
    );
  });
});

describe("approximate", () => {
  it.each([
    ["eulergamma", "0.57721566490153286061"],
    ["gamma(1/3)", "2.6789385347077476337"],
    ["sin(10^10)", "-0.48750602508751069153"],
    ["erf(3)", "0.99997790950300141456"],
    ["(exp(10^-50) - 1)*10^50", "1.0000000000000000000"],
    ["rootof(x^5 - x - 1, x, 1)", "-0.76488443360058472603 - 0.35247154603172624932*I"],
  ])("%s is %s", (text, digits) => {
    expect(rounded(approximate(parseExpr(text), 24, createContext()), 20).text).toBe(digits);
  });

  it("refuses a value that it cannot tell from 0", () => {
    expect(() => approximate(parseExpr("log(6) - log(2) - log(3)"), 5, createContext())).toThrow(
      /cannot be told from 0/,
    );
  });
});

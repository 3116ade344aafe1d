import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { div, mul } from "../../../core/tree/build.js";
import { shifted } from "../../../core/tree/walk.js";
import { parseExpr } from "../../../grammar/parse.js";
import { createContext } from "../../../rules/context.js";
import { plainTerm } from "../../../rules/hyper/plain.js";
import { termsByNormalForm } from "../../../rules/hyper/terms.js";
import { agreesAt, filled, offsets, products } from "../../support/formulas.js";

const NAMES = ["k", "n"];
const linear = offsets("k", "n", "-n", "n - k", "2*k - n", "n + 3*k", "a - k", "a/2 + k", "k + 1/3", "a", "0");
const factor = fc.oneof(
  filled(["#!", "gamma(#)", "binomial(#, #)", "pochhammer(#, #)", "falling(#, #)"], linear),
  filled(["#", "2^#", "(-1)^#", "(-2/3)^#", "a^#"], linear),
);
const terms = products(factor, 4).map((text) => parseExpr(`binomial(n, k)*${text}`));

describe("plainTerm", () => {
  it("gives the ratios that direct evaluation does", () => {
    fc.assert(
      fc.property(terms, (e) => {
        const term = plainTerm(e, NAMES, createContext());
        fc.pre(term !== undefined);
        const { coefficient, kernel, ratios } = term!;
        const point = { n: 23, k: 17, a: "3/11" };
        expect(agreesAt(e, mul(coefficient.toExpr(), kernel), point)).toBe(true);
        NAMES.forEach((name, i) =>
          expect(agreesAt(div(shifted(kernel, name, 1), kernel), ratios[i].toExpr(), point)).toBe(true),
        );
      }),
      { numRuns: 60 },
    );
  });

  it("gives the term that the normal form does", () => {
    fc.assert(
      fc.property(terms, (e) => {
        const context = createContext();
        const term = plainTerm(e, NAMES, context);
        fc.pre(term !== undefined);
        const [other] = termsByNormalForm(e, NAMES, context).terms;
        expect(term!.kernel).toEqual(other.kernel);
        expect(term!.coefficient.equals(other.coefficient)).toBe(true);
        expect(term!.ratios.map((ratio, i) => ratio.div(other.ratios[i]).isOne())).toEqual([true, true]);
      }),
      { numRuns: 100 },
    );
  });

  it.each([
    "binomial(n, n + 1)",
    "pochhammer(-3, k)",
    "(k/2)!",
    "k!*k^k",
    "k!*0^k",
    "k!*I^k",
    "k!/(1 - q^k)",
    "k! + 1",
  ])("leaves %s to the normal form", (text) =>
    expect(plainTerm(parseExpr(text), NAMES, createContext())).toBeUndefined(),
  );
});

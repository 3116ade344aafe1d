import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { unless } from "../../../core/errors.js";
import { ordinaryShift } from "../../../core/operators/action.js";
import { addAll, call, div, mul } from "../../../core/tree/build.js";
import { num, sym } from "../../../core/tree/expr.js";
import { shifted } from "../../../core/tree/walk.js";
import { parseExpr } from "../../../grammar/parse.js";
import { createContext } from "../../../rules/context.js";
import { productOfRatio } from "../../../rules/hyper/product.js";
import { hyperTerms } from "../../../rules/hyper/terms.js";
import { Field } from "../../../rules/normal/field.js";
import { show } from "../../../rules/show.js";
import { agreesAt, filled, hypergeometricFactors, offsets, products, sums, valueAt } from "../../support/formulas.js";

const split = (text: string, ...names: string[]) => hyperTerms(parseExpr(text), names, createContext());

describe("hyperTerms", () => {
  it("gives terms that add up to the formula, each with its ratio", () => {
    fc.assert(
      fc.property(sums(products(hypergeometricFactors, 3), 3), (text) => {
        const terms = unless(["domain", "unsupported"], () => split(text, "n").terms);
        fc.pre(terms !== undefined);
        const point = { n: 9, a: "3/11" };
        const total = addAll(terms!.map(({ coefficient, kernel }) => mul(coefficient.toExpr(), kernel)));
        expect(agreesAt(parseExpr(text), total, point)).toBe(true);
        for (const { kernel, ratios } of terms!)
          expect(agreesAt(div(shifted(kernel, "n", 1), kernel), ratios[0].toExpr(), point)).toBe(true);
      }),
      { numRuns: 30 },
    );
  });

  it.each([
    ["binomial(2*k + 2, k + 1)/4^(k + 1) - pochhammer(1/2, k)/k!", 1],
    ["2^k + k*k! + k^3 + (k + 1)!", 3],
    ["k*cos(k*t)", 2],
    ["(2^k + 1)^2 - 4^k", 2],
    ["1/(k! + (k + 1)!)", 1],
    ["(1000*k)!", 1],
    ["(k/2)!*((k + 1)/2)!", 1],
    ["(k + 1)! - (k + 1)*k!", 0],
  ])("finds the dissimilar terms of %s", (text, count) => {
    expect(split(text, "k").terms).toHaveLength(count);
  });

  it("keeps ratios factored, and the kernel as written", () => {
    const [{ kernel, ratios }] = split("binomial(n, k)^20", "k", "n").terms;
    expect([kernel, ...ratios.map((ratio) => ratio.toExpr())].map(show)).toEqual([
      "binomial(n, k)^20",
      "(n - k)^20/(k + 1)^20",
      "(n + 1)^20/(n - k + 1)^20",
    ]);
  });

  it("takes the q-shift only where the ordinary one fails", () => {
    expect(split("k*q^k", "k").shifts[0].q).toBeUndefined();
    expect(split("q^(k^2)/(1 - q^(n + k))", "k", "n").shifts.map(({ q }) => q && show(q.toExpr()))).toEqual(["q", "q"]);
  });

  it("names the factor that is not hypergeometric", () => {
    expect(() => split("k!*k^k*2^k", "k")).toThrow("k^k is not hypergeometric in k");
  });
});

describe("productOfRatio", () => {
  it("is the product of the ratio", () => {
    const factors = filled(["#", "#", "-3", "#^2 + 2"], offsets("n + 3", "2*n + 5", "3*n + 4", "n + a", "a - 2*n"));
    fc.assert(
      fc.property(products(factors, 3), fc.nat(2), (text, start) => {
        const [ratio, context] = [parseExpr(text), createContext()];
        const term = productOfRatio(
          new Field(context, [ratio]).factors(ratio).factored(),
          ordinaryShift(context.ring, "n"),
          num(start),
          sym("n"),
          context,
        );
        for (const n of [start, start + 1, start + 4]) {
          expect(
            agreesAt(valueAt(call("product", ratio, sym("n"), start, n - 1), { a: "3/11" })!, term, { n, a: "3/11" }),
          ).toBe(true);
        }
      }),
      { numRuns: 15 },
    );
  });
});

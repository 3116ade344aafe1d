import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { antidifferenceWithNewSums } from "../../../algorithms/nested/extend.js";
import { sub } from "../../../core/tree/build.js";
import { hasHead, shifted } from "../../../core/tree/walk.js";
import { parseExpr } from "../../../grammar/parse.js";
import { createContext } from "../../../rules/context.js";
import { Facts } from "../../../rules/facts.js";
import { approximate } from "../../../rules/numeric/approximate.js";
import { show } from "../../../rules/show.js";
import { errorOf, resultOf } from "../../support/run.js";
import { directly } from "./direct.js";

const coefficient = fc.constantFrom(
  "1",
  "-3",
  "k",
  "k^2 - 2",
  "1/(k + 1)",
  "k/(2*k + 1)",
  "1/(k + 3)^2",
  "1/(k^2 + 1)",
);
const product = fc.constantFrom("1", "1", "(-1)^k", "2^k", "k!", "binomial(2*k, k)", "1/(k + 1)!");
const generator = fc.constantFrom(
  "harmonic(k)",
  "harmonic(k, 2)",
  "harmonic(2*k)",
  "harmonic(k + 2)",
  "sum(harmonic(j)/j^2, j, 1, k)",
);
const monomial = fc
  .tuple(coefficient, product, fc.array(generator, { minLength: 1, maxLength: 3 }))
  .map(([c, p, sums]) => [`(${c})`, `(${p})`, ...sums].join("*"));
const polynomial = fc.array(monomial, { minLength: 1, maxLength: 3 }).map((terms) => parseExpr(terms.join(" + ")));

function extended(term: string, range = "k >= 1"): ReturnType<typeof antidifferenceWithNewSums> {
  const facts = Facts.NONE.withInteger("k").withInteger("n").with(parseExpr(range));
  return antidifferenceWithNewSums(parseExpr(term), "k", createContext(undefined, facts));
}

describe("Karr's algorithm", () => {
  test("sums the difference of a polynomial in harmonic numbers again", () => {
    fc.assert(
      fc.property(polynomial, (planted) => {
        const { term } = resultOf(`gosper(${show(sub(shifted(planted, "k", 1), planted))}, k)`, "antidifference");
        const gap = sub(parseExpr(term), planted);
        expect(directly(gap, { k: 7 })).toBe(directly(gap, { k: 4 }));
      }),
      { numRuns: 15 },
    );
  });

  test.each([
    "1/(k*harmonic(k)*harmonic(k - 1))",
    "k*k!/((k! + 1)*((k + 1)! + 1))",
    "harmonic(k)^3",
    "sum(1/j!, j, 0, k)",
    "3^k*sum(3^j/(1 - 3^j), j, 1, k)",
  ])("finds an antidifference of %s", (summand) => {
    const term = parseExpr(resultOf(`gosper(${summand}, k)`, "antidifference").term);
    expect(directly(sub(shifted(term, "k", 1), term), { k: 5 })).toBe(directly(summand, { k: 5 }));
  });

  test("says none only where that is decided", () => {
    expect(resultOf("gosper(harmonic(k)/k^2, k)", "none").reason).toContain("Karr");
    expect(errorOf("gosper(1/harmonic(k), k)")).toBe("unsupported");
  });

  test.each([
    ["binomial(n, k)^2*harmonic(k)", 2],
    ["(-1)^k*binomial(n, k)*harmonic(k)^2", 1],
    ["binomial(n, k)*(harmonic(n) - harmonic(n - k))", 1],
  ])("finds a telescoper of %s", (summand, order) => {
    const { coefficients, companion } = resultOf(`zeilberger(${summand}, k, n)`, "telescoper");
    const [term, G] = [parseExpr(summand), parseExpr(companion!)];
    const left = coefficients.map((c, j) => `(${c})*(${show(shifted(term, "n", j))})`).join(" + ");
    expect(coefficients).toHaveLength(order + 1);
    expect(directly(left, { n: 11, k: 4 })).toBe(directly(sub(shifted(G, "k", 1), G), { n: 11, k: 4 }));
  });
});

describe("new sums", () => {
  test("give every polynomial in harmonic numbers an antidifference", () => {
    fc.assert(
      fc.property(polynomial, (term) => {
        const companion = extended(show(term))!;
        const error = directly(`1 + ${show(sub(sub(shifted(companion, "k", 1), companion), term))}`, { k: 6 });
        expect(approximate(parseExpr(error), 20, createContext()).re.toNumber()).toBeCloseTo(1, 12);
      }),
      { numRuns: 15 },
    );
  });

  test.each([
    ["1/k", "k >= 1", "harmonic(k - 1)"],
    ["1/(2*k + 1)", "k >= 0", "harmonic(2*k) - harmonic(k)/2"],
    ["1/(k - n)^2", "k >= 0 and k < n", "-harmonic(n - k, 2)"],
    ["1/(k + a)^2", "k >= 0", "-polygamma(1, k + a)"],
    ["k*(k + 1)^s", "k >= 0", "harmonic(k, -(s + 1)) - harmonic(k, -s)"],
    ["1/k^s", "k >= 1", "harmonic(k - 1, s)"],
  ])("are named, and defined on the range: %s for %s", (term, range, expected) => {
    expect(show(extended(term, range)!)).toBe(show(parseExpr(expected)));
  });

  test("are adjoined only where the term does not telescope", () => {
    expect(hasHead(extended("harmonic(k, 2)/k + harmonic(k)/k^2")!, "sum")).toBe(false);
    expect(hasHead(extended("harmonic(k)/k^2")!, "sum")).toBe(true);
  });
});

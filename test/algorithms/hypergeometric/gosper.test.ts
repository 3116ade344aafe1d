import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { errorOf, resultOf } from "../../support/run.js";
import { defects, productOf } from "../../support/terms.js";

const ORDINARY = [
  "k!",
  "(2*k + 1)!",
  "binomial(n, k)",
  "pochhammer(a, k)",
  "pochhammer(a + 3, k)",
  "x^k",
  "(-2)^k",
  "k + 5",
  "k + b",
  "k^2 + 1",
  "2*k + 7",
];
const BASIC = [
  "qpochhammer(q, q, k)",
  "qpochhammer(a, q, k)",
  "qpochhammer(a*q^3, q, k)",
  "qbinomial(n, k, q)",
  "q^(k^2)",
  "q^(2*k)",
  "x^k",
  "1 + b*q^k",
  "1 - q^(k + 2)",
];

function expectAntidifference(term: string): void {
  const found = defects(term, {
    coefficients: ["1"],
    companion: resultOf(`gosper(${term}, k)`, "antidifference").term,
  });
  expect(new Set(found)).toEqual(new Set(["0"]));
}

const differenceOf = (term: string): string => `${term.replace(/\bk\b/g, "(k + 1)")} - (${term})`;

describe("gosper", () => {
  it("sums the difference of a random hypergeometric term", () => {
    fc.assert(fc.property(productOf(ORDINARY, 4).map(differenceOf), expectAntidifference), { numRuns: 30 });
  });

  it("sums the difference of a random q-hypergeometric term", () => {
    fc.assert(fc.property(productOf(BASIC, 3).map(differenceOf), expectAntidifference), { numRuns: 15 });
  });

  it.each([
    ["dissimilar terms", "2^k + k*k! + k^3"],
    ["distant poles", "1/(k*(k + 40))"],
    ["the exceptional degree", "pochhammer(1/2, k)^2/(k + 30)!^2"],
    ["a pole of the solution at q^k = 0", "qpochhammer(a, q, k)/(qpochhammer(b, q, k)*a^k)*b^k/q^(2*k)*q^k"],
    ["a ratio that is 1 modulo the first prime", "k*67108860^k"],
  ])("handles %s", (_, term) => expectAntidifference(term));

  it.each([
    ["k*k!", "k!"],
    ["binomial(k + 1000, k)", "k*binomial(k + 1000, k)/1001"],
    ["1/(k*(k + 1))", "-1/k"],
    ["1/((k + sqrt(2))*(k + sqrt(2) + 1))", "-1/(k + sqrt(2))"],
  ])("takes %s to %s", (term, expected) => {
    expect(resultOf(`gosper(${term}, k)`, "antidifference").term).toBe(expected);
  });

  it("finds shifts between factors over an algebraic extension", () => {
    const { term } = resultOf("gosper(1/(k^2 + sqrt(5)*k - 1), k)", "antidifference");
    const difference = `subs(${term}, k = k + 1) - (${term}) - 1/(k^2 + sqrt(5)*k - 1)`;
    expect(resultOf(`simplify(${difference})`, "expression").text).toBe("0");
  });

  it.each(["1/k!", "1/k", "binomial(n, k)", "2^k + k!", "1/((k + a)*(k + b))", "q^(k^2)", "1/(1 - q^k)"])(
    "proves that %s has none",
    (term) => {
      expect(resultOf(`gosper(${term}, k)`, "none").reason).toMatch(/hypergeometric antidifference/);
    },
  );

  it("does not take a term outside its class for one with no antidifference", () => {
    expect(errorOf("gosper(k^k, k)")).toBe("unsupported");
  });
});

describe("pgosper", () => {
  it.each([
    [["k!", "k*k!", "k^2*k!"], 2],
    [["1/k", "1/k^2"], 0],
    [["1/k", "1/(k + 1)", "1/(k + a)", "1/(k + a + 2)", "1"], 3],
    [["1/k + 1/k!", "1/(k + 1)", "k/k!"], 1],
    [["0", "1/k"], 1],
    [["0"], 1],
  ])("finds the summable combinations of %j", (terms, count) => {
    const { basis } = resultOf(`pgosper([${terms.join(", ")}], k)`, "combinations");
    expect(basis).toHaveLength(count);
    for (const { coefficients, term } of basis) {
      const combination = terms.map((t, j) => `(${coefficients[j]})*(${t})`).join(" + ");
      expect(new Set(defects(combination, { coefficients: ["1"], companion: term }))).toEqual(new Set(["0"]));
    }
  });
});

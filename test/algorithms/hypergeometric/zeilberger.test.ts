import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { errorOf, resultOf } from "../../support/run.js";
import { defects, productOf } from "../../support/terms.js";

const ORDINARY = [
  "binomial(n, k)",
  "binomial(n + k, k)",
  "binomial(2*k, k)",
  "binomial(n, 2*k)",
  "(n - k)!",
  "pochhammer(a, k)",
  "x^k",
  "(-1)^k",
  "n + k + 1",
  "k + 2",
];
const BASIC = [
  "qbinomial(n, k, q)",
  "qpochhammer(q, q, n + k)",
  "qpochhammer(a, q, k)",
  "q^(k*(k - 1)/2)",
  "x^k",
  "1 + q^k",
];

/** The order of the telescoper, which is checked at some points. */
function checkedOrder(term: string, options = ""): number {
  const result = resultOf(`zeilberger(${term}, k, n${options})`, "telescoper");
  expect(new Set(defects(term, result))).toEqual(new Set(["0"]));
  expect(result.coefficients.at(-1)).not.toBe("0");
  return result.coefficients.length - 1;
}

describe("zeilberger", () => {
  it("finds a true telescoper for a random proper term", () => {
    fc.assert(
      fc.property(productOf(ORDINARY, 3), (term) => void checkedOrder(`binomial(n, k)*${term}`)),
      { numRuns: 20 },
    );
  });

  it("finds a true telescoper for a random proper q-term", () => {
    fc.assert(
      fc.property(productOf(BASIC, 1), (term) => void checkedOrder(`qbinomial(n, k, q)*${term}`)),
      { numRuns: 12 },
    );
  });

  it("finds Apéry's recurrence, primitive and factored", () => {
    const { coefficients } = resultOf("zeilberger(binomial(n, k)^2*binomial(n + k, k)^2, k, n)", "telescoper");
    expect(coefficients).toEqual(["(n + 1)^3", "-(2*n + 3)*(17*n^2 + 51*n + 39)", "(n + 2)^3"]);
  });

  it.each([
    ["(-1)^k*binomial(n, k)", 0],
    ["binomial(n, k)^7", 4],
    ["1/(n + 2*k + 1)", 2],
    ["binomial(n, k)*(1 + 2^k)", 2],
    ["pochhammer(-n, k)*pochhammer(n + a + b, k)*pochhammer(x, k)/(pochhammer(a, k)*pochhammer(b, k)*k!)", 2],
    ["qbinomial(n, k, q)^2*q^(k^2)", 1],
  ])("gives %s the least order, %i", (term, order) => expect(checkedOrder(term)).toBe(order));

  it("takes an order, and calls one that is too low a limit", () => {
    expect(checkedOrder("binomial(n, k)^2", ", order = 3")).toBe(3);
    expect(errorOf("zeilberger(binomial(n, k)^3, k, n, order = 1)")).toBe("limit");
  });

  it("gives the same recurrence without the certificate, and says that it is not proved", () => {
    const bare = resultOf("zeilberger(binomial(n, k)^5, k, n, certificate = false)", "telescoper");
    expect(bare.coefficients).toEqual(resultOf("zeilberger(binomial(n, k)^5, k, n)", "telescoper").coefficients);
    expect([bare.companion, bare.restsOn]).toEqual([undefined, "unproved"]);
  });

  it.each(["k, k", "k, 2", "k, n, order = -1", "k, n, certificate = 3"])("rejects the arguments %s", (rest) => {
    expect(errorOf(`zeilberger(binomial(n, k), ${rest})`)).toBe("usage");
  });
});

describe("Abramov's criterion", () => {
  const denominator = fc.constantFrom("n^2 + k^2", "n*k + 1", "n + a*k", "n + k^2");
  const kernel = fc.constantFrom("1", "binomial(n, k)", "2^k*k!");

  it("rules out a term with one pole that is not integer-linear, whatever difference is added", () => {
    fc.assert(
      fc.property(denominator, kernel, fc.integer({ min: 1, max: 3 }), (p, t, steps) => {
        const term = `${t}/(${p})`;
        const moved = term.replace(/\bk\b/g, `(k + ${steps})`);
        expect(resultOf(`zeilberger(2*${moved} - ${term}, k, n)`, "none").reason).toMatch(/Abramov/);
        expect(checkedOrder(`${moved} - ${term} + ${t}/(n + k + 1)`)).toBeLessThan(4);
      }),
      { numRuns: 12 },
    );
  });

  it.each(["1/(q^n + q^k + 1)", "1/(n + sqrt(2)*k)", "1/(n*k + 1)^2 - 1/(n*(k + 3) + 1)"])("rules out %s", (term) => {
    expect(resultOf(`zeilberger(${term}, k, n)`, "none").reason).toMatch(/Abramov/);
  });

  it.each(["1/((n + k)^2 + 1)", "1/(1 - q^(n + 2*k))"])("lets %s pass", (term) =>
    expect(checkedOrder(term)).toBeGreaterThan(0),
  );
});

import { describe, expect, it } from "vitest";
import { errorOf, resultOf, textOf } from "../../support/run.js";
import { defects } from "../../support/terms.js";

describe("wz", () => {
  it.each([
    ["binomial(n, k)^2", "binomial(2*n, n)"],
    ["binomial(n, k)*x^k", "(1 + x)^n"],
    ["binomial(a, k)*binomial(n, k)", "binomial(n + a, n)"],
    ["qbinomial(n, k, q)^2*q^(k^2)", "qbinomial(2*n, n, q)"],
  ])("certifies that %s sums to %s", (term, rhs) => {
    const result = resultOf(`wz(${term}, ${rhs}, k, n)`, "telescoper");
    const F = `${term}/${rhs}`;
    expect(result.coefficients).toEqual(["-1", "1"]);
    expect(
      new Set([...defects(F, result), ...defects(F, { ...result, companion: `${result.certificate}*${F}` })]),
    ).toEqual(new Set(["0"]));
  });

  it("takes a right side of 0", () => {
    expect(resultOf("wz((-1)^k*binomial(n, k), 0, k, n)", "telescoper").coefficients).toEqual(["-1", "1"]);
  });

  it("gives a companion identity that holds for each size of its rectangle", () => {
    const [companion] = resultOf(
      "wz(binomial(a, k)*binomial(n, k), binomial(n + a, n), k, n)",
      "telescoper",
    ).identities!;
    const [left, right] = companion.formula!.split(" = ").map((side) => textOf(`subs(${side}, a = 1/3, m = 5, k = 3)`));
    expect(left).toMatch(/^-?\d+\/\d+$/);
    expect(left).toBe(right);
  });

  it("gives the dual of the sum of squared binomials, true at k = 0 too", () => {
    const [, pair] = resultOf("wz(binomial(n, k)^2, binomial(2*n, n), k, n)", "telescoper").identities!;
    const [, first] = /^\[(.*\)|.*\d), [^,]*binomial\(n, k - 1\)/.exec(pair.formula!)!;
    expect([1, 2, 5].map((n) => textOf(`sum(subs(${first}, n = ${n}), k, 0, ${n})`))).toEqual(["0", "0", "0"]);
  });

  it("finds no mate for a false identity", () => {
    expect(resultOf("wz(binomial(n, k), 3^n, k, n)", "none").reason).toMatch(/no WZ mate/);
  });

  it("rejects a right side that holds the summation variable", () =>
    expect(errorOf("wz(binomial(n, k), 2^k, k, n)")).toBe("usage"));
});

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { resultOf } from "../../support/run.js";

const proof = (identity: string) => resultOf(`prove(${identity}, n)`, "proof");

describe("prove", () => {
  test.each([
    "sum(binomial(n, k)^3, k, 0, n) = sum(binomial(n, k)^2*binomial(2*k, n), k, 0, n)",
    "sum(k^3, k, 1, n) = sum(k, k, 1, n)^2",
    "sum(floor(k/2), k, 0, n) = floor(n/2)*ceil(n/2)",
    "sum((-1)^(k + 1)/k, k, 1, 2*n) = sum(1/(n + k), k, 1, n)",
    "sum(binomial(n, k)*binomial(m, r - k), k, 0, r) = binomial(m + n, r)",
    "sum(binomial(n, k)*binomial(k, m), k, m, n) = binomial(n, m)*2^(n - m)",
    "sum((-1)^(k - 1)*qbinomial(n, k, q)*q^(k*(k + 1)/2)/(1 - q^k), k, 1, n) = sum(q^k/(1 - q^k), k, 1, n)",
  ])("%s", (identity) => expect(proof(identity).verdict).toBe("proved"));

  test("states the conditions that the identity needs", () => {
    expect(proof("sum(x^k, k, 0, n) = (1 - x^(n + 1))/(1 - x)").conditions).toEqual(["x != 1"]);
  });

  test("takes a parameter for an integer where the identity needs it", () => {
    expect(proof("sum(binomial(k, m), k, 0, n) = binomial(n + 1, m + 1)")).toMatchObject({
      verdict: "proved",
      conditions: ["mod(m, 1) = 0", "m >= 0"],
    });
  });

  test("follows an assumption on n", () => {
    expect(resultOf("assume(n >= 1); prove(sum((-1)^k*binomial(n, k), k, 0, n) = 0, n)", "proof").verdict).toBe(
      "proved",
    );
  });

  test("finds a planted first counterexample, however late", () => {
    const faults = (first: number) => [`binomial(n, ${first})`, `piecewise(n = ${first}, 1, 0)`, `1/(n - ${first})!`];
    fc.assert(
      fc.property(fc.integer({ min: 0, max: 60 }), fc.nat(2), (first, kind) => {
        const { verdict, counterexample } = proof(`sum(binomial(n, k), k, 0, n) = 2^n + ${faults(first)[kind]}`);
        expect([verdict, counterexample]).toEqual(["disproved", { n: `${first}` }]);
      }),
      { numRuns: 12 },
    );
  });

  test("does not take agreement at many points for a proof", () => {
    expect(
      proof("sum(binomial(n, k)*(k + 1)^(k - 1)*(n - k + 1)^(n - k - 1), k, 0, n) = 2*(n + 2)^(n - 1)").verdict,
    ).toBe("unknown");
  });
});

describe("recurrence", () => {
  const recurrence = (e: string) => resultOf(`recurrence(${e}, n)`, "recurrence");

  test("has the right side that the boundary terms give", () => {
    expect(recurrence("sum(1/binomial(n, k), k, 0, n)")).toMatchObject({
      coefficients: ["-(n + 2)", "2*(n + 1)"],
      rhs: "2*(n + 1)",
      from: 0,
    });
  });

  test("finds and proves an order below the telescoper's", () => {
    expect(recurrence("sum((-1)^k*binomial(n, k)*binomial(4*k, n), k, 0, n)")).toMatchObject({
      coefficients: ["4", "1"],
      rhs: "0",
    });
  });

  test("takes bounds in another symbol", () => {
    expect(recurrence("sum(binomial(n, k), k, 0, m)")).toMatchObject({
      coefficients: ["-2", "1"],
      rhs: "-binomial(n, m)",
      from: 0,
    });
  });

  test("gives a value past each singular index", () => {
    expect(recurrence("binomial(n, 3)*2^n").initial.map(({ n }) => n)).toContain(3);
  });
});

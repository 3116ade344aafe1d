import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readBinder } from "../../../algorithms/boundary/range.js";
import { multipleSumRecurrence } from "../../../algorithms/nested/multiple.js";
import { unless } from "../../../core/errors.js";
import { parseExpr } from "../../../grammar/parse.js";
import { createContext } from "../../../rules/context.js";
import { show } from "../../../rules/show.js";
import { resultOf } from "../../support/run.js";
import { directly } from "./direct.js";

/** Holds the recurrence against direct summation, and gives its order. Undefined where the algorithm gives up. */
function checkedOrder(sum: string): number | undefined {
  const recurrence = unless(["unsupported"], () =>
    multipleSumRecurrence(readBinder(parseExpr(sum), "sum")!, "n", createContext()),
  );
  if (!recurrence) return undefined;
  const { operator, rhs, from } = recurrence;
  for (let n = from; n < from + 5; n++) {
    const left = operator.coefficients.map((c, j) => `(${show(c.toExpr())})*(${directly(sum, { n: n + j })})`);
    expect(directly(left.join(" + "), { n })).toBe(directly(rhs, { n }));
  }
  return operator.order;
}

describe("recurrences of multiple sums", () => {
  test("random double sums agree with direct summation", () => {
    const ofK = fc.constantFrom("1", "(-1)^k", "binomial(n, k)", "binomial(n + 1, k)", "k", "1/(k + 1)");
    const ofJ = fc.constantFrom(
      "binomial(n, j)",
      "binomial(k, j)",
      "binomial(k + j, j)",
      "binomial(n - k, j)",
      "binomial(n, j + k)",
    );
    const extra = fc.constantFrom("1", "2^j", "(j - k)", "1/(j + 1)", "binomial(2*j, j)");
    const range = fc.constantFrom("0, k", "0, n", "k, n", "1, k + 1", "0, n - k");
    let answered = 0;
    fc.assert(
      fc.property(ofK, ofJ, extra, range, (a, b, c, bounds) => {
        if (checkedOrder(`sum(${a}*sum(${b}*${c}, j, ${bounds}), k, 0, n)`) !== undefined) answered++;
      }),
      { numRuns: 12 },
    );
    expect(answered).toBeGreaterThanOrEqual(10);
  });

  test.each([
    ["sum(binomial(n, k)*binomial(n + k, k)*sum(binomial(k, j)^3, j, 0, k), k, 0, n)", 2],
    ["sum(sum(sum(binomial(n, k)*binomial(k, j)*binomial(j, i)^3, i, 0, j), j, 0, k), k, 0, n)", 3],
    ["sum(binomial(n, k)*sum(binomial(k, 2*j)*binomial(2*j, j), j, 0, floor(k/2)), k, 0, n)", 1],
    ["sum(sum(binomial(n, i)*binomial(n, j)*abs(i - j), j, 0, n), i, 0, n)", 1],
    ["sum(binomial(n, k)*sum(binomial(k, j)^2*harmonic(j), j, 0, k), k, 0, n)", 4],
  ])("%s has order %i", (sum, order) => expect(checkedOrder(sum)).toBe(order));

  test("gives up where the inner range turns over", () => {
    expect(checkedOrder("sum(sum(binomial(n, j)^2, j, k, n - k), k, 0, n)")).toBeUndefined();
  });
});

test("Knuth's double sum closes where its parameter is an integer", () => {
  const term = "(-1)^(j + k)*binomial(j + k, k + l)*binomial(r, j)*binomial(n, k)*binomial(s + n - j - k, m - j)";
  const sum = `sum(sum(${term}, j, 0, m), k, 0, n)`;
  const { text, conditions } = resultOf(sum, "expression");
  const point = { l: 1, m: 5, n: 2, r: 7, s: 20 };
  expect(text).not.toContain("sum(");
  expect(conditions).toContain("mod(l, 1) = 0");
  expect(directly(text, point)).toBe(directly(sum, point));
});

test.each([
  "sum(sum(binomial(n, j), j, 0, k)^3, k, 0, n)",
  "sum(binomial(n, k)^2*harmonic(k), k, 0, n)",
  "sum(harmonic(k)*harmonic(n - k), k, 0, n)",
  "sum(sum((-1)^j/j, j, 1, k), k, 1, n)",
  "sum((-1)^k/(n - k)^2, k, 0, n - 1)",
  "sum((-1)^k*binomial(2*n, k)^3*harmonic(k), k, 0, 2*n)",
  "sum(binomial(k, 3)*sum(binomial(j - k, j)*(-1)^j, j, 1, k + 1), k, 1, n)",
])("%s has a closed form", (sum) => {
  const { text } = resultOf(sum, "expression");
  expect(text).not.toContain("sum(");
  for (let n = 0; n < 6; n++)
    expect(resultOf(`simplify(${directly(text, { n })})`, "expression").text).toBe(directly(sum, { n }));
});

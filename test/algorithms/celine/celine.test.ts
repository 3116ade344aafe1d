import fc from "fast-check";
import { expect, test } from "vitest";
import { errorOf, resultOf } from "../../support/run.js";
import { directly } from "../nested/direct.js";

/** The recurrence for the term holds at a point, and the summed one for the sum over 0..n. */
function expectRecurrences(term: string, over: string[]): void {
  const { terms, coefficients } = resultOf(`celine(${term}, [${over.join()}], n)`, "kfree");
  const point = { n: 12, k: 3, i: 2, j: 3, q: 2 };
  const moved = (shift: Readonly<Record<string, number>>): typeof point => ({
    ...point,
    ...Object.fromEntries(Object.entries(point).map(([name, value]) => [name, value + (shift[name] ?? 0)])),
  });
  const parts = terms.map(({ shift, coefficient }) => `(${coefficient})*(${directly(term, moved(shift))})`);
  expect(terms.some(({ coefficient }) => over.some((name) => new RegExp(`\\b${name}\\b`).test(coefficient)))).toBe(
    false,
  );
  expect(directly(parts.join(" + "), point)).toBe("0");
  const sum = over.reduce((inner, name) => `sum(${inner}, ${name}, 0, n)`, term);
  expect(coefficients.at(-1)).not.toBe("0");
  expect(
    directly(coefficients.map((c, j) => `(${c})*(${directly(sum, { n: 5 + j, q: 2 })})`).join(" + "), { n: 5, q: 2 }),
  ).toBe("0");
}

test("finds recurrences for products of binomials", () => {
  const factor = fc.constantFrom(
    "1",
    "(-1)^k",
    "3^k",
    "k",
    "binomial(n, k)",
    "binomial(2*k, k)",
    "binomial(n + k, k)",
    "1/k!",
  );
  fc.assert(
    fc.property(factor, factor, (a, b) => expectRecurrences(`binomial(n, k)*${a}*${b}`, ["k"])),
    { numRuns: 20 },
  );
});

test("takes several summation variables", () => {
  expectRecurrences("n!/(i!*j!*(n - i - j)!)*2^i*3^j", ["i", "j"]);
  expectRecurrences("(n!/(i!*j!*(n - i - j)!))^2", ["i", "j"]);
});

test("takes q-terms", () => {
  expectRecurrences("qbinomial(n, k, q)*q^(k*(k - 1)/2)*3^k", ["k"]);
});

test("rejects what it cannot do", () => {
  expect(errorOf("celine(1/(n^2 + k^2), k, n)")).toBe("unsupported");
  expect(errorOf("celine(binomial(n, k), [k, k], n)")).toBe("usage");
  expect(errorOf("celine(binomial(n, k), [], n)")).toBe("usage");
});

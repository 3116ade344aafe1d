import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { errorOf, resultOf, textOf } from "../../support/run.js";

const small = fc.integer({ min: -4, max: 4 });
const nonzero = small.filter((c) => c !== 0);

describe("guess", () => {
  it("predicts the later terms of a planted recurrence", () => {
    fc.assert(
      fc.property(nonzero, small, small, nonzero, (a, b, c, y1) => {
        const given = `f(n + 2) = (${a}*n + ${b})*f(n + 1) + (n + 5 + ${c})*f(n), f(n), [f(0) = 1, f(1) = ${y1}]`;
        const { coefficients, initial, guessed } = resultOf(`guess(terms(${given}, 20), n)`, "recurrence");
        const eq = coefficients.map((coefficient, j) => `(${coefficient})*f(n + ${j})`).join(" + ");
        const values = initial.map(({ n, value }) => `f(${n}) = ${value}`).join();
        expect(guessed).toBe(true);
        expect(textOf(`terms(${eq} = 0, f(n), [${values}], 30)`)).toBe(textOf(`terms(${given}, 30)`));
      }),
      { numRuns: 15 },
    );
  });

  it.each([
    "[2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43]",
    "[1, 2, 4]",
    "[1, 0, 7, 0, 2, 0, 9, 0, 4, 0, 11, 0]",
    "[]",
  ])("sees no evidence in %s", (list) => expect(resultOf(`guess(${list}, n)`, "none").reason).toMatch(/to spare/));

  it("finds q-recurrences", () => {
    expect(resultOf("guess(terms(qpochhammer(q, q, n), n, 7), n)", "recurrence").coefficients).toEqual([
      "q^(n + 1) - 1",
      "1",
    ]);
  });
});

describe("nthterm", () => {
  it("gives by binary splitting what stepping gives", () => {
    fc.assert(
      fc.property(small, small, small, fc.nat(40), (a, b, y0, index) => {
        const given = `(2*n + 3)*f(n + 2) = (n + ${a})*f(n + 1) + ${b}*n^2*f(n) + f(n)/3 + 1/(n + 1), f(n), [f(0) = ${y0}/2, f(1) = 1]`;
        const last = textOf(`terms(${given}, ${index + 1})`)
          .slice(1, -1)
          .split(", ")
          .at(-1);
        expect(textOf(`nthterm(${given}, ${index})`)).toBe(last);
      }),
      { numRuns: 20 },
    );
  });

  it("stops at a singular index", () => {
    expect(errorOf("nthterm((n - 50)*f(n + 1) = f(n), f(n), [f(0) = 1], 1000)")).toBe("domain");
  });
});

describe("solution spaces", () => {
  it("determines constants in the right side", () => {
    expect(textOf("ratsols(f(n + 1) - f(n) = 1/n + c/(n + 1), f(n), [c])")).toBe("[f(n) = C1 - 1/n, c = -1]");
    expect(resultOf("polysols(f(n + 1) - f(n) = 1/n + c, f(n), [c])", "none").reason).toMatch(/no values/);
  });

  it("gives a particular solution only where every term has one", () => {
    expect(resultOf("hypersols(f(n + 1) - f(n) = n*n!, f(n))", "solutions").particular).toBe("n!");
    expect(resultOf("hypersols(f(n + 1) - f(n) = n*n! + 1/n!, f(n))", "solutions").particular).toBeNull();
  });

  it("lists every conjugate", () => {
    expect(resultOf("hypersols(f(n + 3) = f(n + 2) + f(n + 1) + f(n), f(n))", "solutions").basis).toHaveLength(3);
  });
});

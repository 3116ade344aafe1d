import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Rational } from "../../../core/numbers/rational.js";
import { errorOf, resultOf, textOf } from "../../support/run.js";

const solve = (eq: string, values?: string): string => textOf(`rsolve(${eq}, f(n)${values ? `, [${values}]` : ""})`);

/** The first values of the sum of coefficients[j](n)*f(n + j) = right(n), computed here. */
function run(coefficients: (n: number) => number[], right: (n: number) => number, first: readonly number[]): string {
  const values = first.map((value) => Rational.of(value));
  for (let n = 0; values.length < 9; n++) {
    const c = coefficients(n).map((value) => Rational.of(value));
    values.push(
      values
        .slice(n)
        .reduce((rest, y, j) => rest.sub(c[j].mul(y)), Rational.of(right(n)))
        .div(c[first.length]),
    );
  }
  return `[${values.join(", ")}]`;
}

const valuesOf = (formula: string): string => textOf(`terms(${formula}, n, 9)`);
const small = fc.integer({ min: -3, max: 3 });

describe("rsolve agrees with running the recurrence", () => {
  it("for a product of two first-order operators, singular or not", () => {
    fc.assert(
      fc.property(small, small, fc.constantFrom(1, -1, 2), fc.nat(1), small, small, (a, b, c, slope, y0, y1) => {
        // (S - c)*(S - slope*n - a)
        const eq = `f(n + 2) - (${slope}*(n + 1) + ${a} + ${c})*f(n + 1) + ${c}*(${slope}*n + ${a})*f(n) = ${b}`;
        const expected = run(
          (n) => [c * (slope * n + a), -(slope * (n + 1) + a + c), 1],
          () => b,
          [y0, y1],
        );
        expect(valuesOf(solve(eq, `f(0) = ${y0}, f(1) = ${y1}`))).toBe(expected);
      }),
      { numRuns: 8 },
    );
  });

  it("for interlaced sequences", () => {
    fc.assert(
      fc.property(small, fc.integer({ min: 1, max: 4 }), small, small, (a, b, y0, y1) => {
        const formula = solve(`(n + ${b})*f(n + 2) = (2*n + ${a})*f(n)`, `f(0) = ${y0}, f(1) = ${y1}`);
        expect(valuesOf(formula)).toBe(
          run(
            (n) => [-2 * n - a, 0, n + b],
            () => 0,
            [y0, y1],
          ),
        );
      }),
      { numRuns: 6 },
    );
  });
});

describe("rsolve writes answers as a person would", () => {
  it.each([
    ["f(n + 2) = f(n + 1) + f(n)", "f(0) = 1, f(1) = 1", "fibonacci(n + 1)"],
    ["f(n + 2) = f(n + 1) + f(n)", "f(0) = a, f(1) = b", "a*fibonacci(n - 1) + b*fibonacci(n)"],
    ["f(n + 2) = 3*f(n + 1) - f(n)", "f(0) = 0, f(1) = 1", "fibonacci(2*n)"],
    ["f(n + 2) = -f(n)", "f(0) = 0, f(1) = 3", "3*sin(pi*n/2)"],
    ["f(n + 2) = 2*cos(t)*f(n + 1) - f(n)", "f(0) = 1, f(1) = cos(t)", "cos(n*t)"],
    ["f(n) = (n - 1)*(f(n - 1) + f(n - 2))", "f(0) = 1, f(1) = 0", "n!*sum((-1)^j/j!, j, 0, n)"],
    ["n*f(n) = (n + 1)*f(n - 1) + 2*(n - 1)", "f(0) = 0", "2*(n + 1)*harmonic(n) - 4*n"],
    ["f(n + 1)/f(n) = (n + 1)/2", "f(0) = 1", "n!/2^n"],
    ["f(n + 1) = (1 - a*q^n)*f(n)", "f(0) = 1", "qpochhammer(a, q, n)"],
    ["f(n) = (f(n + 1) + f(n - 1))/2 + 1", "f(0) = 0, f(N) = 0", "n*(N - n)"],
    ["(n - 3)*f(n + 1) = (n - 3)*f(n)", "f(0) = 1", "piecewise(n <= 3, 1, C1)"],
    ["f(n + 2) = f(n + 1) + f(n)", undefined, "C1*lucas(n) + C2*fibonacci(n)"],
  ])("%s with %s", (eq, values, expected) => {
    expect(solve(eq, values)).toBe(expected);
  });

  it("gives conjugate roots conjugate weights", () => {
    const perrin = solve("f(n + 3) = f(n + 1) + f(n)", "f(0) = 3, f(1) = 0, f(2) = 2");
    expect(perrin.split(" + ").sort()).toEqual([1, 2, 3].map((j) => `rootof(x^3 - x - 1, x, ${j})^n`));
  });

  it("solves a resonant Fibonacci right side without a sum", () => {
    const formula = solve("f(n + 2) = f(n + 1) + f(n) + fibonacci(n)", "f(0) = 0, f(1) = 1");
    expect(formula).not.toContain("sum");
    expect(valuesOf(formula)).toBe("[0, 1, 1, 3, 5, 10, 18, 33, 59]");
  });

  it("names the parameters at which the answer fails", () => {
    expect(resultOf("rsolve(f(n + 1) = a*f(n) + 1, f(n), [f(0) = 0])", "expression").conditions).toEqual(["a != 1"]);
  });
});

describe("rsolve without an answer", () => {
  it("says what it ruled out", () => {
    const result = resultOf("rsolve(f(n) = f(n - 1) + (n - 1)*f(n - 2), f(n), [f(0) = 1, f(1) = 1])", "expression");
    expect(result.text).toMatch(/^rsolve/);
    expect(result.reason).toMatch(/no hypergeometric solution/);
  });

  it.each([
    ["f(n + 1) = 2*f(n), f(n), [f(0) = 1, f(2) = 5]", "domain"],
    ["(n - 3)*f(n + 1) = f(n), f(n), [f(0) = 1]", "domain"],
    ["f(n + 1) = f(n)/(n - 3), f(n), [f(0) = 1]", "domain"],
    ["f(n + 1) = f(n), f(n), [f(0) = 1, f(0) = 2]", "domain"],
    ["f(n + 1) = f(n)^2, f(n)", "unsupported"],
    ["f(n) = 2*f(n/2) + n, f(n)", "unsupported"],
    ["f(n + 1) = f(n), g(n)", "usage"],
    ["f(n + 1) = f(n), f(n), [f(1/2) = 1]", "usage"],
    ["f(n + 1) < f(n), f(n)", "usage"],
  ])("rejects %s", (args, code) => {
    expect(errorOf(`rsolve(${args})`)).toBe(code);
  });
});

import { describe, expect, test } from "vitest";
import { differ } from "../../../algorithms/sums/conditions/guard.js";
import { type Expr, num } from "../../../core/tree/expr.js";
import { freeSymbols } from "../../../core/tree/walk.js";
import { parseExpr } from "../../../grammar/parse.js";
import { createContext } from "../../../rules/context.js";
import { evaluateDirectly } from "../../../rules/evaluate.js";
import { errorOf, resultOf, textOf } from "../../support/run.js";

const at = (text: string, point: Map<string, Expr>) => evaluateDirectly(parseExpr(text), createContext(), point);
const holds = (conditions: readonly string[], point: Map<string, Expr>) =>
  conditions.every((condition) => (at(condition, point) as { name?: string }).name === "true");

/** Every point with n, m and r in 0..5, and fractions for the other symbols. */
function grid(input: string) {
  let points = [new Map<string, Expr>()];
  [...freeSymbols(parseExpr(input))].forEach((name, i) => {
    const values = "nmr".includes(name) ? [0, 1, 2, 3, 4, 5].map((j) => num(j)) : [num(3 + i, 11 + 6 * i)];
    points = points.flatMap((point) => values.map((value) => new Map(point).set(name, value)));
  });
  return points;
}

describe("classical sums read as in a textbook", () => {
  test.each([
    ["sum(k^2, k, 1, n)", "n*(n + 1)*(2*n + 1)/6"],
    ["sum(binomial(n, k)^2, k, 0, n)", "binomial(2*n, n)"],
    ["sum(binomial(n - k, k), k, 0, floor(n/2))", "fibonacci(n + 1)"],
    ["sum((-1)^k*binomial(n, k)*binomial(3*k, n), k, 0, n)", "(-3)^n"],
    ["sum((-1)^(k - 1)*binomial(n, k)/k, k, 1, n)", "harmonic(n)"],
    ["sum((-1)^k*binomial(n, k), k, 0, n)", "piecewise(n = 0, 1, 0)"],
    ["sum((-1)^k*k^3*binomial(n, k), k, 0, n)", "piecewise(n = 1, -1, n = 2, 6, n = 3, -6, 0)"],
    ["sum(1, k, m, n)", "piecewise(n < m, 0, n - m + 1)"],
    ["sum(log(k), k, 1, n)", "log(n!)"],
    ["sum(sqrt(k + 1) - sqrt(k), k, 0, n)", "sqrt(n + 1)"],
    ["sum(1/(k*(k + 1)), k, 1, 10^20)", "100000000000000000000/100000000000000000001"],
  ])("%s", (input, expected) => expect(textOf(input)).toBe(expected));
});

describe("a closed form is the sum wherever its conditions hold", () => {
  test.each([
    "sum(binomial(2*n, k), k, 0, n)",
    "sum(binomial(n, k), k, 3, n)",
    "sum(binomial(n, k), k, 0, floor(n/2))",
    "sum(binomial(k - n, k), k, 0, 2*n)",
    "sum(k^2*binomial(2, k), k, 0, n)",
    "sum((-1)^k*binomial(n, k)^3, k, 0, n)",
    "sum((-1)^k/binomial(n, k), k, 0, n)",
    "sum(abs(n - 2*k)*binomial(n, k), k, 0, n)",
    "sum(floor(k/3)^2 + max(k, 3), k, 1, n)",
    "sum(piecewise(k = 0, n, binomial(n, k)), k, 0, n)",
    "sum(k, k, n, 3)",
    "sum(2^k, k, 0, n^2)",
    "sum((-1)^k*binomial(100, k), k, 0, n)",
    "sum(x^k, k, m, n)",
    "sum(min(k, m), k, 1, n)",
    "sum(binomial(n, k)*0^(n - k), k, 0, n)",
    "sum(binomial(n, 2*k)*binomial(k, m), k, 0, n)",
    "sum(binomial(n, k)*binomial(k, m), k, 0, n)",
    "sum(binomial(n, k)*binomial(m, k), k, 0, min(m, n))",
    "sum(binomial(n - k, m)*binomial(k, r), k, 0, n)",
    "sum(binomial(n, k)*binomial(m, r - k), k, 0, r)",
    "sum(pochhammer(-n, k)*pochhammer(b, k)/(pochhammer(c, k)*k!), k, 0, n)",
  ])("%s", (input) => {
    const { text, conditions = [] } = resultOf(input, "expression");
    expect(text).not.toContain("sum(");
    const points = grid(input);
    const covered = points.filter((point) => holds(conditions, point));
    expect(covered.length).toBeGreaterThanOrEqual(points.length / 2);
    expect(covered.filter((point) => differ(at(input, point), at(text, point), createContext()))).toEqual([]);
  });
});

describe("conditions", () => {
  test.each([
    ["sum(x^k, k, 0, n)", ["x != 1"]],
    ["sum(binomial(n, k)*x^k, k, 0, n)", []],
    ["product(a*k + b, k, 1, n)", ["a != 0"]],
    ["sum(1/k, k, n, n + 1)", ["n > 0"]],
    ["sum(1/((k - 4)*(k - 5)), k, 0, n)", ["n < 4"]],
    ["sum(1/(k*(k + 1)), k, m, n)", ["m > 0"]],
    ["sum(binomial(n, k), k, -inf, inf)", ["mod(n, 1) = 0", "n >= 0"]],
  ])("%s", (input, conditions) => expect(resultOf(input, "expression").conditions).toEqual(conditions));

  test.each([
    "sum(1/(k - 3), k, 0, 10)",
    "sum(1/k^2, k, 0, n)",
    "sum(k/k, k, 0, n)",
    "sum(1/(k - 10^9), k, 0, 10^12)",
    "sum(k, k, 0, 1/2)",
  ])("%s is a domain error", (input) => expect(errorOf(input)).toBe("domain"));
});

test("a sum with no closed form stays, with the reason and its recurrence", () => {
  const { text, reason, recurrence } = resultOf("sum(binomial(n, k)^3, k, 0, n)", "expression");
  expect(text).toBe("sum(binomial(n, k)^3, k, 0, n)");
  expect(reason).toContain("hypergeometric");
  expect(recurrence?.coefficients).toEqual(["-8*(n + 1)^2", "-(7*n^2 + 21*n + 16)", "(n + 2)^2"]);
});

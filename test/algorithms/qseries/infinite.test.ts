import { describe, expect, it } from "vitest";
import { instanceOf } from "../../../algorithms/qseries/instances.js";
import { BILATERAL, UNILATERAL } from "../../../algorithms/qseries/theorems.js";
import { call } from "../../../core/tree/build.js";
import { type Expr, sym } from "../../../core/tree/expr.js";
import { substitute } from "../../../core/tree/walk.js";
import { parseExpr } from "../../../grammar/parse.js";
import { toText } from "../../../grammar/print/text.js";
import { createContext } from "../../../rules/context.js";
import { approximate } from "../../../rules/numeric/approximate.js";
import { errorOf, resultOf, textOf } from "../../support/run.js";

/** A point at which every series below converges fast. */
const POINT = new Map(
  Object.entries({ q: "1/50", a: "5/6", b: "7/2", c: "-2/11", d: "13/4", e: "17/3", s: "3/5", z: "1/13" }).map(
    ([name, value]) => [name, parseExpr(value)],
  ),
);

function numeric(e: Expr, point = POINT): number {
  return approximate(substitute(e, point), 14, createContext()).re.toNumber();
}

/** The closed form that the program finds is the sum of the first terms. */
function expectSummed(term: Expr, bilateral: boolean, point = POINT): void {
  const value = textOf(`sum(${toText(term)}, k, ${bilateral ? "-inf" : 0}, inf)`);
  expect(value).not.toContain("sum");
  expect(
    numeric(parseExpr(value), point) / numeric(call("sum", term, sym("k"), bilateral ? -16 : 0, 24), point),
  ).toBeCloseTo(1, 9);
}

describe("each theorem is found, and true", () => {
  it.each(UNILATERAL)("$name", (theorem) => {
    expectSummed(instanceOf(theorem, new Map(), "k").term, false);
  });

  it.each(BILATERAL)("$name", (theorem) => {
    const point = theorem.name.includes("1ψ1") ? new Map(POINT).set("b", parseExpr("1/170")) : POINT;
    expectSummed(instanceOf(theorem, new Map(), "k").term, true, point);
  });
});

describe("contiguous and telescoping series", () => {
  it.each([
    "q^(k^2 + 2*k)/qpochhammer(q, q, k)",
    "z^k*(1 + a*q^k)^2/qpochhammer(q, q, k + 2)",
    "z^k*(1 - q^(2*k))*qpochhammer(a, q^2, k)/qpochhammer(q^2, q^2, k)",
    "(-q/b)^k*qpochhammer(a, q, k)*qpochhammer(b, q, k)/(qpochhammer(q, q, k)*qpochhammer(a*q^2/b, q, k))",
    "q^k*qpochhammer(a, q, k)",
    "q^k/((1 - a*q^k)*(1 - a*q^(k + 1)))",
    "z^k/qpochhammer(1/q, 1/q, k)",
    "(-1)^k*(2*k + 1)*q^(k*(k + 1))",
    "z^k/qpochhammer(2/3, 2/3, k)",
  ])("%s", (term) => {
    expectSummed(parseExpr(term), false);
  });

  it.each(["q^(k^2)*z^k*(1 + a*q^k)", "z^k/qpochhammer(q, q, k)"])("%s over all integers", (term) => {
    const value = parseExpr(textOf(`sum(${term}, k, -inf, inf)`));
    const direct = call("sum", parseExpr(term), sym("k"), term.includes("qpochhammer") ? 0 : -12, 20);
    expect(numeric(value) / numeric(direct)).toBeCloseTo(1, 9);
  });
});

it("states where a series converges", () => {
  expect(resultOf("sum(z^k/qpochhammer(q, q, k), k, 0, inf)", "expression").conditions).toEqual([
    "abs(q) < 1",
    "abs(z) < 1",
  ]);
});

it.each(["sum(2^k/qpochhammer(1/2, 1/2, k), k, 0, inf)", "sum(q^k/(1 - q^(k - 3)), k, 0, inf)"])(
  "%s is undefined",
  (input) => {
    expect(errorOf(input)).toBe("domain");
  },
);

it.each([
  ["product((1 + q^k)*(1 - q^(2*k - 1)), k, 1, inf)", "1"],
  ["product(1 + z*x^(2*k - 1), k, 1, inf)", "qpochhammer(-x*z, x^2, inf)"],
  ["product(1 - (2/3)^k, k, 1, inf)", "qpochhammer(2/3, 2/3, inf)"],
])("%s is %s", (input, value) => {
  expect(textOf(input)).toBe(value);
});

describe("series in q", () => {
  it.each([
    ["1/qpochhammer(q, q, inf)", 7, "1 + q + 2*q^2 + 3*q^3 + 5*q^4 + 7*q^5 + 11*q^6"],
    ["q*qpochhammer(q, q, inf)^24", 5, "q - 24*q^2 + 252*q^3 - 1472*q^4"],
    ["product(1/(1 - q^k)^k, k, 1, inf)", 6, "1 + q + 3*q^2 + 6*q^3 + 13*q^4 + 24*q^5"],
    ["sum(k*q^k/(1 - q^k), k, 1, inf)", 7, "q + 3*q^2 + 4*q^3 + 7*q^4 + 6*q^5 + 12*q^6"],
    ["sum(q^(k^2), k, -inf, inf)^2", 6, "1 + 4*q + 4*q^2 + 4*q^4 + 8*q^5"],
    ["sum(q^((k - 9)^2), k, 0, inf)", 2, "1 + 2*q"],
    ["1/(q - sin(q))", 0, "6/q^3 + 3/(10*q)"],
    ["sqrt(1 - 4*q)", 4, "1 - 2*q - 2*q^2 - 4*q^3"],
  ])("%s to order %i", (input, order, value) => {
    expect(textOf(`series(${input}, q, ${order})`)).toBe(value);
  });

  it("confirms a double sum of Andrews and Gordon", () => {
    const sum = "sum(sum(q^((i + j)^2 + j^2)/(qpochhammer(q, q, i)*qpochhammer(q, q, j)), i, 0, inf), j, 0, inf)";
    const product =
      "qpochhammer(q^3, q^7, inf)*qpochhammer(q^4, q^7, inf)*qpochhammer(q^7, q^7, inf)/qpochhammer(q, q, inf)";
    expect(textOf(`series(${sum} - ${product}, q, 25)`)).toBe("0");
  });

  it.each(["sum(q, k, 0, inf)", "sum(q^9/(k + 1), k, 0, inf)", "log(q)", "sqrt(q)", "qpochhammer(a, 1/q, inf)"])(
    "refuses %s",
    (input) => {
      expect(errorOf(`series(${input}, q, 3)`)).toBe("unsupported");
    },
  );
});

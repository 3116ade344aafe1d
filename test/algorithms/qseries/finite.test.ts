import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { addAll, mul, sub } from "../../../core/tree/build.js";
import { type Expr, isNum } from "../../../core/tree/expr.js";
import { shifted } from "../../../core/tree/walk.js";
import { parseExpr } from "../../../grammar/parse.js";
import { toText } from "../../../grammar/print/text.js";
import { qTerms, valueAt } from "../../rules/q/terms.js";
import { resultOf, textOf } from "../../support/run.js";

const RUNS = Number(process.env.RUNS ?? 12);
const difference = (e: Expr): Expr => sub(shifted(e, "k", 1), e);

function expectZero(e: Expr, point: Record<string, number>): void {
  const value = valueAt(e, point);
  fc.pre(value !== undefined);
  expect(isNum(value!, 0), toText(value!)).toBe(true);
}

describe("random q-terms", () => {
  it("Gosper's algorithm sums the difference of each", () => {
    fc.assert(
      fc.property(qTerms(["q", "q", "q^2"], ["k", "k + 1", "2*k"], 3), (text) => {
        const term = difference(parseExpr(text));
        fc.pre(valueAt(term, { k: 3 }) !== undefined && !/qbinomial/.test(text));
        const found = parseExpr(resultOf(`gosper(${toText(term)}, k)`, "antidifference").term);
        expectZero(sub(difference(found), term), { k: 3 });
      }),
      { numRuns: RUNS },
    );
  });

  it("each telescoper holds at a point", () => {
    fc.assert(
      fc.property(
        qTerms(["q"], ["k", "n - k"], 2).filter((text) => !text.includes("/(1")),
        (text) => {
          const term = parseExpr(`qbinomial(n, k, q)*${text}`);
          fc.pre(!/qbinomial/.test(text));
          const { coefficients, companion } = resultOf(`zeilberger(${toText(term)}, k, n)`, "telescoper");
          const left = addAll(coefficients.map((c, j) => mul(parseExpr(c), shifted(term, "n", j))));
          expectZero(sub(left, difference(parseExpr(companion!))), { n: 7, k: 3 });
        },
      ),
      { numRuns: RUNS },
    );
  });
});

describe("classical sums", () => {
  const spelled = (text: string): string =>
    text.replace(/P\(([^,]+),/g, "qpochhammer($1, q,").replace(/B\(([^)]+)\)/g, "qbinomial($1, q)");

  it.each([
    ["sum(B(n, k)*q^(k*(k - 1)/2)*x^k, k, 0, n)", "P(-x, n)"],
    ["sum(B(n, k)^2*q^(k^2), k, 0, n)", "B(2*n, n)"],
    ["sum(P(q^(-n), k)*P(a, k)/(P(q, k)*P(c, k))*q^k, k, 0, n)", "a^n*P(c/a, n)/P(c, n)"],
    ["sum((-1)^k*B(2*n, k), k, 0, 2*n)", "qpochhammer(q, q^2, n)"],
    ["sum((-1)^k*q^(k*(3*k + 1)/2)*B(2*n, n + k)^3, k, -n, n)", "P(q, 3*n)/P(q, n)^3"],
    ["sum(qbinomial(n, k, 1/2)^2/2^(k^2), k, 0, n)", "qbinomial(2*n, n, 1/2)"],
    ["sum(qbinomial(n, k, 2/3)*(2/3)^(k*(k - 1)/2)*x^k, k, 0, n)", "qpochhammer(-x, 2/3, n)"],
    ["product(1 + q^k + q^(2*k), k, 1, n)", "qpochhammer(q^3, q^3, n)/P(q, n)"],
  ])("%s", (input, value) => {
    expect(textOf(spelled(input))).toBe(spelled(value));
  });

  it("does not write a product as 0/0", () => {
    expect(toText(valueAt(parseExpr(textOf("product(1 + q^k + q^(2*k), k, 0, n)")), { n: 1, q: 2 })!)).toBe("21");
  });
});

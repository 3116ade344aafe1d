import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseExpr } from "../../grammar/parse.js";
import { Facts } from "../../rules/facts.js";

const INTEGERS = Facts.NONE.withInteger("n").withInteger("k");

interface Statement {
  readonly text: string;
  readonly at: (n: number, k: number) => boolean;
}

const WRAPPERS: [string, (x: number, k: number) => number][] = [
  ["#", (x) => x],
  ["floor((#)/2)", (x) => Math.floor(x / 2)],
  ["ceil((#)/3)", (x) => Math.ceil(x / 3)],
  ["mod(#, 3)", (x) => ((x % 3) + 3) % 3],
  ["abs(#)", (x) => Math.abs(x)],
  ["min(#, k)", (x, k) => Math.min(x, k)],
  ["(#)^2", (x) => x * x],
  ["(#)*k", (x, k) => x * k],
];
const COMPARISONS: [string, (x: number, y: number) => boolean][] = [
  ["=", (x, y) => x === y],
  ["!=", (x, y) => x !== y],
  ["<", (x, y) => x < y],
  [">=", (x, y) => x >= y],
];

const small = fc.integer({ min: -3, max: 3 });
const statement = fc
  .tuple(small, small, small, fc.constantFrom(...WRAPPERS), fc.constantFrom(...COMPARISONS), small)
  .map(([a, b, c, [template, wrap], [head, compare], d]): Statement => ({
    text: `${template.replace("#", `${a}*n + ${b}*k + ${c}`)} ${head} ${d}`,
    at: (n, k) => compare(wrap(a * n + b * k + c, k), d),
  }));

describe("facts", () => {
  it("never decide a relation against a point that satisfies them", () => {
    const axis = Array.from({ length: 17 }, (_, i) => i - 8);
    fc.assert(
      fc.property(fc.array(statement, { maxLength: 3 }), statement, (premises, question) => {
        const verdict = premises
          .reduce((facts, { text }) => facts.with(parseExpr(text)), INTEGERS)
          .holds(parseExpr(question.text));
        const refutes = (n: number, k: number): boolean =>
          premises.every(({ at }) => at(n, k)) && question.at(n, k) === !verdict;
        expect(verdict !== undefined && axis.some((n) => axis.some((k) => refutes(n, k)))).toBe(false);
      }),
      { numRuns: 600 },
    );
  });

  it.each([
    ["k > n", "2*k >= 2*n + 2", true],
    ["mod(n, 2) = 1", "n = 2*k", false],
    ["mod(n, 4) = 3", "mod(n + 1, 2) = 0", true],
    ["n >= 0 and k >= 1", "k*(n + 1) > 0", true],
    ["n >= 0", "n > k", undefined],
    ["abs(x) < 1", "x != 1", true],
    ["abs(x) > 1", "x = 1", false],
    ["re(x) = 0", "x = 0", undefined],
    ["mod(a, 1) != 0", "a != -3", true],
    ["n = n", "x^2 >= 0", undefined],
    ["x > pi", "x > sqrt(9)", true],
  ])("given %s, %s is %s", (premise, question, verdict) => {
    expect(INTEGERS.with(parseExpr(premise)).holds(parseExpr(question))).toBe(verdict);
  });

  it("see integers in polynomials and through parity", () => {
    const odd = INTEGERS.with(parseExpr("mod(n, 2) = 1"));
    expect(["k*(k + 1)/2", "(n + 1)/2", "n/2", "x"].map((text) => odd.isInteger(parseExpr(text)))).toEqual([
      true,
      true,
      false,
      false,
    ]);
  });
});

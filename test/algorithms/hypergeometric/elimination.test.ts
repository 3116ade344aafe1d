import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { byElimination } from "../../../algorithms/hypergeometric/elimination.js";
import { gosperEquation } from "../../../algorithms/hypergeometric/equation.js";
import { solutionBox } from "../../../algorithms/hypergeometric/modular.js";
import { Factored } from "../../../core/factor/factored.js";
import { RatFun } from "../../../core/poly/ratfun.js";
import { parseExpr } from "../../../grammar/parse.js";
import { createContext } from "../../../rules/context.js";
import { hyperTerms } from "../../../rules/hyper/terms.js";
import { toRational } from "../../../rules/normal/field.js";
import { resultOf } from "../../support/run.js";
import { defects } from "../../support/terms.js";

const symbols = (parameters: readonly string[], tail = "k") =>
  parameters.map((p) => `${tail === "k" ? "" : "q"}pochhammer(${p}, ${tail})`).join("*");
const series = (above: readonly string[], below: readonly string[], tail?: string) =>
  `${symbols(above, tail)}/(${symbols(below, tail)})`;

function checkedOrder(term: string): number {
  const result = resultOf(`zeilberger(${term}, k, n)`, "telescoper");
  expect(new Set(defects(term, result))).toEqual(new Set(["0"]));
  const bare = resultOf(`zeilberger(${term}, k, n, certificate = false)`, "telescoper");
  expect(bare.coefficients).toEqual(result.coefficients);
  return result.coefficients.length - 1;
}

describe("elimination at the roots", () => {
  it("finds a planted combination and its certificate", () => {
    const small = fc.integer({ min: 1, max: 5 });
    fc.assert(
      fc.property(small, small, small, (i, j, l) => {
        const context = createContext();
        const value = (text: string) => toRational(parseExpr(text), context);
        const { shifts, terms } = hyperTerms(parseExpr(series(["a", "b", "c"], ["d", "1"])), ["k"], context);
        const [[shift], [ratio]] = [shifts, terms[0].ratios];
        const certificate = value(`k*(k + d - 1)*(${i}*k + a - ${j})`);
        const difference = shift.apply(certificate).mul(ratio.expand()).sub(certificate);
        const [weight, first] = [value(`b - ${l}*c`), value("k + 1")];
        const multiples = [first, difference.sub(weight.mul(first))].map((f) => Factored.of(f));
        const equation = gosperEquation({ ratio, multiples }, shift);
        const [found] = byElimination(equation, solutionBox([equation], shift, true), shift, true)!;
        expect(found.coefficients.map((c) => RatFun.of(c).key())).toEqual([weight.key(), value("1").key()]);
        const [{ factor, polynomial }] = found.certificates;
        expect(factor.expand().mul(RatFun.of(polynomial)).equals(certificate)).toBe(true);
      }),
      { numRuns: 15 },
    );
  });

  it("finds a true telescoper for a random series with several parameters", () => {
    const parameter = fc
      .tuple(fc.constantFrom("a", "b", "x", "a + b", "a - x", "a/2"), fc.integer({ min: 0, max: 1 }))
      .map(([form, offset]) => `${form} + ${offset}`);
    const some = (count: number) => fc.array(parameter, { minLength: count, maxLength: count });
    fc.assert(
      fc.property(
        some(1),
        some(2),
        (above, below) => void checkedOrder(series(["-n", "n + a", ...above], ["1", ...below])),
      ),
      { numRuns: 25 },
    );
  });

  it.each([
    [
      "Wilson's polynomials",
      series(["-n", "n + a + b + 1/6", "a + x", "a - x"], ["a + b", "a + 1/2", "a + 2/3", "1"]),
      2,
    ],
    [
      "a very well-poised 5F4",
      series(["a", "a/2 + 1", "b", "x", "-n"], ["a/2", "a - b + 1", "a - x + 1", "a + n + 1", "1"]),
      1,
    ],
    ["the q-Saalschütz sum", `q^k*${series(["q^(-n)", "a", "b"], ["x", "a*b*q^(1 - n)/x", "q"], "q, k")}`, 1],
  ])("gives the least order for %s", (_, term, order) => expect(checkedOrder(term)).toBe(order));
});

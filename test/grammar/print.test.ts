import fc from "fast-check";
import katex from "katex";
import { describe, expect, it } from "vitest";
import { call } from "../../core/tree/build.js";
import { equal, type Expr, sym } from "../../core/tree/expr.js";
import { hasHead } from "../../core/tree/walk.js";
import { parseExpr } from "../../grammar/parse.js";
import { toForeign } from "../../grammar/print/foreign.js";
import { escapeLatex, toLatex } from "../../grammar/print/latex.js";
import { toLayout } from "../../grammar/print/layout.js";
import { toText } from "../../grammar/print/text.js";
import { FUNCTIONS, latexTemplate } from "../../rules/functions/index.js";
import { formulas } from "./trees.js";

const COMMON: [string, number][] = [
  ["factorial", 1],
  ["factorial2", 1],
  ["binomial", 2],
  ["gamma", 1],
  ["pochhammer", 2],
  ["floor", 1],
];
const anyFormula = formulas(
  ["n", "k", "x", "pi", "I", "alpha", "β", "a_1", "rate", "__proto__"],
  [...COMMON, ["f", 1], ["G", 2]],
);
const plainFormula = formulas(["n", "k", "x", "pi", "I"], COMMON);

function expectSame(text: string, e: Expr): void {
  expect(equal(parseExpr(text), e), `${text} is not ${toText(e)}`).toBe(true);
}

function typeset(latex: string): string {
  return katex.renderToString(latex, { throwOnError: true, strict: "ignore", output: "mathml" });
}

describe("text", () => {
  it.each([
    "n*(n + 1)*(2*n + 1)/6",
    "34*n^3 + 153*n^2 + 231*n + 117",
    "n - k + 1",
    "c - a - b",
    "1 - x - x^2",
    "(1 + sqrt(5))/2",
    "(-1)^n*n*(n + 1)/2",
    "2^(n + 1) - n - 2",
    "(n + 1)! - 1",
    "(2*n)!/(4^n*n!^2)",
    "(n + 1)*harmonic(n) - n",
    "(n!)!",
    "2^(n!)",
    "(x^a)^b",
    "-x^2",
    "1 - q^n",
    "(n + 2)*f(n + 2) - n^2*f(n + 1) + f(n) + f(n - 1)",
    "(a = 1 or b = 1) and c != 2",
  ])("writes %s as it is usually written", (text) => {
    expect(toText(parseExpr(text))).toBe(text);
  });

  it("parses back to the same tree", () => {
    fc.assert(
      fc.property(anyFormula, (e) => expectSame(toText(e), e)),
      { numRuns: 1000 },
    );
  });
});

describe("LaTeX", () => {
  it("uses fractions, limits and the functions' notation", () => {
    expect(toLatex(parseExpr("sum(binomial(n, k)^2*2^k/(k + alpha), k, 0, inf)"), latexTemplate)).toBe(
      "\\sum_{k=0}^{\\infty} \\frac{2^{k} \\binom{n}{k}^{2}}{\\alpha + k}",
    );
  });

  it("is valid in KaTeX", () => {
    fc.assert(
      fc.property(anyFormula, (e) => void typeset(toLatex(e, latexTemplate))),
      { numRuns: 200 },
    );
  });

  it.each(FUNCTIONS.map((f) => [f.name, f.parameters.length] as const))(
    "is valid for a power of %s/%i",
    (name, arity) => {
      const args = Array.from({ length: arity }, () => parseExpr("x^2 + 1"));
      expect(typeset(toLatex(call("^", call(name, ...args), sym("n")), latexTemplate))).toContain("<math");
    },
  );

  it("parses back to the same tree", () => {
    fc.assert(
      fc.property(plainFormula, (e) => expectSame(`$${toLatex(e, latexTemplate)}$`, e)),
      { numRuns: 500 },
    );
  });

  it("escapes any prose", () => {
    fc.assert(fc.property(fc.string(), (text) => void typeset(`\\text{${escapeLatex(text)}}`)));
  });
});

describe("two dimensions", () => {
  it("lays out sums, fractions and binomial coefficients", () => {
    expect(toLayout(parseExpr("sum(x^k*binomial(n, k)/(k^2 + 1), k, 0, n)"), 40)).toEqual([
      "     k ⎛n⎞",
      "    x ⋅⎜ ⎟",
      " n     ⎝k⎠",
      " ∑  ──────",
      "k=0 k² + 1",
    ]);
  });

  it("keeps within the width", () => {
    fc.assert(
      fc.property(anyFormula, fc.integer({ min: 12, max: 60 }), (e, width) =>
        toLayout(e, width).every((line) => line.length <= width),
      ),
      { numRuns: 300 },
    );
  });

  it("wraps a long number without losing a digit", () => {
    expect(toLayout(parseExpr("2^300"), 20).join("")).toBe(String(2n ** 300n));
  });
});

describe("other systems", () => {
  it.each(["maxima", "sympy", "maple", "mathematica"] as const)(
    "the %s form parses back to the same tree",
    (system) => {
      const readable = plainFormula.filter((e) => system !== "maxima" || !hasHead(e, "piecewise"));
      const withCall = (e: Expr): Expr => call("exp", e);
      fc.assert(
        fc.property(readable.map(withCall), (e) => expectSame(toForeign(e, system), e)),
        { numRuns: 200 },
      );
    },
  );

  it("keeps the user's names clear of the reserved ones", () => {
    const e = parseExpr("E + lambda + a_1");
    expect(toForeign(e, "sympy")).toBe("Symbol('E') + a_1 + Symbol('lambda')");
    expect(toForeign(e, "mathematica")).toBe("E$ + a$1 + lambda");
    expect(toForeign(parseExpr("gamma*eulergamma"), "maple")).toBe("gamma*gamma_");
  });

  it("refuses a function that the system numbers differently", () => {
    expect(() => toForeign(parseExpr("rootof(x^3 - x - 1, x, 1)"), "maple")).toThrow("maple has no form of rootof");
  });
});

import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { sub } from "../../../core/tree/build.js";
import { parseExpr } from "../../../grammar/parse.js";
import { toText } from "../../../grammar/print/text.js";
import { type Context, createContext } from "../../../rules/context.js";
import { isZero } from "../../../rules/normal/field.js";
import { formalForms } from "../../../rules/readable/forms.js";
import { readable } from "../../../rules/readable/readable.js";
import { regularize } from "../../../rules/regularize.js";
import { errorOf, textOf } from "../../support/run.js";
import { qTerms, valueAt } from "./terms.js";

function withIntegers(...relations: string[]): Context {
  const context = createContext();
  const facts = relations.reduce(
    (known, text) => known.with(parseExpr(text)),
    context.facts.withInteger("n").withInteger("k"),
  );
  return { ...context, facts };
}

const spelled = (text: string) => parseExpr(text.replaceAll("P(", "qpochhammer(").replaceAll("B(", "qbinomial("));
const textAt = (e: ReturnType<typeof parseExpr>, point: Record<string, number>) => {
  const value = valueAt(e, point);
  return value && toText(value);
};

describe("values", () => {
  it.each([
    ["qbinomial(4, 2, q)", "1 + q + 2*q^2 + q^3 + q^4"],
    ["qbinomial(4, 2, 2)", "35"],
    ["qbinomial(4, 2, -1)", "2"],
    ["qbinomial(5, 2, 1)", "10"],
    ["qbinomial(2, 3, q)", "0"],
    ["qbinomial(n, -1, q)", "0"],
    ["qbinomial(-1, 2, 2)", "1/8"],
    ["qpochhammer(1/q^2, q, 3)", "0"],
    ["1/qpochhammer(q, q, -1)", "0"],
    ["qpochhammer(3, 2, -1)", "-2"],
    ["qfactorial(3, 2)", "21"],
    ["qpochhammer(1/q, q, inf)", "0"],
  ])("%s is %s", (input, value) => {
    expect(textOf(input)).toBe(value);
  });

  it.each(["qpochhammer(q, q, -1)", "qpochhammer(a, 2, inf)", "qfactorial(-1, q)"])("%s is undefined", (input) => {
    expect(errorOf(input)).toBe("domain");
  });
});

describe("the normal form", () => {
  it.each([
    ["P(a, q, 2*n)", "P(a, q^2, n)*P(a*q, q^2, n)"],
    ["P(a^2, q^2, n)", "P(a, q, n)*P(-a, q, n)"],
    ["P(a, 1/q, n)", "(-a)^n*q^(-n*(n - 1)/2)*P(1/a, q, n)"],
    ["P(a, q, -n)*P(q/a, q, n)", "(-q/a)^n*q^(n*(n - 1)/2)"],
    ["P(q^(-n), q, k)", "(-1)^k*q^(k*(k - 1)/2 - n*k)*P(q, q, n)/P(q, q, n - k)"],
    ["B(n + 1, k, q)", "q^k*B(n, k, q) + B(n, k - 1, q)"],
    ["B(n, k, 1/q)", "q^(k*(k - n))*B(n, k, q)"],
    ["P(-q, q, inf)*P(q, q^2, inf)", "1"],
    ["P(2^50, 2, n)*P(2, 2, 49)", "P(2, 2, n + 49)"],
    ["P(a, 1 + b, n + 1)", "(1 - a)*P(a + a*b, 1 + b, n)"],
  ])("knows that %s = %s", (left, right) => {
    expect(isZero(sub(spelled(left), spelled(right)), withIntegers())).toBe(true);
  });

  it.each(["(1 + I)/2", "I/2", "-1", "I", "sqrt(2)", "(1 + sqrt(5))/2", "exp(-pi)", "-q", "q^b"])(
    "keeps the value in the base %s",
    (base) => {
      const e = spelled(`P(a, ${base}, n + 2)/P(a, ${base}, n)`);
      const expected = spelled(`(1 - a*(${base})^3)*(1 - a*(${base})^4)`);
      for (const form of [e, ...formalForms(e, withIntegers("n >= 0"))]) {
        expect(isZero(sub(valueAt(form, { n: 3 })!, valueAt(expected, {})!), createContext())).toBe(true);
      }
    },
  );

  it("and the way back keep the value of any product", () => {
    const terms = qTerms(["q", "q", "q^2", "1/q"], ["n", "n + 1", "2*n", "n + 2", "2*n + 1"], 4).filter(
      (text) => !/\/qbinomial|1\/q,/.test(text),
    );
    fc.assert(
      fc.property(terms, (text) => {
        const e = parseExpr(text);
        const form = readable(e, withIntegers("n >= 0"));
        expect(toText(form)).not.toContain("inf");
        for (const n of [0, 1, 4])
          if (textAt(e, { n })) expect(textAt(form, { n }), `${toText(form)} at ${n}`).toBe(textAt(e, { n }));
      }),
      { numRuns: Number(process.env.RUNS ?? 25) },
    );
  });
});

it("does not take (q^(-n); q)_n for a division by zero", () => {
  expect(textAt(parseExpr(textOf("simplify(qpochhammer(q^(-n), q, n)/qpochhammer(q, q, n))")), { n: 1 })).toBe("-7/2");
});

describe("readable products", () => {
  it.each([
    ["P(q, q^2, n)*P(-q, q, n)/P(q, q, n)", "qbinomial(2*n, n, q)"],
    ["P(a, q, inf)/P(a*q^n, q, inf)", "qpochhammer(a, q, n)"],
    ["P(a, q, n + 1)/(1 - a)", "qpochhammer(a*q, q, n)"],
    ["P(q, q, n)*P(-q, q, n)", "qpochhammer(q^2, q^2, n)"],
    ["P(q, q^3, inf)*P(q^2, q^3, inf)*P(q^3, q^3, inf)", "qpochhammer(q, q, inf)"],
  ])("%s is %s", (input, expected) => {
    expect(toText(readable(spelled(input), withIntegers("n >= 0")))).toBe(expected);
  });
});

it("the edge rules keep the value on each side of each edge", () => {
  const small = fc.integer({ min: -4, max: 4 });
  fc.assert(
    fc.property(
      fc.constantFrom("P(q^n, q, k)", "1/P(q^(2*n), q^2, k)", "B(n, k, q)", "1/qfactorial(k, q)"),
      small,
      small,
      (text, n, k) => {
        const e = spelled(text);
        const value = textAt(e, { n, k });
        fc.pre(value !== undefined);
        expect(textAt(regularize(e, withIntegers(`n = ${n}`, `k = ${k}`)), { n, k })).toBe(value);
      },
    ),
    { numRuns: 200 },
  );
});

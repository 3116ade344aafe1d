import fc from "fast-check";
import { expect, test } from "vitest";
import { parseExpr } from "../../../grammar/parse.js";
import { createContext } from "../../../rules/context.js";
import { evaluate } from "../../../rules/evaluate.js";
import { isZero } from "../../../rules/normal/field.js";
import { approximate } from "../../../rules/numeric/approximate.js";
import { errorOf, textOf } from "../../support/run.js";

test("exact values at fractions agree with the numerical ones", () => {
  const head = fc.constantFrom(
    "harmonic(#)",
    "harmonic(#, 2)",
    "harmonic(#, 3)",
    "polygamma(0, #)",
    "polygamma(4, #)",
    "zeta(5, #)",
    "zeta(-2, #)",
  );
  fc.assert(
    fc.property(head, fc.integer({ min: 1, max: 30 }), fc.constantFrom(1, 2, 3, 4, 6), (template, above, below) => {
      const call = parseExpr(template.replace("#", `${above}/${below}`));
      const [exact, numerical] = [evaluate(call, createContext()), call].map((e) =>
        approximate(e, 20, createContext()).re.toNumber(),
      );
      expect(exact).toBeCloseTo(numerical, 8);
    }),
    { numRuns: 40 },
  );
});

test.each([
  ["harmonic(5)", "137/60"],
  ["harmonic(10, -2)", "385"],
  ["zeta(6)", "pi^6/945"],
  ["zeta(-3)", "1/120"],
  ["polylog(2, -1)", "-pi^2/12"],
  ["polylog(-2, 1/3)", "3/2"],
  ["1/harmonic(-1)", "0"],
])("%s is %s", (input, value) => expect(textOf(input)).toBe(value));

test.each(["harmonic(-1)", "harmonic(-2, 2)", "polygamma(1, 0)", "zeta(1)", "polylog(1, 1)"])(
  "%s is a pole",
  (input) => {
    expect(errorOf(input)).toBe("domain");
  },
);

test.each([
  "harmonic(k + 2) - harmonic(k - 1) - 1/k - 1/(k + 1) - 1/(k + 2)",
  "harmonic(2*k) - harmonic(k)/2 - harmonic(k - 1/2)/2 - log(2)",
  "polygamma(1, k + a) + harmonic(k + a - 1, 2) - pi^2/6",
  "zeta(3, k) - zeta(3, k + 1) - 1/k^3",
  "polygamma(1, 1/4) + polygamma(1, 3/4) - 2*pi^2",
  "sum(x*f(i), i, 0, k + 1) - x*sum(f(j), j, 0, k) - x*f(k + 1)",
])("the normal form of %s is 0", (identity) => {
  expect(isZero(parseExpr(identity), createContext())).toBe(true);
  expect(isZero(parseExpr(`${identity} + harmonic(k)`), createContext())).toBe(false);
});

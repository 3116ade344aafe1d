import fc from "fast-check";
import { expect, test } from "vitest";
import { approach, Expander } from "../../../algorithms/asymptotics/expand.js";
import { limit, requireConvergence } from "../../../algorithms/asymptotics/limit.js";
import { INF, ONE, ZERO } from "../../../core/tree/expr.js";
import { parseExpr } from "../../../grammar/parse.js";
import { createContext } from "../../../rules/context.js";
import { show } from "../../../rules/show.js";
import { naturals } from "../../support/formulas.js";
import { complexAt, defect } from "../../support/numerically.js";

test.each([
  ["(1 - cos(x))/x^2", "0", "1/2"],
  ["x^x", "0", "1"],
  ["x*besselk(1, x)", "0", "1"],
  ["besselk(0, x) + log(x/2)", "0", "-eulergamma"],
  ["(polylog(2, x) - x)/x^2", "0", "1/4"],
  ["(1 + 1/x)^x", "inf", "exp(1)"],
  ["sqrt(x^2 + x) - x", "inf", "1/2"],
  ["harmonic(x) - log(x)", "inf", "eulergamma"],
  ["binomial(2*x, x)*sqrt(x)/4^x", "inf", "1/sqrt(pi)"],
  ["erf(x - 1) + atan(x)", "-inf", "-1 - pi/2"],
])("%s tends at %s to %s", (e, end, value) => {
  const found = limit(parseExpr(e), approach("x", parseExpr(end), ONE), createContext());
  expect(defect([found, `-(${value})`], {})).toBeLessThan(1e-12);
});

test.each(["sin(1/x)", "log(x)", "exp(1/x)"])("%s has no limit at 0", (e) => {
  expect(() => limit(parseExpr(e), approach("x", ZERO, ONE), createContext())).toThrow(
    "could not be shown to have a limit",
  );
});

test("a limit records what it needs", () => {
  const context = createContext();
  expect(show(limit(parseExpr("x^a + exp(-s/x)/x"), approach("x", ZERO, ONE), context))).toBe("0");
  expect(context.log.conditions().map(show).sort()).toEqual(["re(a) > 0", "re(s) > 0"]);
});

test("the expansion of a random composition is as close as its error says", () => {
  const outer = fc.constantFrom(
    "exp(@)",
    "log(1 + @)",
    "sqrt(4 + @)",
    "1/(1 - @)",
    "besselj(1, @)",
    "asin(@)",
    "gamma(1 + @)",
  );
  const inner = fc.constantFrom("x", "sin(x)", "x*exp(x)", "sqrt(x)", "tan(x)/3");
  fc.assert(
    fc.property(outer, inner, (f, g) => {
      const e = f.replace("@", `(${g})`);
      const expansion = new Expander(approach("x", ZERO, ONE), 3, createContext()).of(parseExpr(e));
      const known = expansion.flatMap(({ coefficient, power }) =>
        coefficient ? [`(${show(coefficient.toExpr())})*x^(${show(power.toExpr())})`] : [],
      );
      const [order] = expansion.filter(({ coefficient }) => !coefficient).map(({ power }) => show(power.toExpr()));
      expect(Math.abs(complexAt(`(${e} - (${known.join(" + ")}))/x^(${order})`, { x: "1/10000" }, 50).re)).toBeLessThan(
        10,
      );
    }),
    { numRuns: 20 },
  );
});

test("a sum is not called divergent where its waves may cancel", () => {
  const outcome = (term: string) => () =>
    requireConvergence(parseExpr(term), "sum", approach("k", INF, ZERO), naturals("k"));
  expect(outcome("harmonic(k)/k")).toThrow("diverges");
  expect(outcome("(-1)^k*harmonic(k)/k")).not.toThrow();
  expect(outcome("sin(k^2)/k")).toThrow("could not be shown to converge");
  expect(outcome("(-1)^(k*(k + 1)/2)/(2*k + 1)")).toThrow("could not be shown to converge");
});

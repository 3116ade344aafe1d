import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { unless } from "../../core/errors.js";
import { call, div, mul, sub } from "../../core/tree/build.js";
import { type Expr, num, sym } from "../../core/tree/expr.js";
import { parseExpr } from "../../grammar/parse.js";
import { createContext } from "../../rules/context.js";
import { diff } from "../../rules/diff.js";
import { evaluate, evaluateDirectly } from "../../rules/evaluate.js";
import { Facts } from "../../rules/facts.js";
import { FUNCTIONS } from "../../rules/functions/index.js";
import { isZero } from "../../rules/normal/field.js";
import { approximate } from "../../rules/numeric/approximate.js";
import { regularize } from "../../rules/regularize.js";
import { show } from "../../rules/show.js";
import { errorOf, textOf } from "../support/run.js";

function valueAt(e: Expr, point: Record<string, Expr> = {}): Expr | undefined {
  return unless(["domain"], () => evaluateDirectly(e, createContext(), new Map(Object.entries(point))));
}

describe("evaluation", () => {
  it.each([
    ["binomial(-1, 2)", "1"],
    ["binomial(-1, -1)", "0"],
    ["binomial(1/2, 3)", "1/16"],
    ["pochhammer(1/2, -2)", "4/3"],
    ["1/gamma(0)", "0"],
    ["1/pochhammer(3, -5)", "0"],
    ["(-3)!!", "-1"],
    ["gamma(-3/2)", "4*sqrt(pi)/3"],
    ["cos(5*pi/6)", "-sqrt(3)/2"],
    ["floor(10*pi)", "31"],
    ["abs(3 + 4*I)", "5"],
    ["piecewise(sqrt(2) < 1, 1/0, 2)", "2"],
    ["sum(binomial(10, k)^2, k, 0, 10)", "184756"],
    ["sum(1/k, k, 1, 0)", "0"],
  ])("%s = %s", (text, value) => {
    expect(show(valueAt(parseExpr(text))!)).toBe(value);
  });

  it.each([
    "gamma(0)",
    "0*gamma(0)",
    "gamma(-1)/gamma(-2)",
    "tan(pi/2)",
    "log(0)",
    "catalan(-1)",
    "inf - inf",
    "0*inf",
    "inf/inf",
  ])("%s is undefined", (text) => expect(errorOf(text)).toBe("domain"));

  it("absorbs what is finite in inf", () => {
    expect(textOf("[inf + 1, -2*inf, 1/inf]")).toBe("[inf, -inf, 0]");
  });

  it("does not capture a bound variable", () => {
    const shifted = evaluate(parseExpr("sum(x*k, k, 1, n)"), createContext(), new Map([["x", sym("k")]]));
    expect(show(valueAt(shifted, { k: num(5), n: num(3) })!)).toBe("30");
  });
});

describe("the rules at the edges", () => {
  const withRules = FUNCTIONS.filter(
    ({ edgeRules, parameters }) => edgeRules && parameters.length <= 2 && !parameters.includes("q"),
  );
  const number = fc.oneof(
    { arbitrary: fc.integer({ min: -6, max: 6 }).map((n) => num(n)), weight: 4 },
    fc.constantFrom(num(-5, 2), num(1, 2)),
  );

  it.each(withRules.map(({ name, parameters }) => [name, parameters.length] as const))(
    "keep the value of %s/%i",
    (name, arity) => {
      fc.assert(
        fc.property(number, number, fc.boolean(), (x, y, inverted) => {
          fc.pre(name !== "polygamma" || (x.value.isInteger() && x.value.sign() >= 0));
          const f = call(name, ...[sym("x"), sym("y")].slice(0, arity));
          const e = inverted ? div(1, f) : f;
          const sides = ["x", "y", "x - y", "x + y", "x + 1", "x - 1", "x + y - 1"]
            .map(parseExpr)
            .map((form) => call(Facts.NONE.holds(call("<", valueAt(form, { x, y })!, 0)) ? "<" : ">=", form, 0));
          const residues = Object.entries({ x, y }).map(([symbol, value]) =>
            call("=", call("mod", sym(symbol), 1), valueAt(call("mod", value, 1))!),
          );
          const context = createContext(
            undefined,
            [...residues, ...sides].reduce((facts, relation) => facts.with(relation), Facts.NONE),
          );
          const regular = unless(["domain"], () => regularize(e, context));
          fc.pre(context.log.conditions().every((condition) => show(valueAt(condition, { x, y })!) === "true"));
          const [before, after] = [valueAt(e, { x, y }), regular && valueAt(regular, { x, y })];
          expect(before && after ? isZero(sub(before, after), context) : before === after).toBe(true);
        }),
        { numRuns: 120 },
      );
    },
  );

  it("record what a generic parameter must avoid", () => {
    const context = createContext(
      undefined,
      Facts.NONE.withInteger("n").withInteger("k").with(parseExpr("n >= 0 and k > n")),
    );
    expect(show(regularize(parseExpr("binomial(n + a, k + a)"), context))).toBe("0");
    expect(context.log.conditions().map(show)).toEqual(["a >= 0 or mod(a, 1) != 0"]);
  });
});

describe("derivatives", () => {
  const unary = [
    "exp",
    "log",
    "sin",
    "cos",
    "tan",
    "cot",
    "sinh",
    "cosh",
    "tanh",
    "coth",
    "asin",
    "acos",
    "atan",
    "asinh",
    "atanh",
    "erf",
    "gamma",
    "factorial",
    "catalan",
  ];

  it.each([
    ...unary.map((name) => `${name}(x^2)`),
    "x^x",
    "binomial(x, 3)",
    "pochhammer(1/3, x)",
    "sum(x^k/k, k, 1, 4)",
  ])("of %s agree with a difference quotient", (text) => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 30 }), (n) => {
        const [f, context, step] = [parseExpr(text), createContext(), num(1n, 10n ** 12n)];
        const at = (e: Expr, x: Expr): Expr => evaluate(e, context, new Map([["x", x]]));
        const quotient = mul(sub(at(f, num(n, 31)), at(f, sub(num(n, 31), step))), div(1, step));
        const exact = approximate(at(diff(f, "x", context), num(n, 31)), 10, context);
        expect(approximate(quotient, 10, context).div(exact).re.toNumber()).toBeCloseTo(1, 6);
      }),
      { numRuns: 3 },
    );
  });
});

describe("regularize", () => {
  it("knows that the index of an inner sum is an integer", () => {
    const context = createContext(undefined, Facts.NONE.withInteger("k").with(parseExpr("k >= 1")));
    const regular = regularize(parseExpr("sum(binomial(j - k, j), j, 1, k + 1)"), context);
    expect([show(valueAt(regular, { k: num(2) })!), context.log.conditions()]).toEqual(["-1", []]);
  });
});

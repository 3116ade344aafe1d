import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { addAll, call, mul } from "../../../core/tree/build.js";
import { equal, sym } from "../../../core/tree/expr.js";
import { parseExpr } from "../../../grammar/parse.js";
import { createContext } from "../../../rules/context.js";
import { given, provided, rule, type Rule } from "../../../rules/engine/rule.js";
import { rewrite } from "../../../rules/engine/strategies.js";
import { userRules } from "../../../rules/engine/user.js";
import { show } from "../../../rules/show.js";

const PYTHAGORAS = rule("pythagoras", "sin(x_)^2 + cos(x_)^2", "1");

function rewritten(text: string, rules: Rule[], context = createContext()): string {
  return show(rewrite(parseExpr(text), rules, context));
}

describe("matching", () => {
  it("finds a pattern among any other terms", () => {
    const names = fc.uniqueArray(fc.stringMatching(/^[a-h]{1,2}$/), { minLength: 1, maxLength: 6 });
    fc.assert(
      fc.property(names, ([first, ...others]) => {
        const rest = others.map((name) => parseExpr(`sin(${name})^2`));
        const subject = addAll([...rest, parseExpr(`cos(${first})^2 + sin(${first})^2`)]);
        expect(equal(rewrite(subject, [PYTHAGORAS], createContext()), addAll([...rest, parseExpr("1")]))).toBe(true);
      }),
    );
  });

  it("gives a bare variable all the factors that remain, and holds it to them", () => {
    const common = rule("common-factor", "c_*f(x_) + c_*g(x_)", "c*h(x)");
    expect(equal(parseExpr(rewritten("2*a*f(t) + 2*a*g(t)", [common])), mul(2, sym("a"), call("h", sym("t"))))).toBe(
      true,
    );
    expect(rewritten("2*a*f(t) + 2*b*g(t)", [common])).toMatch(/g\(t\)/);
  });
});

describe("guards", () => {
  it("apply a rule only where the facts prove its relation", () => {
    expect(rewritten("f(2) + f(-2) + f(y)", [rule("positive", "f(x_)", "0", given("x > 0"))])).toBe("f(y) + f(-2)");
  });

  it("record a condition, and trace the step, only when the rule applies", () => {
    const context = createContext();
    const rules = [
      rule("never", "f(x_)", "1", provided("x != 7"), given("0 = 1")),
      rule("nonzero", "f(x_)", "1/x", provided("x != 0")),
    ];
    expect(rewritten("[f(y), f(0)]", rules, context)).toBe("[1/y, f(0)]");
    expect(context.log.conditions().map(show)).toEqual(["y != 0"]);
    expect(context.log.steps().map(({ text }) => text)).toEqual(["By the rule nonzero:"]);
  });
});

describe("users' rules", () => {
  it("are applied, with evaluation between the steps", () => {
    const rules = userRules([
      { name: "start", pattern: "d(0)", replacement: "1" },
      { name: "step", pattern: "d(n_)", replacement: "n*d(n - 1) + (-1)^n", when: "n > 0" },
    ]);
    expect(show(rules(parseExpr("d(6)"), createContext())!)).toBe("265");
  });

  it("stop with a limit error if they never settle", () => {
    const rules = userRules([{ name: "onward", pattern: "f(n_)", replacement: "f(n + 1)" }]);
    expect(() => rules(parseExpr("f(0)"), createContext())).toThrow(/rounds/);
  });

  it.each([
    [{ name: "all", pattern: "x_", replacement: "0" }, /matches everything/],
    [{ name: "stray", pattern: "f(x_)", replacement: "x_" }, /without its underscore/],
    [{ name: "guard", pattern: "f(x_)", replacement: "x", when: "x + 1" }, /not a relation/],
  ])("are checked when they are given", (text, message) => {
    expect(() => userRules([text])).toThrow(message);
  });
});

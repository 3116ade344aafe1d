import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { errorOf, resultOf, run, textOf } from "../support/run.js";

describe("definitions", () => {
  test.each([
    ["a := 2; a := a + 1; a", "3"],
    ["k := 7; sum(k, k, 1, 3)", "6"],
    ["F := k^2; sum(F, k, 1, 3)", "14"],
    ["F(n) := binomial(n, k); sum(F(4), k, 0, 4)", "16"],
    ["g(m) := sum(m*k, k, 1, 3); g(k)", "6*k"],
    ["F := k; g(m) := sum(m*F, k, 1, 3); g(k)", "6*k"],
    ["g(a, b) := sum(a*b*k, k, 1, 3); g(k, k1)", "6*k*k1"],
    ["f(x, y) := x - y; f(y, x) + x", "y"],
    ["a := 2; f(x) := a*x; g(a) := f(1); g(5)", "2"],
    ["f(x) := diff(x^3, x); f(2)", "12"],
    ["n := 5; subs(n^2, n = 3)", "9"],
    ["a := 2; forget(a); a", "a"],
    ["__proto__ := 2; toString(x) := x + 1; toString(__proto__)", "3"],
  ])("%s", (script, value) => expect(textOf(script)).toBe(value));

  test("recursion remembers its values and goes deeper than the stack", () => {
    expect(textOf("f(n) := piecewise(n < 2, n, f(n - 1) + f(n - 2)); f(1500) - fibonacci(1500)")).toBe("0");
    expect(textOf("c(n) := piecewise(n = 0, 1, sum(c(k)*c(n - 1 - k), k, 0, n - 1)); c(10)")).toBe("16796");
  });

  test("an argument is never captured, whatever the names", () => {
    const name = fc.constantFrom("k", "k1", "j", "m");
    fc.assert(
      fc.property(name, name, name, (parameter, bound, argument) => {
        fc.pre(parameter !== bound);
        expect(textOf(`g(${parameter}) := sum(${parameter}*${bound}, ${bound}, 1, 3); g(${argument})`)).toBe(
          `6*${argument}`,
        );
      }),
      { numRuns: 30 },
    );
  });
});

describe("earlier results", () => {
  test("are numbered by the statements that succeed", () => expect(textOf("2; 1/0; a := 3; 5; %1*%2*%")).toBe("30"));
  test("are not stale after an error", () => expect(errorOf("2; 1/0; %")).toBe("usage"));

  test("keep their conditions", () => {
    expect(resultOf("sum(x^k, k, 0, n); 2*%", "expression").conditions).toEqual(["x != 1"]);
    expect(resultOf("sum(x^k, k, 0, n); subs(%, x = y)", "expression").conditions).toEqual(["y != 1"]);
    expect(errorOf("sum(x^k, k, 0, inf); subs(%, x = 2)")).toBe("domain");
    expect(errorOf("sum(x^k, k, 0, inf); f(x) := %1; f(2)")).toBe("domain");
  });

  test("of a recurrence is its equation", () =>
    expect(textOf("recurrence(3^n, n); rsolve(%, f(n), [f(0) = 1])")).toBe("3^n"));
});

describe("formulas", () => {
  test("cancel outside sums, and keep their poles inside", () => {
    expect(textOf("x^3/x*2^n/2^n")).toBe("x^2");
    expect(errorOf("sum(k/k, k, 0, 3)")).toBe("domain");
  });

  test("see poles as the language defines them", () => {
    expect(textOf("1/(3!*(-1)!)")).toBe("0");
    expect(errorOf("0*gamma(0)")).toBe("domain");
  });

  test("say which words are not built in", () => {
    expect(resultOf("f(1) + stirling(4, 2)", "expression").note).toBe("not built in, and taken as unknown: stirling");
  });

  test("may contain commands", () => expect(textOf("expand(factor(x^2 - 1)) + gosper(k*k!, k) - k!")).toBe("x^2 - 1"));

  test.each([
    ["1 + binomail(3, 2)", 5, /did you mean binomial/],
    ["binomial(n)", 1, /write binomial\(/],
    ["f(x) := x; f(1, 2)", 12, /write f\(x\)/],
    ["f(x) := x; 1 + f", 16, /is a function/],
    ["sum(k, 2, 0, n)", 8, /must be a variable/],
    ["2*[1, 2]", 3, /not a list/],
    ["sin(a = b)", 5, /not a relation/],
    ["1 + assert(1 = 1)", 5, /statement of its own/],
    ["n := 5; gosper(n, n)", 9, /forget\(n\)/],
    ["sine(x)", 1, /did you mean sin\?/],
    ["pi := 3", 1, /built in/],
    ["f(pi) := 1", 1, /cannot be a parameter/],
    ["zeilberger(binomial(n, k), k, n, ordre = 2)", 34, /no option ordre/],
  ])("%s is a usage error", (script, column, message) => {
    expect(resultOf(script, "error")).toMatchObject({
      code: "usage",
      line: 1,
      column,
      message: expect.stringMatching(message),
    });
  });
});

describe("assume", () => {
  test("holds in later statements, which say so", () => {
    expect(resultOf("assume(x > 0, integer(m)); abs(x) + floor(m) - m", "expression")).toMatchObject({
      text: "x",
      assumptions: ["x > 0", "mod(m, 1) = 0"],
    });
  });

  test("says nothing about a bound variable", () => expect(textOf("assume(k > 0); sum(abs(k), k, -2, 2)")).toBe("6"));
  test("refuses a contradiction", () => expect(errorOf("assume(x > 0); assume(x < -1)")).toBe("domain"));
});

describe("assert", () => {
  test.each([
    "(x + 1)^2 = x^2 + 2*x + 1",
    "sum(binomial(n, k)^2, k, 0, n) = (2*n)!/n!^2",
    "sum(binomial(n, k)^3, k, 0, n) = sum(binomial(n, k)^2*binomial(2*k, n), k, 0, n)",
    "[1, (a + b)^2] = [1, a^2 + 2*a*b + b^2]",
    "3 < pi and (1 = 2 or sqrt(2) != 1)",
    "prove(sum(k, k, 0, n) = n*(n + 1)/2, n)",
  ])("passes %s", (relation) => expect(run(`assert(${relation})`)).toMatchObject([{ kind: "assertion" }]));

  test.each([
    "1 = 2",
    "x > 0",
    "x != y",
    "sqrt(x^2) = x",
    "f(1) = f(2)",
    "[1, 2] = [1, 2, 3]",
    "sum((-1)^k*binomial(n, k), k, 0, n) = 0",
    "prove(sum(k, k, 0, n) = n^2, n)",
  ])("fails %s", (relation) => expect(errorOf(`assert(${relation})`)).toBe("assertion"));
});

describe("for", () => {
  test("runs over ranges and lists", () => {
    expect(textOf("s := 0\nfor i in 1..3 do\n for j in [1, x] do s := s + i*j end\nend\ns")).toBe("6*x + 6");
  });

  test("stops at an error, and names the round", () => {
    expect(run("for i in -1..5 do 1/i end").map(({ text }) => text)).toEqual([
      "-1",
      "domain error: division by zero (at i = 0)",
    ]);
  });
});

describe("limits", () => {
  test.each([
    ["a tower", "9^9^9^9"],
    ["a huge factorial", "(10^12)!"],
    ["deep brackets", `${"(".repeat(20_000)}1${")".repeat(20_000)}`],
    ["an endless function", "f(n) := f(n + 1); f(0)"],
    ["an endless function with a growing argument", "f(x) := f(x*(x + 1)); f(y)"],
    ["an endless value", "x := x + 1"],
    ["a long loop", "for i in 1..10^12 do i end"],
    ["distant poles", "gosper(1/(k*(k + 10^12)), k)"],
  ])("%s is a limit error, and the session lives on", (_name, script) => {
    expect(run(`${script}\n1 + 1`).slice(-2)).toMatchObject([{ code: "limit" }, { text: "2" }]);
  });
});

test("explain adds the steps", () => {
  expect(resultOf("gosper(k*k!, k)", "antidifference").steps).toBeUndefined();
  expect(resultOf("explain(gosper(k*k!, k))", "antidifference").steps!.length).toBeGreaterThan(1);
});

test("plot draws each value, and names the gaps", () => {
  const { text } = resultOf("plot(1/n, n, -2, 2)", "message");
  expect(text.match(/●/g)).toHaveLength(4);
  expect(text).toMatch(/^ 1 ┤ {12}●\n.*no real value at n = 0$/s);
});

test("any call of any name gives a result or a deliberate error", () => {
  const names = resultOf("help", "message")
    .text.split("Commands")[1]
    .match(/\b[a-z]\w+/g)!;
  const argument = fc.constantFrom(
    "0",
    "-1",
    "2",
    "1/2",
    "k",
    "n",
    "inf",
    "[]",
    "[k, 1]",
    "k = 1",
    "f(n)",
    "shift(k)",
    "k!",
    "I",
  );
  fc.assert(
    fc.property(fc.constantFrom(...names), fc.array(argument, { maxLength: 4 }), (name, args) => {
      expect(run(`${name}(${args.join(", ")})`)[0].text).not.toMatch(/internal error/);
    }),
    { numRuns: 1_500 },
  );
});

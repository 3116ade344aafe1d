import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { numericValue } from "../../../algorithms/series/numeric/value.js";
import { parseExpr } from "../../../grammar/parse.js";
import { createContext } from "../../../rules/context.js";
import { errorOf, resultOf, textOf } from "../../support/run.js";

function valueOf(text: string): number {
  return numericValue(parseExpr(text), 12, createContext()).re.toNumber();
}

describe("closed forms", () => {
  it.each([
    ["sum(1/k^2, k, 1, inf)", "pi^2/6"],
    ["sum((-1)^k/(2*k + 1)^3, k, 0, inf)", "pi^3/32"],
    ["sum((-1)^k/(k^2 + 1), k, -inf, inf)", "pi/sinh(pi)"],
    ["sum(1/((3*k + 1)*(3*k + 2)*(3*k + 3)), k, 0, inf)", "sqrt(3)*pi/12 - log(3)/4"],
    ["sum(sin(k)^2/k^2, k, 1, inf)", "(pi - 1)/2"],
    ["sum(cos(k)/(k^2 + 1), k, -inf, inf)", "pi*cosh(pi - 1)/sinh(pi)"],
    ["sum(1/(k^2*binomial(2*k, k)), k, 1, inf)", "pi^2/18"],
    ["sum(catalan(k)^2/16^k, k, 0, inf)", "16/pi - 4"],
    ["sum(1/binomial(4*k, 2*k), k, 0, inf)", "16/15 + pi/sqrt(243) - 2*asinh(1/2)/sqrt(125)"],
    ["sum(1/(k!*(k^4 + k^2 + 1)), k, 0, inf)", "exp(1)/2"],
    ["sum((-1)^(k*(k + 1)/2)/(2*k + 1), k, 0, inf)", "log(1 + sqrt(2))/sqrt(2)"],
    ["sum(abs(k - 3)/2^k, k, 0, inf)", "9/2"],
    ["sum((-1)^k/sqrt(k), k, 1, inf)", "(sqrt(2) - 1)*zeta(1/2)"],
    ["sum((-1)^k*log(1 + 1/k), k, 1, inf)", "log(2/pi)"],
    ["sum(1/k - log(1 + 1/k), k, 1, inf)", "eulergamma"],
    ["sum(atan(2/k^2), k, 1, inf)", "3*pi/4"],
    ["sum(1/sqrt(k) - 1/sqrt(k + 1), k, 1, inf)", "1"],
    ["product(1 + 1/k^3, k, 1, inf)", "cosh(sqrt(3)*pi/2)/pi"],
    ["product((1 + 1/(2*k))*exp(-1/(2*k)), k, 1, inf)", "2*exp(-eulergamma/2)/sqrt(pi)"],
    ["product(1 + (-1)^(k + 1)/(2*k - 1), k, 1, inf)", "sqrt(2)"],
    ["product(cos(1/2^k), k, 1, inf)", "sin(1)"],
  ])("%s = %s", (series, value) => {
    const text = textOf(series);
    expect(text).not.toMatch(/sum|product|hypergeom/);
    expect(valueOf(text)).toBeCloseTo(valueOf(value), 10);
  });

  it("solves for a transformed theorem's parameters only one at a time", () => {
    const text = textOf("sum(pochhammer(3/2, k)*pochhammer(15/4, k)/(pochhammer(13/8, k)*k!*2^k), k, 0, inf)");
    expect(valueOf(text)).toBeCloseTo(11.4492496218, 8);
  });

  it("sums a rational function times a power as its terms add up", () => {
    const pole = fc.tuple(
      fc.integer({ min: 1, max: 4 }),
      fc.integer({ min: 1, max: 9 }),
      fc.integer({ min: 1, max: 2 }),
    );
    fc.assert(
      fc.property(fc.array(pole, { minLength: 1, maxLength: 2 }), fc.constantFrom(-3, -2, 2, 4), (poles, base) => {
        const denominator = poles.map(([a, b, s]) => `(${a}*k + ${b})^${s}`).join("*");
        const term = (k: number): number =>
          (k + 2) / poles.reduce((total, [a, b, s]) => total * (a * k + b) ** s, base ** k);
        const text = textOf(`sum((k + 2)/(${denominator}*(${base})^k), k, 0, inf)`);
        expect(text).not.toMatch(/sum|hypergeom/);
        expect(valueOf(text)).toBeCloseTo(
          Array.from({ length: 70 }, (_, k) => term(k)).reduce((a, b) => a + b),
          9,
        );
      }),
      { numRuns: 12 },
    );
  });

  it("gives a telescoping series its planted value", () => {
    const small = fc.integer({ min: 1, max: 9 });
    fc.assert(
      fc.property(small, small, small, (a, b, c) => {
        const f = (k: string): string =>
          `(${c}*${k} + 1)*pochhammer(${a}/7, ${k})/pochhammer(${a}/7 + ${b}/2 + 1, ${k})`;
        expect(textOf(`sum(${f("k")} - ${f("(k + 1)")}, k, 0, inf)`)).toBe("1");
      }),
      { numRuns: 10 },
    );
  });
});

describe("conditions", () => {
  it.each([
    ["sum(k*x^k, k, 0, inf)", ["abs(x) < 1"]],
    ["sum(x^k/k^2, k, 1, inf)", ["abs(x) <= 1"]],
    ["sum(x^k/k, k, 1, inf)", ["abs(x) <= 1", "x != 1"]],
    ["sum(catalan(k)*x^k, k, 0, inf)", ["abs(x) <= 1/4", "x != 0"]],
    ["sum(exp(-k*x), k, 0, inf)", ["re(x) > 0"]],
    ["sum(x^k/k!, k, -inf, inf)", []],
    ["sum((-1)^k/(k + a), k, -inf, inf)", ["mod(a, 1) != 0"]],
    ["sum(1/((k + a)*(k + a + 1)), k, 0, inf)", ["a > 0 or mod(a, 1) != 0"]],
    ["sum(pochhammer(a, k)*pochhammer(b, k)/(pochhammer(c, k)*k!), k, 0, inf)", ["re(c - a - b) > 0"]],
  ])("%s needs %j", (series, conditions) => {
    expect(resultOf(series, "expression").conditions).toEqual(conditions);
  });

  it("sets apart a value of n at which the formula is singular", () => {
    expect(textOf("s := sum(1/(k*(k + n)), k, 1, inf); [subs(s, n = 0), subs(s, n = 2)]")).toBe("[pi^2/6, 3/4]");
  });

  it("names the theorem that a result rests on", () => {
    const result = resultOf("sum(k*pochhammer(a, k)*pochhammer(b, k)/(pochhammer(c, k)*k!), k, 0, inf)", "expression");
    expect([result.restsOn, result.theorems]).toEqual(["theorem", ["Gauss's theorem"]]);
  });
});

describe("what has no value", () => {
  it.each([
    "sum(1/k, k, 1, inf)",
    "sum((-1)^k, k, 0, inf)",
    "sum(sin(k), k, 1, inf)",
    "sum(k!, k, 0, inf)",
    "sum(1/(k + 1/2), k, -inf, inf)",
    "sum(1/(k*log(k)), k, 2, inf)",
    "sum(sqrt(k + 1) - sqrt(k), k, 1, inf)",
    "sum(1/(k - 500)^2, k, 0, inf)",
    "sum(1/(k^2*log(k)), k, 1, inf)",
    "product(1 + 1/k, k, 1, inf)",
    "product(1 - 1/k, k, 2, inf)",
  ])("%s is a domain error", (series) => {
    expect(errorOf(series)).toBe("domain");
  });

  it("gives no value to halves that converge on disjoint sets", () => {
    expect(textOf("sum(k*x^k, k, -inf, inf)")).toBe("sum(k*x^k, k, -inf, inf)");
  });

  it("does not split a convergent series into divergent ones", () => {
    expect(resultOf("sum(binomial(2*k, k)^2/16^k - 1/(pi*(k + 1)), k, 0, inf)", "expression").reason).toMatch(
      /converges/,
    );
  });
});

describe("numeric", () => {
  it.each([
    ["numeric(pi, 30)", "3.14159265358979323846264338328"],
    ["numeric(exp(-100), 5)", "3.7201*10^(-44)"],
    ["numeric(log(-2), 6)", "0.69315 + 3.14159*I"],
    ["numeric([1/8, 99999], 3)", "[0.125, 1.00*10^5]"],
    ["numeric(sqrt(8) - 2*sqrt(2))", "0"],
    ["numeric(sum(1/k^k, k, 1, inf), 25)", "1.291285997062663540407283"],
    ["numeric(sum(log(k)/k^2, k, 1, inf), 12)", "0.937548254316"],
    ["numeric(sum((-1)^k/log(k), k, 2, inf), 15)", "0.924299897222939"],
    ["numeric(hypergeom([1/4, 1/2, 3/4], [3/2, 5/4], 1), 20)", "1.0860918003106240264"],
    ["numeric(product(cos(1/k), k, 1, inf), 10)", "0.3885361533"],
  ])("%s is %s", (statement, text) => {
    expect(textOf(statement)).toBe(text);
  });

  it("goes past the 1,025 digits that decimal.js stores", () => {
    expect(textOf("numeric(log(exp(pi) + 1) - log(1 + exp(-pi)), 1200)")).toBe(textOf("numeric(pi, 1200)"));
  });

  it.each([
    ["numeric(x + 1)", "usage"],
    ["numeric(pi, 0)", "usage"],
    ["numeric(sum(1/k, k, 1, inf))", "domain"],
    ["numeric(sum(1/(k*log(k)^2), k, 2, inf))", "unsupported"],
  ])("refuses %s", (statement, code) => {
    expect(errorOf(statement)).toBe(code);
  });
});

import fc from "fast-check";
import { unless } from "../../core/errors.js";
import { Rational } from "../../core/numbers/rational.js";
import { num } from "../../core/tree/expr.js";
import { parseExpr } from "../../grammar/parse.js";
import { createContext } from "../../rules/context.js";
import { evaluate } from "../../rules/evaluate.js";

const PARAMETERS = { a: num(3, 11), b: num(-5, 13), x: num(7, 17), q: num(2, 3) };

/** The exact values of a formula at integers n and k, straight from the definitions; undefined at a pole. */
export function valuesOf(text: string): (n: number, k: number) => Rational | undefined {
  const formula = parseExpr(text);
  return (n, k) => {
    const bindings = new Map(Object.entries({ ...PARAMETERS, n: num(n), k: num(k) }));
    const value = unless(["domain"], () => evaluate(formula, createContext(), bindings));
    if (value && value.kind !== "num") throw new Error(`${text} is no number at n = ${n}, k = ${k}`);
    return value?.value;
  };
}

/** The left side less the right of a telescoping equation, at those of some points well inside 0 < k < n that are no poles. */
export function defects(
  term: string,
  { coefficients, companion }: { coefficients: string[]; companion?: string },
): string[] {
  const [F, G, cs] = [valuesOf(term), valuesOf(companion!), coefficients.map(valuesOf)];
  return [
    [17, 3],
    [19, 4],
    [23, 5],
    [29, 7],
  ].flatMap(([n, k]) => {
    const products = [
      ...cs.map((c, j) => [c(n, k), F(n + j, k)]),
      [Rational.ONE, G(n, k)],
      [Rational.of(-1), G(n, k + 1)],
    ];
    if (products.flat().includes(undefined)) return [];
    return [products.reduce((total, [c, value]) => total.add(c!.mul(value!)), Rational.ZERO).toString()];
  });
}

/** Products of powers of factors, some of them inverted. */
export function productOf(factors: readonly string[], maxLength: number): fc.Arbitrary<string> {
  const power = fc
    .tuple(fc.constantFrom(...factors), fc.constantFrom(1, 1, 1, -1))
    .map(([factor, e]) => `(${factor})^(${e})`);
  return fc.array(power, { minLength: 1, maxLength }).map((powers) => powers.join("*"));
}

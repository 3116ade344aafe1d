import fc from "fast-check";
import { Rational } from "../../../core/numbers/rational.js";
import { num } from "../../../core/tree/expr.js";
import { differ } from "../../../algorithms/sums/conditions/guard.js";
import { parseExpr } from "../../../grammar/parse.js";
import { evaluate as run } from "../../../index.js";
import { createContext } from "../../../rules/context.js";
import { evaluateDirectly } from "../../../rules/evaluate.js";

/** a*n + b*k + c. */
type Form = readonly [number, number, number];

export interface RandomSum {
  readonly binomials: readonly (readonly [Form, Form])[];
  readonly factors: readonly { readonly form: Form; readonly exponent: number }[];
  readonly base: number;
  readonly lower: Form;
  readonly upper: Form;
}

const LAST_INDEX = 25;
const small = (min: number, max: number) => fc.noBias(fc.integer({ min, max }));
const pick = <T>(...values: T[]) => fc.noBias(fc.constantFrom(...values));
const top = fc.tuple(pick(1, 1, 1, 2, 0, -1), pick(0, 0, 0, 1, -1, 2), small(-1, 2));
const bottom = fc.tuple(pick(0, 0, 0, 1), pick(1, 1, 1, -1, 2), small(-1, 1));
const factor = fc.record({
  form: fc.tuple(pick(0, 0, 1, -1), pick(1, 1, 2), small(-2, 3)),
  exponent: pick(1, 1, -1, 2),
});

export const randomSum: fc.Arbitrary<RandomSum> = fc.record({
  binomials: fc.array(fc.tuple(top, bottom), { minLength: 1, maxLength: 2 }),
  factors: fc.array(factor, { maxLength: 1 }),
  base: pick(1, 1, -1, -1, 2),
  lower: fc.tuple(pick(0, 0, 0, 1, -1), fc.constant(0), pick(0, 0, 1, -1, 2)),
  upper: fc.tuple(pick(1, 1, 1, 2), fc.constant(0), pick(0, 0, 1, -1, -2)),
});

export function textOfSum({ binomials, factors, base, lower, upper }: RandomSum): string {
  const text = ([a, b, c]: Form) => `(${a}*n + ${b}*k + ${c})`;
  const parts = [
    `(${base})^k`,
    ...binomials.map(([x, y]) => `binomial(${text(x)}, ${text(y)})`),
    ...factors.map(({ form, exponent }) => `${text(form)}^(${exponent})`),
  ];
  return `sum(${parts.join("*")}, k, ${text(lower)}, ${text(upper)})`;
}

function binomial(x: number, y: number): bigint {
  let value = y < 0 ? 0n : 1n;
  for (let i = 0; i < y; i++) value = (value * BigInt(x - i)) / BigInt(i + 1);
  return value;
}

/** The sum from its definition, with nothing of the product but fractions. Undefined at a pole. */
function direct({ binomials, factors, base, lower, upper }: RandomSum, n: number): Rational | undefined {
  const at = ([a, b, c]: Form, k: number) => a * n + b * k + c;
  let total = Rational.ZERO;
  for (let k = at(lower, 0); k <= at(upper, 0); k++) {
    if (factors.some(({ form, exponent }) => exponent < 0 && at(form, k) === 0)) return undefined;
    const parts = [
      ...binomials.map(([x, y]) => Rational.of(binomial(at(x, k), at(y, k)))),
      ...factors.map(({ form, exponent }) => Rational.of(at(form, k)).pow(exponent)),
    ];
    total = total.add(parts.reduce((product, part) => product.mul(part), Rational.of(base).pow(k)));
  }
  return total;
}

function valueAt(text: string, n: number) {
  return evaluateDirectly(parseExpr(text), createContext(), new Map([["n", num(n)]]));
}

function expectValue(text: string, n: number, truth: Rational, what: string) {
  if (differ(valueAt(text, n), num(truth), createContext()))
    throw new Error(`${what}: ${text} is not ${truth} at n = ${n}`);
}

/** Throws where `sum` or `recurrence` contradicts direct summation for n = 0..25, and tells which of them answered. */
export function checkSum(sum: RandomSum, timeout: number) {
  const input = textOfSum(sum);
  const values = Array.from({ length: LAST_INDEX + 1 }, (_, n) => direct(sum, n));
  const [closed] = run(input, { timeout });
  const [recurrence] = run(`recurrence(${input}, n)`, { timeout });
  const hasTerms = (n: number) => (sum.upper[0] - sum.lower[0]) * n + sum.upper[2] >= sum.lower[2];
  const isPole = closed.kind === "error" && closed.code === "domain";
  if (isPole && values.some((value, n) => value && hasTerms(n))) throw new Error(`${input}: a pole is claimed`);
  const isClosed = closed.kind === "expression" && !closed.text.includes("sum(");
  if (isClosed) {
    values.forEach((truth, n) => {
      const holds = closed.conditions!.every(
        (condition) => (valueAt(condition, n) as { name?: string }).name === "true",
      );
      if (holds !== (truth !== undefined))
        throw new Error(`${input}: the conditions ${closed.conditions} are wrong at n = ${n}`);
      if (truth) expectValue(closed.text, n, truth, input);
    });
  }
  if (recurrence.kind === "recurrence") {
    const { coefficients, rhs, from, initial } = recurrence;
    for (const { n, value } of initial)
      if (n <= LAST_INDEX) expectValue(value, n, values[n]!, `an initial value of ${input}`);
    for (let n = from; n + coefficients.length <= values.length; n++) {
      const weights = coefficients.map((c) => (valueAt(c, n) as { value: Rational }).value);
      expectValue(
        rhs,
        n,
        weights.reduce((total, weight, j) => total.add(weight.mul(values[n + j]!)), Rational.ZERO),
        `the recurrence of ${input}`,
      );
    }
  }
  return {
    closed: isClosed,
    pole: isPole,
    recurrence: recurrence.kind === "recurrence",
    results: [closed, recurrence],
  };
}

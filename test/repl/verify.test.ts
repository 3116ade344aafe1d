import { describe, expect, test } from "vitest";
import { Budget } from "../../core/budget.js";
import { verifyResult } from "../../repl/verify/verify.js";
import { run } from "../support/run.js";

const saved = (script: string) => JSON.stringify(run(script).at(-1));
const verify = (json: string) => verifyResult(JSON.parse(json), new Budget());

function tampered(script: string, from: string | RegExp, to: string) {
  const json = saved(script);
  const changed = json.replace(from, to);
  expect(changed).not.toBe(json);
  return verify(changed);
}

const SQUARES = "sum(binomial(n, k)^2, k, 0, n)";
const FRANEL = "recurrence(sum(binomial(n, k)^3, k, 0, n), n)";

test.each([
  SQUARES,
  FRANEL,
  "sum(binomial(n, k)^3, k, 0, n)",
  "sum(x^k, k, m, n)",
  "assume(n >= 1); sum((-1)^k*binomial(n, k), k, 0, n)",
  "sum(harmonic(k)^2, k, 1, n)",
  "sum(binomial(n, k)*fibonacci(k), k, 0, n)",
  "sum(sum(binomial(n, j), j, 0, k), k, 0, n)",
  "sum(qbinomial(n, k, q)^2*q^(k^2), k, 0, n)",
  "sum(1/k^2, k, 1, inf)",
  "recurrence(sum((-1)^k*binomial(n, k)*binomial(3*k, n), k, 0, n), n)",
  "prove(sum(binomial(n, k)^3, k, 0, n) = sum(binomial(n, k)^2*binomial(2*k, n), k, 0, n), n)",
  "prove(sum(binomial(n, k), k, 0, 4) = 2^n, n)",
  "gosper(k*k!, k)",
  "pgosper([k!, k*k!, k^2*k!], k)",
  "zeilberger(binomial(n, k)^2*binomial(n + k, k)^2, k, n)",
  "wz(binomial(n, k), 2^n, k, n)",
  "telescope(t^n*exp(-t), deriv(t), shift(n))",
  "celine(binomial(n, k)^2, k, n)",
  "hypersols(f(n + 2) = f(n + 1) + f(n), f(n))",
  "rsolve(n*f(n) = (n + 1)*f(n - 1) + 2*(n - 1), f(n), [f(0) = 0])",
  "guess([1, 2, 4, 8, 16, 32, 64, 128, 256, 512], n)",
])("%s is verified", (script) => {
  const { ok, message } = verify(saved(script));
  expect([ok, message.slice(0, 8)], message).toEqual([true, "verified"]);
});

describe("tampering is caught, and the step is named", () => {
  test.each<[string, string, string | RegExp, string, string]>([
    ["certificate", SQUARES, "3*n - 2*k + 3", "3*n - 2*k + 4", "the certificate"],
    ["bound", SQUARES, "k, 0, n)", "k, 1, n)", "certificates do not evaluate"],
    ["closed form", SQUARES, '"text":"binomial(2*n, n)"', '"text":"binomial(2*n + 1, n)"', "the closed form"],
    [
      "closed form and its witness",
      SQUARES,
      /binomial\(2\*n, n\)/g,
      "2*binomial(2*n, n)",
      "the initial value at n = 0",
    ],
    ["initial value", FRANEL, '"value":"2"', '"value":"3"', "the initial value at n = 1"],
    ["right side", FRANEL, '"rhs":"0"', '"rhs":"1"', "the right side"],
    ["condition", "sum(x^k, k, 0, n)", '["x != 1"]', "[]", "x != 1 is missing"],
    ["identity", "prove(sum(binomial(n, k), k, 0, n) = 2^n, n)", /= 2\^n/g, "= 3^n", "do not prove"],
    ["counterexample", "prove(sum(binomial(n, k), k, 0, 4) = 2^n, n)", '"n":"5"', '"n":"4"', "the counterexample"],
    ["telescoper", "zeilberger(binomial(n, k), k, n)", '["-2","1"]', '["-3","1"]', "the certificate"],
    ["solution", "rsolve(f(n + 1) = 2*f(n), f(n), [f(0) = 1])", '"text":"2^n"', '"text":"3*2^n"', "the initial value"],
    ["format", SQUARES, '"format":1', '"format":99', "format 99"],
  ])("%s", (_, script, from, to, step) => {
    expect(tampered(script, from, to)).toEqual({ ok: false, message: expect.stringContaining(step) });
  });
});

test.each([
  null,
  [],
  {},
  { format: 1, kind: "expression" },
  { format: 1, kind: "telescoper", companion: "1", input: "zeilberger(x)" },
])("%j is no saved result", (data) => expect(verifyResult(data, new Budget()).ok).toBe(false));

import { readdirSync, readFileSync } from "node:fs";
import {
  algorithms,
  CasError,
  createAsyncSession,
  createSession,
  evaluate,
  evaluateAsync,
  parse,
  toText,
} from "telescoper";
import { expect, test } from "vitest";

const SLOW = "zeilberger(binomial(n, k)^40, k, n)";

test("sessions are isolated", () => {
  const [first, second] = [createSession(), createSession()];
  first.run("a := 2; assume(x > 0)");
  expect(first.run("a*abs(x)")[0].text).toBe("2*x");
  expect(second.run("a*abs(x)")[0].text).toBe("a*abs(x)");
});

test("a result says what was asked and what it rests on", () => {
  expect(evaluate("F := binomial(n, k); sum(F, k, 0, n)")[1]).toMatchObject({
    format: 1,
    input: "sum(binomial(n, k), k, 0, n)",
    text: "2^n",
    conditions: [],
    restsOn: "certificate",
    witnesses: expect.arrayContaining([expect.objectContaining({ kind: "telescoper" })]),
  });
});

test("the timeout is a result", () => expect(evaluate(SLOW, { timeout: 0.05 })).toMatchObject([{ code: "timeout" }]));

test("a session reads no files", () => expect(evaluate('include "a.cas"')).toMatchObject([{ code: "unsupported" }]));

test("a rule of one's own applies, and is named", () => {
  const session = createSession({ rules: [{ name: "triangle", pattern: "T(n_)", replacement: "n*(n + 1)/2" }] });
  expect(session.run("T(4); sum(T(k), k, 1, n) - binomial(n + 2, 3); subs(%, n = 5)")).toMatchObject([
    { text: "10", theorems: [expect.stringMatching(/triangle/)] },
    { text: expect.not.stringMatching(/sum/) },
    { text: "0" },
  ]);
});

test("the algorithms take and give trees, and throw", () => {
  const answer = algorithms.zeilberger(parse("binomial(n, k)"), "k", "n");
  expect(answer.kind === "telescoper" && answer.coefficients.map(toText)).toEqual(["-2", "1"]);
  expect(algorithms.closedForm(parse("sum(x^k, k, 0, n)")).conditions.map(toText)).toEqual(["x != 1"]);
  expect(() => algorithms.gosper(parse("k^k"), "k")).toThrow(CasError);
});

test("the async form gives the same results, with progress", async () => {
  const script = "a := 1/3; zeilberger(a^k*binomial(n, k)^3, k, n); 1 +";
  const orders: unknown[] = [];
  expect(await evaluateAsync(script, { onProgress: ({ order }) => orders.push(order) })).toEqual(evaluate(script));
  expect(orders).toContain(2);
});

test("an abort stops the work, and keeps what came before", async () => {
  const session = createAsyncSession();
  const controller = new AbortController();
  const script = `a := 1/3; f(x) := x/2; zeilberger(binomial(n, k), k, n); ${SLOW}`;
  const aborted = session.run(script, { signal: controller.signal, onProgress: () => controller.abort() });
  const next = session.run("f(a)");
  await expect(aborted).rejects.toMatchObject({ name: "AbortError" });
  expect(await next).toMatchObject([{ text: "1/6" }]);
  session.close();
});

test("an error in a callback rejects the run", async () => {
  const onProgress = () => {
    throw new Error("mine");
  };
  await expect(evaluateAsync(SLOW, { onProgress })).rejects.toThrow("mine");
});

test("the library imports only its own files", () => {
  const sources = readdirSync("dist/library").map((name) => readFileSync(`dist/library/${name}`, "utf8"));
  const imported = sources.flatMap((source) => [
    ...source.matchAll(/(?:^} from|^import .*from|\bimport\(|\brequire\() ?"([^"]+)"/gm),
  ]);
  expect(imported.length).toBeGreaterThan(0);
  expect(imported.map((match) => match[1]).filter((path) => !path.startsWith("./"))).toEqual([]);
});

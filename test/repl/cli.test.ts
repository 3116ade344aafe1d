import { chmodSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { evaluate } from "../../index.js";
import manifest from "../../package.json" with { type: "json" };
import { execute, folderWith, node, PROGRAM, telescoper } from "../support/program.js";

test("runs its argument, even one that starts with a minus", () => {
  expect(telescoper(["-e", "-2^2; a := 3; a!"])).toEqual({ status: 0, stdout: "-4\n6\n", stderr: "" });
});

test("runs standard input, with or without a dash", () => {
  for (const args of [[], ["-"]]) expect(telescoper(args, { input: "1 +\n2" }).stdout).toBe("3\n");
});

test("shows conditions beside the answer, in text and in LaTeX", () => {
  expect(telescoper(["-e", "sum(x^k, k, 0, n)"]).stdout).toMatch(/\n {2}provided x != 1\n$/);
  expect(telescoper(["--latex", "-e", "sum(x^k, k, 0, n)"]).stdout).toMatch(/^\\frac.*provided.*x \\neq? 1\n$/);
});

test("--json prints the library's results, errors included", () => {
  const script = "F := k!; gosper(1/F, k); 1/0";
  const { status, stdout, stderr } = telescoper(["--json", "-e", script]);
  expect({ status, stderr }).toEqual({ status: 1, stderr: "" });
  expect(
    stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line)),
  ).toEqual(evaluate(script));
});

test("--to writes another system's names", () => {
  expect(telescoper(["--to", "mathematica", "-e", "binomial(n, k)"]).stdout).toBe("Binomial[n, k]\n");
});

test("an error names its file, line and column, and the other output is kept", () => {
  const cwd = folderWith({
    "main.cas": '1\ninclude "lib/a.cas"\nb',
    "lib/a.cas": 'include "b.cas"',
    "lib/b.cas": "b := 7\n  2 + foo(1/0",
  });
  const { status, stdout, stderr } = telescoper(["main.cas"], { cwd });
  expect({ status, stdout }).toEqual({ status: 1, stdout: "1\n7\n" });
  expect(stderr).toMatch(/^lib\/b\.cas:2:\d+: syntax error: .*\n {4}2 \+ foo\(1\/0\n +\^\n$/);
});

test("a file that includes itself, or a missing one, is an error", () => {
  const cwd = folderWith({ "a.cas": 'include "a.cas"\ninclude "gone.cas"' });
  expect(telescoper(["./a.cas"], { cwd }).stderr).toMatch(/limit error: a.cas includes itself.*cannot read gone.cas/s);
});

test("files as people save them give the same result", () => {
  const text = "# café\r\n\tsum(k·k,\u00a0k, 1, 3)";
  const files = {
    utf8: `\ufeff${text}`,
    utf16: Buffer.from(`\ufeff${text}`, "utf16le"),
    windows: Buffer.from(text, "latin1"),
  };
  expect(telescoper(Object.keys(files), { cwd: folderWith(files) })).toEqual({
    status: 0,
    stdout: "14\n14\n14\n",
    stderr: "",
  });
});

test("a script with a shebang line runs as a program", () => {
  const file = join(folderWith({ "a.cas": `#!${PROGRAM}\n2^10` }), "a.cas");
  chmodSync(file, 0o755);
  expect(execute(file, []).stdout).toBe("1024\n");
});

test("a closed pipe ends the program quietly", () => {
  const pipeline = `"$0" -e 'for i in 1..900000 do i end' | head -1`;
  expect(execute("bash", ["-o", "pipefail", "-c", pipeline, PROGRAM])).toEqual({
    status: 0,
    stdout: "1\n",
    stderr: "",
  });
});

test("--jobs prints what a run in sequence does", () => {
  const files = { "slow.cas": "a := 1; sign(sum(1/k, k, 1, 5000))", "bad.cas": "a; 1/0", "quick.cas": "3" };
  const [args, cwd] = [["--json", ...Object.keys(files)], folderWith(files)];
  const inSequence = telescoper(args, { cwd });
  expect(inSequence.status).toBe(1);
  expect(telescoper(["--jobs", "2", ...args], { cwd })).toEqual(inSequence);
});

test("--timeout stops a statement, even inside one operation, and the next one runs", () => {
  const { status, stdout, stderr } = telescoper(["--timeout", "0.5", "-e", "3^(10^7)/(5^(10^7) + 1); 1 + 1"]);
  expect({ status, stdout }).toEqual({ status: 1, stdout: "2\n" });
  expect(stderr).toMatch(/timeout error/);
});

test("running out of memory is a limit error", () => {
  const { stdout, stderr } = node([
    "--max-old-space-size=150",
    PROGRAM,
    "-e",
    "expand((a + b + c + d + e + f + g)^40); 1 + 1",
  ]);
  expect({ stdout, stderr }).toEqual({ stdout: "2\n", stderr: expect.stringMatching(/limit error.*memory/) });
});

test("--report writes a page that loads nothing else", () => {
  const cwd = folderWith();
  telescoper(["--report", "out.html", "-e", "prove(sum(k, k, 0, n) = n*(n + 1)/2, n); a<b"], { cwd });
  const page = readFileSync(join(cwd, "out.html"), "utf8");
  expect(page).toMatch(/class="katex".*<ol>.*a&lt;b/s);
  expect(page).not.toMatch(/url\((?!data:)|<script|<link|class="katex-error/);
});

test("verify accepts saved results, and rejects altered ones", () => {
  const saved = telescoper(["--json", "-e", "zeilberger(binomial(n, k)^2, k, n); sum(binomial(n, k), k, 0, n)"]).stdout;
  const cwd = folderWith({
    good: saved,
    altered: saved.replace('"text":"2^n"', '"text":"3^n"'),
    junk: "not JSON",
    empty: "",
  });
  expect(telescoper(["verify", "good"], { cwd }).status).toBe(0);
  for (const file of ["altered", "junk", "empty"]) expect(telescoper(["verify", file], { cwd }).status, file).toBe(1);
});

test("--version and --help", () => {
  expect(telescoper(["--version"]).stdout).toBe(`${manifest.version}\n`);
  expect(telescoper(["-h"])).toMatchObject({ status: 0, stdout: expect.stringMatching(/^Usage/) });
});

test.each([
  "--frobnicate",
  "-e",
  "--timeout soon -e 1",
  "--jobs 0 -e 1",
  "--json --latex -e 1",
  "--to cobol -e 1",
  "gone.cas",
  "verify",
])("telescoper %s is a wrong call", (call) =>
  expect(telescoper(call.split(" "))).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(/^telescoper: /),
  }),
);

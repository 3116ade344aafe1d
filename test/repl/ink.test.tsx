import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PassThrough } from "node:stream";
import { pathToFileURL } from "node:url";
import { stripVTControlCharacters } from "node:util";
import { Worker } from "node:worker_threads";
import { render } from "ink-testing-library";
import { expect, onTestFinished, test, vi } from "vitest";
import { App } from "../../repl/ink/app.js";
import { HistoryFile } from "../../repl/ink/editor/history.js";
import { listenForKeys } from "../../repl/ink/editor/keys.js";
import { toRows } from "../../repl/ink/editor/rows.js";
import { Shell } from "../../repl/ink/shell.js";
import { RemoteSession } from "../../repl/worker/remote.js";
import { nodeThread } from "../../repl/worker/thread.js";
import { folderWith } from "../support/program.js";
import { textOf } from "../support/run.js";

const control = (letter: string) => String.fromCharCode(letter.charCodeAt(0) - 96);
const [UP, DOWN, LEFT, DELETE, BACKSPACE] = ["\x1b[A", "\x1b[B", "\x1b[D", "\x1b[3~", "\x7f"];

function openRepl(stateFolder = folderWith()) {
  const remote = new RemoteSession(nodeThread(Worker, pathToFileURL("dist/ink/worker.js")));
  const history = new HistoryFile({ XDG_STATE_HOME: stateFolder });
  const shell = new Shell({ remote, history, columns: () => 100, plain: false, greeting: "hello" });
  const keyboard = new PassThrough();
  listenForKeys(keyboard, (key) => shell.press(key));
  const { lastFrame, unmount } = render(<App shell={shell} />);
  onTestFinished(unmount);
  onTestFinished(() => remote.stop());
  const type = (keys: string) => void keyboard.emit("data", keys);
  return {
    shell,
    type,
    buffer: () => shell.view().editor.buffer.text,
    sees: (text: string | RegExp) =>
      vi.waitFor(() => expect(stripVTControlCharacters(lastFrame()!)).toMatch(text), 60_000),
    /** What the input prints. */
    async enter(input: string) {
      const before = shell.view().transcript.length;
      type(`${input}\r`);
      await vi.waitFor(() => expect(shell.view().work).toBeUndefined(), 60_000);
      return shell
        .view()
        .transcript.slice(before)
        .filter(({ tone }) => tone !== "input")
        .map(({ text }) => text)
        .join("\n")
        .trim();
    },
  };
}

test("numbers inputs and results, and lays formulas out", async () => {
  const repl = openRepl();
  repl.type("sum(x^k, k, 0, n)\r2*(\r3)\r");
  await repl.sees(/\[1\] +sum.*\n%1 .*───.*provided x ≠ 1.*certificate checked.*\[2\] +2\*\(\n +3\)\n%2 +6\n.*\[3\]/s);
});

test.each([
  [`bc${control("a")}a${control("e")}d`, "abcd"],
  [`abc${LEFT}${LEFT}${DELETE}${BACKSPACE}`, "c"],
  [`one two${control("w")}${control("a")}${control("y")}`, "twoone "],
  [`f(one, two)\x1bb\x1bb\x1bd${control("k")}`, "f("],
  [`ab${control("t")}`, "ba"],
  [`a𝑥${BACKSPACE}`, "a"],
  [`(a\rb${UP}c${DOWN}d`, "(ca\nbd"],
  ["\x1b[200~a := 1\r\n\tb\n\x1b[201~", "a := 1\n  b"],
  ["zeil\t", "zeilberger("],
  [":und\t", ":undo"],
])("edits %j", (keys, text) => {
  const repl = openRepl();
  repl.type(keys);
  expect(repl.buffer()).toBe(text);
});

test("hints at signatures and at completions", async () => {
  const repl = openRepl();
  repl.type("gosper(sin(k)*(1 + ");
  await repl.sees("gosper(t, k)");
  repl.type("bessel\t");
  await repl.sees("besseli  besselj");
});

test("keeps the history across runs, and searches it", async () => {
  const folder = folderWith();
  const first = openRepl(folder);
  for (const input of ["11 + 1", "22", "11 + 3"]) await first.enter(input);
  const second = openRepl(folder);
  second.type(`x${UP}${UP}`);
  expect(second.buffer()).toBe("22");
  second.type(`${DOWN}${DOWN}`);
  expect(second.buffer()).toBe("x");
  expect(await second.enter(`${control("r")}11${control("r")}`)).toBe("12");
});

test("Ctrl-C stops the work and keeps every definition; Ctrl-D leaves", async () => {
  const repl = openRepl();
  repl.type("a := 1/3; zeilberger(binomial(n, k)^40, k, n)\r");
  await repl.sees(/defined a.*\d s \(Ctrl-C stops\)/s);
  repl.type(control("c"));
  await repl.sees("interrupted");
  expect(await repl.enter("6*a")).toBe("2");
  repl.type(control("d"));
  expect(repl.shell.view().finished).toBe(true);
});

test("folds a huge certificate, and shows it when asked", async () => {
  const repl = openRepl();
  expect(await repl.enter("zeilberger(binomial(n, k)^6, k, n)")).toMatch(/folded: :show 1/);
  expect(await repl.enter(":show 1")).not.toMatch(/folded/);
});

test(":undo, :vars, :latex, :plain and :time", async () => {
  const repl = openRepl();
  for (const input of ["a := 1", "a := 2; b := 3", ":undo", "a/x"]) await repl.enter(input);
  expect(await repl.enter(":vars")).toBe("a := 1");
  expect(await repl.enter(":latex")).toBe("\\frac{1}{x}");
  await repl.enter(":plain");
  expect(await repl.enter(":time a/x")).toMatch(/^1\/x\n[\d.]+ s$/);
  expect(await repl.enter(":udno")).toMatch(/did you mean :undo/);
});

test(":save writes a script that replays what succeeded, loaded files included", async () => {
  const folder = folderWith({ "lib.cas": "s := 0\nfor i in 1..3 do s := s + i end" });
  const repl = openRepl();
  for (const input of [`:load ${folder}/lib.cas`, "1/0; 10*s", "s := 0", ":undo", "%5 + s"]) await repl.enter(input);
  await repl.enter(`:save ${folder}/saved.cas`);
  expect(textOf(readFileSync(join(folder, "saved.cas"), "utf8"))).toBe("66");
});

test("breaks the input at the terminal's width, around the cursor", () => {
  expect(toRows({ text: "abcde\nf", cursor: 5 }, 3)).toEqual({ rows: ["abc", "de", "f"], cursor: { x: 2, y: 1 } });
  expect(toRows({ text: "abcdef", cursor: 6 }, 3, 2)).toEqual({ rows: ["def", ""], cursor: { x: 0, y: 1 } });
});

import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { parseScript } from "../../grammar/parse.js";
import { createSession } from "../../index.js";
import { COMMANDS } from "../../repl/commands/index.js";
import { commandReference } from "./reference.js";
import { DIRECTIVES, FORMS } from "../../repl/help/topics.js";
import { node, telescoper } from "../support/program.js";
import { run } from "../support/run.js";

const filesIn = (folder: string, ending: string) =>
  readdirSync(folder)
    .filter((name) => name.endsWith(ending))
    .map((name) => `${folder}/${name}`);
const pages = [...filesIn(".", ".md"), ...filesIn("docs", ".md")];

function fences(page: string, language: string): string[] {
  const text = readFileSync(page, "utf8");
  return [...text.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "gms"))].map((match) => match[1]);
}

/** The statements of a fence, each with the text that a `# => text` on its line, or on the next, promises. */
function promises(fence: string): { source: string; promised?: string }[] {
  const found: { source: string; promised?: string }[] = [];
  for (const line of fence.split("\n")) {
    const [source, promised] = line.split(/# => */);
    const last = found.at(-1);
    const continues =
      last && parseScript(last.source).some((statement) => statement.kind === "invalid" && statement.unfinished);
    if (last && last.promised === undefined && (continues || source.trim() === "")) {
      Object.assign(last, { source: `${last.source}\n${source}`, promised });
    } else found.push({ source, promised });
  }
  return found;
}

/** `...` in a promise stands for any text. */
function pattern(promised: string): RegExp {
  return new RegExp(
    `^${promised
      .trim()
      .split("...")
      .map((part) => part.replace(/[^\w\s]/g, "\\$&"))
      .join(".*")}$`,
    "s",
  );
}

describe.each(pages.filter((page) => fences(page, "cas").length > 0))("%s", (page) => {
  test.each(fences(page, "cas").map((fence) => [fence.split("\n")[0].slice(0, 50), fence]))("%s", (_title, fence) => {
    const session = createSession({ timeout: 100 });
    for (const { source, promised } of promises(fence)) {
      const results = session.run(source);
      if (promised !== undefined) expect(results.pop()?.text, source).toMatch(pattern(promised));
      expect(
        results.filter(({ kind }) => kind === "error"),
        source,
      ).toEqual([]);
    }
  });
});

test.each(pages.flatMap((page) => fences(page, "js").map((fence, i) => [page, i + 1, fence] as const)))(
  "%s, program %i, prints what its comments say",
  (_page, _number, fence) => {
    const promised = [...fence.matchAll(/\/\/ => (.*)/g)].map((match) => `${match[1]}\n`).join("");
    expect(node(["--input-type=module", "-e", fence])).toEqual({ status: 0, stdout: promised, stderr: "" });
  },
);

test.each(filesIn("examples", ".cas"))("%s runs without an error", (file) => {
  expect(telescoper([file])).toMatchObject({ status: 0, stderr: "" });
});

test.each([...FORMS, ...DIRECTIVES, ...COMMANDS])("the examples of help($name) run", ({ examples }) => {
  expect(examples.length).toBeGreaterThan(0);
  expect(examples.flatMap(run).filter(({ kind }) => kind === "error")).toEqual([]);
});

test("docs/commands.md is the help; npm run docs writes it", async () => {
  await expect(commandReference()).toMatchFileSnapshot("../../docs/commands.md");
});

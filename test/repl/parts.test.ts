import { readdirSync } from "node:fs";
import { basename, dirname } from "node:path";
import { describe, expect, it } from "vitest";
import { CompiledProgram } from "../../repl/cli/compiled.js";
import { folderWith, node, PROGRAM } from "../support/program.js";

const FOLDER = dirname(PROGRAM);

/** Reports each part as it is compiled, and whether V8 took its bytecode. */
const SPY = `
  const vm = require("node:vm");
  vm.Script = class extends vm.Script {
    constructor(code, options) {
      super(code, options);
      if (options.filename.startsWith(${JSON.stringify(FOLDER)}))
        console.error(require("node:path").basename(options.filename, ".js") + (this.cachedDataRejected ? " refused" : ""));
    }
  };`;

function partsFor(statements: string): string[] {
  const { status, stderr } = node(["-r", `${folderWith({ "spy.cjs": SPY })}/spy.cjs`, PROGRAM, "-e", statements]);
  expect(status).toBe(0);
  return stderr.trim().split("\n");
}

describe("the parts of the command line", () => {
  it.each([
    ["zeilberger(binomial(n, k)^2, k, n)", ["main"]],
    ["sum(binomial(n, k)^2, k, 0, n)", ["main", "sums", "forms", "numeric"]],
    ["zeilberger(k*binomial(n, k), k, n)", ["main", "forms"]],
  ])("that %s needs are the only ones loaded", (statement, parts) => expect(partsFor(statement)).toEqual(parts));

  it.each(readdirSync(FOLDER).filter((file) => file.endsWith(".js")))("load when %s is the first needed", (file) => {
    const program = new CompiledProgram(FOLDER);
    program.main();
    const modules = Object.values(program.load(basename(file, ".js")));
    expect(modules.flatMap((exportsOf) => Object.values(exportsOf()))).not.toContain(undefined);
  });

  it("start from their saved bytecode", () => {
    const parts = partsFor("sum(harmonic(k), k, 1, n)");
    expect(parts).toContain("special");
    expect(parts.join()).not.toContain("refused");
  });
});

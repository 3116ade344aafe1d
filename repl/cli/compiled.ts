import { readFileSync } from "node:fs";
import { Script } from "node:vm";
import type * as Program from "./main.js";

/**
 * Loads the bundled program from the build's folder, with V8's cached bytecode: compiling it would take longer than
 * most sums. Another version of V8 refuses the cache, and compiles.
 */
export function loadProgram(folder: string): { program: typeof Program; script: Script } {
  const filename = `${folder}/program.js`;
  const script = new Script(readFileSync(filename).toString("latin1"), {
    filename,
    cachedData: readIfThere(`${folder}/program.cache`),
  });
  return { program: script.runInThisContext()(require), script };
}

function readIfThere(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

import { closeSync, openSync, readSync, writeSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { fail } from "../../core/errors.js";
import { LIMITS } from "../../core/limits.js";
import { decode } from "../../grammar/decode.js";
import type { Script } from "../evaluator/outcome.js";
import { WrongCall } from "./options.js";

export const STDOUT = 1;
export const STDERR = 2;

const CAUSES = new Map([
  ["ENOENT", "no such file or folder"],
  ["EISDIR", "it is a folder"],
  ["EACCES", "permission denied"],
]);

export function systemCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

export function causeOf(error: unknown): string {
  return CAUSES.get(systemCode(error) ?? "") ?? (error as Error).message;
}

/** Writes to the descriptor itself: setting up `process.stdout` takes longer than most sums. A closed pipe ends the program. */
export function write(descriptor: number, data: string | Uint8Array): void {
  const bytes = typeof data === "string" ? Buffer.from(data) : data;
  try {
    for (let done = 0; done < bytes.length;) done += whenReady(() => writeSync(descriptor, bytes, done));
  } catch (error) {
    if (systemCode(error) === "EPIPE") process.exit();
    if (descriptor !== STDERR) write(STDERR, `telescoper: cannot write the output: ${causeOf(error)}\n`);
    process.exit(2);
  }
}

export function writeLines(descriptor: number, lines: readonly string[]): void {
  if (lines.length > 0) write(descriptor, `${lines.join("\n")}\n`);
}

/** Another program may have left a shared descriptor in non-blocking mode. */
function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (systemCode(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

/** The text of a file, or of standard input for "-". Reading stops once the text must be past the limit on input. */
function readText(path: string): string {
  const descriptor = path === "-" ? 0 : openSync(path, "r");
  try {
    const chunks: Buffer[] = [];
    for (let total = 0; total <= 4 * LIMITS.inputCharacters;) {
      const chunk = Buffer.allocUnsafe(65_536);
      const count = whenReady(() => readSync(descriptor, chunk));
      if (count === 0) return decode(Buffer.concat(chunks));
      chunks.push(count === chunk.length ? chunk : Buffer.from(chunk.subarray(0, count)));
      total += count;
    }
    return " ".repeat(LIMITS.inputCharacters + 1);
  } finally {
    if (descriptor !== 0) closeSync(descriptor);
  }
}

/** A file named on the command line. */
export function readScript(path: string): Script {
  try {
    return { text: readText(path), file: path === "-" ? "<stdin>" : path };
  } catch (error) {
    throw new WrongCall(`cannot read ${path}: ${causeOf(error)}`);
  }
}

/** A relative path starts from the folder of the including file. */
export function includeFile(path: string, from: string | undefined): Script {
  const file = isAbsolute(path) ? path : join(dirname(from ?? "."), path);
  try {
    return { text: readText(file === "-" ? "./-" : file), file };
  } catch (error) {
    return fail("usage", `cannot read ${file}: ${causeOf(error)}`);
  }
}

import manifest from "../../package.json" with { type: "json" };
import { readScript, STDERR, STDOUT, writeLines } from "./io.js";
import { type Options, parseOptions, USAGE, WrongCall } from "./options.js";
import { runScripts } from "./run.js";

/** The command line. It leaves its verdict in `process.exitCode`. */
export async function main(args: readonly string[]): Promise<void> {
  try {
    await act(parseOptions(args));
  } catch (error) {
    if (!(error instanceof WrongCall)) throw error;
    writeLines(STDERR, [`telescoper: ${error.message}`, "Try telescoper --help."]);
    process.exitCode = 2;
  }
}

async function act(options: Options): Promise<void> {
  const { action, statements, files } = options;
  if (action === "help" || action === "version") return writeLines(STDOUT, [action === "help" ? USAGE : manifest.version]);
  const typed = statements.length > 0 ? [{ text: statements.join("\n") }] : [];
  runScripts([...(files.length + typed.length === 0 ? ["-"] : files).map(readScript), ...typed], options);
}

/** Bundles the package into dist/. With --program, only what scripts and -e need, which is quick and keeps names for a profiler. */
import { spawnSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { programParts } from "./program.js";

const isWhole = !process.argv.includes("--program");
const common = {
  bundle: true,
  target: "es2023",
  mainFields: ["module", "main"],
  define: { "process.env.NODE_ENV": '"production"' },
  logLevel: "error",
};
const node = { ...common, platform: "node" };

/** ASCII loads without decoding. esbuild escapes everything else, but not regular expressions. */
function asAscii(code) {
  return code.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** The command line: a launcher, the parts of the program, and their bytecode. See repl/cli/compiled.ts. */
async function buildProgram() {
  rmSync("dist/cli", { recursive: true, force: true });
  const [cacheWriter, , parts] = await Promise.all([
    build({ ...node, entryPoints: ["scripts/cache.ts"], write: false }),
    // CommonJS, because Node's loader of ES modules is slow to start.
    build({
      ...node,
      entryPoints: ["repl/cli/telescoper.ts"],
      outfile: "dist/cli/telescoper.cjs",
      external: ["*/ink/start.js"],
    }),
    programParts({
      ...node,
      minifyWhitespace: true,
      minifySyntax: true,
      minifyIdentifiers: isWhole,
      lineLimit: 200,
      external: ["katex"],
    }),
  ]);
  for (const { name, code } of parts) writeFileSync(`dist/cli/${name}.js`, asAscii(code));
  spawnSync(process.execPath, [], {
    cwd: "dist/cli",
    input: cacheWriter.outputFiles[0].text,
    stdio: ["pipe", "ignore", "inherit"],
  });
}

function buildRepl() {
  return build({
    ...node,
    entryPoints: ["repl/ink/start.tsx", "repl/ink/worker.ts"],
    outdir: "dist/ink",
    format: "esm",
    splitting: true,
    external: ["./devtools.js"],
    banner: { js: 'import { createRequire } from "node:module"; const require = createRequire(import.meta.url);' },
  });
}

function buildLibrary() {
  return build({
    ...common,
    platform: "browser",
    entryPoints: { index: "index.ts", worker: "repl/embed/worker.ts" },
    outdir: "dist/library",
    format: "esm",
    splitting: true,
  });
}

if (isWhole) for (const part of ["ink", "library"]) rmSync(`dist/${part}`, { recursive: true, force: true });
await Promise.all(isWhole ? [buildProgram(), buildRepl(), buildLibrary()] : [buildProgram()]).catch((error) => {
  if (!error.errors) throw error;
  process.exitCode = 1;
});

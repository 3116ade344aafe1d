/** Bundles the program into dist/. */
import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { build } from "esbuild";

const common = { bundle: true, target: "es2023", logLevel: "error" };
const node = { ...common, platform: "node" };

rmSync("dist/program.cache", { force: true });
const [cacheWriter] = await Promise.all([
  build({ ...node, entryPoints: ["scripts/cache.ts"], write: false }),
  // CommonJS, because Node's loader of ES modules is slow to start.
  build({ ...node, entryPoints: ["repl/cli/telescoper.ts"], outfile: "dist/telescoper.cjs" }),
  build({
    ...node,
    entryPoints: ["repl/cli/main.ts"],
    outfile: "dist/program.js",
    format: "iife",
    globalName: "program",
    mainFields: ["module", "main"],
    define: { "process.env.NODE_ENV": '"production"' },
    banner: { js: "(function (require) {" },
    footer: { js: "return program; })" },
  }),
]).catch(() => process.exit(1));
spawnSync(process.execPath, [], { cwd: "dist", input: cacheWriter.outputFiles[0].text, stdio: ["pipe", "ignore", "inherit"] });

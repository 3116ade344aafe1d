/** Bundles the playground, as an application would, and serves it on this machine: node examples/playground/serve.js [PORT] */
import { fileURLToPath } from "node:url";
import { context } from "esbuild";

const here = fileURLToPath(new URL(".", import.meta.url));
const bundler = await context({
  absWorkingDir: here,
  entryPoints: ["index.html", "playground.js", "playground.css", { in: "telescoper/worker", out: "worker" }],
  loader: { ".html": "copy", ".woff2": "file", ".woff": "empty", ".ttf": "empty" },
  bundle: true,
  format: "esm",
  outdir: "dist",
  write: false,
});
const { port } = await bundler.serve({ host: "127.0.0.1", port: Number(process.argv[2] ?? 8000) });
console.log(`http://127.0.0.1:${port}/`);

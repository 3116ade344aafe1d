/** Makes a checkout ready to run: installs the tools if they are missing, and builds. With --types, for a package. */
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";

// npm hands its settings down to scripts. Those of a global install would send the tools to the wrong place.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_config_(global|prefix|location|dry_run)$/i.test(name)),
);

function npm(...args) {
  const { status } = spawnSync("npm", args, { env, stdio: ["ignore", 2, 2], shell: process.platform === "win32" });
  if (status !== 0) process.exit(status ?? 1);
}

if (!existsSync("node_modules/esbuild")) npm("ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund");
npm("run", "--silent", "build");
if (process.argv.includes("--types")) npm("run", "--silent", "build:types");

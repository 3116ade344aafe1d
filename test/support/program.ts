import { spawnSync, type SpawnSyncOptions } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { onTestFinished } from "vitest";
import manifest from "../../package.json" with { type: "json" };

/** The built program, which `npm test` brings up to date first. */
export const PROGRAM = resolve(manifest.bin.telescoper);

export function execute(command: string, args: readonly string[], options: SpawnSyncOptions = {}) {
  const { status, stdout, stderr } = spawnSync(command, args, {
    input: "",
    timeout: 110_000,
    maxBuffer: 2 ** 28,
    ...options,
  });
  return { status, stdout: String(stdout), stderr: String(stderr) };
}

export function node(args: readonly string[], options?: SpawnSyncOptions) {
  return execute(process.execPath, args, options);
}

export function telescoper(args: readonly string[], options?: SpawnSyncOptions) {
  return node([PROGRAM, ...args], options);
}

/** A folder with these files, removed when the test ends. */
export function folderWith(files: Record<string, string | Uint8Array> = {}): string {
  const folder = mkdtempSync(join(tmpdir(), "telescoper-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

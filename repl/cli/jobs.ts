import { spawn } from "node:child_process";
import { setMaxListeners } from "node:events";
import { STDERR, STDOUT, write } from "./io.js";
import type { Options } from "./options.js";

interface Finished {
  readonly status: number;
  readonly output: readonly (readonly [descriptor: number, bytes: Buffer])[];
}

/** Runs each file in a process of its own, `jobs` at a time, and prints what they print in the order of the files. */
export async function runSideBySide({ files, jobs, format, seconds, echo }: Options): Promise<void> {
  const flags = [
    ...(format === "text" ? [] : format === "json" ? ["--json"] : ["--to", format]),
    ...(seconds === undefined ? [] : ["--timeout", String(seconds)]),
    ...(echo ? ["--echo"] : []),
  ];
  const starts: (() => void)[] = [];
  const stop = new AbortController();
  setMaxListeners(jobs, stop.signal);
  process.once("exit", () => stop.abort());
  const runs = files.map(async (file, i) => {
    if (i >= jobs) await new Promise<void>((start) => starts.push(start));
    const finished = await runProcess([...flags, "--", file], stop.signal);
    starts.shift()?.();
    return finished;
  });
  for (const run of runs) {
    const { status, output } = await run;
    for (const [descriptor, bytes] of output) write(descriptor, bytes);
    process.exitCode = Math.max(Number(process.exitCode ?? 0), status);
  }
}

function runProcess(args: readonly string[], signal: AbortSignal): Promise<Finished> {
  return new Promise((resolve) => {
    const output: [number, Buffer][] = [];
    const child = spawn(process.execPath, [process.argv[1], ...args], { stdio: ["ignore", "pipe", "pipe"] });
    const kill = (): void => void child.kill();
    signal.addEventListener("abort", kill);
    child.stdout.on("data", (bytes: Buffer) => output.push([STDOUT, bytes]));
    child.stderr.on("data", (bytes: Buffer) => output.push([STDERR, bytes]));
    child.on("error", (error) =>
      output.push([STDERR, Buffer.from(`telescoper: cannot start a job: ${error.message}\n`)]),
    );
    child.on("close", (status) => {
      signal.removeEventListener("abort", kill);
      resolve({ status: status === 0 || status === 2 ? status : 1, output });
    });
  });
}

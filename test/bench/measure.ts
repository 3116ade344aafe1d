import { spawnSync, type SpawnSyncReturns } from "node:child_process";
import { readFileSync } from "node:fs";

/** One whole run of the program. */
export interface Measurement {
  readonly seconds: number;
  /** The peak resident memory. */
  readonly megabytes: number;
  readonly bytes: number;
  readonly order?: number;
  readonly error?: string;
}

function timed(
  command: string,
  args: readonly string[],
  limit: number,
): { seconds: number; run: SpawnSyncReturns<string> } {
  const started = performance.now();
  const run = spawnSync(command, args, {
    encoding: "utf8",
    stdio: ["ignore", "pipe", "pipe", "pipe"],
    maxBuffer: 2 ** 29,
    timeout: 1000 * limit,
  });
  return { seconds: (performance.now() - started) / 1000, run };
}

export function timeTelescoper(input: string, limit: number): Measurement {
  const program = (JSON.parse(readFileSync("package.json", "utf8")) as { bin: { telescoper: string } }).bin.telescoper;
  const { seconds, run } = timed(
    process.execPath,
    ["--require", "./test/bench/memory.cjs", program, "--json", "-e", input],
    limit,
  );
  const line = run.stdout.trimEnd().split("\n").at(-1) || '{"message": "no answer"}';
  const result = JSON.parse(line) as { message?: string; coefficients?: string[] };
  const error = run.status === 0 ? undefined : (result.message ?? "a statement failed");
  return {
    seconds,
    megabytes: Number(run.output[3]) / 1024,
    bytes: line.length,
    order: result.coefficients && result.coefficients.length - 1,
    error,
  };
}

export function hasMaxima(): boolean {
  return spawnSync("maxima", ["--version"]).status === 0;
}

/** The seconds that Maxima's `Zeilberger` takes. It reads no Pochhammer symbols, so those become factorials. */
export function timeMaxima(statement: string): number {
  const call = statement
    .replace(/pochhammer\(([^(),]+), ?k\)/g, "(($1+k-1)!/($1-1)!)")
    .replace("zeilberger", "Zeilberger");
  const script = `load(zeilberger)$max_ord:12$r:${call}$printf(true,"~%ORDER ~a~%",length(r[1][2])-1)$`;
  const { seconds, run } = timed("maxima", ["--very-quiet", `--batch-string=${script}`], 600);
  if (!/^ORDER \d/m.test(run.stdout)) throw new Error(`Maxima gave no telescoper for ${statement}`);
  return seconds;
}

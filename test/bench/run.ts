/**
 * `npm run bench -- [SUITE...] [--no-maxima] [--runs N]` times each problem of problems/SUITE.jsonl as a whole process, and
 * prints a Markdown table a suite. It exits with 1 where a problem gets no answer, or passes a bound that it states.
 */
import { readdirSync, readFileSync } from "node:fs";
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { hasMaxima, type Measurement, timeMaxima, timeTelescoper } from "./measure.js";

/** One line of a suite. */
interface Problem {
  readonly id: string;
  /** Statements; the last one must give an answer. */
  readonly input: string;
  readonly seconds?: number;
  readonly megabytes?: number;
  /** The highest order of recurrence that passes. */
  readonly order?: number;
  /** A call of `zeilberger` to time in Maxima, or true for `input` itself. */
  readonly maxima?: string | true;
}

interface Row extends Measurement {
  readonly problem: Problem;
  readonly peer?: number;
}

const FOLDER = "test/bench/problems";
const DEFAULT_SECONDS = 300;

function readSuite(name: string): Problem[] {
  return readFileSync(`${FOLDER}/${name}.jsonl`, "utf8")
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line) as Problem);
}

/** The run with the median time. What takes long is run once. */
function measure(problem: Problem, runs: number): Measurement {
  const run = (): Measurement => timeTelescoper(problem.input, 3 * (problem.seconds ?? DEFAULT_SECONDS));
  const all = [run()];
  while (all.length < runs && all[0].seconds < 2) all.push(run());
  return all.sort((a, b) => a.seconds - b.seconds)[all.length >> 1];
}

function faultOf({ problem, error, seconds, megabytes, order }: Row): string | undefined {
  if (error) return error;
  if (seconds > (problem.seconds ?? Infinity)) return `over ${problem.seconds} s`;
  if (megabytes > (problem.megabytes ?? Infinity)) return `over ${problem.megabytes} MB`;
  return (order ?? 0) > (problem.order ?? Infinity) ? `order above ${problem.order}` : undefined;
}

function printCells(cells: readonly (string | number)[]): void {
  console.log(`| ${cells.join(" | ")} |`);
}

function runSuite(name: string, runs: number, withMaxima: boolean): boolean {
  const problems = readSuite(name);
  const races = withMaxima && problems.some(({ maxima }) => maxima);
  const header = ["problem", "order", "seconds", "MB", "output, kB", ...(races ? ["Maxima, seconds", "ratio"] : [])];
  console.log(`\n### ${name}\n`);
  printCells(header);
  printCells(header.map((_, i) => (i === 0 ? "---" : "--:")));
  const rows = problems.map((problem) => {
    const statement = problem.maxima === true ? problem.input : problem.maxima;
    const row: Row = {
      problem,
      peer: races && statement ? timeMaxima(statement) : undefined,
      ...measure(problem, runs),
    };
    const fault = faultOf(row);
    const comparison = row.peer === undefined ? ["", ""] : [row.peer.toFixed(2), (row.peer / row.seconds).toFixed(1)];
    const figures = [row.order ?? "", row.seconds.toFixed(2), Math.round(row.megabytes), Math.ceil(row.bytes / 1000)];
    printCells([fault ? `${problem.id} FAILED: ${fault}` : problem.id, ...figures, ...(races ? comparison : [])]);
    return row;
  });
  const ratios = rows.flatMap(({ peer, seconds }) => (peer === undefined ? [] : [peer / seconds]));
  const mean = Math.exp(ratios.reduce((total, ratio) => total + Math.log(ratio), 0) / ratios.length);
  if (ratios.length > 0) console.log(`\nGeometric mean ${mean.toFixed(1)}, least ${Math.min(...ratios).toFixed(1)}.`);
  return rows.every((row) => faultOf(row) === undefined);
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { "no-maxima": { type: "boolean" }, runs: { type: "string", default: "3" } },
});
const known = readdirSync(FOLDER).map((file) => file.replace(/\.jsonl$/, ""));
const unknown = positionals.find((name) => !known.includes(name));
if (unknown) {
  console.error(`There is no suite ${unknown}. The suites are ${known.join(", ")}.`);
  process.exit(2);
}
const withMaxima = !values["no-maxima"] && hasMaxima();
const startUp = measure({ id: "start-up", input: "1" }, 5).seconds;
console.log(
  `Node ${process.version} on ${cpus().length} cores of ${cpus()[0].model}. Start-up takes ${startUp.toFixed(2)} s.`,
);
const passed = (positionals.length > 0 ? positionals : known).map((name) =>
  runSuite(name, Number(values.runs), withMaxima),
);
process.exitCode = passed.every(Boolean) ? 0 : 1;

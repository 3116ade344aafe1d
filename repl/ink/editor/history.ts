import { appendFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, isAbsolute, join } from "node:path";

const KEPT_ENTRIES = 1_000;

/** Inputs kept across runs, a JSON string a line. A history that cannot be read or written is no reason to stop. */
export class HistoryFile {
  private readonly path: string;

  constructor(environment: NodeJS.ProcessEnv) {
    const { XDG_STATE_HOME: folder = "" } = environment;
    this.path = join(isAbsolute(folder) ? folder : join(homedir(), ".local", "state"), "telescoper", "history");
  }

  /** The latest entries, oldest first. A file that has grown long is cut down to them. */
  load(): string[] {
    const lines = attempt(() => readFileSync(this.path, "utf8").trimEnd().split("\n")) ?? [];
    const kept = lines.slice(-KEPT_ENTRIES);
    if (lines.length > 2 * KEPT_ENTRIES) attempt(() => writeFileSync(this.path, `${kept.join("\n")}\n`));
    return kept.map((line): unknown => attempt(() => JSON.parse(line))).filter((entry) => typeof entry === "string");
  }

  append(entry: string): void {
    attempt(() => {
      mkdirSync(dirname(this.path), { recursive: true });
      appendFileSync(this.path, `${JSON.stringify(entry)}\n`, { mode: 0o600 });
    });
  }
}

function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

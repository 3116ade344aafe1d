import { readFileSync } from "node:fs";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";
import type * as Main from "./main.js";

type Exports = Record<string | symbol, unknown>;

/**
 * The program in the build's folder. To compile it, or even to load all of its bytecode, would take longer than most
 * sums. So it comes in parts (see scripts/program.js), each loaded on first use, with V8's cached bytecode. Another
 * version of V8 refuses the cache, and compiles.
 */
export class CompiledProgram {
  /** The parts loaded so far. */
  readonly scripts = new Map<string, Script>();
  private readonly tables = new Map<string, Record<string, () => Exports>>();
  private readonly modules = new Map<string, Exports>();

  constructor(private readonly folder: string) {
    // Node 20 optimises so eagerly that this costs more than it saves, on all but the hottest loops. Later versions lack
    // the flag. It must be set here, since V8 refuses bytecode that was saved under other flags.
    if (process.versions.node.startsWith("20.")) setFlagsFromString("--interrupt-budget=500000");
  }

  main(): typeof Main.main {
    return this.load("main")["repl/cli/main.ts"]().main as typeof Main.main;
  }

  /** For each module that the part shares, a function that lists its exports. */
  load(part: string): Record<string, () => Exports> {
    const known = this.tables.get(part);
    if (known) return known;
    const filename = `${this.folder}/${part}.js`;
    const code = readFileSync(filename).toString("latin1");
    const cachedData = readIfThere(`${this.folder}/${part}.cache`);
    const script = new Script(code, { filename, cachedData });
    const table = script.runInThisContext()(Object.assign((id: string) => this.link(id), { resolve: require.resolve }));
    this.scripts.set(part, script);
    this.tables.set(part, table);
    return table;
  }

  /** `part#path` names a module of another part. */
  private link(id: string): unknown {
    const [part, path] = id.split("#");
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    if (path === undefined) return require(id);
    const exports =
      this.modules.get(id) ?? this.tables.get(part)?.[path]() ?? onFirstRead(() => this.load(part)[path]());
    this.modules.set(id, exports);
    return exports;
  }
}

/** An object that takes on the properties of another, which is not computed until one of them is read. */
function onFirstRead(compute: () => Exports): Exports {
  const get = (_: unknown, name: string | symbol): unknown => {
    const exports = compute();
    Object.assign(lazy, exports);
    return exports[name];
  };
  const lazy: Exports = Object.create(new Proxy({}, { get }));
  return lazy;
}

function readIfThere(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

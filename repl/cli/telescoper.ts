#!/usr/bin/env node
import { loadProgram } from "./compiled.js";
import { loadV8 } from "./v8.js";
import type { Launcher } from "./run.js";

const launcher: Launcher = {
  async interact(options) {
    // Both are read as ink loads. Under CI it would draw no prompt, and its colours do not heed NO_COLOR.
    process.env.CI = process.env.CONTINUOUS_INTEGRATION = "false";
    if (process.env.NO_COLOR) process.env.FORCE_COLOR = "0";
    await (await import("../ink/start.js")).startRepl(options);
  },

  // In Node 20 the eager optimiser, and waking threads for each small collection, cost more than they save on a short job.
  // Later versions lack the first flag.
  onLongWork() {
    if (!process.versions.node.startsWith("20.")) return;
    loadV8().setFlagsFromString("--interrupt-budget=1000000 --no-parallel-scavenge");
  },
};

// All output is written by now, and exiting spares the wait for the optimiser's threads.
void loadProgram(__dirname)
  .program.main(process.argv.slice(2), launcher)
  .then(() => process.exit());

#!/usr/bin/env node
import { CompiledProgram } from "./compiled.js";
import type { Launcher } from "./main.js";

const launcher: Launcher = {
  async interact(options) {
    // Both are read as ink loads. Under CI it would draw no prompt, and its colours do not heed NO_COLOR.
    process.env.CI = process.env.CONTINUOUS_INTEGRATION = "false";
    if (process.env.NO_COLOR) process.env.FORCE_COLOR = "0";
    await (await import("../ink/start.js")).startRepl(options);
  },
};

// All output is written by now, and exiting spares the wait for the optimiser's threads.
void new CompiledProgram(__dirname)
  .main()(process.argv.slice(2), launcher)
  .then(() => process.exit());

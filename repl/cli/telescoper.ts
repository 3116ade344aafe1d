#!/usr/bin/env node
import { loadProgram } from "./compiled.js";

void loadProgram(__dirname).program.main(process.argv.slice(2), async (options) => {
  // Both are read as ink loads. Under CI it would draw no prompt, and its colours do not heed NO_COLOR.
  process.env.CI = process.env.CONTINUOUS_INTEGRATION = "false";
  if (process.env.NO_COLOR) process.env.FORCE_COLOR = "0";
  await (await import("../ink/start.js")).startRepl(options);
});

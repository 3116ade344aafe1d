// Loaded into a timed process, it reports the peak resident memory, in kilobytes, on descriptor 3.
process.on("exit", () => module.require("node:fs").writeSync(3, String(process.resourceUsage().maxRSS)));

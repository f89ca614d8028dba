// Loaded into a measured process, which then tells its peak memory in KiB as it ends.
process.on("exit", () => require("node:fs").writeSync(2, `peak ${process.resourceUsage().maxRSS}\n`));

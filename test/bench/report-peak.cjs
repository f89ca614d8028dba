// Loaded before the command line, to report its peak memory in KiB. On Linux `maxRSS` starts at the size of the parent
// process, so the kernel's own count for this program is used there.
const { readFileSync, writeSync } = require("node:fs");

function peak() {
  if (process.platform !== "linux") return process.resourceUsage().maxRSS;
  return /VmHWM:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))[1];
}

process.on("exit", () => writeSync(2, `peak ${peak()}\n`));

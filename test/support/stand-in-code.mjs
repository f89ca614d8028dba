// A `code` command that records its arguments, for machines that have no desktop VS Code.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { isWindows } from "../../scripts/lib/run.mjs";

export const DESKTOP_HELP = "  --user-data-dir <dir>\n  --extensions-dir <dir>\n  --install-extension <ext-id | path>";

/** Writes the command into `folder`. `body` is JavaScript that it then runs, with its arguments in `args`. */
export function writeStandInCode(folder, body) {
  const [script, log] = ["code.cjs", "calls.jsonl"].map((name) => join(folder, name));
  const code = join(folder, isWindows ? "code.cmd" : "code");
  const start = `"${process.execPath}" "${script}"`;
  mkdirSync(folder, { recursive: true });
  writeFileSync(code, isWindows ? `@${start} %*\r\n` : `#!/bin/sh\nexec ${start} "$@"\n`, { mode: 0o755 });
  writeFileSync(
    script,
    `const args = process.argv.slice(2);
    require("node:fs").appendFileSync(${JSON.stringify(log)}, JSON.stringify(args) + "\\n");
    ${body}`,
  );
  const lines = () => (existsSync(log) ? readFileSync(log, "utf8").trim().split("\n") : []);
  return { code, calls: () => lines().map((line) => JSON.parse(line)) };
}

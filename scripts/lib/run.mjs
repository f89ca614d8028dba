// Runs other programs the same way on Windows, macOS and Linux. Imports only Node, as it runs before `npm ci`.
import { spawnSync } from "node:child_process";
import { existsSync, statSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const isWindows = process.platform === "win32";

/** Runs a program to its end, and throws if it fails. Returns its output if `stdio` is "pipe". */
export function run(program, args, options = {}) {
  // Windows starts a batch file only through its shell, which takes one line of text.
  const isBatchFile = /\.(cmd|bat)$/i.test(program);
  const line = [program, ...args].map((word) => `"${word}"`).join(" ");
  const settings = { cwd: root, stdio: "inherit", encoding: "utf8", ...options };
  const result = isBatchFile ? spawnSync(line, { ...settings, shell: true }) : spawnSync(program, args, settings);
  if (result.status === 0) return result.stdout;
  const cause = result.error?.message ?? (result.signal ? `stopped by ${result.signal}` : `status ${result.status}`);
  throw new Error(`${line} failed (${cause}).\n${result.stdout ?? ""}${result.stderr ?? ""}`.trim());
}

export function node(args, options) {
  return run(process.execPath, args, options);
}

/** The npm that started this script, else the one that came with Node, else the one on the PATH. */
export function npm(args, options) {
  const script = [process.env.npm_execpath, join(dirname(process.execPath), "node_modules/npm/bin/npm-cli.js")].find(
    (path) => path?.endsWith("npm-cli.js") && existsSync(path),
  );
  return script ? node([script, ...args], options) : run(findOnPath("npm") ?? "npm", args, options);
}

export function findOnPath(name) {
  const endings = isWindows ? [".exe", ".cmd"] : [""];
  return (process.env.PATH ?? "")
    .split(delimiter)
    .filter(Boolean)
    .flatMap((folder) => endings.map((ending) => join(folder, name + ending)))
    .find((path) => existsSync(path) && statSync(path).isFile());
}

/** Runs a script's body, and reports a failure as its message alone. */
export async function main(body) {
  try {
    await body();
  } catch (error) {
    console.error(`\n${error.message}`);
    process.exitCode = 1;
  }
}

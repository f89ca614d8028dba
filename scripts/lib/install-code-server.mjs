// Installs code-server, which is VS Code served to a browser, from npm into the cache folder.
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { cacheFolder } from "./cache.mjs";
import { isWindows, npm } from "./run.mjs";
import { ensureBuildTools } from "./system-packages.mjs";

const VERSION = "4.100.3";
const STAGING_PREFIX = "unfinished-";
const ABANDONED_AFTER_MS = 60 * 60 * 1000;
const VSCODE = join("node_modules", "code-server", "lib", "vscode");

// Its native modules fit one version of Node on one kind of machine.
const home = join(
  cacheFolder,
  `code-server-${VERSION}-${process.platform}-${process.arch}-${process.versions.modules}`,
);

/** Returns the script that starts code-server, installing it first if need be. */
export function ensureCodeServer() {
  if (!existsSync(home)) install();
  return join(home, "node_modules", "code-server", "out", "node", "entry.js");
}

/** Works in a folder that is renamed last, so an interrupted or simultaneous run never leaves half an editor. */
function install() {
  console.log(`Installing code-server ${VERSION} in ${home}. This happens once, and takes a minute or two.`);
  ensureBuildTools();
  mkdirSync(cacheFolder, { recursive: true });
  removeAbandonedInstalls();
  const staging = mkdtempSync(join(cacheFolder, STAGING_PREFIX));
  try {
    installInto(staging);
    renameSync(staging, home);
  } catch (error) {
    if (!existsSync(home)) throw error;
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
}

/** Does the work of code-server's own install script, which needs a POSIX shell and fetches from outside npm. */
function installInto(folder) {
  const vscode = join(folder, VSCODE);
  const withoutScripts = ["install", "--omit=dev", "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error"];
  writeFileSync(
    join(folder, "package.json"),
    JSON.stringify({ private: true, dependencies: { "code-server": VERSION } }),
  );
  for (const cwd of [folder, vscode, join(vscode, "extensions")]) npm(withoutScripts, { cwd });
  // A junction needs no privilege on Windows, but its target must be absolute.
  const modules = isWindows ? join(home, VSCODE, "node_modules") : "node_modules";
  symlinkSync(modules, join(vscode, "node_modules.asar"), "junction");
  compile(folder, ["argon2"]);
  compile(vscode, ["@vscode/spdlog", "native-watchdog", "@parcel/watcher"]);
}

function compile(cwd, packages) {
  // npm 11 wants each package's install script approved by name.
  npm(["pkg", "set", "--json", ...packages.map((name) => `allowScripts[${name}]=true`)], { cwd });
  npm(["rebuild", "--loglevel=error", ...packages], {
    cwd,
    env: { ...process.env, npm_config_build_from_source: "true" },
  });
}

function removeAbandonedInstalls() {
  for (const name of readdirSync(cacheFolder).filter((name) => name.startsWith(STAGING_PREFIX))) {
    const folder = join(cacheFolder, name);
    if (Date.now() - statSync(folder).mtimeMs > ABANDONED_AFTER_MS) rmSync(folder, { recursive: true, force: true });
  }
}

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
import { delimiter, dirname, join } from "node:path";
import { cacheFolder } from "./cache.mjs";
import { readJson } from "./dependencies.mjs";
import { codeServerVersion } from "./editor-version.mjs";
import { npm } from "./run.mjs";
import { ensureBuildTools } from "./system-packages.mjs";

const STAGING_PREFIX = "unfinished-";
const ABANDONED_AFTER_MS = 60 * 60 * 1000;
const CODE_SERVER = join("node_modules", "code-server");
const VSCODE = join(CODE_SERVER, "lib", "vscode");
const INSTALL = ["install", "--omit=dev", "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error"];
// The watchdog has one name in older versions and the other in newer ones.
const NATIVE_MODULES = ["@vscode/spdlog", "native-watchdog", "@vscode/native-watchdog", "@parcel/watcher"];

// The packages behind npm's `node`, whose own install script would choose among them.
const NODE_PREFIX = process.platform === "darwin" && process.arch === "arm64" ? "node-bin" : "node";
const NODE_PACKAGE = `${NODE_PREFIX}-${process.platform}-${process.arch}`;
const OWN_NODE = join("node", "node_modules", NODE_PACKAGE);
const OWN_NODE_PROGRAM = join(OWN_NODE, "bin", "node");

/** Returns the `script` that starts code-server and the `node` that runs it, installing them first if need be. */
export function ensureCodeServer() {
  const version = codeServerVersion();
  // Its native modules fit one version of Node on one kind of machine.
  const machine = `${process.platform}-${process.arch}-${process.versions.modules}`;
  const home = join(cacheFolder, `code-server-${version}-${machine}`);
  if (!existsSync(home)) install(version, home);
  const ownNode = join(home, OWN_NODE_PROGRAM);
  return {
    node: existsSync(ownNode) ? ownNode : process.execPath,
    script: join(home, CODE_SERVER, "out", "node", "entry.js"),
  };
}

/** Works in a folder that is renamed last, so an interrupted or simultaneous run never leaves half an editor. */
function install(version, home) {
  const nodeMajor = requiredNodeMajor(version);
  console.log(`Installing code-server ${version} in ${home}. This happens once, and takes a few minutes.`);
  ensureBuildTools();
  mkdirSync(cacheFolder, { recursive: true });
  removeAbandonedInstalls();
  const staging = mkdtempSync(join(cacheFolder, STAGING_PREFIX));
  try {
    const env = nodeMajor === majorOf(process.version) ? process.env : installNode(nodeMajor, staging);
    installInto(staging, { version, env });
    renameSync(staging, home);
  } catch (error) {
    if (!existsSync(home)) throw error;
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
}

/** Each code-server runs on one major version of Node. */
function requiredNodeMajor(version) {
  try {
    return majorOf(npm(["view", `code-server@${version}`, "engines.node", "--loglevel=error"], { stdio: "pipe" }));
  } catch (error) {
    if (!error.message.includes("E404")) throw error;
    throw new Error(
      `npm has no code-server ${version}. Set DBL_LAYOUT_VSCODE to oldest, newest or one of ` +
        "`npm view code-server versions`.",
    );
  }
}

function majorOf(version) {
  return /\d+/.exec(version)?.[0];
}

/** Returns the environment in which native modules are compiled for that Node. */
function installNode(major, folder) {
  installPackage(join(folder, "node"), NODE_PACKAGE, major);
  const PATH = [dirname(join(folder, OWN_NODE_PROGRAM)), process.env.PATH].join(delimiter);
  // Where the package has no headers, node-gyp finds them itself.
  const hasHeaders = existsSync(join(folder, OWN_NODE, "include"));
  return { ...process.env, PATH, ...(hasHeaders && { npm_config_nodedir: join(folder, OWN_NODE) }) };
}

function installPackage(cwd, name, version) {
  mkdirSync(cwd, { recursive: true });
  writeFileSync(join(cwd, "package.json"), JSON.stringify({ private: true, dependencies: { [name]: version } }));
  npm(INSTALL, { cwd });
}

/** Does the work of code-server's own install script, which fetches from outside npm. */
function installInto(folder, { version, env }) {
  const vscode = join(folder, VSCODE);
  installPackage(folder, "code-server", version);
  for (const cwd of [vscode, join(vscode, "extensions")]) npm(INSTALL, { cwd });
  symlinkSync("node_modules", join(vscode, "node_modules.asar"));
  compile(folder, ["argon2"], env);
  const { dependencies } = readJson(join(vscode, "package.json"));
  const nativeModules = NATIVE_MODULES.filter((name) => name in dependencies);
  compile(vscode, nativeModules, env);
}

function compile(cwd, packages, env) {
  // npm 11 wants each package's install script approved by name.
  npm(["pkg", "set", "--json", ...packages.map((name) => `allowScripts[${name}]=true`)], { cwd });
  npm(["rebuild", "--loglevel=error", ...packages], { cwd, env: { ...env, npm_config_build_from_source: "true" } });
}

function removeAbandonedInstalls() {
  for (const name of readdirSync(cacheFolder).filter((name) => name.startsWith(STAGING_PREFIX))) {
    const folder = join(cacheFolder, name);
    if (Date.now() - statSync(folder).mtimeMs > ABANDONED_AFTER_MS) rmSync(folder, { recursive: true, force: true });
  }
}

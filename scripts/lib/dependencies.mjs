import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { npm, root } from "./run.mjs";

/** Runs `npm ci` unless node_modules already holds every package of the lock file, in its version. */
export function ensureDependencies() {
  const wanted = Object.entries(readJson(join(root, "package-lock.json")).packages);
  const isInstalled = ([path, { version, optional }]) => {
    const manifest = join(root, path, "package.json");
    return path === "" || optional || (existsSync(manifest) && readJson(manifest).version === version);
  };
  // npm writes its own record last, so an interrupted install has none.
  if (existsSync(join(root, "node_modules", ".package-lock.json")) && wanted.every(isInstalled)) return;
  npm(["ci", "--global=false", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"]);
}

export function readJson(path) {
  return JSON.parse(readFileSync(path, "utf8"));
}

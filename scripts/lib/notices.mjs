import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { readJson } from "./dependencies.mjs";
import { root } from "./run.mjs";

const PACKAGE_FOLDER = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/;

/** The licences of bundled libraries ask to be passed on with their code. */
export function writeNotices(buildResults, folder) {
  const inputs = buildResults.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  const packages = new Set(inputs.flatMap((path) => PACKAGE_FOLDER.exec(path) ?? []));
  const notices = [...packages].sort().map((path) => notice(resolve(root, path)));
  writeFileSync(join(folder, "third-party-notices.txt"), notices.join(`\n\n${"-".repeat(80)}\n\n`));
}

function notice(folder) {
  const { name, version, license } = readJson(join(folder, "package.json"));
  const texts = readdirSync(folder)
    .filter((file) => /^(?:licen[cs]e|notice)/i.test(file))
    .map((file) => readFileSync(join(folder, file), "utf8").trim());
  return [`${name} ${version} (${license})`, ...texts].join("\n\n");
}

// Sources written inline. One string may hold several files, each after a line `//- name`, and a cursor, `‸`.
import { Workspace } from "../../server/workspace/workspace";
import { MemoryFileSystem } from "./memory-file-system";

export const ROOT = "/work";
const CURSOR = "‸";
const MAIN_FILES = { dbl: "main.dbl", "dbl-schema": "main.sch", "dbl-xdl": "main.xdl", plb: "main.pls" };

/** Removes the blank first line and the indentation that all lines share. */
export function dedent(text) {
  const lines = text.replace(/^\n/, "").split("\n");
  const shared = lines
    .filter((line) => line.trim())
    .reduce((least, line) => Math.min(least, /^ */.exec(line)[0].length), 99);
  return lines.map((line) => line.slice(shared)).join("\n");
}

/**
 * Options: `language`, and the command line's overrides such as `target` and `defines`. `view` is of the file with the
 * cursor, else of the first.
 */
export function openFixture(text, { language = "dbl", ...overrides } = {}) {
  const [first, ...rest] = dedent(text).split(/^\/\/- (.+)\n/m);
  const files = new Map(first.trim() || rest.length === 0 ? [[`${ROOT}/${MAIN_FILES[language]}`, first]] : []);
  for (let part = 0; part < rest.length; part += 2) files.set(`${ROOT}/${rest[part]}`, rest[part + 1]);
  const [path, marked] = [...files].find(([, each]) => each.includes(CURSOR)) ?? [...files][0];
  files.set(path, marked.replace(CURSOR, ""));
  const disk = new MemoryFileSystem(Object.fromEntries(files));
  const workspace = new Workspace({ files: disk, roots: [ROOT], overrides });
  return { workspace, disk, files, path, view: workspace.view(path), cursor: marked.indexOf(CURSOR) };
}

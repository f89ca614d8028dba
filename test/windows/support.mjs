import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { after } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { CLI } from "../support/language-client.mjs";

assert.equal(process.platform, "win32", "These tests are for Windows' Node. Start them with `npm run test:windows`.");

export const OTHER_DRIVE = process.env.DBL_LAYOUT_TEST_DRIVE;
export const SHARE = process.env.DBL_LAYOUT_TEST_SHARE;
export const NEEDS_SHARE = { skip: !SHARE && "this user cannot reach the machine's own drives as shares" };

/** The temporary folder is often given by a short name, such as `ADMINI~1`. */
const TEMPORARY = realpathSync.native(tmpdir());
const made = [];
after(() => {
  for (const folder of made) rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
});

export const crlf = (...lines) => lines.map((line) => `${line}\r\n`).join("");
export const slashed = (path) => path.replaceAll("\\", "/");

/** A record whose field `last`, on line 2 counted from 0, lies after an include. */
export const including = (name) => crlf("record stock", `.include "${name}"`, "  last ,a1", "endrecord");
export const fieldOf = (size) => crlf(`  code ,a${size}`);
/** Its line 2, counted from 1, has an error. */
export const FAULTY = crlf("record bin", "  count ,i3", "endrecord");

/** A new folder, whose name has capitals, blanks, an accent and what a URI must escape. */
export function folderWith(files, parent = TEMPORARY) {
  const folder = mkdtempSync(join(parent, "Dépôt (x86) #1 & 5% "));
  made.push(folder);
  const at = (path) => join(folder, path);
  const write = (path, content) => {
    mkdirSync(dirname(at(path)), { recursive: true });
    writeFileSync(at(path), content);
  };
  const run = (args, options) =>
    spawnSync(process.execPath, [CLI, ...args], { cwd: folder, encoding: "utf8", ...options });
  for (const [path, content] of Object.entries(files)) write(path, content);
  return { folder, at, write, run };
}

/** Tries until `check` throws no more. */
export async function eventually(check) {
  for (const deadline = Date.now() + 30_000; ; await sleep(100)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

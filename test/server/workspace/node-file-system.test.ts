import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, describe, expect, test } from "vitest";
import { nodeFileSystem } from "../../../server/workspace/files/node-file-system";
import { normalizePath } from "../../../server/workspace/files/paths";
import { Workspace } from "../../../server/workspace/workspace";
import { firstInclude, including } from "./support";

let top = "";
let root = "";
const workspace = (options) => new Workspace({ files: nodeFileSystem, roots: [root], ...options });

beforeEach(() => {
  top = normalizePath(mkdtempSync(join(tmpdir(), "dbl-layout-")));
  root = `${top}/root`;
  mkdirSync(root);
  writeFileSync(`${root}/a.dbl`, including('"bin.def"'));
});
afterEach(() => rmSync(top, { recursive: true }));

test("it says why a file was not read", () => {
  truncateSync(`${root}/a.dbl`, 64 * 2 ** 20 + 1);
  const paths = [`${root}/a.dbl`, `${root}/b.dbl`, `${root}/a.dbl/c`, root];
  expect(paths.map(nodeFileSystem.read)).toEqual(["too-large", "missing", "missing", "not-a-file"]);
});

test("a file that vanishes after it was listed is reported, not thrown", () => {
  writeFileSync(`${root}/bin.def`, "");
  const opened = workspace();
  opened.settings(`${root}/a.dbl`);
  rmSync(`${root}/bin.def`);
  expect(firstInclude(opened, `${root}/a.dbl`)).toBe("`bin.def` does not exist.");
});

describe.skipIf(process.platform === "win32")("pipes and links", () => {
  test("a pipe is never waited for", () => {
    execFileSync("mkfifo", [`${root}/bin.def`, `${root}/pipe.dbl`]);
    expect(firstInclude(workspace(), `${root}/a.dbl`)).toBe("`bin.def` is not a regular file.");
    expect(() => workspace().view(`${root}/pipe.dbl`)).toThrow(/not a regular file/);
    expect(workspace().sourceFilesUnder(root)).toEqual([`${root}/a.dbl`]);
  });

  test("loops end, and a linked folder is listed once", () => {
    mkdirSync(`${top}/shared`);
    writeFileSync(`${top}/shared/b.dbl`, "");
    const links = {
      "root/self": root,
      "root/up": top,
      "root/one": `${top}/shared`,
      "root/two": `${top}/shared`,
      "shared/back": root,
      "root/x.dbl": `${root}/x.dbl`,
    };
    for (const [link, target] of Object.entries(links)) symlinkSync(target, `${top}/${link}`);
    expect(workspace().sourceFilesUnder(root)).toEqual([`${root}/a.dbl`, `${root}/one/b.dbl`]);
  });

  test("in Restricted Mode a link does not lead out of the workspace", () => {
    writeFileSync(`${top}/outside.def`, " bin ,a6\n");
    symlinkSync(`${top}/outside.def`, `${root}/bin.def`);
    expect(firstInclude(workspace(), `${root}/a.dbl`)).toMatch(/beside the including file/);
    expect(firstInclude(workspace({ trusted: false }), `${root}/a.dbl`)).toMatch(/Restricted Mode/);
    expect(() => workspace({ trusted: false }).view(`${root}/bin.def`)).toThrow(/Restricted Mode/);
  });
});

import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { DiskStamps } from "../../../server/workspace/files/disk-stamps";
import { nodeFileSystem } from "../../../server/workspace/files/node-file-system";

test("a change is given once, though the file has been read again since", () => {
  const home = mkdtempSync(join(tmpdir(), "dbl-layout stamps "));
  onTestFinished(() => rmSync(home, { recursive: true, force: true }));
  const path = join(home, "a.dbl");
  const stamps = new DiskStamps(nodeFileSystem);
  for (const text of ["proc\n", "proc\nend\n"]) {
    writeFileSync(path, text);
    stamps.readFile(path);
  }
  expect(stamps.changes()).toEqual([{ path, isDeleted: false }]);
  expect(stamps.changes()).toEqual([]);
});

import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { openIsamFile } from "../../../server/workspace/files/isam-file";
import { normalizePath } from "../../../server/workspace/files/paths";
import { writeIsam } from "../../support/isam-writer.mjs";

function onDisk(dataName) {
  const folder = mkdtempSync(join(tmpdir(), "dbl-isam-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const { index, data } = writeIsam({ size: 4, records: ["0002", "0001"] });
  writeFileSync(join(folder, "bin.ism"), index);
  writeFileSync(join(folder, dataName), data);
  return { file: openIsamFile(normalizePath(join(folder, "bin.ism"))), dataPath: join(folder, dataName) };
}

test("the data file is found in any case of letters, and missed by name", () => {
  expect([...onDisk("BIN.IS1").file.records()]).toHaveLength(2);
  expect(() => [...onDisk("other.is1").file.records()]).toThrow(/bin\.is1 is missing/);
});

test("a file that is written to while it is read is refused", () => {
  const { file, dataPath } = onDisk("bin.is1");
  const records = file.records();
  records.next();
  appendFileSync(dataPath, "\x000003");
  expect(() => [...records]).toThrow(/bin\.is1 changed while it was read/);
});

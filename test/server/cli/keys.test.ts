import { expect, test } from "vitest";
import { writeIsam } from "../../support/isam-writer.mjs";
import { folderWith } from "./support";

const schema = (keys, size = 4) =>
  `Structure BIN DBL ISAM\nField CODE Type ALPHA Size ${size}\nField TOWN Type ALPHA Size 10\n${keys}\nFile F DBL ISAM "bins.ism" Assign BIN\n`;
const ID = "Key ID ACCESS Segment FIELD CODE\n";
const BY_TOWN = "Key BY_TOWN ACCESS Segment FIELD TOWN\n";

function keyChanges(old, now, extension = "sch") {
  const { run } = folderWith({ [`old/a.${extension}`]: old, [`a.${extension}`]: now });
  const { keys } = JSON.parse(run(`diff --format json old/a.${extension} a.${extension}`).stdout);
  return keys.map(({ change, path, detail }) => `${change} ${path}: ${detail}`);
}

test("diff lists keys that come, go, change and move", () => {
  expect(keyChanges(schema(ID), schema(BY_TOWN))).toEqual([
    "removed BIN.ID: key 0 at 1–4 (CODE)",
    "added BIN.BY_TOWN: key 0 at 5–14 (TOWN)",
  ]);
  expect(keyChanges(schema(ID + BY_TOWN), schema(ID + BY_TOWN, 6))).toEqual([
    "changed BIN.ID: from 1–4 (CODE) to 1–6 (CODE)",
    "moved BIN.BY_TOWN: from 5–14 (TOWN) to 7–16 (TOWN)",
  ]);
  expect(keyChanges(schema(ID), schema(ID).replaceAll("CODE", "NUM"))).toEqual([]);
  const xdl = (start) => `FILE\nRECORD\nSIZE 14\nKEY 0\nSTART ${start}\nLENGTH 4\n`;
  expect(keyChanges(xdl(1), xdl(2), "xdl")).toEqual(["changed a.0: from 1–4 to 2–5"]);
});

test("keys change the exit status only with --fail-on", () => {
  const { run, write, commit } = folderWith({ "r.sch": schema(ID) });
  commit();
  expect(run("diff --git HEAD --fail-on keys").status).toBe(0);
  write({ "r.sch": schema(ID.replace("ACCESS", "ACCESS Dups YES")) });
  expect(run("diff --git HEAD")).toMatchObject({ status: 0, stdout: expect.stringContaining("1 key changed.") });
  expect(run("diff --git HEAD --fail-on keys").status).toBe(1);
});

test("check holds the header of an ISAM file against the Repository", () => {
  const { index } = writeIsam({ size: 14, keys: [{ segments: [{ start: 1, length: 4 }] }] });
  const { run, write } = folderWith({ "r.sch": schema(ID), "dat/bins.ism": index, "dat/setup.ism": "<msi/>" });
  expect(run("check")).toMatchObject({ status: 0, stdout: "", stderr: "" });
  expect(run("check dat/setup.ism").stderr).toContain("has no known record");
  write({ "r.sch": schema(ID, 6) });
  for (const path of ["dat", "dat/bins.ism"]) {
    const { stdout, stderr } = run(`check --format json ${path}`);
    const diagnostics = [{ code: "record-size-mismatch", path: "dat/bins.ism" }, { code: "key-mismatch" }];
    expect([JSON.parse(stdout), stderr]).toMatchObject([{ filesChecked: 1, diagnostics }, ""]);
  }
  write({ "dat/bins.ism": index.subarray(0, 100) });
  expect(run("check").stderr).toMatch(/skipped: .*cut short/);
});

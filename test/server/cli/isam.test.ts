import { expect, test } from "vitest";
import { writeIsam } from "../../support/isam-writer.mjs";
import { expectRefusal, folderWith } from "./support";

const SCHEMA = `Structure BIN DBL ISAM
Field CODE Type ALPHA Size 4
Field HELD Type DECIMAL Size 2
File BINS DBL ISAM "DAT:bins.ism"
  Assign BIN
`;
const keys = [
  { name: "code", segments: [{ start: 1, length: 4 }] },
  { duplicates: true, segments: [{ start: 6, length: 1, descending: true }] },
];

function folder(options = {}, others = { "a.sch": SCHEMA }) {
  const { index, data } = writeIsam({ size: 6, keys, records: ["B\xe9-207", { deleted: "C" }, "A--112"], ...options });
  return { ...folderWith({ ...others, "bins.ism": index, "bins.is1": data }), data };
}

test("layout gives the size, the count and the keys, with their fields", () => {
  const { run } = folder();
  expect(JSON.parse(run("layout bins.ism --format json").stdout).files[0].layouts).toMatchObject([
    {
      ...{ kind: "file", size: 6, records: 2, members: [] },
      keys: [
        {
          number: 0,
          name: "code",
          duplicates: false,
          segments: [{ start: 1, length: 4, type: "alpha", field: "CODE" }],
        },
        { number: 1, name: null, duplicates: true, segments: [{ start: 6, length: 1, field: null }] },
      ],
    },
  ]);
  expect(run("layout bins.ism").stdout).toMatch(
    /0 +4 +1–4 +code +CODE +alpha\n.*Total: 2 records of 6 bytes, 2 keys\n$/s,
  );
  expect(run("layout bins.ism --format csv").stdout).toContain("\nbins.ism.0,CODE,segment,alpha,0,4,1,4,");
  expect(run("layout bins.ism --format markdown").stdout).toContain("descending, duplicates");
});

test("decode reads the live records in key order", () => {
  const { status, stdout } = folder({ compressed: true }).run("decode a.sch bins.ism --format csv");
  expect([status, stdout]).toEqual([0, "CODE,HELD\nA--1,12\nBé-2,7\n"]);
});

test("raw output needs no layout", () => {
  const { run } = folder({}, {});
  const raw = (flags) => run(`decode bins.ism --format raw${flags}`, { encoding: "latin1" });
  expect(raw("")).toMatchObject({ status: 0, stdout: "A--112\nB\xe9-207\n", stderr: "" });
  expect([raw(" --skip 1").stdout, raw(" --limit 1").stdout]).toEqual(["B\xe9-207\n", "A--112\n"]);
});

test("raw output is chosen by a layout where it is asked to be", () => {
  expect(folder().run("decode bins.ism --format raw --where HELD=12").stdout).toBe("A--112\n");
});

test("a wrong layout, a damaged file and the wrong half are each named", () => {
  const { run, write, data } = folder({}, { "a.dbl": "record bin\n  code ,a5\n" });
  const wrong = run("decode a.dbl bins.ism");
  expect(wrong.stderr).toMatch(/2 of 2 records do not fit.*Check that this is their layout\.\n$/);
  expect(wrong.status).toBe(1);
  expectRefusal(run("layout bins.is1"), /data half/);
  expectRefusal(run("decode a.dbl bins.ism --skip-bytes 3"), /--skip-bytes does not apply/);
  write({ "bins.is1": data.subarray(0, -2) });
  expectRefusal(run("decode bins.ism --format raw"), /bins\.is1 is damaged at offset \d+: it is cut short/);
});

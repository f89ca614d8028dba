import { expect, test } from "vitest";
import { expectRefusal, folderWith } from "./support";

const files = {
  "store.sch": `Structure BIN DBL ISAM\nField CODE Type ALPHA Size 6\nField AISLE Type DECIMAL Size 2
File BINS DBL ISAM "DAT:bins.ism"\n Assign BIN\n`,
  "bins.xdl": "FILE; SIZE 8\nKEY 0; START 7:2; LENGTH 2:3; NAME walk; DUPLICATES yes\nKEY 1; START 1\n",
  "chip.xdl": 'design "top" part;\n',
};

test("layout gives an XDL file's size and keys, with their fields", () => {
  const { run } = folderWith(files);
  const [node] = JSON.parse(run("layout bins.xdl --format json").stdout).files[0].layouts;
  const segments = [
    { start: 7, length: 2, type: "alpha", field: "AISLE" },
    { start: 2, length: 3, type: "alpha", field: null },
  ];
  expect(node).toMatchObject({ kind: "file", size: 8 });
  expect(node).not.toHaveProperty("records");
  expect(node.keys[0]).toEqual({ number: 0, name: "walk", duplicates: true, modifiable: false, segments });
  expect(node.keys[1].unknown).toMatch(/could not be read/);
  expect(run("layout bins.xdl").stdout).toMatch(/0 +2 +7–8 +walk +AISLE.*\n.*\n +1 +unknown .*could not be read/);
});

test("another format with that extension is left alone", () => {
  const { run } = folderWith({ "chip.xdl": files["chip.xdl"] });
  expectRefusal(run("layout chip.xdl"), /chip\.xdl is not/);
  expect(run("check")).toMatchObject({ stdout: "" });
});

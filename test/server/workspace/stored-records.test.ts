import { expect, test } from "vitest";
import { openFixture } from "../../support/fixture";

const schema = (name, size, file = `File F DBL ISAM "DAT:Bins.ism"\n Assign ${name}`) =>
  `Structure ${name} DBL ISAM\nField CODE Type ALPHA Size ${size}\n${file}\n`;
const lookUp = (text, path, dataName?) => openFixture(text).workspace.storedRecords(`/work/${path}`, dataName);
const sizes = ({ found }) => found?.map(({ name, size }) => `${name} ${size}`);

test("the nearest schema's File statement is matched by base name", () => {
  const text = `//- a/r.sch\n${schema("BIN", 4)}//- b/r.sch\n${schema("BOX", 6)}`;
  expect(sizes(lookUp(text, "a/data/BINS.XDL"))).toEqual(["BIN 4"]);
  expect(sizes(lookUp(text, "b/bins.txt"))).toEqual(["BOX 6"]);
  expect(sizes(lookUp(text, "b/new.xdl", "DKA0:[APP]BINS.ISM;1"))).toEqual(["BOX 6"]);
  expect(lookUp(text, "b/box.ism").unknown.cure).toContain("`files`");
});

test("a schema beyond a nearer one that lists its own files is doubted", () => {
  const text = `//- a/r.sch\n${schema("BIN", 4)}//- b/r.sch\n${schema("BOX", 6, 'File G DBL ISAM "box" Assign BOX')}`;
  expect(lookUp(text, "b/bins.xdl").doubt).toContain("b/r.sch");
  expect(lookUp(text, "a/bins.xdl").doubt).toBeUndefined();
});

test("`files` names structures of the Repository or records of the source", () => {
  const files = '{ "files": { "data/b*.ism": ["bin", "tray"], "x.dat": "none" } }';
  const text = `//- r.sch\n${schema("BIN", 4, "")}//- t.dbl\nrecord tray\n  id, d7\nproc\nend\n//- dbl-layout.json\n${files}`;
  expect(sizes(lookUp(text, "data/b1.ism"))).toEqual(["BIN 4", "tray 7"]);
  expect(lookUp(text, "x.dat").unknown.reason).toContain("`none`");
});

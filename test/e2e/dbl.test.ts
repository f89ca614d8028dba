import { afterAll, beforeAll, expect, test } from "vitest";
import type { Editor } from "./editor.mjs";
import { launchEditor } from "./launch.mjs";

const faulty = `structure pallet
	tag	,a6
	tag	,d4

main
record
	count	,i4
proc
endmain
`;

let editor: Editor;
beforeAll(async () => {
  editor = await launchEditor({ files: { "src/faulty.dbl": faulty } });
});
afterAll(() => editor?.close());

test("hovering a field gives its offset, size and positions", async () => {
  await editor.open("src/manifest.dbl");
  // A title of 14, a filler of 4, a date of 8 and a plate of 8 come first.
  await expect.poll(() => editor.hover("max_load")).toContain("Offset 34 · size 6 · positions 35–40 · heading(35:6)");
});

test("the outline nests fields in groups and records, with their positions", async () => {
  await editor.open("src/manifest.dbl");
  await expect
    .poll(async () => (await editor.outline()).join("\n"))
    .toMatch(/^( *)heading .*\b51\b[\s\S]*^\1 {2}vehicle .*27–48.*\n\1 {4}plate a8.*27–34/m);
});

test("a duplicate name has an error's squiggle, and a missing ENDSTRUCTURE a warning's", async () => {
  await editor.open("src/faulty.dbl");
  await expect.poll(() => editor.squiggledLines("error")).toEqual([expect.stringMatching(/^tag ,d4/)]);
  await expect.poll(() => editor.squiggledLines("warning")).toEqual([expect.stringMatching(/^structure pallet/)]);
});

test("a squiggle goes as its fault is mended, without saving", async () => {
  await editor.open("src/faulty.dbl");
  await expect.poll(() => editor.squiggledLines("error")).toHaveLength(1);
  await editor.goToWord("tag", "tag\t,d4");
  await editor.type("w");
  await expect.poll(() => editor.squiggledLines("error")).toEqual([]);
  await expect.poll(() => editor.hover()).toContain("Offset 6 · size 4");
});

test("a comment is toggled with a semicolon", async () => {
  await editor.open("src/faulty.dbl");
  await editor.goToWord("count");
  await editor.command("Toggle Line Comment");
  await expect.poll(() => editor.lines()).toContain("; count ,i4");
});

test("a PL/B %RECORDLABELS line shows the text that it makes", async () => {
  await editor.open("plb/payroll.pls");
  await expect.poll(() => editor.hover("%RECORDLABELS")).toContain("PAY.BADGE|PAY.HOURS|PAY.DROPS|PAY.GROSS|");
  await editor.goToWord("QualifiedNames");
  await expect.poll(() => editor.dimmedLines()).toEqual(["WRITE Export,Seq;Columns"]);
  expect(await editor.statusBar()).not.toContain("windows64");
});

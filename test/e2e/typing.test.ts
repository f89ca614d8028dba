import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { DBL_PROGRAM, PLB_PROGRAM, SCHEMA } from "../support/typed-programs";
import type { Editor } from "./editor.mjs";
import { launchEditor } from "./launch.mjs";

const HEADING = "; SYNERGY DATA LANGUAGE OUTPUT";
const CRATE = "record crate\n    tag ,a4\n    weight ,d6\nproc\nend\n";
const files = {
  // The sample application sets its own tab size.
  ".vscode/settings.json": "{}",
  "src/members.dbl": CRATE,
  "src/own.dbl": CRATE,
  "src/vendor.dbl": "",
  "src/grace.dbl": CRATE,
  ...Object.fromEntries(
    ["typeSlowly", "typeKeys"].flatMap((pace) => [
      [`src/${pace}.dbl`, ""],
      [`rps/${pace}.sch`, HEADING],
      [`plb/${pace}.pls`, ""],
    ]),
  ),
};

/** Stands in for the vendor's highlighting extension, with the rules that would do most harm. */
const otherExtension = {
  "package.json": JSON.stringify({
    name: "highlighting",
    publisher: "test",
    version: "1.0.0",
    engines: { vscode: "^1.0.0" },
    contributes: { languages: [{ id: "Synergy DBL", filenames: ["vendor.dbl"], configuration: "language.json" }] },
  }),
  "language.json": JSON.stringify({
    autoClosingPairs: ["()", "[]", '""', "''"].map((pair) => [...pair]),
    indentationRules: { increaseIndentPattern: "^\\s*(record|proc)", decreaseIndentPattern: "^\\s*end" },
  }),
};

let editor: Editor;
beforeAll(async () => {
  editor = await launchEditor({ files, otherExtension });
  await editor.open("src/members.dbl");
  await editor.view.getByText("1–4").waitFor();
});
afterAll(() => editor?.close());

const unindented = (text) => text.replace(/^ +/gm, "");
/** Tab fills with blanks up to the next stop. */
const expanded = (text) =>
  text.replace(/^.*$/gm, (line) =>
    line.split("\t").reduce((sum, part) => sum + " ".repeat(4 - (sum.length % 4)) + part),
  );
/** Keys that outrun the indentation meet other tab stops. */
const spaced = (text) => text.replace(/(?<=\S)[ \t]+/g, " ");

describe.each([
  ["typeSlowly", expanded, (text) => text],
  ["typeKeys", spaced, spaced],
])("%s", (pace, expected, read) => {
  test("a DBL program is saved as typed, and indented", async () => {
    await editor.open(`src/${pace}.dbl`);
    await editor[pace](unindented(DBL_PROGRAM));
    await expect.poll(async () => read(await editor.saved())).toBe(expected(DBL_PROGRAM));
    await expect.poll(() => editor.squiggledLines("error")).toEqual([]);
  });

  test("a schema is saved as typed, and indented", async () => {
    await editor.open(`rps/${pace}.sch`);
    await expect.poll(() => editor.language()).toContain("Schema");
    await editor.press("End");
    await editor[pace](`\n${unindented(SCHEMA)}`);
    await expect
      .poll(async () => read(await editor.saved()).trimEnd())
      .toBe(expected(`${HEADING}\n${SCHEMA}`).trimEnd());
  });

  test("a PL/B program is saved as typed, with its labels in column 1", async () => {
    await editor.open(`plb/${pace}.pls`);
    await editor[pace](PLB_PROGRAM);
    expect(await editor.saved()).toBe(expanded(PLB_PROGRAM));
  });
});

test("so is a program in the vendor's language", async () => {
  await editor.open("src/vendor.dbl");
  await expect.poll(() => editor.language()).toBe("Synergy DBL");
  await editor.typeSlowly(unindented(DBL_PROGRAM));
  await expect.poll(async () => spaced(await editor.saved())).toBe(spaced(DBL_PROGRAM));
});

test("the list opens after a dot, in an include's name and on request, and the keyboard takes from it", async () => {
  await editor.open("src/members.dbl");
  await editor.goTo(4, 5);
  await editor.typeSlowly("\ncrate.");
  await expect.poll(() => editor.suggestions()).toEqual(["tag", "weight"]);
  await editor.press("ArrowDown", "ArrowDown", "Enter");
  await editor.type(" = wei");
  await editor.press("Control+Space");
  await expect.poll(() => editor.suggestions()).toEqual(["weight"]);
  await editor.press("Tab");
  await editor.typeSlowly('\n.include "');
  await expect.poll(() => editor.suggestions()).toContain("grace.dbl");
  await editor.typeSlowly("INC:dep");
  await expect.poll(() => editor.suggestions()).toEqual(["depot.gbl"]);
  await editor.press("ArrowDown", "Enter");
  await editor.type('"');
  expect(await editor.saved()).toContain('proc\n    crate.weight = weight\n.include "INC:depot.gbl"\nend');
});

test("a line stays where its author put it, and Undo takes back the typing with its indentation", async () => {
  await editor.open("src/own.dbl");
  await editor.goTo(3, 15);
  await editor.typeSlowly("\n\trecord\nf ,a1");
  await expect.poll(() => editor.saved()).toContain("d6\n        record\n            f ,a1\nproc");
  await editor.press(...Array(12).fill("ControlOrMeta+z"));
  expect(await editor.saved()).toBe(CRATE);
});

test("a line that is left unfinished gets its error, and the hints below it say unknown", async () => {
  await editor.open("src/grace.dbl");
  await expect.poll(() => editor.lines()).toContain("weight ,d6 5–10");
  await editor.goTo(2, 12);
  await editor.typeSlowly("\nlid ,");
  await expect.poll(() => editor.squiggledLines("error")).toEqual([expect.stringMatching(/^lid ,/)]);
  await expect.poll(() => editor.lines()).toContain("weight ,d6 unknown");
  await editor.type("a2");
  await expect.poll(() => editor.lines()).toContain("weight ,d6 7–12");
  await expect.poll(() => editor.squiggledLines("error")).toEqual([]);
});

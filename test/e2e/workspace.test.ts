import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import type { Editor } from "./editor.mjs";
import { launchEditor } from "./launch.mjs";

const files = {
  "src/fleet.dbl": 'record van\n.include "FLEET:van.def"\nendrecord\nproc\nend\n',
  // Two different files of that name: only the user knows which is meant.
  "old/van.def": "\tplate\t,a7\n",
  "new/van.def": "\tplate\t,a8\n",
  "src/inc/crate.cpy": "\twidth\t,d3\n",
  "src/crate.dbl": 'record crate\n\tcode ,a4\n.include "crate.cpy"\nendrecord\nproc\nend\n',
  "notes.md": "A field:\n\n\twidth\t,d3\n",
  "src/inc/mine.rec": "\tcode\t,a4\n",
  "src/mine.dbl": 'record mine\n.include "mine.rec"\nendrecord\nproc\nend\n',
};

let editor: Editor;
beforeAll(async () => {
  editor = await launchEditor({ files, settings: { "files.associations": { "*.rec": "plaintext" } } });
});
afterAll(() => editor?.close());

const configuration = () => readFileSync(join(editor.workspace, "dbl-layout.json"), "utf8");

test("an include file of an unknown extension, opened first, gets the DBL language", async () => {
  await editor.open("src/inc/depot.gbl");
  await expect.poll(() => editor.language()).toBe("DBL");
  await expect.poll(() => editor.hover("kilograms")).toContain("Offset 11 · size 9");
});

test("an include gets it even where another language claims the extension, but a page that quotes DBL does not", async () => {
  await editor.open("notes.md");
  await editor.open("src/inc/crate.cpy");
  await expect.poll(() => editor.language()).toBe("DBL");
  await expect.poll(() => editor.hover("width")).toContain("Offset 4 · size 3");
  await editor.open("notes.md");
  expect(await editor.language()).toBe("Markdown");
});

test("a schema and a PL/B include get their languages", async () => {
  await editor.open("rps/depot.sch");
  await expect.poll(() => editor.language()).toBe("DBL Repository Schema");
  await editor.open("plb/driver.inc");
  await expect.poll(() => editor.language()).toBe("PL/B");
});

test("the user's own association or choice of language stands", async () => {
  await editor.open("src/inc/mine.rec");
  await editor.open("src/inc/depot.gbl");
  await editor.command("Change Language Mode");
  await editor.pick("Plain Text");
  await editor.command("View: Close Editor");
  await editor.open("src/inc/depot.gbl");
  // By the time a later file has been switched, these two would have been.
  await editor.open("src/inc/consignment.def");
  await expect.poll(() => editor.language()).toBe("DBL");
  for (const path of ["src/inc/mine.rec", "src/inc/depot.gbl"]) {
    await editor.open(path);
    expect(await editor.language()).toBe("Plain Text");
  }
});

test("the status bar shows the project's target, and selecting another dims the other branch", async () => {
  await editor.open("src/manifest.dbl");
  await editor.goToWord("spool_file");
  await expect.poll(() => editor.statusBar()).toMatch(/windows64 \(.*depot\.synproj.*\)/);
  await expect.poll(() => editor.dimmedLines()).toEqual([expect.stringContaining("SYS$SCRATCH")]);

  await editor.page.locator(".statusbar-item", { hasText: "windows64" }).click();
  await editor.pick("openvms");
  await expect.poll(() => editor.statusBar()).toMatch(/openvms \(.*dbl-layout\.json.*\)/);
  await expect.poll(() => editor.dimmedLines()).toEqual([expect.stringContaining("TEMP:")]);
  expect(configuration()).toContain('"target": "openvms"');
});

test("the quick fix for an unresolved include asks for its folder and saves it", async () => {
  await editor.open("src/fleet.dbl");
  await expect.poll(() => editor.squiggledLines("info")).toEqual([expect.stringContaining("FLEET:van.def")]);
  await editor.goToWord("van.def");
  await editor.quickFix(/folder/i);
  await editor.pickFolder("new");
  await expect.poll(() => editor.squiggledLines("info")).toEqual([]);
  await expect.poll(() => editor.hover("van", "record van")).toMatch(/size 8\b/i);
  expect(configuration()).toMatch(/"FLEET": \[\s*"new"\s*\]/);
});

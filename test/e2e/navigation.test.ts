import { afterAll, beforeAll, expect, test } from "vitest";
import type { Editor } from "./editor.mjs";
import { launchEditor } from "./launch.mjs";

let editor: Editor;
beforeAll(async () => {
  editor = await launchEditor();
});
afterAll(() => editor?.close());

const openFile = () => editor.view.getAttribute("data-uri");
const choices = () => editor.page.locator(".quick-input-list .monaco-list-row .label-name").allInnerTexts();

test("inlay hints give totals, positions and the span of an include, in one column", async () => {
  await editor.open("src/manifest.dbl");
  await expect
    .poll(() => editor.lines())
    .toEqual(
      expect.arrayContaining([
        "record heading ;Top of each page",
        "plate ,a8 27–34",
        "max_load ,d6.1 35–40 ;Kilograms",
        '.include "INC:consignment.def" 1–180',
      ]),
    );
  const columnOf = async (hint) =>
    (await editor.view.locator(".view-line", { hasText: hint }).textContent()).indexOf(hint);
  await expect.poll(async () => (await columnOf("27–34")) - (await columnOf("35–40"))).toBe(0);
});

test("a use with a variable subscript has a formula, and a range names what it covers", async () => {
  await editor.open("src/manifest.dbl");
  // The parcels start after 8 + 8 + 6 + 1 + 72 + 1 bytes. Each takes 10 + 5 + 9, and starts with its barcode of 10.
  await expect
    .poll(() => editor.hover("weight", "parcel[piece].weight"))
    .toContain("Offset 106 + (piece - 1) * 24 · size 5");
  await expect.poll(() => editor.hover("heading", "heading(19:8)")).toContain("Covers heading.run_date");
});

test("go to definition jumps into an include", async () => {
  await editor.open("src/manifest.dbl");
  await editor.goToWord("town", "deliver_to.town");
  await editor.command("Go to Definition");
  await expect.poll(openFile).toMatch(/consignment\.def$/);
  await expect.poll(() => editor.hover()).toContain("town ,a16 in ");
});

test("Go to Byte offers the fields that share a byte, and lands on the one chosen", async () => {
  await editor.open("src/manifest.dbl");
  await editor.goToWord("heading");
  await editor.command("DBL Layout: Go to Byte…");
  await editor.page.locator(".quick-input-title", { hasText: "Go to Byte in heading, 51 bytes" }).waitFor();
  await editor.type("23");
  await expect.poll(choices).toEqual(["heading.run_date", "heading.run_month"]);
  await editor.press("ArrowDown", "Enter");
  await expect.poll(() => editor.statusBar()).toContain("Ln 14,");
});

test("a %RECORDLABELS line has its text and its DIM in a hint and in the hover", async () => {
  await editor.open("plb/payroll.pls");
  await expect
    .poll(() => editor.lines())
    .toContain('Heading %RECORDLABELS Pay,BareNames DIM 24? "BADGE|HOURS|DROPS|GROSS|"');
  const hover = await editor.hover("%RECORDLABELS", "%RECORDLABELS Pay,BareNames");
  expect(hover).toContain("Heading DIM 24");
  expect(hover).toContain('Generates "BADGE|HOURS|DROPS|GROSS|"');
  expect(hover).toContain("Unconfirmed: The DIM is taken to be exactly as long as its text.");
});

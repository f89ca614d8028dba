import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { ByteMapPage } from "./byte-map-page.mjs";
import type { Editor } from "./editor.mjs";
import { launchEditor } from "./launch.mjs";

const MARKUP = "<b>bold</b>";
const many = Array.from({ length: 2000 }, (_, index) => `\tfield_${index + 1}\t,a5\n`).join("");
const files = {
  "src/crate.dbl": `record crate\n\tlabel\t,a11\t;${MARKUP}\n\tweight\t,d5.2\nrecord wide\n${many}proc\nend\n`,
};

let editor: Editor;
let map: ByteMapPage;
beforeAll(async () => {
  editor = await launchEditor({ files });
  map = new ByteMapPage(editor);
});
afterAll(() => editor?.close());

const clipboard = () => editor.page.evaluate(() => navigator.clipboard.readText());

test("a size lens opens the map, and a click on a field goes to its declaration", async () => {
  await editor.open("src/manifest.dbl");
  await editor.view.getByRole("button", { name: /^51.bytes/ }).click();
  await expect.poll(() => map.heading()).toContain("heading 51 bytes");
  await map.block("max_load").click();
  await expect.poll(() => map.details()).toContain("offset 34 · size 6 · positions 35–40");
  // A single click leaves the keyboard in the panel.
  await editor.command("View: Focus First Editor Group");
  await expect.poll(() => editor.statusBar()).toMatch(/Ln 17, Col \d+ \(8 selected\)/);
});

test("the arrow keys move through the map, and Enter goes to the source", async () => {
  await map.show("src/manifest.dbl", "run_date");
  await map.focus();
  await editor.press("ArrowDown", "ArrowRight");
  await expect.poll(() => map.details()).toContain("heading.run_month");
  await editor.press("Enter");
  await expect.poll(() => editor.statusBar()).toContain("Ln 14,");
});

test("pasted records are decoded, and a bad field is reported", async () => {
  await map.show("src/manifest.dbl", "record consignment");
  const refund = readFileSync(join(editor.workspace, "data", "consignments.dat"), "utf8").split("\n")[3];
  await map.paste(`${refund}\n${refund.replace("20240312", "2024-3-1")}\n`);
  await expect.poll(() => map.block("charge").innerText()).toContain("-19.75");
  await expect.poll(() => map.row("docket")).toBe("docket a8 1–8 NW004213 NW004213");
  await map.page.getByLabel("Next record").click();
  await expect.poll(() => map.problems()).toEqual([expect.stringMatching(/^booked at 9–16: "2024-3-1"/)]);
});

test("a data file is stepped through", async () => {
  await map.show("src/manifest.dbl", "record consignment");
  await map.pickFile("data/consignments.dat");
  await expect.poll(() => map.block("town").innerText()).toContain("Eastwick");
  await map.page.getByLabel("Next record").click();
  await expect.poll(() => map.block("town").innerText()).toContain("Thornby");
  await map.page.getByRole("button", { name: "Clear" }).click();
});

test("a global section has a lane for each routine", async () => {
  await map.show("src/price.dbl", "depot.gbl");
  await expect
    .poll(() => map.page.locator(".band:not(.continued) .name").allInnerTexts())
    .toEqual(["price", "manifest", "print_label"]);
});

test("schemas and PL/B have maps too", async () => {
  await map.show("rps/depot.sch", "Field ODOMETER");
  await expect.poll(() => map.row("ODOMETER")).toBe("ODOMETER i4 19–22 18 4");
  await map.show("plb/payroll.pls", "Gross");
  await expect.poll(() => map.row("Gross")).toBe("Gross FORM 5.2 17–24 16 8");
});

test("markup in a comment or in data stays text", async () => {
  await map.show("src/crate.dbl", "label");
  await expect.poll(() => map.details()).toContain(MARKUP);
  await map.paste(`${MARKUP}01250`);
  await expect.poll(() => map.block("label").innerText()).toContain(MARKUP);
  expect(await map.page.locator("b", { hasText: "bold" }).count()).toBe(0);
  await map.page.getByRole("button", { name: "Clear" }).click();
});

test("the map follows the cursor to one of 2,000 fields, and the filter finds a position", async () => {
  await map.show("src/crate.dbl", "label");
  await editor.goToWord("field_1500");
  await expect.poll(() => map.row("field_1500")).toBe("field_1500 a5 7496–7500 7495 5");
  await expect.poll(() => map.selectedInSight()).toEqual([true, true]);
  await map.page.getByLabel("Filter members").fill("9999");
  await expect.poll(() => map.page.locator(".rows .table-row .name").allInnerTexts()).toEqual(["wide", "field_2000"]);
  await map.page.getByLabel("Filter members").clear();
});

test("a layout and its labels are copied", async () => {
  await map.show("src/crate.dbl", "weight");
  await editor.command("DBL Layout: Copy Member Labels");
  await editor.pick("Member names only");
  await expect.poll(clipboard).toBe("LABEL|WEIGHT|");
  await editor.command("DBL Layout: Copy Layout As…");
  await editor.pick("CSV");
  await expect.poll(clipboard).toContain("crate.weight,weight,field,d5.2,11,5,12,16,");
});

test("the map follows an edit, and the comparison with the last commit tells what it breaks", async () => {
  const identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"];
  const git = (...words) => execFileSync("git", [...identity, ...words], { cwd: editor.workspace });
  git("init", "--quiet");
  git("add", ".");
  git("commit", "--quiet", "--no-gpg-sign", "-m", "Start");
  await map.show("src/crate.dbl", "a11");
  await editor.type("1");
  await expect.poll(() => map.row("weight")).toBe("weight d5.2 112–116 111 5");
  await editor.command("DBL Layout: Compare Layout with Last Commit");
  const report = editor.page.locator('.monaco-editor[data-uri^="dbl-layout-changes:"] .view-lines');
  await expect.poll(() => report.innerText()).toMatch(/BREAKING\s+resized\s+label/);
});

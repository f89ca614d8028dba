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
  "src/move.dbl":
    "main\nrecord bin\n\taisle\t,a19\n\tshelf\t,a4\n\tslot\t,d6\nrecord pallet\n\tthe_rather_long_field_name\t,a9\nrecord\n\tch\t,i4\nproc\n\treads(ch, bin)\n\tstop\nend\n",
};

let editor: Editor;
let map: ByteMapPage;
beforeAll(async () => {
  editor = await launchEditor({ files });
  // The table shows the columns that it has room for, so these tests need the same room in every version.
  await editor.closeChat();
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

test("in code, Show Layout and Go to Byte take the record on the line, or ask", async () => {
  const choices = () => editor.page.locator(".quick-input-list .label-name").allInnerTexts();
  await map.show("src/move.dbl", "reads");
  await expect.poll(() => map.heading()).toContain("bin 29 bytes");
  await editor.command("DBL Layout: Go to Byte…");
  await editor.page.locator(".quick-input-title", { hasText: "Go to Byte in bin" }).waitFor();
  await editor.type("20:10");
  await expect.poll(choices).toEqual(["bin.shelf", "bin.slot"]);
  await editor.goToWord("stop");
  await editor.command("DBL Layout: Show Layout");
  await expect.poll(choices).toEqual(["bin", "pallet", "(unnamed record)"]);
  await editor.pick("pallet");
  await expect.poll(() => map.heading()).toContain("pallet 9 bytes");
});

test("data stays with its record, and a pinned map stays where it is", async () => {
  const pasted = map.page.getByLabel("Record to decode");
  const pin = map.page.getByRole("button", { name: "Pin" });
  await map.show("src/move.dbl", "the_rather");
  await map.paste("blue pine");
  await map.show("src/move.dbl", "shelf");
  await expect.poll(() => map.row("shelf")).toBe("shelf a4 20–23 19 4");
  expect(await pasted.inputValue()).toBe("");
  await editor.goToWord("the_rather");
  await expect.poll(() => map.block("the_rather_long_field_name").innerText()).toContain("blue pine");
  expect(await pasted.inputValue()).toBe("blue pine");
  await map.page.getByRole("button", { name: "Clear" }).click();

  await pin.click();
  await editor.command("View: Focus First Editor Group");
  await editor.goToWord("shelf");
  // The edit shows that the map was brought up to date after the cursor had left it.
  await editor.press("Home", "Home", "Enter");
  await expect.poll(() => map.heading()).toMatch(/^pallet .*move.dbl:7/);
  await editor.press("ControlOrMeta+z");
  await pin.click();
});

test("in a small window names are whole, and the map folds away", async () => {
  await editor.page.setViewportSize({ width: 1000, height: 650 });
  await map.show("src/move.dbl", "the_rather");
  const name = map.page.locator(".table-row[aria-selected=true] .name");
  await expect.poll(() => name.evaluate((cell) => cell.scrollWidth - cell.clientWidth)).toBe(0);
  await map.page.getByRole("button", { name: "Hide Map" }).click();
  await expect
    .poll(() => map.page.locator(".table .scroller").evaluate((rows) => rows.clientHeight))
    .toBeGreaterThan(250);
  expect(await map.page.getByRole("listbox").count()).toBe(0);
  await map.page.getByRole("button", { name: "Show Map" }).click();
  await editor.page.setViewportSize({ width: 1400, height: 900 });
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
  await editor.page.locator(".tab", { hasText: "Changes: crate.dbl" }).waitFor();
  await expect.poll(() => editor.page.locator("iframe.webview.ready:visible").count()).toBe(1);
  const texts = (selector) => map.page.locator(selector).allTextContents();
  await expect.poll(() => texts(".old .part span")).toEqual(["label", "1–11", "weight", "12–16"]);
  expect(await texts(".new .part span")).toEqual(["label", "1–111", "weight", "112–116"]);
  expect(await map.page.locator("polygon.moved").count()).toBe(1);
  expect((await texts("li"))[0]).toMatch(/^Breakslabel resized.*100 bytes later: weight/);
});

import { readFileSync } from "node:fs";
import { join } from "node:path";
import iconv from "iconv-lite";
import { afterAll, beforeAll, expect, test } from "vitest";
import type { Editor } from "./editor.mjs";
import { launchEditor } from "./launch.mjs";

const ENCODINGS = {
  ansi: (text) => iconv.encode(text, "windows-1252"),
  dos: (text) => iconv.encode(text, "cp850"),
  little: (text) => iconv.encode(`\ufeff${text}`, "utf-16le"),
  big: (text) => iconv.encode(`\ufeff${text}`, "utf-16be"),
  unmarked: (text) => iconv.encode(text, "utf-16le"),
  marked: (text) => Buffer.from(`\ufeff${text}`),
  utf8: (text) => Buffer.from(text),
};
const LINE_ENDS = { crlf: ["\r\n"], lf: ["\n"], cr: ["\r"], mixed: ["\r\n", "\n", "\r\n", "\r"] };

const joined = (lines, ends) => lines.map((line, at) => line + ends[at % ends.length]).join("");

/** An include that declares `name`, and a program that uses it for each encoding and kind of line end. */
function application(name) {
  const definition = ["; © Müller", "record till", '  sign ,a*, "é£"', `  ${name} ,a10`, "endrecord"];
  const program = ['.include "till.def"', "; Grüße", "proc", `  if (sign == "é£") ${name} = "ü" + ${name}`, "end"];
  const files = { "till/till.def": ENCODINGS.ansi(joined(definition, LINE_ENDS.mixed)) };
  for (const [encoding, encode] of Object.entries(ENCODINGS))
    for (const [kind, ends] of Object.entries(LINE_ENDS))
      files[`till/${encoding}_${kind}.dbl`] = encode(joined(program, ends));
  return files;
}

const price = (comment) => ENCODINGS.ansi(`record price${comment}\r\n  sign ,a*, "é£"\r\n  cents ,d4\r\nendrecord\r\n`);
const box = (type) => ENCODINGS.dos(joined(["; Grüße", "record box", `  size ,${type}`, "endrecord"], LINE_ENDS.mixed));

let editor: Editor;
beforeAll(async () => {
  const others = { "price.dbl": price(""), "cost.dbl": price(""), "fee.dbl": price(""), "box.dbl": box("i3") };
  editor = await launchEditor({ files: { ...application("drawer"), ...others } });
});
afterAll(() => editor?.close());

const bytesOf = (path) => readFileSync(join(editor.workspace, path)).toString("latin1");
const button = (name) => editor.page.getByRole("button", { name });

async function expectFiles(files) {
  const each = (read) => Object.fromEntries(Object.keys(files).map((path) => [path, read(path)]));
  await expect.poll(() => each(bytesOf)).toEqual(each((path) => files[path].toString("latin1")));
}

async function rename(name, key) {
  await editor.press("F2");
  await editor.page.locator(".rename-box input:focus").fill(name);
  await editor.press(key);
}

test("Rename changes only the name's bytes in closed files, and Undo puts them back", async () => {
  await editor.open("till/till.def");
  await editor.goTo(4, 5);
  await expect.poll(() => editor.hover()).toContain("size 10");
  await rename("cash_box", "Enter");
  await expectFiles(application("cash_box"));
  expect(await editor.notifications()).toEqual([]);

  // VS Code loses an Undo that overtakes its own save.
  await expect.poll(() => editor.page.locator(".activitybar [aria-label*='unsaved']").count()).toBe(0);
  await editor.press("ControlOrMeta+z");
  await expect.poll(() => editor.lines()).toContainEqual(expect.stringContaining("drawer ,a10"));
  // The include, and the files that VS Code can edit itself: three marked encodings, with CRLF and with LF.
  await expect.poll(() => editor.page.locator(".tab.dirty").count()).toBe(1 + 3 * 2);
  await editor.command("File: Save All Files");
  await expectFiles(application("drawer"));
});

test("so it does in open files, and by way of the preview, which writes nothing", async () => {
  for (const name of ["ansi_cr", "dos_mixed", "big_mixed", "unmarked_lf", "marked_cr"]) {
    await editor.open(`till/${name}.dbl`);
    await editor.press("ControlOrMeta+k", "Enter");
  }
  await editor.open("till/till.def");
  await editor.goTo(4, 5);
  await rename("tray", "ControlOrMeta+Enter");
  await editor.page.locator(".bulk-edit-panel .monaco-list-row", { hasText: "ansi_crlf.dbl" }).waitFor();
  await expectFiles(application("drawer"));
  await editor.page.locator(".bulk-edit-panel").getByRole("button", { name: "Apply" }).click();
  await expectFiles(application("tray"));
  await editor.command("View: Close All Editors");
});

test("a quick fix keeps the other bytes too", async () => {
  await editor.open("box.dbl");
  await editor.goTo(3, 10);
  await editor.quickFix(/i4/);
  await expect.poll(() => editor.lines()).toContainEqual(expect.stringContaining("size ,i4"));
  await editor.press("ControlOrMeta+s");
  await expectFiles({ "box.dbl": box("i4") });
  await editor.command("Notifications: Clear All Notifications");
});

test("a misread file has the figures of its bytes, and is reopened with its unsaved edits", async () => {
  await editor.open("price.dbl");
  await expect.poll(() => editor.lines()).toContain("cents ,d4 3–6");
  await editor.goTo(1, 13);
  await editor.type(" ;net");
  await expect.poll(() => editor.notifications()).toEqual([expect.stringContaining("could not decode")]);
  await button("Reopen as windows-1252").click();
  await expect.poll(async () => (await editor.lines()).join("\n")).toMatch(/;net\n.*"é£"/);
  await editor.press("ControlOrMeta+s");
  await expectFiles({ "price.dbl": price(" ;net") });
});

test("saving despite the warning keeps the characters, and the encoding can be kept for the workspace", async () => {
  await editor.open("cost.dbl");
  await editor.goTo(1, 13);
  for (const [typed, comment] of [
    [" ;a", " ;a"],
    ["b", " ;ab"],
  ]) {
    await editor.type(typed);
    await editor.press("ControlOrMeta+s");
    await expectFiles({ "cost.dbl": price(comment) });
  }
  expect(await editor.notifications()).toHaveLength(1);
  await button("Reopen and Keep for Workspace").click();
  await expect.poll(() => bytesOf(".vscode/settings.json")).toContain('"files.encoding": "windows1252"');
  await editor.open("fee.dbl");
  await expect.poll(() => editor.lines()).toContain('sign ,a*, "é£" 1–2');
});

test("the server can be restarted, and its log shown", async () => {
  await editor.command("DBL Layout: Restart Language Server");
  await editor.command("DBL Layout: Show Log");
  await editor.page.locator(".part.panel .view-line", { hasText: /server\swas\srestarted/ }).waitFor();
  await editor.open("fee.dbl");
  await expect.poll(() => editor.hover("cents")).toContain("size 4");
});

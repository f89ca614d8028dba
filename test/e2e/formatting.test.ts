import { readFileSync } from "node:fs";
import { join } from "node:path";
import iconv from "iconv-lite";
import { afterAll, beforeAll, expect, test } from "vitest";
import type { Editor } from "./editor.mjs";
import { launchEditor } from "./launch.mjs";

const UNTIDY = "record crate\n    id,d6\n    weight,   d4\nproc\n  id=1\nend\n";
/** In Windows-1252 and with mixed line ends, neither of which VS Code would keep by itself. */
const old = (sign, cents) =>
  iconv.encode(`record price\r\n    ${sign} ; Grüße\n    ${cents}\r\nendrecord\r\n`, "windows-1252");

let editor: Editor;
beforeAll(async () => {
  const files = { "whole.dbl": UNTIDY, "part.dbl": UNTIDY, "old.dbl": old('sign,a*,"é£"  ', "cents,d4") };
  editor = await launchEditor({ files });
});
afterAll(() => editor?.close());

async function open(path, hint) {
  await editor.open(path);
  await editor.view.getByText(hint).first().waitFor();
}

async function format(command) {
  await editor.command(command);
  await editor.page.locator(".tab.active.dirty").waitFor();
}

test("Format Document lines up the declarations and leaves the code", async () => {
  await open("whole.dbl", "7–10");
  await format("Format Document");
  expect(await editor.saved()).toBe("record crate\n    id     ,d6\n    weight ,d4\nproc\n  id=1\nend\n");
});

test("Format Selection changes only the selected line", async () => {
  await open("part.dbl", "7–10");
  await editor.goTo(2);
  await editor.press("Shift+End");
  await format("Format Selection");
  expect(await editor.saved()).toBe(UNTIDY.replace("id,", "id     ,"));
});

test("a file keeps its encoding and its line ends", async () => {
  await open("old.dbl", "3–6");
  await format("Format Document");
  await editor.saved();
  await expect
    .poll(() => readFileSync(join(editor.workspace, "old.dbl"), "latin1"))
    .toBe(old('sign  ,a*,"é£"', "cents ,d4").toString("latin1"));
});

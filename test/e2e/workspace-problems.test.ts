import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import type { Editor } from "./editor.mjs";
import { launchEditor } from "./launch.mjs";

const files = {
  "extra/bad.dbl": "subroutine bad\nrecord crate\n    count ,i3\nproc\nend\n",
  "extra/user.dbl": 'subroutine user\nrecord bin\n.include "lid.def"\nrecord ,x\n    whole ,a4\nproc\nend\n',
  "extra/lid.def": "    tag ,a4\n",
  "extra/vendor.dbl": 'subroutine vendor\n.include "WND:tools.def"\nrecord pallet\n    tag ,a4\nproc\nend\n',
};

let editor: Editor;
beforeAll(async () => {
  editor = await launchEditor({ files });
});
afterAll(() => editor?.close());

const errors = async () => Number.parseInt((await editor.page.locator("#status\\.problems").innerText()).trim(), 10);
const listedFiles = () => editor.page.locator(".markers-panel .monaco-list-row .label-name").allInnerTexts();

test("Problems has the errors of closed files, and follows an unsaved change to an include", async () => {
  await editor.open("extra/bad.dbl");
  await expect.poll(errors).toBe(1);
  await editor.command("DBL Layout: Check Workspace");
  await expect.poll(() => editor.notifications()).toContainEqual(expect.stringMatching(/files checked: 1 error,/));
  await expect.poll(listedFiles).toContain("vendor.dbl");
  await expect.poll(errors).toBe(1);
  await editor.command("View: Close All Editors");
  await editor.open("extra/lid.def");
  await editor.goTo(1, "    tag ,a4".length + 1);
  await editor.press("Backspace", "2");
  await expect.poll(listedFiles).toEqual(expect.arrayContaining(["bad.dbl", "user.dbl"]));
  await expect.poll(errors).toBe(2);
  await editor.command("DBL Layout: Stop Checking Workspace");
  await expect.poll(errors).toBe(0);
});

test("a size and a missing include are each said once, and the logical can be quietened", async () => {
  await editor.open("extra/vendor.dbl");
  await editor.view.getByRole("button", { name: /^4.bytes/ }).waitFor();
  await expect.poll(() => editor.lines()).toEqual(expect.arrayContaining(["record pallet", "tag ,a4 1–4"]));
  await expect.poll(() => editor.squiggledLines("info")).toHaveLength(1);
  const hover = await editor.hover("tools");
  expect(hover.match(/is not set/g)).toHaveLength(1);
  expect(hover).not.toContain("`");

  await editor.view.locator(".monaco-hover a.code-link").click();
  await expect.poll(() => editor.lines()).toContain("### unresolved-include");

  await editor.command("View: Close Editor");
  await editor.open("extra/vendor.dbl");
  await editor.goToWord("tools");
  await editor.quickFix(/Stop reporting missing WND/);
  await expect.poll(() => editor.squiggledLines("info")).toEqual([]);
  expect(readFileSync(join(editor.workspace, "dbl-layout.json"), "utf8")).toContain('"quietLogicals"');
});

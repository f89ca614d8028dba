import { afterAll, beforeAll, expect, test } from "vitest";
import type { Editor } from "./editor.mjs";
import { launchEditor } from "./launch.mjs";

const files = {
  "src/dock.dbl": 'main dock\nproc\n  xcall stow("A1", 2)\n  goto closing\n\nclosing,\n  stop\nend\n',
  "src/stow.dbl": ";;; Puts a crate away.\nsubroutine stow\n  in code ,a\n  out bay ,n\nproc\n  xreturn\nend\n",
};

let editor: Editor;
beforeAll(async () => {
  editor = await launchEditor({ files });
});
afterAll(() => editor?.close());

const textOf = async (selector) => (await editor.page.locator(selector).allInnerTexts()).join("\n");

test("a call has a hover, and leads to its routine in another file", async () => {
  await editor.open("src/dock.dbl");
  await expect.poll(() => editor.hover("stow")).toMatch(/subroutine stow.*Puts a crate away\..*out bay: n/s);
  await editor.command("Go to Definition");
  await expect.poll(() => editor.view.getAttribute("data-uri")).toMatch(/stow\.dbl$/);
});

test("a jump leads to its label, which is in the outline", async () => {
  await editor.open("src/dock.dbl");
  await editor.goToWord("closing", "goto closing");
  await editor.command("Go to Definition");
  await expect.poll(() => textOf("#status\\.editor\\.selection")).toContain("Ln 6,");
  await expect.poll(() => editor.outline()).toContain("  closing label");
});

test("the call hierarchy lists the caller", async () => {
  await editor.open("src/stow.dbl");
  await editor.goToWord("stow");
  await editor.command("Calls: Show Call Hierarchy");
  await expect.poll(() => textOf(".sidebar .customview-tree .monaco-list-row")).toMatch(/stow.*dock/s);
});

test("the signature follows the argument being typed", async () => {
  await editor.open("src/dock.dbl");
  await editor.goTo(5);
  const active = () => textOf(".parameter-hints-widget .parameter.active");
  await editor.type("xcall stow(");
  await expect.poll(active).toBe("in code: a");
  await editor.type("1,");
  await expect.poll(active).toBe("out bay: n");
});

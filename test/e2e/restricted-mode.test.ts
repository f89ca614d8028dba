import { afterAll, beforeAll, expect, test } from "vitest";
import type { Editor } from "./editor.mjs";
import { launchEditor } from "./launch.mjs";

const files = {
  "../outside.def": "\tcode\t,a4\n",
  "reach.dbl": 'record reach\n\tfirst\t,a2\n.include "../outside.def"\n\tlast\t,a3\nendrecord\nproc\nend\n',
};

let editor: Editor;
beforeAll(async () => {
  editor = await launchEditor({ files, restricted: true });
});
afterAll(() => editor?.close());

test("Restricted Mode has hovers, and reads outside the workspace only once it is trusted", async () => {
  await editor.open("reach.dbl");
  await expect.poll(() => editor.statusBar()).toContain("Restricted Mode");
  await expect.poll(() => editor.hover("first")).toContain("Offset 0 · size 2");
  expect(await editor.hover("last")).toContain("unknown");

  await editor.command("Workspaces: Manage Workspace Trust");
  await editor.page
    .locator(".workspace-trust-editor .monaco-button", { hasText: /^Trust/ })
    .first()
    .click();
  await expect.poll(() => editor.statusBar()).not.toContain("Restricted Mode");
  await editor.open("reach.dbl");
  await expect.poll(() => editor.hover("last")).toContain("Offset 6 · size 3");
});

import { afterAll, beforeAll, expect, test } from "vitest";
import { ByteMapPage } from "./byte-map-page.mjs";
import type { Editor } from "./editor.mjs";
import { launchEditor } from "./launch.mjs";

const files = {
  "rps/vehicle.xdl": "FILE\nRECORD\n  SIZE 22\nKEY 0\n  START 1\n  LENGTH 8\nKEY 1\n  START 13\n  LENGTH 6\n",
};

let editor: Editor;
beforeAll(async () => {
  editor = await launchEditor({ files });
});
afterAll(() => editor?.close());

test("a key's position names its field and leads to it, and the field leads back", async () => {
  await editor.open("rps/vehicle.xdl");
  await expect.poll(() => editor.statusBar()).toContain("DBL ISAM Definition");
  await expect.poll(() => editor.hover("13")).toMatch(/Positions 13–18.*VEHICLE\.MAX_LOAD/s);
  await editor.command("Go to Definition");
  await expect.poll(() => editor.view.getAttribute("data-uri")).toMatch(/depot\.sch$/);
  await editor.command("Go to Definition");
  await expect.poll(() => editor.view.getAttribute("data-uri")).toMatch(/vehicle\.xdl$/);

  const map = new ByteMapPage(editor);
  await map.show("rps/depot.sch", "MAX_LOAD");
  await expect.poll(() => map.details()).toContain("Key 1");
});

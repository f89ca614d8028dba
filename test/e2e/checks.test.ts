import { afterAll, beforeAll, expect, test } from "vitest";
import type { Editor } from "./editor.mjs";
import { launchEditor } from "./launch.mjs";

const files = {
  "src/box.dbl": `namespace depot
    class Box
        private record sides
            public depth ,i4
            width ,i4
        endrecord
    endclass
endnamespace
`,
  "src/typing.dbl": `main
record crate
    slots ,[4 a2
proc
endmain
`,
};

let editor: Editor;
beforeAll(async () => {
  editor = await launchEditor({ files, settings: { "dblLayout.inlayHints": "off" } });
});
afterAll(() => editor?.close());

test("widened access has a squiggle, and its quick fix mends it", async () => {
  await editor.open("src/box.dbl");
  await expect.poll(() => editor.squiggledLines("error")).toEqual(["public depth ,i4"]);
  await editor.goToWord("depth");
  await editor.quickFix(/Make field .depth. private/);
  await expect.poll(() => editor.lines()).toContain("private depth ,i4");
  await expect.poll(() => editor.squiggledLines("error")).toEqual([]);
});

test("a line that cannot be read has a squiggle", async () => {
  await editor.open("src/typing.dbl");
  await expect.poll(() => editor.squiggledLines("error")).toEqual(["slots ,[4 a2"]);
});

test("a global section's hover names the routine that owns it", async () => {
  await editor.open("src/inc/depot.gbl");
  // The include is seen as `label.dbl` reads it, which takes the header without INIT.
  await editor.goTo(8, "global data section d".length);
  // Four integers of 4 bytes, and decimals of 5, 6, 9 and 10.
  await expect.poll(() => editor.hover()).toMatch(/Linked size: 46 bytes.* Owned by manifest/);
});

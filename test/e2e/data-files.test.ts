import { afterAll, beforeAll, expect, test } from "vitest";
import { writeIsam } from "../support/isam-writer.mjs";
import { ByteMapPage } from "./byte-map-page.mjs";
import type { Editor } from "./editor.mjs";
import { launchEditor } from "./launch.mjs";

const SCHEMA = `Structure TRIP DBL ISAM
Field ID Type ALPHA Size 4
Field SORT Type ALPHA Size 1
Field DRIVER Type ALPHA Size 5
Tag FIELD SORT EQ "T"

Structure HALT DBL ISAM
Field ID Type ALPHA Size 4
Field SORT Type ALPHA Size 1
Field MILES Type DECIMAL Size 3
Tag FIELD SORT EQ "H"

File TRIPS DBL ISAM "DAT:trips.ism"
  Assign TRIP, HALT
`;
const { index, data } = writeIsam({ size: 10, compressed: true, records: ["0002TMoira", "0001H987"] });

let editor: Editor;
beforeAll(async () => {
  editor = await launchEditor({ files: { "trips.sch": SCHEMA, "trips.ism": index, "trips.is1": data } });
});
afterAll(() => editor?.close());

test("a right click opens an ISAM file as records, each under the structure that its tag chooses", async () => {
  const { page } = editor;
  const map = new ByteMapPage(editor);
  await page.getByRole("treeitem", { name: "trips.ism" }).click({ button: "right" });
  // A menu ignores a click that comes at once.
  await page.getByRole("menuitem", { name: "Open as Records" }).click({ delay: 300 });
  await expect.poll(() => map.block("MILES").innerText()).toContain("987");
  expect(await map.problems()).toEqual([]);
  await map.page.getByLabel("Next record").click();
  await expect.poll(() => map.block("DRIVER").innerText()).toContain("Moira");
  expect(await map.heading()).toContain("TRIP");
});

// Takes the README's pictures in real VS Code, with the packaged extension on the sample application.
import { join } from "node:path";
import { ensureDependencies } from "./lib/dependencies.mjs";
import { main, root } from "./lib/run.mjs";

const WINDOW = { width: 1440, height: 860 };
const PICTURES = { "hover.png": showHover, "byte-map.png": showByteMap };

await main(async () => {
  ensureDependencies();
  const { launchEditor } = await import("../test/e2e/launch.mjs");
  const settings = {
    "editor.hover.above": false,
    "editor.minimap.enabled": false,
    "editor.occurrencesHighlight": "off",
    "editor.stickyScroll.enabled": false,
    "editor.selectionHighlight": false,
    "workbench.activityBar.location": "hidden",
    "workbench.editor.enablePreview": false,
  };
  const editor = await launchEditor({ ...WINDOW, settings });
  try {
    await editor.closeChat();
    await editor.open("src/manifest.dbl");
    // The lenses are the last of the server's answers to be drawn.
    await editor.view.locator(".codelens-decoration a").first().waitFor();
    for (const [name, show] of Object.entries(PICTURES)) {
      await show(editor);
      const path = join(root, "docs", "images", name);
      await editor.screenshot(path);
      console.log(`Wrote ${path}.`);
    }
  } finally {
    await editor.close();
  }
});

/** A low window, so that the README's first screen has room for its text. */
async function showHover(editor) {
  await editor.page.setViewportSize({ width: 1200, height: 590 });
  await editor.outline();
  await arrangeOutline(editor.page);
  await editor.hover("max_load");
}

/** The record's fields stand in an include file, to which the click on one of them leads. */
async function showByteMap(editor) {
  const { ByteMapPage } = await import("../test/e2e/byte-map-page.mjs");
  const map = new ByteMapPage(editor);
  await editor.page.setViewportSize(WINDOW);
  await editor.command("View: Toggle Primary Side Bar Visibility");
  await map.show("src/label.dbl", "record booking");
  await map.pickFile("data/consignments.dat");
  await map.page.getByLabel("Next record").click();
  await map.block("town").getByText("Thornby").waitFor();
  await map.block("booked").click();
  await editor.page.locator('.monaco-editor[data-uri$="/consignment.def"] .codelens-decoration a').waitFor();
  await editor.page.mouse.move(0, 0);
}

/** Folds the included global section, so the outline starts where the editor does, and makes room for its details. */
async function arrangeOutline(page) {
  await page.locator(".outline-pane .monaco-list-row", { hasText: "depot" }).locator(".monaco-tl-twistie").click();
  const { x, y, width, height } = await page.locator(".part.sidebar").boundingBox();
  await page.mouse.move(x + width, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width + 50, y + height / 2);
  await page.mouse.up();
  await page.mouse.move(0, 0);
}

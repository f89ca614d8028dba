// Takes the README's picture in real VS Code, with the packaged extension on the sample application.
import { join } from "node:path";
import { ensureDependencies } from "./lib/dependencies.mjs";
import { main, root } from "./lib/run.mjs";

await main(async () => {
  ensureDependencies();
  const { launchEditor } = await import("../test/e2e/launch.mjs");
  const settings = { "editor.hover.above": false, "workbench.activityBar.location": "hidden" };
  const editor = await launchEditor({ width: 1360, height: 780, settings });
  try {
    await editor.open("src/manifest.dbl");
    // The status bar's item shows that the server is answering.
    await editor.page.locator(".statusbar-item", { hasText: "windows64" }).waitFor();
    await editor.outline();
    await arrangeOutline(editor.page);
    await editor.hover("max_load");
    const path = join(root, "docs", "images", "hover.png");
    await editor.screenshot(path);
    console.log(`Wrote ${path}.`);
  } finally {
    await editor.close();
  }
});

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

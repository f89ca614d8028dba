// Takes the README's picture in real VS Code, with the packaged extension on the sample application.
import { join } from "node:path";
import { ensureDependencies } from "./lib/dependencies.mjs";
import { main, root } from "./lib/run.mjs";

await main(async () => {
  ensureDependencies();
  const { launchEditor } = await import("../test/e2e/launch.mjs");
  const settings = { "editor.hover.above": false, "workbench.activityBar.location": "hidden" };
  const editor = await launchEditor({ width: 1280, height: 720, settings });
  try {
    await editor.open("src/manifest.dbl");
    await editor.outline();
    await editor.hover("max_load");
    const path = join(root, "docs", "images", "hover.png");
    await editor.screenshot(path);
    console.log(`Wrote ${path}.`);
  } finally {
    await editor.close();
  }
});

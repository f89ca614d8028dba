// npm run try-renames -- FOLDER [STEP]: renames every tenth field of a code base in memory, and checks the results.
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { ensureDependencies } from "./lib/dependencies.mjs";
import { main, node } from "./lib/run.mjs";

await main(() => {
  const [folder = "", step = "10"] = process.argv.slice(2);
  if (!folder || !existsSync(folder) || !/^[1-9]\d*$/.test(step))
    throw new Error("Name a folder that exists, and if you like a step. Try: npm run try-renames -- fixtures 10");
  ensureDependencies();
  node(["node_modules/vitest/vitest.mjs", "run", "--project", "unit", "--silent=false", "test/properties/rename"], {
    env: { ...process.env, RENAME_FOLDER: resolve(folder), RENAME_STEP: step },
  });
});

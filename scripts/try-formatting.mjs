// npm run try-formatting -- FOLDER: formats each DBL file in memory, and checks what formatting promises.
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { ensureDependencies } from "./lib/dependencies.mjs";
import { main, node } from "./lib/run.mjs";

await main(() => {
  const [folder = ""] = process.argv.slice(2);
  if (!folder || !existsSync(folder))
    throw new Error("Name a folder that exists. Try: npm run try-formatting -- fixtures");
  ensureDependencies();
  node(["node_modules/vitest/vitest.mjs", "run", "--project", "unit", "--silent=false", "test/properties/formatting"], {
    env: { ...process.env, FORMAT_FOLDER: resolve(folder) },
  });
});

// npm run try-slips -- FOLDER [COUNT] [SEED]: makes one slip at a time in memory, and counts those that are reported.
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { ensureDependencies } from "./lib/dependencies.mjs";
import { main, node } from "./lib/run.mjs";

await main(() => {
  const [folder = "", count = "500", seed = "1"] = process.argv.slice(2);
  if (!folder || !existsSync(folder) || ![count, seed].every((each) => /^[1-9]\d*$/.test(each)))
    throw new Error(
      "Name a folder that exists, and if you like a count and a seed. Try: npm run try-slips -- fixtures 500 1",
    );
  ensureDependencies();
  node(["node_modules/vitest/vitest.mjs", "run", "--project", "unit", "--silent=false", "test/properties/slips"], {
    env: { ...process.env, SLIP_FOLDER: resolve(folder), SLIP_COUNT: count, SLIP_SEED: seed },
  });
});

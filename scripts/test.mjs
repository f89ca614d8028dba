// Runs every check, after installing what they need. Arguments go to vitest.
import { ensureDependencies } from "./lib/dependencies.mjs";
import { main, node, npm } from "./lib/run.mjs";

await main(() => {
  ensureDependencies();
  npm(["run", "lint"]);
  npm(["run", "typecheck"]);
  node(["node_modules/vitest/vitest.mjs", "run", ...process.argv.slice(2)]);
});

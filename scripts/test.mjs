// Runs every check, after installing what they need. Arguments go to vitest.
import { ensureDependencies } from "./lib/dependencies.mjs";
import { obstacleToEndToEnd } from "./lib/end-to-end.mjs";
import { ensureCodeServer } from "./lib/install-code-server.mjs";
import { main, node, npm } from "./lib/run.mjs";
import { ensureBrowser } from "./lib/system-packages.mjs";

const args = process.argv.slice(2);

await main(() => {
  ensureDependencies();
  npm(["run", "lint"]);
  npm(["run", "typecheck"]);
  const obstacle = obstacleToEndToEnd({ platform: process.platform, environment: process.env, install });
  try {
    node(["node_modules/vitest/vitest.mjs", "run", ...(obstacle ? ["--exclude=test/e2e/**"] : []), ...args]);
  } finally {
    if (obstacle) console.log(`Left out the end-to-end tests (test/e2e): ${obstacle}`);
  }
});

/** Arguments may choose tests that need no editor. If they choose others, those install it themselves, or fail. */
function install() {
  if (args.length > 0) return;
  ensureBrowser();
  ensureCodeServer();
}

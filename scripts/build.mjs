// Bundles the command line (which holds the language server) and the extension into dist/.
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const common = {
  absWorkingDir: fileURLToPath(new URL("..", import.meta.url)),
  bundle: true,
  minify: true,
  outdir: "dist",
  logLevel: "warning",
};
// Some dependencies offer a UMD build as "main", whose requires a bundler cannot follow.
const forNode = { ...common, platform: "node", target: "node20", format: "cjs", mainFields: ["module", "main"] };

await Promise.all([
  build({ ...forNode, entryPoints: { cli: "server/cli/main.ts" }, banner: { js: "#!/usr/bin/env node" } }),
  build({ ...forNode, entryPoints: { extension: "client/extension.ts" }, external: ["vscode"] }),
]);

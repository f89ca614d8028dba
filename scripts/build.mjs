// Bundles the command line (which holds the language server) and the extension into dist/,
// or into the folder given as an argument.
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const debugging = Boolean(process.env.DBL_LAYOUT_DEBUG);
const common = {
  absWorkingDir: fileURLToPath(new URL("..", import.meta.url)),
  bundle: true,
  minify: !debugging,
  sourcemap: debugging,
  outdir: process.argv[2] ?? "dist",
  logLevel: "warning",
};
// Some dependencies offer a UMD build as "main", whose requires a bundler cannot follow.
const forNode = { ...common, platform: "node", target: "node20", format: "cjs", mainFields: ["module", "main"] };

await Promise.all([
  build({ ...forNode, entryPoints: { cli: "server/cli/main.ts" }, banner: { js: "#!/usr/bin/env node" } }),
  build({ ...forNode, entryPoints: { extension: "client/extension.ts" }, external: ["vscode"] }),
]);

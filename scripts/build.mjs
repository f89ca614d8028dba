// Bundles the command line (which holds the language server), the extension and its page into dist/,
// or into the folder given as an argument.
import { resolve } from "node:path";
import { build } from "esbuild";
import { writeNotices } from "./lib/notices.mjs";
import { root } from "./lib/run.mjs";

const debugging = Boolean(process.env.DBL_LAYOUT_DEBUG);
const common = {
  absWorkingDir: root,
  bundle: true,
  minify: !debugging,
  sourcemap: debugging,
  outdir: process.argv[2] ?? "dist",
  metafile: true,
  logLevel: "warning",
};
// Some dependencies offer a UMD build as "main", whose requires a bundler cannot follow.
const forNode = { ...common, platform: "node", target: "node20", format: "cjs", mainFields: ["module", "main"] };

// Multi-byte code pages are refused, and their tables would be a third of the bundle.
const withoutMultiByteTables = {
  name: "without-multi-byte-tables",
  setup: ({ onLoad }) =>
    onLoad({ filter: /iconv-lite.encodings.dbcs-data\.js$/ }, () => ({ contents: "module.exports = {}" })),
};

const results = await Promise.all([
  build({
    ...forNode,
    entryPoints: { cli: "server/cli/main.ts" },
    banner: { js: "#!/usr/bin/env node" },
    plugins: [withoutMultiByteTables],
  }),
  build({ ...forNode, entryPoints: { extension: "client/extension.ts" }, external: ["vscode"] }),
  build({ ...common, entryPoints: { "byte-map": "client/byte-map/page/main.tsx" }, target: "chrome122" }),
]);
writeNotices(results, resolve(root, common.outdir));

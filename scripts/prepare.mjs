// npm runs this when it packs the project or installs it from git.
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { ensureDependencies, readJson } from "./lib/dependencies.mjs";
import { main, node, npm, root } from "./lib/run.mjs";

await main(() => {
  if (process.env.npm_config_global === "true" && basename(root).startsWith("git-clone")) undoLinkToClone();
  ensureDependencies();
  node(["scripts/build.mjs"]);
});

/**
 * In `npm install --global GIT-URL`, npm passes --global on to the install that should fetch the build's tools. That
 * fetches nothing, and turns the package's folder into a link to the temporary clone, which npm then deletes.
 */
function undoLinkToClone() {
  const globalModules = npm(["root", "--global"], { stdio: "pipe" }).trim();
  const folder = join(globalModules, readJson(join(root, "package.json")).name);
  if (!existsSync(folder) || !lstatSync(folder).isSymbolicLink() || realpathSync(folder) !== realpathSync(root)) return;
  unlinkSync(folder);
  mkdirSync(folder);
}

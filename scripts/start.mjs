// Packages the extension and opens the sample application with it, in a profile apart from the user's own.
import { randomBytes } from "node:crypto";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { cacheFolder } from "./lib/cache.mjs";
import { folderAddress, profileArguments, startCodeServer, writeSettings } from "./lib/code-server.mjs";
import { ensureDependencies } from "./lib/dependencies.mjs";
import { findOnPath, main, root, run } from "./lib/run.mjs";
import { packageExtension } from "./lib/vsix.mjs";

const sample = join(root, "fixtures");
const firstFile = join(sample, "src", "manifest.dbl");

await main(async () => {
  ensureDependencies();
  const vsix = packageExtension();
  const code = findOnPath("code");
  const profile = join(cacheFolder, code ? "desktop-profile" : "browser-profile");
  if (!existsSync(profile)) writeSettings(profile, {});
  if (code) openInDesktop(code, vsix, profile);
  else await serveToBrowser(vsix, profile);
});

function openInDesktop(code, vsix, profile) {
  run(code, [...profileArguments(profile), "--install-extension", vsix, "--force"]);
  run(code, [...profileArguments(profile), "--new-window", sample, firstFile]);
  console.log("Opened the sample application in VS Code. Hover over a field.");
}

async function serveToBrowser(vsix, profile) {
  const password = randomBytes(12).toString("hex");
  const server = await startCodeServer({ vsix, profile, password });
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, server.stop);
  console.log(`
VS Code is running with DBL Layout and the sample application.

  Address:   ${folderAddress(server.origin, sample)}
  Password:  ${password}

Open src/manifest.dbl and hover over a field. Ctrl+C stops the editor.`);
  const [status] = await server.exited;
  if (status) throw new Error(`code-server stopped with status ${status}. Its logs are in ${profile}.`);
}

// Packages the extension and opens the sample application with it, in a profile apart from the user's own.
import { randomBytes } from "node:crypto";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { cacheFolder } from "./lib/cache.mjs";
import { folderAddress, startCodeServer, writeSettings } from "./lib/code-server.mjs";
import { ensureDependencies } from "./lib/dependencies.mjs";
import { openInDesktop } from "./lib/desktop.mjs";
import { codeServerVersion, requestedVersion } from "./lib/editor-version.mjs";
import { findOnPath, isWindows, main, root } from "./lib/run.mjs";
import { packageExtension } from "./lib/vsix.mjs";

const sample = join(root, "fixtures");
const firstFile = join(sample, "src", "manifest.dbl");

await main(async () => {
  // Only code-server can be had in a version of one's choice.
  const code = requestedVersion() ? undefined : findOnPath("code");
  if (isWindows && !code) {
    throw new Error(
      "VS Code in the browser does not run on Windows. Install VS Code, put its `code` on the PATH, and leave " +
        "DBL_LAYOUT_VSCODE unset.",
    );
  }
  ensureDependencies();
  const vsix = packageExtension();
  if (!code || !tryDesktop(code, vsix)) await serveToBrowser(vsix);
});

function ensureProfile(name) {
  const profile = join(cacheFolder, name);
  // Newer versions open a chat there, in the room that the byte map needs.
  if (!existsSync(profile)) writeSettings(profile, { "workbench.secondarySideBar.defaultVisibility": "hidden" });
  return profile;
}

function tryDesktop(code, vsix) {
  try {
    openInDesktop(code, { vsix, profile: ensureProfile("desktop-profile"), paths: [sample, firstFile] });
    console.log("Opened the sample application in VS Code. Hover over a field.");
    return true;
  } catch (error) {
    if (isWindows) throw error;
    console.error(`${error.message}\nTrying VS Code in the browser instead.`);
    return false;
  }
}

async function serveToBrowser(vsix) {
  const profile = ensureProfile(`browser-profile-${codeServerVersion()}`);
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

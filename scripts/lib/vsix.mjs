import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readJson } from "./dependencies.mjs";
import { extensionPage } from "./extension-page.mjs";
import { node, root } from "./run.mjs";

/** Builds and packages the extension in a folder of its own, so runs do not disturb each other. Returns the file. */
export function packageExtension(destination = root) {
  const { scripts, devDependencies, allowScripts, files, ...manifest } = readJson(join(root, "package.json"));
  const vsix = join(destination, `${manifest.name}.vsix`);
  const staging = mkdtempSync(join(tmpdir(), "dbl-layout-package-"));
  try {
    node(["scripts/build.mjs", join(staging, "dist")]);
    for (const path of ["LICENSE", "syntaxes", "docs", manifest.icon].filter((path) => existsSync(join(root, path)))) {
      cpSync(join(root, path), join(staging, path), { recursive: true });
    }
    writeFileSync(join(staging, "package.json"), JSON.stringify(manifest, null, 2));
    writeFileSync(join(staging, "README.md"), extensionPage(readFileSync(join(root, "README.md"), "utf8"), root));
    writeFileSync(join(staging, ".vscodeignore"), "docs/images/**\n");
    const vsce = join(root, "node_modules", "@vscode", "vsce", "vsce");
    const options = ["--no-dependencies", "--allow-missing-repository", "--no-rewrite-relative-links"];
    node([vsce, "package", ...options, "--out", vsix], { cwd: staging, stdio: "pipe" });
    return vsix;
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
}

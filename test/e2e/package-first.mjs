import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ensureCodeServer } from "../../scripts/lib/install-code-server.mjs";
import { ensureBrowser } from "../../scripts/lib/system-packages.mjs";
import { packageExtension } from "../../scripts/lib/vsix.mjs";

/** Installs and packages once for all end-to-end tests, outside their time limits. */
export function setup() {
  ensureBrowser();
  ensureCodeServer();
  const folder = mkdtempSync(join(tmpdir(), "dbl-layout-vsix-"));
  process.env.DBL_LAYOUT_VSIX = packageExtension(folder);
  return () => rmSync(folder, { recursive: true, force: true });
}

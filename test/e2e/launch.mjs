// Starts real VS Code with the packaged extension, on a temporary copy of a folder. Runs share nothing.
import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { chromium } from "playwright-core";
import { folderAddress, startCodeServer, writeSettings } from "../../scripts/lib/code-server.mjs";
import { root } from "../../scripts/lib/run.mjs";
import { ensureBrowser } from "../../scripts/lib/system-packages.mjs";
import { packageExtension } from "../../scripts/lib/vsix.mjs";
import { Editor } from "./editor.mjs";

const BROWSER_ARGUMENTS = ["--disable-background-networking", "--disable-gpu", "--disable-quic"];

// Typed text must arrive as typed, and nothing may cover or move what a test reads.
const STEADY_SETTINGS = {
  "editor.quickSuggestions": { other: "off" },
  "editor.acceptSuggestionOnEnter": "off",
  "editor.autoClosingBrackets": "never",
  "editor.autoClosingQuotes": "never",
  "editor.minimap.enabled": false,
  "editor.stickyScroll.enabled": false,
  "editor.cursorBlinking": "solid",
  "editor.occurrencesHighlight": "off",
  "files.autoSave": "off",
  "git.enabled": false,
  "chat.commandCenter.enabled": false,
  "workbench.tips.enabled": false,
  "workbench.editor.enablePreview": false,
  "security.workspace.trust.startupPrompt": "never",
};

/**
 * Options: `folder` to copy (the sample application), `files` to add to the copy as `{ path: text }`, user `settings`,
 * `theme`, `restricted` for Restricted Mode, and the window's `width`, `height` and pixel `scale`.
 */
export async function launchEditor(options = {}) {
  const { folder = join(root, "fixtures"), files = {}, settings = {}, theme = "Default Dark Modern" } = options;
  const { restricted = false, width = 1400, height = 900, scale = 1 } = options;
  const home = realpathSync(mkdtempSync(join(tmpdir(), "dbl-layout-e2e-")));
  const workspace = join(home, "open", basename(folder));
  const profile = join(home, "profile");
  let server;
  let browser;
  const close = async () => {
    await browser?.close();
    await server?.stop();
    rmSync(home, { recursive: true, force: true, maxRetries: 10 });
  };
  try {
    cpSync(folder, workspace, { recursive: true, filter: (path) => basename(path) !== ".git" });
    for (const [path, text] of Object.entries(files)) {
      mkdirSync(dirname(join(workspace, path)), { recursive: true });
      writeFileSync(join(workspace, path), text);
    }
    writeSettings(profile, { ...STEADY_SETTINGS, "workbench.colorTheme": theme, ...settings });
    const vsix = process.env.DBL_LAYOUT_VSIX ?? packageExtension(home);
    server = await startCodeServer({ vsix, profile, asksForTrust: restricted });
    browser = await chromium.launch({ executablePath: ensureBrowser(), args: BROWSER_ARGUMENTS });
    const permissions = ["clipboard-read", "clipboard-write"];
    const page = await browser.newPage({ viewport: { width, height }, deviceScaleFactor: scale, permissions });
    page.setDefaultTimeout(60_000);
    await page.goto(folderAddress(server.origin, workspace));
    await page.locator(".explorer-folders-view .monaco-list-row").first().waitFor({ timeout: 120_000 });
    return new Editor(page, workspace, close);
  } catch (error) {
    await close();
    throw error;
  }
}

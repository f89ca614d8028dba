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

const BROWSER_ARGUMENTS = [
  "--disable-background-networking",
  "--disable-gpu",
  "--disable-quic",
  // Even without background networking, Chromium looks up its maker's hosts.
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

const DISTRUST = { name: /^No, I don't trust/ };

const STARTING = { timeout: 120_000 };
// VS Code shows its window first and builds many of its parts afterwards, when idle. Until then a command such as
// Format Document is offered, and does nothing. It sets these performance marks when the last part is there.
const LOADED_MARKS = ["code/didLoadExtensions", "code/didCreateWorkbenchContributions/4"];
const hasMarks = (names) => names.every((name) => performance.getEntriesByName(name).length > 0);

// Tests meet the defaults of the desktop editor. The browser's differ in one: it saves by itself after a second.
const DESKTOP_DEFAULTS = { "files.autoSave": "off" };
// Looks only, so that two pictures of one state are alike.
const STEADY_SETTINGS = { "editor.cursorBlinking": "solid" };

/**
 * Options: `folder` to copy (the sample application), `files` to add to the copy as `{ path: text or Buffer }`, user
 * `settings`, `otherExtension` as files to install beside ours, `theme`, `restricted` for Restricted Mode, and the
 * window's `width`, `height` and pixel `scale`.
 */
export async function launchEditor(options = {}) {
  const { folder = join(root, "fixtures"), files = {}, settings = {}, theme = "Default Dark Modern" } = options;
  const { otherExtension = {}, restricted = false, width = 1400, height = 900, scale = 1 } = options;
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
    writeFiles(workspace, files);
    writeFiles(join(profile, "extensions", "other"), otherExtension);
    writeSettings(profile, { ...DESKTOP_DEFAULTS, ...STEADY_SETTINGS, "workbench.colorTheme": theme, ...settings });
    const vsix = process.env.DBL_LAYOUT_VSIX ?? packageExtension(home);
    server = await startCodeServer({ vsix, profile, asksForTrust: restricted });
    browser = await chromium.launch({ executablePath: ensureBrowser(), args: BROWSER_ARGUMENTS });
    const permissions = ["clipboard-read", "clipboard-write"];
    const page = await browser.newPage({ viewport: { width, height }, deviceScaleFactor: scale, permissions });
    page.setDefaultTimeout(60_000);
    const outside = new Set();
    page.on("request", (request) => {
      const { protocol, origin } = new URL(request.url());
      if (protocol.startsWith("http") && origin !== server.origin) outside.add(request.url());
    });
    // A webview's files have an outside address, but the editor's service worker answers for it.
    page.on("response", (response) => response.fromServiceWorker() && outside.delete(response.url()));
    await page.goto(folderAddress(server.origin, workspace));
    // Older versions ask, and newer ones start in Restricted Mode unasked.
    if (restricted) await page.addLocatorHandler(page.getByRole("button", DISTRUST), (button) => button.click());
    await page.locator(".explorer-folders-view .monaco-list-row").first().waitFor(STARTING);
    await page.waitForFunction(hasMarks, LOADED_MARKS, STARTING);
    return new Editor(page, workspace, async () => {
      await close();
      if (outside.size > 0) throw new Error(`The editor's page asked the network for ${[...outside].join(", ")}.`);
    });
  } catch (error) {
    await close();
    throw error;
  }
}

function writeFiles(folder, files) {
  for (const [path, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), contents);
  }
}

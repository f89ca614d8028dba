// Finds or installs what npm cannot supply: a browser, Wine, and a compiler for code-server's native modules.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { findOnPath, run } from "./run.mjs";

const BROWSER_COMMANDS = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "microsoft-edge"];
const WINDOWS_BROWSERS = ["Google/Chrome/Application/chrome.exe", "Microsoft/Edge/Application/msedge.exe"];
const MAC_BROWSERS = ["Google Chrome", "Chromium", "Microsoft Edge"];

/** Returns the path of a Chromium-based browser, installing one if it can. */
export function ensureBrowser() {
  const chosen = process.env.DBL_LAYOUT_BROWSER;
  if (chosen && !existsSync(chosen)) throw new Error(`DBL_LAYOUT_BROWSER names ${chosen}, which does not exist.`);
  if (!chosen && !findBrowser()) installWithApt(["chromium", "fonts-dejavu-core"]);
  const browser = chosen || findBrowser();
  if (browser) return browser;
  throw new Error(
    "The end-to-end tests need Chromium, Chrome or Edge, and none was found. Install one (on Debian: " +
      "sudo apt-get install chromium), or set DBL_LAYOUT_BROWSER to the path of its program.",
  );
}

function findBrowser() {
  const windowsFolders = ["ProgramFiles", "ProgramFiles(x86)", "LOCALAPPDATA"].flatMap(
    (name) => process.env[name] ?? [],
  );
  return [
    ...BROWSER_COMMANDS.map(findOnPath),
    ...windowsFolders.flatMap((folder) => WINDOWS_BROWSERS.map((path) => join(folder, path))),
    ...MAC_BROWSERS.map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`),
  ].find((path) => path && existsSync(path));
}

/** On Windows and macOS node-gyp looks for the compiler itself, and says what is missing. */
export function ensureBuildTools() {
  if (process.platform !== "linux") return;
  const missing = () => ["python3", "make", "g++"].filter((name) => !findOnPath(name));
  if (missing().length > 0) installWithApt(missing());
  if (missing().length > 0) throw new Error(`code-server has native modules. Install ${missing().join(", ")} first.`);
}

/** Returns the paths of Wine and of its server, installing them if it can. */
export function ensureWine() {
  const find = () => ({ wine: findOnPath("wine"), wineserver: findOnPath("wineserver") });
  const isComplete = (programs) => Object.values(programs).every(Boolean);
  if (!isComplete(find())) installWithApt(["wine", "wine64"]);
  if (isComplete(find())) return find();
  throw new Error("The Windows tests need Wine, which was not found. On Debian: sudo apt-get install wine wine64");
}

/** Tries only where no password is needed. The caller looks again, and says what to install if that fails. */
function installWithApt(packages) {
  if (!findOnPath("apt-get")) return;
  const [program, ...prefix] = process.getuid?.() === 0 ? ["apt-get"] : ["sudo", "--non-interactive", "apt-get"];
  const options = { env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" } };
  console.log(`Installing ${packages.join(", ")} with apt-get.`);
  try {
    run(program, [...prefix, "update"], options);
    run(program, [...prefix, "install", "--yes", "--no-install-recommends", ...packages], options);
  } catch (error) {
    console.error(error.message);
  }
}

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test } from "vitest";
import { openInDesktop } from "../../scripts/lib/desktop.mjs";
import { DESKTOP_HELP, writeStandInCode } from "../support/stand-in-code.mjs";

const HELPS = `if (args.includes("--help")) console.log(${JSON.stringify(DESKTOP_HELP)});`;

let home: string;
beforeEach(() => {
  home = mkdtempSync(join(tmpdir(), "dbl layout & co "));
});
afterEach(() => rmSync(home, { recursive: true }));

function standIn(body, display = ":0") {
  const { code, calls } = writeStandInCode(join(home, "VS Code", "bin"), body);
  const env = { ...process.env, DISPLAY: display, WAYLAND_DISPLAY: "" };
  const [vsix, profile, ...paths] = ["our.vsix", "my profile", "the app", "a b.dbl"].map((name) => join(home, name));
  return { calls, vsix, profile, paths, open: () => openInDesktop(code, { vsix, profile, paths, env }) };
}

test("the extension is installed and the window opened in one profile, and paths with blanks stay whole", () => {
  const { open, calls, vsix, profile, paths } = standIn(HELPS);
  open();
  const apart = ["--user-data-dir", join(profile, "data"), "--extensions-dir", join(profile, "extensions")];
  const asRoot = process.platform === "linux" && process.getuid?.() === 0 ? ["--no-sandbox"] : [];
  expect(calls()).toEqual([
    [...apart, "--help"],
    [...apart, "--install-extension", vsix, "--force"],
    [...apart, ...asRoot, "--new-window", ...paths],
  ]);
});

test("a `code` that has no profiles is not asked to install", () => {
  const { open, calls } = standIn('console.log("  --install-extension <ext-id | path>");');
  expect(open).toThrow("belongs to a remote session");
  expect(calls()).toHaveLength(1);
});

test("a failed install is reported in the editor's words, and no window opens", () => {
  const refuses = 'if (args.includes("--force")) { console.error("It is not compatible."); process.exit(1); }';
  const { open, calls } = standIn(HELPS + refuses);
  expect(open).toThrow(/failed \(status 1\)\.\nIt is not compatible\./);
  expect(calls().flat()).not.toContain("--new-window");
});

test.runIf(process.platform === "linux")("without a display no window is promised", () => {
  expect(standIn(HELPS, "").open).toThrow("has no display");
});

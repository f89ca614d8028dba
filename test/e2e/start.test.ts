// `npm start` with a `code` on the PATH. npm has no desktop VS Code, so parts of code-server play that command.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, relative, sep } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { cacheFolder } from "../../scripts/lib/cache.mjs";
import { ensureCodeServer } from "../../scripts/lib/install-code-server.mjs";
import { root } from "../../scripts/lib/run.mjs";
import { DESKTOP_HELP, writeStandInCode } from "../support/stand-in-code.mjs";

const { node, script } = ensureCodeServer();
const installed = relative(cacheFolder, script).split(sep)[0];

const forwardTo = (...words) => `process.exitCode = require("node:child_process").spawnSync(
  ${JSON.stringify(node)}, [...${JSON.stringify(words)}, ...args], { stdio: "inherit" }).status;`;

/** Starts with a cache of its own, which shares only the installed code-server. */
function start(codeBody, variables) {
  const cache = mkdtempSync(join(tmpdir(), "dbl layout start "));
  symlinkSync(join(cacheFolder, installed), join(cache, installed), "junction");
  const { calls } = writeStandInCode(join(cache, "bin"), codeBody);
  const PATH = [join(cache, "bin"), process.env.PATH].join(delimiter);
  const folders = { DBL_LAYOUT_CACHE: cache, XDG_CONFIG_HOME: cache, XDG_DATA_HOME: cache };
  const env = { ...process.env, ...folders, PATH, DISPLAY: ":0", EXTENSIONS_GALLERY: "{}", ...variables };
  const child = spawn(process.execPath, [join(root, "scripts", "start.mjs")], { env });
  const closed = once(child, "close");
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += chunk));
  onTestFinished(async () => {
    child.kill();
    await closed;
    rmSync(cache, { recursive: true, force: true, maxRetries: 10 });
  });
  return { cache, calls, closed, output: () => output };
}

async function expectEditorBehindPassword(output) {
  await expect.poll(output, { timeout: 150_000 }).toContain("Password:");
  const [, address, password] = /Address: +(\S+)\s+Password: +(\S+)/.exec(output()) ?? [];
  const logIn = (password) =>
    fetch(new URL("/login", address), { method: "POST", body: new URLSearchParams({ password }), redirect: "manual" });
  expect((await logIn("wrong")).headers.has("set-cookie")).toBe(false);
  expect((await logIn(password)).headers.has("set-cookie")).toBe(true);
}

test("a desktop's `code` installs the extension in a profile of its own, and opens the sample", async () => {
  const body = `if (args.includes("--help")) console.log(${JSON.stringify(DESKTOP_HELP)});
    if (args.includes("--install-extension")) ${forwardTo(script)}`;
  const { cache, calls, closed, output } = start(body, { DBL_LAYOUT_VSCODE: "" });
  expect(await closed).toEqual([0, null]);
  expect(output()).toContain("Opened the sample application in VS Code.");
  expect(readdirSync(join(cache, "desktop-profile", "extensions"))).toContainEqual(
    expect.stringMatching(/^dbl-layout\./),
  );
  expect(calls().at(-1).slice(-2)).toEqual([join(root, "fixtures"), join(root, "fixtures", "src", "manifest.dbl")]);
});

// A chosen version passes `code` by, and only the default version is then sure to be installed.
test.skipIf(process.env.DBL_LAYOUT_VSCODE)("VS Code's remote `code` gives way to the browser", async () => {
  const remoteCli = join(script, "..", "..", "..", "lib", "vscode", "out", "server-cli.js");
  const body = forwardTo(remoteCli, "Code", "1.100.0", "commit", "code");
  const { calls, output } = start(body, { VSCODE_IPC_HOOK_CLI: join(tmpdir(), "dbl-layout-no-such.sock") });
  await expectEditorBehindPassword(output);
  expect(output()).toContain("belongs to a remote session");
  expect(calls().flat()).not.toContain("--install-extension");
});

test.runIf(process.env.DBL_LAYOUT_VSCODE)("a chosen version is served to the browser, whatever `code` is", async () => {
  const { calls, output } = start("", {});
  await expectEditorBehindPassword(output);
  expect(calls()).toEqual([]);
});

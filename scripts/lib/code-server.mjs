// Runs code-server on loopback with the packaged extension, keeping all its state in one profile folder.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ensureCodeServer } from "./install-code-server.mjs";
import { run } from "./run.mjs";

const QUIET = ["telemetry", "update-check", "getting-started-override", "proxy"].map((name) => `--disable-${name}`);
const START_TIMEOUT_MS = 120_000;

/** The arguments, the same for VS Code and code-server, that keep an editor apart from the user's own. */
export function profileArguments(profile) {
  return ["--user-data-dir", join(profile, "data"), "--extensions-dir", join(profile, "extensions")];
}

/** The editor offers a terminal, so only tests may leave out the password. Port 0 takes any free one. */
export async function startCodeServer({ vsix, profile, password, port = 0, asksForTrust = false }) {
  const config = join(profile, "config.yaml");
  mkdirSync(profile, { recursive: true });
  writeFileSync(config, password ? `auth: password\npassword: "${password}"\n` : "auth: none\n", { mode: 0o600 });
  const { node, script } = ensureCodeServer();
  const common = [script, ...profileArguments(profile), "--config", config];
  // These would override the address and password, or hand the command to an editor that is already running.
  const { PORT, CODE_SERVER_HOST, PASSWORD, HASHED_PASSWORD, VSCODE_IPC_HOOK_CLI, LOG_LEVEL, ...inherited } =
    process.env;
  const env = { ...inherited, EXTENSIONS_GALLERY: "{}", XDG_DATA_HOME: profile };
  run(node, [...common, "--install-extension", vsix, "--force"], { env, stdio: "pipe" });

  const trust = asksForTrust ? [] : ["--disable-workspace-trust"];
  const server = spawn(node, [...common, "--bind-addr", `127.0.0.1:${port}`, ...QUIET, ...trust], { env });
  const exited = once(server, "exit");
  const kill = () => server.kill();
  process.once("exit", kill);
  const stop = async () => {
    process.off("exit", kill);
    kill();
    await exited;
  };
  try {
    return { origin: await announcedOrigin(server), exited, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

function announcedOrigin(server) {
  return new Promise((resolve, reject) => {
    let output = "";
    const fail = () => reject(new Error(`code-server did not start.\n${output}`));
    setTimeout(fail, START_TIMEOUT_MS).unref();
    server.once("exit", fail);
    for (const stream of [server.stdout, server.stderr]) {
      stream.on("data", (chunk) => {
        output = (output + chunk).slice(-10_000);
        const origin = /listening on (http:\/\/127\.0\.0\.1:\d+)\//.exec(output)?.[1];
        if (origin) resolve(origin);
      });
    }
  });
}

/** The address that opens a folder. Its path is written as in a URI, also on Windows. */
export function folderAddress(origin, folder) {
  return `${origin}/?folder=${pathToFileURL(folder).pathname.replaceAll("&", "%26").replaceAll("+", "%2B")}`;
}

/** Gives a new profile its settings. */
export function writeSettings(profile, settings) {
  const folder = join(profile, "data", "User");
  mkdirSync(folder, { recursive: true });
  const calm = {
    "workbench.startupEditor": "none",
    "telemetry.telemetryLevel": "off",
    "extensions.ignoreRecommendations": true,
    "git.openRepositoryInParentFolders": "never",
  };
  writeFileSync(join(folder, "settings.json"), JSON.stringify({ ...calm, ...settings }, null, 2));
}

// Opens files in the user's desktop VS Code, through its `code` command, without touching the user's own profile.
import { profileArguments } from "./code-server.mjs";
import { run } from "./run.mjs";

/** Throws, with the reason, if `code` cannot show a window that has the extension. */
export function openInDesktop(code, { vsix, profile, paths, env = process.env }) {
  const command = (args, stdio = "pipe") => run(code, [...profileArguments(profile), ...args], { env, stdio });
  // In WSL, SSH and containers `code` ignores these options, and would install into the editor that the user works in.
  if (!command(["--help"]).includes("--extensions-dir")) {
    throw new Error(`${code} belongs to a remote session, such as WSL or SSH, and cannot keep a profile apart.`);
  }
  // `code` does not wait for its window, so it succeeds even where none can open.
  const isLinux = process.platform === "linux";
  if (isLinux && !env.DISPLAY && !env.WAYLAND_DISPLAY) throw new Error(`${code} has no display to open a window on.`);
  const asRoot = isLinux && process.getuid() === 0 ? ["--no-sandbox"] : [];
  command(["--install-extension", vsix, "--force"]);
  // The window would hold a pipe open.
  command([...asRoot, "--new-window", ...paths], "inherit");
}

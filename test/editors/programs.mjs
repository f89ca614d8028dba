// Finds Neovim, Helix and tmux, or installs them from conda-forge.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { cacheFolder } from "../../scripts/lib/cache.mjs";
import { findOnPath, isWindows, run } from "../../scripts/lib/run.mjs";

const PROGRAMS = [
  { command: "nvim", versionFlag: "--version", oldest: [0, 12], condaPackage: "nvim=0.12" },
  { command: "hx", versionFlag: "--version", oldest: [25, 7], condaPackage: "helix=25.07" },
  { command: "tmux", versionFlag: "-V", oldest: [3, 0], condaPackage: "tmux" },
];

function isCurrent(path, { versionFlag, oldest }) {
  const { stdout } = spawnSync(path, [versionFlag], { encoding: "utf8" });
  const [major, minor] =
    /(\d+)\.(\d+)/
      .exec(stdout ?? "")
      ?.slice(1)
      .map(Number) ?? [];
  return major > oldest[0] || (major === oldest[0] && minor >= oldest[1]);
}

function ensure(program) {
  const { command, oldest, condaPackage } = program;
  const prefix = join(cacheFolder, "editors", command);
  const cached = join(prefix, "bin", command);
  const found = [findOnPath(command), cached].find((path) => path && isCurrent(path, program));
  if (found) return found;
  const micromamba = findOnPath("micromamba");
  if (!micromamba)
    throw new Error(
      `These tests need ${command} ${oldest.join(".")} or later. Put it on the PATH, or put micromamba there to have it installed.`,
    );
  console.log(`Installing ${condaPackage} from conda-forge in ${prefix}.`);
  const channel = ["--override-channels", "--channel", "conda-forge"];
  run(micromamba, ["create", "--yes", "--quiet", "--prefix", prefix, ...channel, condaPackage]);
  return cached;
}

export function setup(project) {
  if (isWindows) throw new Error("These tests drive the editors in tmux, which Windows lacks. Run them in WSL.");
  project.provide("programs", Object.fromEntries(PROGRAMS.map((program) => [program.command, ensure(program)])));
}

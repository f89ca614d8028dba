// The few questions that are put to git. None of them changes a repository.
import { type SpawnSyncReturns, spawnSync } from "node:child_process";
import { LIMITS } from "../../../grammar/model/limits";
import { nodeFileSystem } from "../files/node-file-system";
import { childPath, resolvePath } from "../files/paths";
import { UserError } from "../user-error";

export interface TrackedFile {
  readonly path: string;
  /** The folder of the repository, or of the submodule, that has its content. */
  readonly repository: string;
  readonly id: string;
  readonly isLink: boolean;
}

const LONGEST_LISTING = 2 ** 30;
/** A hook inherits these. They would lead git away from the folder that it is asked about. */
const LOCATORS = { GIT_DIR: undefined, GIT_WORK_TREE: undefined, GIT_INDEX_FILE: undefined };

function git(folder: string, args: readonly string[], maxBuffer = LONGEST_LISTING): SpawnSyncReturns<Buffer> {
  const env = { ...process.env, ...LOCATORS };
  return spawnSync("git", ["-C", folder, "-c", "core.fsmonitor=", ...args], { env, maxBuffer, windowsHide: true });
}

function ask(folder: string, args: readonly string[], refusal: (said: string) => string): string {
  const { status, stdout, stderr, error } = git(folder, args);
  if (error) throw new UserError(`git could not be run (${error.message}). Install it, and put it on the PATH.`);
  if (status !== 0)
    throw new UserError(
      refusal(
        stderr
          .toString()
          .split("\n")[0]
          ?.replace(/^fatal: /, "") ?? "",
      ),
    );
  return stdout.toString();
}

function listing(folder: string, args: readonly string[]): string[] {
  const refusal = (said: string): string => `git could not list the files of ${folder}: ${said}`;
  return ask(folder, args, refusal).split("\0").filter(Boolean);
}

/** The top of the work tree that holds `folder`, with no symbolic link in it. */
export function workTreeOf(folder: string): string {
  const refusal = (said: string): string => `There is no revision to compare ${folder} with. git says: ${said}`;
  const up = ask(folder, ["rev-parse", "--show-cdup"], refusal).trim();
  return resolvePath(nodeFileSystem.realPath(folder) ?? folder, up);
}

/** Those of each submodule that is checked out, too, as of the commit that the revision names for it. */
export function trackedFiles(repository: string, revision: string): TrackedFile[] {
  if (revision.startsWith("-"))
    throw new UserError(`\`${revision}\` is no revision, since it starts with a dash. Name a commit, branch or tag.`);
  const refusal = (): string =>
    `git knows no commit \`${revision}\` in ${repository}. Name a commit, branch or tag that has been made or fetched.`;
  const commit = ask(repository, ["rev-parse", "--verify", "--quiet", `${revision}^{commit}`], refusal).trim();
  if (!/^[\da-f]+$/.test(commit)) throw new UserError(refusal());
  return listing(repository, ["ls-tree", "-r", "-z", commit]).flatMap((line) => {
    const [, mode, type, id = "", name = ""] = /^(\d+) (\w+) (\w+)\t(.*)$/s.exec(line) ?? [];
    const path = childPath(repository, name);
    if (type === "blob") return { path, repository, id, isLink: mode === "120000" };
    return nodeFileSystem.kindOf(childPath(path, ".git")) ? trackedFiles(path, id) : [];
  });
}

/** A folder stands for all that is in it. */
export function ignoredPaths(repository: string): string[] {
  const names = listing(repository, ["ls-files", "-z", "--others", "--ignored", "--exclude-standard", "--directory"]);
  return names.map((name) => resolvePath(repository, name));
}

export function contentOf({ repository, id }: TrackedFile): Buffer | "too-large" | "unreadable" {
  const { status, stdout, error } = git(repository, ["cat-file", "blob", id], LIMITS.sourceBytes);
  if ((error as NodeJS.ErrnoException | undefined)?.code === "ENOBUFS") return "too-large";
  return status === 0 ? stdout : "unreadable";
}

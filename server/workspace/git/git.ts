// Runs git. No question that is put to it changes a repository.
import { spawnSync } from "node:child_process";
import { UserError } from "../user-error";

export interface Repository {
  readonly folder: string;
  /** The folder is the git directory of a submodule that has no work tree any more. */
  readonly isGitDirectory?: boolean;
}

export interface Failure {
  /** In git's own words, on one line. */
  readonly reason: string;
  readonly isTooLarge: boolean;
}

interface RunOptions {
  readonly input?: Uint8Array;
  readonly maxBuffer?: number;
  /** The commit whose `.gitattributes` apply. Before version 2.40, git takes those of the work tree. */
  readonly attributesOf?: string;
}

const LONGEST_LISTING = 2 ** 30;
/** A hook inherits these. They would lead git away from the folder that it is asked about. */
const LOCATORS = { GIT_DIR: undefined, GIT_WORK_TREE: undefined, GIT_INDEX_FILE: undefined, GIT_COMMON_DIR: undefined };

export function git(
  { folder, isGitDirectory }: Repository,
  args: readonly string[],
  { input, maxBuffer = LONGEST_LISTING, attributesOf }: RunOptions = {},
): Buffer | Failure {
  const env = { ...process.env, ...LOCATORS, GIT_ATTR_SOURCE: attributesOf };
  const place = ["-C", folder, ...(isGitDirectory ? ["--git-dir=.", "--work-tree=."] : [])];
  const options = { env, maxBuffer, windowsHide: true, ...(input && { input }) };
  const { status, stdout, stderr, error } = spawnSync("git", [...place, "-c", "core.fsmonitor=", ...args], options);
  if (status === 0 && !error) return stdout;
  const reason = reasonIn(stderr?.toString() ?? "");
  return { reason, isTooLarge: (error as NodeJS.ErrnoException | undefined)?.code === "ENOBUFS" };
}

function reasonIn(stderr: string): string {
  const lines = stderr.split("\n").filter((line) => line.trim() !== "" && !/^(?:warning|hint):/.test(line));
  return lines.map((line) => line.replace(/^(?:fatal|error): /, "").trim()).join("; ");
}

export function failed(result: Buffer | Failure): result is Failure {
  return "reason" in result;
}

/** The sentence, and after it git's own reason if it gave one. */
export function withReason(sentence: string, { reason }: Failure): string {
  return reason ? `${sentence} git says: ${reason}` : sentence;
}

/** Undefined if git fails. */
export function tryAsk(repository: Repository, args: readonly string[]): string | undefined {
  const result = git(repository, args);
  return failed(result) ? undefined : result.toString().replace(/\r?\n$/, "");
}

export function ask(repository: Repository, args: readonly string[], refusal: string): string {
  const result = git(repository, args);
  if (!failed(result)) return result.toString().replace(/\r?\n$/, "");
  if (tryAsk({ folder: "." }, ["--version"]) === undefined)
    throw new UserError("git could not be run. Install it, and put it on the PATH.");
  throw new UserError(withReason(refusal, result));
}

export function listing(repository: Repository, args: readonly string[]): string[] {
  return ask(repository, args, `The files of ${repository.folder} could not be listed.`).split("\0").filter(Boolean);
}

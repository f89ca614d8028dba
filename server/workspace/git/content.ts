// A tracked file as a checkout would write it: with its line ends, encoding, `ident` and filters applied.
import { createHash } from "node:crypto";
import { LIMITS } from "../../../grammar/model/limits";
import { type Failure, failed, git } from "./git";
import type { TrackedFile } from "./snapshot";

const LFS_POINTER = /^version https:\/\/git-lfs\.github\.com\/spec\/v1\r?\n(?:.*\r?\n)*?oid sha256:([\da-f]{64})/;
const LONGEST_POINTER = 1024;

/** `onDisk` is what the work tree has at its path. It is the answer if it is unchanged. */
export function checkedOut(file: TrackedFile, onDisk: Uint8Array | undefined): Uint8Array | Failure {
  if (onDisk && isUnchanged(onDisk, file)) return onDisk;
  const { repository, commit, name, id } = file;
  const options = { maxBuffer: LIMITS.sourceBytes, attributesOf: commit };
  const content = git(repository, ["cat-file", "--filters", `--path=${name}`, id], options);
  if (failed(content)) return content;
  const [before, after] = [lfsObjectOf(content), onDisk && lfsObjectOf(onDisk)];
  if (!before && !after) return content;
  if (onDisk && (before ?? sha256Of(content)) === (after ?? sha256Of(onDisk))) return onDisk;
  return { reason: "only its Git LFS pointer is here; install Git LFS and run `git lfs pull`", isTooLarge: false };
}

export function linkTargetOf({ repository, id }: TrackedFile): string | undefined {
  const content = git(repository, ["cat-file", "blob", id]);
  return failed(content) ? undefined : content.toString();
}

function isUnchanged(bytes: Uint8Array, { repository, name, id }: TrackedFile): boolean {
  const isBlob = (content: Uint8Array): boolean =>
    createHash(id.length === 40 ? "sha1" : "sha256")
      .update(`blob ${content.length}\0`)
      .update(content)
      .digest("hex") === id;
  // Most files are unchanged but for CR LF, and a hash is far quicker than starting git for each.
  if (isBlob(bytes) || isBlob(Buffer.from(Buffer.from(bytes).toString("latin1").replaceAll("\r\n", "\n"), "latin1")))
    return true;
  // A filter need not give back what it was given, so git has to say what it would store.
  const stored = git(repository, ["hash-object", "--stdin", `--path=${name}`], { input: bytes });
  return !failed(stored) && stored.toString().trim() === id;
}

function lfsObjectOf(bytes: Uint8Array): string | undefined {
  return bytes.length > LONGEST_POINTER ? undefined : LFS_POINTER.exec(Buffer.from(bytes).toString())?.[1];
}

function sha256Of(bytes: Uint8Array): string {
  return createHash("sha256").update(bytes).digest("hex");
}

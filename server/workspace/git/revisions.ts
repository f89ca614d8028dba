// Which repository and which commit the user means.
import { nodeFileSystem as disk } from "../files/node-file-system";
import { isInside, normalizePath, resolvePath } from "../files/paths";
import { UserError } from "../user-error";
import { ask, tryAsk } from "./git";

/**
 * The top of the work tree that holds `folder`, with no symbolic link in it. A revision is one of the repository that
 * the user works in, so a submodule gives way to a superproject if that is where `from` lies.
 */
export function workTreeOf(folder: string, from = folder): string {
  const up = ask({ folder }, ["rev-parse", "--show-cdup"], `There is no revision to compare ${folder} with.`);
  const own = resolvePath(disk.realPath(folder) ?? folder, up);
  const realFrom = disk.realPath(from) ?? from;
  let top = own;
  while (!isInside(top, realFrom)) {
    const outer = tryAsk({ folder: top }, ["rev-parse", "--show-superproject-working-tree"]);
    if (!outer) return own;
    top = normalizePath(outer);
  }
  return top;
}

/** `REV...` is the merge base of `REV` and `HEAD`. */
export function commitOf(folder: string, revision: string): string {
  if (revision.startsWith("-"))
    throw new UserError(`\`${revision}\` is no revision, since it starts with a dash. Name a commit, branch or tag.`);
  const [, base] = /^(.+)\.\.\.(?:HEAD|@)?$/.exec(revision) ?? [];
  if (base === undefined) return namedCommit(folder, revision);
  const refusal = `\`${base}\` and HEAD have no commit in common. If the clone is shallow, run \`git fetch --unshallow\`.`;
  return ask({ folder }, ["merge-base", namedCommit(folder, base), "HEAD"], refusal);
}

function namedCommit(folder: string, name: string): string {
  if (/^[^:{]*\.\./.test(name))
    throw new UserError(
      `\`${name}\` is a range, but the new side is always the work tree. Write \`REV\` or \`REV...\`.`,
    );
  const refusal = `There is no commit \`${name}\` in ${folder}. Name a commit, branch or tag that has been made or fetched.`;
  // In two steps, since a suffix would become part of a search such as `:/text`.
  const object = ask({ folder }, ["rev-parse", "--verify", name], refusal);
  if (!/^[\da-f]+$/.test(object)) throw new UserError(refusal);
  return ask({ folder }, ["rev-parse", "--verify", `${object}^{commit}`], refusal);
}

// On Windows, a link to a file takes a privilege, and one to a folder (a junction) takes a local NTFS drive.
import { mkdirSync, mkdtempSync, realpathSync, rmSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** `target` is absolute, and exists. */
export function link(target, path) {
  symlinkSync(target, path, statSync(target).isDirectory() ? "junction" : "file");
}

function cannotLink(make) {
  if (process.platform !== "win32") return false;
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "dbl-layout-link-")));
  const [target, path] = [join(folder, "target"), join(folder, "link")];
  try {
    make(target);
    link(target, path);
    return realpathSync(path) !== target;
  } catch {
    return true;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export const NO_FILE_LINKS = cannotLink((path) => writeFileSync(path, ""));
export const NO_FOLDER_LINKS = cannotLink(mkdirSync);

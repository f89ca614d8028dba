import { remember } from "../collections";
import type { FileSystem } from "./file-system";
import { foldName } from "./folders";
import { childPath, folderOf, LONGEST_PATH, nameOf } from "./paths";
import { ShareNames } from "./share-names";

/** Where names ignore letter case, gives a typed path the case that it has on disk. Links are not followed. */
export class DiskSpelling {
  private readonly shares = new ShareNames();
  private readonly listings = new Map<string, ReadonlySet<string>>();

  constructor(private readonly files: FileSystem) {}

  /** From the first name that does not exist, the path stays as it was typed. */
  of(path: string): string {
    if (path.length > LONGEST_PATH) return path;
    if (folderOf(path) === path) return this.shares.spelling(path);
    const [folder, name] = [this.of(folderOf(path)), nameOf(path)];
    const typed = childPath(folder, name);
    const names = remember(this.listings, folder, () => new Set(this.files.list(folder)?.map((each) => each.name)));
    if (names.has(name) || !this.files.kindOf(typed)) return typed;
    return childPath(folder, [...names].find((each) => foldName(each) === foldName(name)) ?? name);
  }
}

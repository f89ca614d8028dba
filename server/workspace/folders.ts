import { remember } from "./collections";
import type { Entry, EntryKind, FileSystem } from "./file-system";
import { childPath, folderOf, foldersUpFrom, insideAny, isInside, LONGEST_PATH, nameOf, relativePath } from "./paths";

export interface Located {
  /** As it is spelled on disk. */
  readonly path: string;
  readonly kind: EntryKind;
}

/** A file or a folder came, went or was rewritten. */
export interface DiskChange {
  readonly path: string;
  readonly isDeleted: boolean;
}

interface Listing {
  readonly entries: readonly Entry[];
  /** By name in lower case. Made when first needed. */
  byName?: Map<string, Entry[]>;
}

/** Which files there are: the roots, and cached listings in which names are found whatever their letter case. */
export class Folders {
  roots: readonly string[] = [];
  private readonly listings = new Map<string, Listing | undefined>();
  private readonly located = new Map<string, Located | undefined>();
  /** Open documents that have never been on disk. They are listed like files. */
  private readonly unsaved = new Set<string>();

  constructor(readonly files: FileSystem) {}

  /** Sorted by name. */
  list(folder: string): readonly Entry[] {
    return this.listing(folder)?.entries ?? [];
  }

  canList(folder: string): boolean {
    return this.listing(folder) !== undefined;
  }

  /** The exact spelling wins over one that differs in case. */
  locate(path: string): Located | undefined {
    return remember(this.located, path, () => this.search(path));
  }

  /** The innermost root that holds `path`. */
  rootOf(path: string): string | undefined {
    return this.roots.filter((root) => isInside(root, path)).sort((a, b) => b.length - a.length)[0];
  }

  /** A path as a message shows it. With several roots, it starts with the name of its own. */
  display(path: string): string {
    const root = this.rootOf(path);
    if (root === undefined) return path;
    return relativePath(this.roots.length > 1 || path === root ? folderOf(root) : root, path);
  }

  addUnsaved(path: string): void {
    this.unsaved.add(path);
    this.forget((each) => each === folderOf(path));
  }

  isUnsaved(path: string): boolean {
    return this.unsaved.has(path);
  }

  /**
   * Notes changes at or under some paths, and tells whether any listing that was handed out is now wrong. None is when a
   * listed file was only rewritten, or when nobody has looked into its folder, as with most output of a build.
   */
  changed(changes: readonly DiskChange[]): boolean {
    const listedBelow = [...this.listings.keys()].filter(insideAny(changes.map(({ path }) => path)));
    const holdingListings = new Set(listedBelow.flatMap(foldersUpFrom));
    const paths = changes
      .filter((each) => this.unsaved.delete(each.path) || holdingListings.has(each.path) || !this.listingHolds(each))
      .map(({ path }) => path);
    if (paths.length === 0) return false;
    const above = new Set(paths.flatMap(foldersUpFrom));
    const isBelow = insideAny(paths);
    this.forget((folder) => above.has(folder) || isBelow(folder));
    return true;
  }

  forget(isStale: (folder: string) => boolean): void {
    for (const folder of this.listings.keys()) if (isStale(folder)) this.listings.delete(folder);
    this.located.clear();
  }

  private listingHolds({ path, isDeleted }: DiskChange): boolean {
    const child = foldersUpFrom(path).find((each) => this.listings.has(folderOf(each)));
    if (child === undefined) return false;
    const kind = this.list(folderOf(child)).find(({ name }) => name === nameOf(child))?.kind;
    if (child !== path) return kind === "folder";
    return kind === (isDeleted ? undefined : "file");
  }

  private listing(folder: string): Listing | undefined {
    return remember(this.listings, folder, () => {
      const onDisk = this.files.list(folder);
      const entries = [...(onDisk ?? [])];
      for (const path of this.unsaved) {
        if (folderOf(path) === folder) entries.push({ name: nameOf(path), kind: "file", isLink: false });
      }
      if (!onDisk && entries.length === 0) return undefined;
      return { entries: entries.sort((a, b) => (a.name < b.name ? -1 : 1)) };
    });
  }

  private search(path: string): Located | undefined {
    if (this.unsaved.has(path)) return { path, kind: "file" };
    if (path.length > LONGEST_PATH) return undefined;
    const root = this.roots.find((each) => each === path) ?? this.roots.find((each) => sameLetters(each, path));
    if (root !== undefined || folderOf(path) === path) return this.ask(root ?? path);
    const folder = this.locate(folderOf(path));
    if (folder?.kind !== "folder") return undefined;
    const listing = this.listing(folder.path);
    if (!listing) return this.ask(path);
    listing.byName ??= groupByName(listing.entries);
    const name = nameOf(path);
    const alike = listing.byName.get(foldName(name));
    const entry = alike?.find((each) => each.name === name) ?? alike?.[0];
    if (entry) return { path: childPath(folder.path, entry.name), kind: entry.kind };
    // Windows lists no short names such as PROGRA~1.
    return name.includes("~") ? this.ask(path) : undefined;
  }

  private ask(path: string): Located | undefined {
    const kind = this.files.kindOf(path);
    return kind && { path, kind };
  }
}

/** What two spellings of one file name share. macOS may store an accent apart from its letter. */
export function foldName(name: string): string {
  return name.toLowerCase().normalize();
}

function sameLetters(a: string, b: string): boolean {
  return a.length === b.length && a.toLowerCase() === b.toLowerCase();
}

function groupByName(entries: readonly Entry[]): Map<string, Entry[]> {
  const byName = new Map<string, Entry[]>();
  for (const entry of entries) remember(byName, foldName(entry.name), () => []).push(entry);
  return byName;
}

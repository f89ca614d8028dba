import { remember } from "../collections";
import { languageByExtension } from "../languages";
import type { Entry, EntryKind, FileSystem } from "./file-system";
import {
  childPath,
  folderOf,
  foldersUpFrom,
  insideAny,
  isInside,
  LONGEST_PATH,
  nameOf,
  relativePath,
  resolvePath,
} from "./paths";
import { ShareNames } from "./share-names";

export interface Located {
  /** The one path by which the workspace knows it, in whatever letter case and through whatever links it was sought. */
  readonly path: string;
  /** With its symbolic links followed. */
  readonly real: string;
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
  /** The roots, then the links that lead out of them. What lies in one is spelled from there. */
  private mounts: readonly Located[] = [];
  /** In lower case, the name of each file or folder that was looked for. */
  private readonly soughtNames = new Set<string>();
  private readonly listings = new Map<string, Listing | undefined>();
  private readonly located = new Map<string, Located | undefined>();
  private readonly peeked = new Map<string, Located | undefined>();
  /** Open documents that have never been on disk. They are listed like files. */
  private readonly unsaved = new Set<string>();
  private readonly shares = new ShareNames();

  constructor(
    readonly files: FileSystem,
    /** Hears of each path that was looked for in vain, in a folder that exists. */
    private readonly onMissing?: (path: string) => void,
    /** How messages spell a path, if not from its own root. */
    readonly showPath?: (path: string, isInRoots: boolean) => string,
  ) {}

  setRoots(roots: readonly string[]): void {
    this.roots = roots;
    this.forget(() => true);
    this.mount([]);
  }

  /** Makes these symbolic links, beside the roots, the paths of what they lead to. */
  mount(links: readonly string[]): void {
    const found = [...this.roots, ...links].flatMap((path) => this.ask(path) ?? []);
    const isInAnother = ({ real }: Located): boolean =>
      found.some((other) => other.real !== real && isInside(other.real, real));
    this.mounts = found.filter((each) => !isInAnother(each));
    this.located.clear();
    this.peeked.clear();
  }

  noteSought(name: string): void {
    this.soughtNames.add(foldName(name));
  }

  wasSought(name: string): boolean {
    return this.soughtNames.has(foldName(name));
  }

  /** Whether the way from its root to a file or a folder leads through a symbolic link. */
  isBehindLink(path: string): boolean {
    const root = this.rootOf(path);
    const realRoot = root && this.files.realPath(root);
    const real = this.files.realPath(path);
    return !!realRoot && !!real && real !== resolvePath(realRoot, relativePath(root, path));
  }

  /** Sorted by name. */
  list(folder: string): readonly Entry[] {
    return this.listing(folder)?.entries ?? [];
  }

  canList(folder: string): boolean {
    return this.listing(folder) !== undefined;
  }

  wasListed(folder: string): boolean {
    return this.listings.get(folder) !== undefined;
  }

  /** The exact spelling wins over one that differs in case. From now on, a file of this name matters when it comes or goes. */
  locate(path: string): Located | undefined {
    return remember(this.located, path, () => {
      this.noteSought(nameOf(path));
      const found = this.peek(path);
      if (!found) this.reportMissing(path);
      return found;
    });
  }

  /** The same as `locate`, for a caller that keeps nothing of the answer. */
  peek(path: string): Located | undefined {
    return remember(this.peeked, path, () => this.search(path));
  }

  /** The innermost root that holds `path`. */
  rootOf(path: string): string | undefined {
    return this.roots.filter((root) => isInside(root, path)).sort((a, b) => b.length - a.length)[0];
  }

  /** A path as a message shows it. With several roots, it starts with the name of its own. */
  display(path: string): string {
    const root = this.rootOf(path);
    if (this.showPath) return this.showPath(path, root !== undefined);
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

  /** For a file that came or went, and that nobody has looked for. A new listing would hide other changes from `changed`. */
  noteFile(path: string, exists: boolean): void {
    const [folder, name] = [folderOf(path), nameOf(path)];
    const entries = this.listings.get(folder)?.entries;
    if (!entries || exists === entries.some((each) => each.name === name)) return;
    const others = entries.filter((each) => each.name !== name);
    if (exists) others.push({ name, kind: "file", isLink: false });
    this.listings.set(folder, listingOf(others));
    this.peeked.clear();
  }

  forget(isStale: (folder: string) => boolean): void {
    for (const folder of this.listings.keys()) if (isStale(folder)) this.listings.delete(folder);
    this.located.clear();
    this.peeked.clear();
  }

  private reportMissing(path: string): void {
    if (!this.onMissing || path.length > LONGEST_PATH) return;
    for (const each of foldersUpFrom(path)) {
      const folder = this.peek(folderOf(each));
      if (folder?.kind === "folder") this.onMissing(childPath(folder.path, nameOf(each)));
      if (folder) return;
    }
  }

  private listingHolds({ path, isDeleted }: DiskChange): boolean {
    const child = foldersUpFrom(path).find((each) => this.listings.has(folderOf(each)));
    if (child === undefined) return false;
    const { kind, isLink } = this.list(folderOf(child)).find(({ name }) => name === nameOf(child)) ?? {};
    if (child !== path) return kind === "folder";
    // A link may lead elsewhere now.
    return !isLink && kind === (isDeleted ? undefined : "file");
  }

  private listing(folder: string): Listing | undefined {
    return remember(this.listings, folder, () => {
      const onDisk = this.files.list(folder);
      const entries = [...(onDisk ?? [])];
      for (const path of this.unsaved) {
        if (folderOf(path) === folder) entries.push({ name: nameOf(path), kind: "file", isLink: false });
      }
      if (!onDisk && entries.length === 0) return undefined;
      return listingOf(entries);
    });
  }

  private search(path: string): Located | undefined {
    if (this.unsaved.has(path)) return { path, real: path, kind: "file" };
    if (path.length > LONGEST_PATH) return undefined;
    const root = this.roots.find((each) => each === path) ?? this.roots.find((each) => sameLetters(each, path));
    if (root !== undefined || folderOf(path) === path)
      return this.respelled(this.ask(root ?? this.shares.spelling(path)));
    const folder = this.peek(folderOf(path));
    if (folder?.kind !== "folder") return undefined;
    const listing = this.listing(folder.path);
    if (!listing) return this.respelled(this.ask(path));
    listing.byName ??= groupByName(listing.entries);
    const name = nameOf(path);
    const alike = listing.byName.get(foldName(name));
    const entry = alike?.find((each) => each.name === name) ?? alike?.[0];
    if (entry) return this.entryOf(folder, entry);
    // Windows lists no short names such as PROGRA~1.
    return name.includes("~") ? this.respelled(this.ask(path)) : undefined;
  }

  private entryOf(folder: Located, { name, kind, isLink }: Entry): Located | undefined {
    const path = childPath(folder.path, name);
    const found = { path, kind, real: (isLink && this.files.realPath(path)) || childPath(folder.real, name) };
    // A program that is linked into several folders is compiled in each, with the includes that lie there.
    return isLink && kind === "file" && languageByExtension(name) ? found : this.respelled(found);
  }

  private respelled(found: Located | undefined): Located | undefined {
    if (!found) return undefined;
    const { real } = found;
    const mount = this.mounts.find((each) => isInside(each.real, real));
    const below = mount && real !== mount.real && childPath(mount.path, relativePath(mount.real, real));
    return { ...found, path: below || (mount?.path ?? real) };
  }

  private ask(path: string): Located | undefined {
    const kind = this.files.kindOf(path);
    return kind && { path, kind, real: this.files.realPath(path) ?? path };
  }
}

/** What two spellings of one file name share. macOS may store an accent apart from its letter. */
export function foldName(name: string): string {
  return name.toLowerCase().normalize();
}

function listingOf(entries: Entry[]): Listing {
  return { entries: entries.sort((a, b) => (a.name < b.name ? -1 : 1)) };
}

function sameLetters(a: string, b: string): boolean {
  return a.length === b.length && a.toLowerCase() === b.toLowerCase();
}

function groupByName(entries: readonly Entry[]): Map<string, Entry[]> {
  const byName = new Map<string, Entry[]>();
  for (const entry of entries) remember(byName, foldName(entry.name), () => []).push(entry);
  return byName;
}

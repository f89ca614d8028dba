// The files that item lists name, after each Include, Exclude and Remove in turn.
import { remember } from "../collections";
import type { FileTree } from "../files/file-tree";
import type { Folders } from "../files/folders";
import { childPath, extensionOf, folderOf, nameOf, resolvePath } from "../files/paths";
import { wildcardMatcher } from "../files/patterns";
import type { ItemStep } from "./evaluation";
import { splitAtWildcard } from "./imports";
import { markIn, unescaped } from "./values";

const MOST_ITEMS = 200_000;

export class ItemLists {
  /** The types of which some items could not be worked out. */
  readonly incomplete = new Set<string>();
  private readonly byType = new Map<string, Set<string>>();

  /** Paths count from the project's `folder`, also in a file that it imports. */
  constructor(
    steps: readonly ItemStep[],
    private readonly folder: string,
    private readonly folders: Folders,
    private readonly tree: FileTree,
  ) {
    for (const { type, include, exclude, remove } of steps) {
      const paths = remember(this.byType, type, () => new Set<string>());
      const isExcluded = this.testFor(exclude, type);
      for (const path of include.flatMap((entry) => this.pathsOf(entry, type))) if (!isExcluded(path)) paths.add(path);
      if (remove.length === 0) continue;
      const isRemoved = this.testFor(remove, type);
      for (const path of paths) if (isRemoved(path)) paths.delete(path);
    }
  }

  /** Whether they are there or not. */
  paths(type: string): string[] {
    return [...(this.byType.get(type) ?? [])];
  }

  private pathsOf(entry: string, type: string): string[] {
    const [, list, transform] = /^@\(\s*(\w+)\s*(?:->\s*'([^']*)'\s*)?\)$/.exec(entry) ?? [];
    const source = list === undefined ? undefined : this.paths(list.toLowerCase());
    if (this.incomplete.has(list?.toLowerCase() ?? "")) this.incomplete.add(type);
    if (source && transform === undefined) return source;
    const names = source?.map((path) => transformed(path, transform ?? "")) ?? [entry];
    if (names.length > MOST_ITEMS || names.some((name) => markIn(name) || /[@%]\(/.test(name))) {
      this.incomplete.add(type);
      return [];
    }
    if (source || !/[*?]/.test(entry)) return names.map((name) => this.locate(unescaped(name)));
    const { start, rest } = splitAtWildcard(entry);
    const base = this.locate(start);
    return this.tree.filesMatching(base, wildcardMatcher(base, [rest]));
  }

  private testFor(entries: readonly string[], type: string): (path: string) => boolean {
    const isPattern = (entry: string): boolean => /[*?]/.test(entry) && !entry.startsWith("@(") && !markIn(entry);
    const named = new Set(entries.flatMap((entry) => (isPattern(entry) ? [] : this.pathsOf(entry, type))));
    const matches = wildcardMatcher(this.folder, entries.filter(isPattern).map(unescaped));
    return (path) => named.has(path) || matches(path);
  }

  private locate(name: string): string {
    const path = resolvePath(this.folder, name);
    return this.folders.locate(path)?.path ?? path;
  }
}

function transformed(path: string, transform: string): string {
  const extension = extensionOf(path);
  const metadata = new Map([
    ["fullpath", path],
    ["filename", nameOf(path).slice(0, nameOf(path).length - extension.length)],
    ["extension", extension],
  ]);
  // These are relative where the item was, so an absolute path stands for them only at the start.
  const leading = transform
    .replace(/^%\(Identity\)/i, () => path)
    .replace(/^%\(RelativeDir\)/i, () => childPath(folderOf(path), ""));
  return leading.replace(/%\((\w+)\)/g, (whole, name: string) => metadata.get(name.toLowerCase()) ?? whole);
}

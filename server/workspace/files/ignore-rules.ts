import ignore, { type Ignore } from "ignore";
import { remember } from "../collections";
import type { GitWorkTree } from "./git-work-tree";
import { relativePath } from "./paths";

/** The patterns of one `.gitignore` file. */
class Patterns {
  private readonly all: Ignore;
  private readonly byDepth = new Map<number, Ignore>();

  constructor(
    private readonly folder: string,
    text: string,
    private readonly ignorecase: boolean,
  ) {
    this.all = this.empty().add(text);
  }

  /** Undefined if no pattern matches the path itself. Its folders do not count: another file may have let them in. */
  verdict(path: string, isFolder: boolean): boolean | undefined {
    const relative = relativePath(this.folder, path);
    const depth = relative.split("/").length - 1;
    const rules = remember(this.byDepth, depth, () =>
      this.empty()
        .add(this.all)
        .add(Array.from({ length: depth }, (_, level) => `!/${"*/".repeat(level + 1)}`)),
    );
    const { ignored, unignored } = rules.test(isFolder ? `${relative}/` : relative);
    return ignored || unignored ? ignored : undefined;
  }

  private empty(): Ignore {
    return ignore({ allowRelativePaths: true, ignorecase: this.ignorecase });
  }
}

/** What git ignores in one folder. */
export class IgnoreRules {
  constructor(
    private readonly workTree?: GitWorkTree,
    /** Innermost first. */
    private readonly patterns: readonly Patterns[] = [],
    /** No pattern can let in what lies in an ignored folder. */
    readonly ignoresAll = false,
  ) {}

  with(folder: string, text: string | undefined): IgnoreRules {
    if (!text) return this;
    const added = new Patterns(folder, text, this.workTree?.ignoresCase ?? false);
    return new IgnoreRules(this.workTree, [added, ...this.patterns], this.ignoresAll);
  }

  /** Less the files of patterns that would hide a folder that the user asked for. */
  sparing(folders: readonly string[]): IgnoreRules {
    const kept = this.patterns.filter((each) => !folders.some((folder) => each.verdict(folder, true)));
    return new IgnoreRules(this.workTree, kept);
  }

  keepsFile(path: string): boolean {
    return !this.ignores(path, false) || this.tracks(path);
  }

  /** The rules in a subfolder; undefined if nothing in it counts. */
  inside(folder: string): IgnoreRules | undefined {
    if (!this.ignores(folder, true)) return this;
    return this.tracks(folder) ? new IgnoreRules(this.workTree, [], true) : undefined;
  }

  private tracks(path: string): boolean {
    return this.workTree?.tracks(path) ?? false;
  }

  private ignores(path: string, isFolder: boolean): boolean {
    if (this.ignoresAll) return true;
    for (const each of this.patterns) {
      const verdict = each.verdict(path, isFolder);
      if (verdict !== undefined) return verdict;
    }
    return false;
  }
}

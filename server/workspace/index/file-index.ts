import type { Language } from "../../../grammar/model/unit";
import type { SharedKind } from "../../layout/analysis";
import { remember } from "../collections";
import type { Context } from "../context";
import type { BuildModel } from "../file-set";
import { foldName } from "../files/folders";
import { nameOf } from "../files/paths";
import { detectLanguage, languageByExtension, mayBeSource } from "../languages";
import { parseIncludeName } from "../resolve/include-name";
import { isVendorInclude } from "../resolve/include-search";
import { ANY_NAME, type Scan, scan, sharedName } from "./scan";

/** How a file came to be indexed: the file being compiled, and the language that this implies. */
interface Reached {
  readonly main: string;
  readonly claimed: Language | undefined;
}

interface Scanned extends Scan {
  readonly claimed: Language | undefined;
  readonly language: Language | undefined;
}

interface Entry extends Reached {
  readonly language: Language | undefined;
  /** Its keys in `holders`. */
  readonly keys: readonly string[];
  readonly included: readonly string[];
}

export interface IndexProgress {
  readonly done: number;
  readonly total: number;
}

/** Which files declare which shared names, and which include which. Changes are noted at once and read on demand. */
export class FileIndex {
  /** Grows whenever an answer may have changed. */
  revision = 0;
  private readonly scans = new Map<string, Scanned>();
  private readonly entries = new Map<string, Entry>();
  private readonly holders = new Map<string, Set<string>>();
  private readonly pending = new Map<string, Reached>();
  private seeded = false;

  constructor(
    private readonly context: Context,
    private readonly model: () => BuildModel,
    private readonly openFiles: () => readonly string[],
  ) {}

  textChanged(path: string): void {
    this.scans.delete(path);
    const entry = this.entries.get(path);
    if (entry) this.pending.set(path, entry);
  }

  /** Files came or went, or includes may lead elsewhere. Scans are kept unless they are stale. */
  reset(isStale: (path: string) => boolean): void {
    for (const path of this.scans.keys()) if (isStale(path)) this.scans.delete(path);
    for (const each of [this.entries, this.holders, this.pending]) each.clear();
    this.seeded = false;
  }

  /** A document was opened that the file tree alone would not bring in. */
  add(path: string): void {
    if (this.seeded && !this.entries.get(path)?.language) this.pending.set(path, { main: path, claimed: undefined });
  }

  closed(path: string): void {
    if (this.seeded && !(mayBeSource(path) && this.model().tree.has(path))) this.reset(() => false);
  }

  /**
   * Reads what is pending, until the clock passes `deadline`. A question about the other files names the file that
   * asks as `except`, and spares it a scan after each edit.
   */
  update(deadline = Number.POSITIVE_INFINITY, except?: string): IndexProgress {
    if (!this.seeded) this.seed();
    for (const [path, reached] of this.pending) {
      if (path === except && this.entries.has(path)) continue;
      this.pending.delete(path);
      this.enter(path, reached);
      this.revision++;
      if (performance.now() >= deadline) break;
    }
    return { done: this.entries.size, total: this.entries.size + this.pending.size };
  }

  sourceFiles(): string[] {
    return [...this.entries].flatMap(([path, { language }]) => (language ? path : []));
  }

  /** The other files with an include of this file's name. It may lead elsewhere, or be inactive. */
  possibleIncluders(path: string): string[] {
    return [...(this.holders.get(includeKey(path)) ?? [])].filter((each) => each !== path);
  }

  mayBeIncluded(path: string): boolean {
    const includers = this.holders.get(includeKey(path));
    return includers !== undefined && includers.size > (includers.has(path) ? 1 : 0);
  }

  declarers(kind: SharedKind, name: string): string[] {
    return [name, ANY_NAME].flatMap((each) => [...(this.holders.get(sharedName(kind, each)) ?? [])]);
  }

  private seed(): void {
    this.seeded = true;
    const { tree, projects } = this.model();
    const candidates = [...tree.filesWhere(mayBeSource)];
    // Main files go first, so that their includes are followed with their logicals.
    for (const path of projects.compiledFiles()) {
      if (tree.has(path)) this.pending.set(path, { main: path, claimed: mayBeSource(path) ? undefined : "dbl" });
    }
    for (const path of [...candidates.filter(languageByExtension), ...candidates, ...this.openFiles()]) {
      if (!this.pending.has(path)) this.pending.set(path, { main: path, claimed: undefined });
    }
  }

  private enter(path: string, reached: Reached): void {
    const { main, claimed } = reached;
    const before = this.entries.get(path);
    for (const key of before?.keys ?? []) {
      const holders = this.holders.get(key);
      holders?.delete(path);
      if (holders?.size === 0) this.holders.delete(key);
    }
    const { language, includes, names } = this.scanned(path, claimed ?? this.context.sources.openLanguage(path));
    const keys = [...names, ...includes.flatMap((include) => parseIncludeName(include).paths.map(includeKey))];
    const included: string[] = [];
    for (const include of includes) {
      const { paths } = this.model().includes.resolve(main, path, include);
      included.push(...paths);
      // A symbolic link may lead to a file of another name.
      keys.push(...paths.map(includeKey));
      if (paths.length === 0 && !isVendorInclude(include)) keys.push(sharedName("unseen", "include"));
    }
    this.entries.set(path, { main, claimed, language, keys, included });
    for (const key of keys) remember(this.holders, key, () => new Set()).add(path);
    for (const each of included) {
      const known = this.pending.get(each) ?? this.entries.get(each);
      const isSettled = known && (known.claimed !== undefined || languageByExtension(each) !== undefined);
      if (!isSettled) this.pending.set(each, { main, claimed: language });
    }
    // An edit removed an include, which may be all that made its file a source file.
    if (reached === before && before.included.some((each) => !included.includes(each))) {
      this.reset(() => false);
      this.seed();
    }
  }

  private scanned(path: string, claimed: Language | undefined): Scanned {
    const known = this.scans.get(path);
    if (known && (known.claimed === claimed || (claimed && known.language === claimed))) return known;
    const text = this.context.sources.readable(path)?.text;
    // One that cannot be read still counts, so that whoever asks for it is told why.
    const language = text === undefined ? languageByExtension(path) : detectLanguage(path, text, claimed);
    const scanned = { ...scan(text ?? "", language), language, claimed };
    this.scans.set(path, scanned);
    return scanned;
  }
}

function includeKey(path: string): string {
  return `include ${foldName(nameOf(path))}`;
}

import { frontEndOf, PROJECT_LANGUAGE } from "../../../grammar/front-ends";
import { ANY_NAME, Outline, type OutlineKind } from "../../../grammar/model/outline";
import type { Language } from "../../../grammar/model/unit";
import type { BuildSettings, SharedKind } from "../../layout/analysis";
import { remember, unique } from "../collections";
import type { Context } from "../context";
import type { BuildModel } from "../file-set";
import { foldName } from "../files/folders";
import { nameOf } from "../files/paths";
import { detectLanguage, languageByExtension, mayBeSource } from "../languages";
import { parseIncludeName } from "../resolve/include-name";
import { isVendorInclude } from "../resolve/include-search";
import { includesAsParsed } from "./parsed-includes";

/** How a file came to be indexed: the file being compiled, and the language that this implies. */
interface Origin {
  readonly main: string;
  readonly claimed: Language | undefined;
}

interface Outlined {
  readonly outline: Outline;
  readonly isUnread: boolean;
  readonly claimed: Language | undefined;
  readonly language: Language | undefined;
}

interface Entry extends Origin {
  readonly language: Language | undefined;
  /** Its keys in `holders`. */
  readonly keys: readonly string[];
  readonly included: readonly string[];
  /** The words of its outline that were known to be macros. */
  readonly macrosUsed: readonly string[];
}

export interface IndexProgress {
  readonly done: number;
  readonly total: number;
}

const INCLUDES_BY_MACRO = "includes by macro";

/** Which files declare which shared names, and which include which. Changes are noted at once and read on demand. */
export class FileIndex {
  /** Grows whenever an answer may have changed. */
  revision = 0;
  private readonly outlines = new Map<string, Outlined>();
  private readonly entries = new Map<string, Entry>();
  private readonly holders = new Map<string, Set<string>>();
  /** The files whose includes were found by a parse, and so may change with any other file. */
  private readonly includingByMacro = new Set<string>();
  private readonly pending = new Map<string, Origin>();
  private seeded = false;

  constructor(
    private readonly context: Context,
    private readonly model: () => BuildModel,
    private readonly settings: (path: string) => BuildSettings,
    private readonly openFiles: () => readonly string[],
  ) {}

  textChanged(path: string): void {
    this.outlines.delete(path);
    for (const each of [path, ...this.includingByMacro]) this.enterAgain(each);
  }

  /** Files came or went, or includes may lead elsewhere. Outlines are kept unless they are stale. */
  reset(isStale: (path: string) => boolean): void {
    for (const path of this.outlines.keys()) if (isStale(path)) this.outlines.delete(path);
    for (const each of [this.entries, this.holders, this.includingByMacro, this.pending]) each.clear();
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
   * asks as `except`, and spares it an outline after each edit.
   */
  update(deadline = Number.POSITIVE_INFINITY, except?: string): IndexProgress {
    if (!this.seeded) this.seed();
    for (const [path, origin] of this.pending) {
      if (path === except && this.entries.has(path)) continue;
      this.pending.delete(path);
      this.enter(path, origin);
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

  /** The files with an include that could equally mean this file or another. */
  includersUnsureOf(path: string): string[] {
    return [...(this.holders.get(rivalKey(path)) ?? [])];
  }

  /** The files with an include whose name is a word, whether or not a macro of that name is known. */
  filesIncludingByMacro(): string[] {
    return [...(this.holders.get(INCLUDES_BY_MACRO) ?? [])];
  }

  /** The programs and the included files that are there, but are too large or closed to us. */
  unreadableFiles(): string[] {
    const { sources } = this.context;
    return [...this.entries].flatMap(([path, { language }]) => {
      const failure = this.outlines.get(path)?.isUnread ? sources.get(path) : undefined;
      return (failure === "unreadable" || failure === "too-large") && (language || this.mayBeIncluded(path))
        ? path
        : [];
    });
  }

  /** False only if it is sure that `main`, compiled by itself, directly includes none of these files. */
  mayIncludeAnyOf(main: string, paths: ReadonlySet<string>): boolean {
    const entry = this.entries.get(main);
    if (entry?.main !== main || this.pending.has(main) || this.includingByMacro.has(main)) return true;
    return entry.included.some((each) => paths.has(each));
  }

  mayBeIncluded(path: string): boolean {
    const includers = this.holders.get(includeKey(path));
    return includers !== undefined && includers.size > (includers.has(path) ? 1 : 0);
  }

  declarers(kind: SharedKind, name: string): string[] {
    const kinds = kind === "type" ? (["type", "class"] as const) : [kind];
    const keys = kinds.flatMap((each) => [keyOf(each, name.toLowerCase()), keyOf(each, ANY_NAME)]);
    return keys.flatMap((key) => [...(this.holders.get(key) ?? [])]);
  }

  listsType(key: string): boolean {
    return this.holders.has(keyOf("type", key)) || this.holders.has(keyOf("class", key));
  }

  /** The structures and enums of all files, in lower case. */
  typeNamesStartingWith(prefix: string): string[] {
    const [kindLength, start] = [keyOf("type", "").length, keyOf("type", prefix.toLowerCase())];
    return [...this.holders.keys()].filter((key) => key.startsWith(start)).map((key) => key.slice(kindLength));
  }

  private enterAgain(path: string): void {
    const entry = this.entries.get(path);
    if (entry) this.pending.set(path, entry);
  }

  private seed(): void {
    this.seeded = true;
    const { tree, projects, siteSources } = this.model();
    const ofSite = [...tree.filesWhere((path) => siteSources.isCandidate(path))].filter((path) =>
      siteSources.languageOf(path),
    );
    const candidates = [...ofSite, ...tree.filesWhere(mayBeSource)];
    // Main files go first, so that their includes are followed with their logicals.
    for (const path of projects.compiledFiles()) {
      if (tree.hasEvenIfIgnored(path))
        this.pending.set(path, { main: path, claimed: mayBeSource(path) ? undefined : PROJECT_LANGUAGE });
    }
    for (const path of [...candidates.filter(languageByExtension), ...candidates, ...this.openFiles()]) {
      if (!this.pending.has(path)) this.pending.set(path, { main: path, claimed: undefined });
    }
  }

  private enter(path: string, origin: Origin): void {
    const { main, claimed } = origin;
    const before = this.entries.get(path);
    for (const key of before?.keys ?? []) {
      const holders = this.holders.get(key);
      holders?.delete(path);
      if (holders?.size === 0) this.holders.delete(key);
    }
    const { language, outline } = this.outlined(
      path,
      claimed ?? this.context.sources.openLanguage(path) ?? this.model().siteSources.languageOf(path),
    );
    const words = unique([...outline.includeWords, ...outline.names.map(({ name }) => name)]);
    const macrosUsed = words.filter(this.macroTest(outline, main));
    const keys = [
      ...outline.names.map(({ kind, name }) => keyOf(kind, macrosUsed.includes(name) ? ANY_NAME : name)),
      ...outline.macros.map((name) => keyOf("macro", name)),
      ...words.map((word) => keyOf("word", word)),
    ];
    const included: string[] = [];
    for (const include of outline.includes) {
      const { paths } = this.model().includes.resolve(main, path, include);
      included.push(...paths);
      if (paths.length > 1) keys.push(...paths.map(rivalKey));
      keys.push(...parseIncludeName(include).paths.map(includeKey));
      if (paths.length === 0 && !isVendorInclude(include)) keys.push(keyOf("missing", "include"));
    }
    if (outline.includesByMacro) keys.push(INCLUDES_BY_MACRO);
    this.includingByMacro.delete(path);
    if (outline.includeWords.some((word) => macrosUsed.includes(word))) {
      this.includingByMacro.add(path);
      const { context, model, settings } = this;
      included.push(...includesAsParsed(main, frontEndOf(language), context, model(), settings(main)));
      // The macro may make it a Repository include.
      keys.push(keyOf("type", ANY_NAME), keyOf("common", ANY_NAME));
    }
    // A symbolic link may lead to a file of another name.
    keys.push(...included.map(includeKey));
    this.entries.set(path, { main, claimed, language, keys, included, macrosUsed });
    for (const key of keys) remember(this.holders, key, () => new Set()).add(path);
    for (const macro of outline.macros) {
      for (const user of this.holders.get(keyOf("word", macro)) ?? [])
        if (!this.pending.has(user) && !this.entries.get(user)?.macrosUsed.includes(macro)) this.enterAgain(user);
    }
    for (const each of included) {
      const known = this.pending.get(each) ?? this.entries.get(each);
      const isSettled = known && (known.claimed !== undefined || languageByExtension(each) !== undefined);
      if (!isSettled) this.pending.set(each, { main, claimed: language });
    }
    // An edit removed an include, which may be all that made its file a source file.
    if (origin === before && before.included.some((each) => !included.includes(each))) {
      this.reset(() => false);
      this.seed();
    }
  }

  /** Tells whether any file, or the build of `main`, defines a word. Which files see the macro is left to the parser. */
  private macroTest({ macros }: Outline, main: string): (word: string) => boolean {
    let nearby: Set<string> | undefined;
    return (word) => {
      nearby ??= new Set([...macros, ...Object.keys(this.settings(main).defines).map((name) => name.toLowerCase())]);
      return nearby.has(word) || this.holders.has(keyOf("macro", word));
    };
  }

  private outlined(path: string, claimed: Language | undefined): Outlined {
    const known = this.outlines.get(path);
    if (known && (known.claimed === claimed || (claimed && known.language === claimed))) return known;
    const source = this.context.sources.readable(path);
    // One that cannot be read still counts, so that whoever asks for it is told why.
    const language = source ? detectLanguage(path, source.text, claimed) : languageByExtension(path);
    // A copy, because a slice of the text would keep the whole text in memory.
    const outline = source ? structuredClone(frontEndOf(language).outline(source)) : new Outline();
    const outlined = { outline, language, claimed, isUnread: !source };
    this.outlines.set(path, outlined);
    return outlined;
  }
}

/** A file holds a "macro" that it defines, and a "word" on which its outline depends. */
function keyOf(kind: OutlineKind | SharedKind | "macro" | "word", name: string): string {
  return `${kind} ${name}`;
}

function includeKey(path: string): string {
  return `include ${foldName(nameOf(path))}`;
}

function rivalKey(path: string): string {
  return `rival ${path}`;
}

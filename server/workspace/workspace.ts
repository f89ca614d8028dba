import { ParseCache, type WorkDone } from "../../grammar/model/parse-cache";
import { Source } from "../../grammar/model/source";
import type { Language } from "../../grammar/model/unit";
import type { Analysis, BuildSettings, FileView, StoredRecords } from "../layout/analysis";
import { Analyses } from "./analyses";
import { inCheckOrder } from "./check-order";
import { unique } from "./collections";
import { CONFIGURATION_FILE, type ConfigurationProblem } from "./config/configuration";
import { Configurations, type Overrides } from "./config/configurations";
import { type ConfigurationChange, changedConfiguration } from "./config/edit-configuration";
import type { Context } from "./context";
import { type FileSet, FileSets } from "./file-set";
import { confine, type FileSystem } from "./files/file-system";
import { type DiskChange, Folders, type Located } from "./files/folders";
import {
  childPath,
  extensionOf,
  folderOf,
  insideAny,
  isInside,
  LONGEST_PATH,
  nameOf,
  normalizePath,
} from "./files/paths";
import { refusal, type SourceFailure, Sources } from "./files/sources";
import type { IndexProgress } from "./index/file-index";
import { languageByExtension, mayBeSource } from "./languages";
import { isProjectFile } from "./msbuild/project-files";
import { isMainFile } from "./repository/binary-repositories";
import { includableFiles } from "./resolve/includable-files";
import { UserError } from "./user-error";

export type { ConfigurationChange, ConfigurationProblem, DiskChange, IndexProgress, Overrides };

export interface WorkspaceOptions {
  readonly files: FileSystem;
  readonly roots: readonly string[];
  readonly overrides?: Overrides | undefined;
  readonly environment?: Readonly<Record<string, string | undefined>> | undefined;
  /** False in Restricted Mode, where nothing outside the roots is read. */
  readonly trusted?: boolean | undefined;
  /** The index is built only by `indexSome`, and views do without it until it is complete. */
  readonly backgroundIndex?: boolean | undefined;
  /** Hears of each path that was looked for in vain, so that it can be watched for. */
  readonly onMissing?: ((path: string) => void) | undefined;
  /** How messages spell a path. By default, from its own root. */
  readonly showPath?: Folders["showPath"];
}

/** One step of `analysesUnder`. `done` of `total` source files are covered once it has been dealt with. */
export type ViewToCheck = FileView & IndexProgress;

/** What features may ask of a workspace. Nothing in it changes a text, a setting or the roots. */
export type WorkspaceView = Pick<
  Workspace,
  | "view"
  | "analysis"
  | "source"
  | "filesMentioning"
  | "mainsReading"
  | "filesIncludingByMacro"
  | "includersUnsureOf"
  | "unreadablePaths"
  | "hardLinksOf"
  | "display"
  | "typeNamesStartingWith"
  | "includeCandidates"
  | "repositoryNames"
  | "storedRecords"
>;

const NOTHING = (): boolean => false;
const EVERYTHING = (): boolean => true;

function isSetUpFile(path: string): boolean {
  return isProjectFile(path) || nameOf(path) === ".gitignore";
}

/** The files of a code base, and the analysis of each. Paths may be given in the spelling of any system. */
export class Workspace {
  private readonly context: Context;
  private readonly fileSets: FileSets;
  private readonly analyses: Analyses;
  private readonly backgroundIndex: boolean;
  /** The spelling on disk of each open document, which holds until it is closed. */
  private readonly openSpellings = new Map<string, string>();

  constructor({
    files,
    roots,
    overrides = {},
    environment = {},
    trusted = true,
    backgroundIndex = false,
    onMissing,
    showPath,
  }: WorkspaceOptions) {
    const folders: Folders = new Folders(trusted ? files : confine(files, () => folders.roots), onMissing, showPath);
    const sources: Sources = new Sources(folders.files, (path) => configurations.encodingFor(path));
    const configurations = new Configurations(folders, sources, overrides);
    const variables = Object.entries(environment).map(([name, value]) => [name.toUpperCase(), value ?? ""] as const);
    this.context = {
      cache: new ParseCache(),
      folders,
      sources,
      configurations,
      environment: new Map(variables),
      trusted,
    };
    this.fileSets = new FileSets(this.context);
    this.analyses = new Analyses(this.context, this.fileSets);
    this.backgroundIndex = backgroundIndex;
    this.setRoots(roots);
    configurations.checkOverrides();
  }

  /** The same roots and flags over other files, such as those of an earlier revision. It has no open documents. */
  over(files: FileSystem): Workspace {
    const { folders, configurations, environment, trusted } = this.context;
    const { overrides } = configurations;
    return new Workspace({
      files,
      roots: folders.roots,
      showPath: folders.showPath,
      overrides: { ...overrides, schemas: overrides.schemas?.filter((path) => files.kindOf(path)) },
      environment: Object.fromEntries(environment),
      trusted,
    });
  }

  get sources(): Sources {
    return this.context.sources;
  }

  get workDone(): Readonly<WorkDone> {
    return this.context.cache.work;
  }

  get roots(): readonly string[] {
    return this.context.folders.roots;
  }

  isInRoots(path: string): boolean {
    return this.context.folders.rootOf(path) !== undefined;
  }

  isBehindLink(path: string): boolean {
    return this.context.folders.isBehindLink(path);
  }

  /** The other paths in the roots under which the same program is compiled, by way of symbolic links. */
  otherPathsOf(path: string): string[] {
    const { folders } = this.context;
    const { tree } = this.fileSets.ofRoots.model;
    const real = folders.peek(path)?.real;
    if (real === undefined) return [];
    return unique([this.spelling(real), ...tree.linkedFiles]).filter(
      (each) => each !== path && tree.has(each) && folders.peek(each)?.real === real,
    );
  }

  /** Whether there is such a file or folder. */
  has(path: string): boolean {
    const file = this.spelling(path);
    return this.context.folders.locate(file)?.path === file || this.context.folders.files.kindOf(file) !== undefined;
  }

  /** The file as the user looks at it: through a file that includes it, unless a project compiles it. */
  view(path: string): FileView {
    const file = this.spelling(path);
    const included = this.analyses.throughIncluder(file);
    if (included) return included;
    const analysis = this.analysis(file);
    return { source: analysis.unit.source, analysis };
  }

  /** The file as a main file. */
  analysis(path: string): Analysis {
    const file = this.spelling(path);
    return this.orRefuse(file, this.analyses.of(file));
  }

  source(path: string): Source {
    const file = this.spelling(path);
    return this.orRefuse(file, this.context.sources.get(file));
  }

  /** By its extension, else by what includes it, else by `text` or its own. */
  languageOf(path: string, text?: string): Language | undefined {
    const file = this.spelling(path);
    const included = languageByExtension(file) ? undefined : this.analyses.throughIncluder(file);
    return (
      included?.analysis.unit.language ??
      this.analyses.languageAlone(file, text ?? this.context.sources.readable(file)?.text ?? "")
    );
  }

  settings(path: string): BuildSettings {
    const file = this.spelling(path);
    return this.fileSets.of(file).settings(file);
  }

  /** What the flags or the configuration say: "auto", or the name of an encoding. */
  encodingFor(path: string): string {
    return this.context.configurations.encodingFor(this.spelling(path));
  }

  /** As messages spell it: from its root, if it lies in one. */
  display(path: string): string {
    return this.context.folders.display(path);
  }

  /** A snapshot, such as an earlier revision of a file, sees the other files, and none of them sees it. */
  setOpenText(path: string, text: string, language?: Language, isSnapshot = false): void {
    const { sources } = this.context;
    const file = this.spelling(path);
    const isNew = !sources.isOpen(file) && !isSnapshot;
    if (isSnapshot) this.fileSets.snapshots.add(file);
    this.openSpellings.set(normalizePath(path), file);
    if (isNew) this.noticeOpening(file);
    sources.setOpenText(file, text, language);
    this.textChanged([file]);
    if (isNew) this.fileSets.of(file).index.add(file);
  }

  closeText(path: string): void {
    const { sources, folders } = this.context;
    const file = this.spelling(path);
    this.openSpellings.delete(normalizePath(path));
    sources.close(file);
    this.fileSets.snapshots.delete(file);
    this.fileSets.of(file).index.closed(file);
    if (folders.isUnsaved(file) || folders.rootOf(file) === undefined)
      this.applyChanges([{ path: file, isDeleted: true }]);
    else this.textChanged([file]);
  }

  /** Tells whether any answer may have changed. A checkout of thousands of files costs hardly more than one file. */
  changedOnDisk(reported: readonly DiskChange[]): boolean {
    const changes = reported.flatMap(({ path, isDeleted }) =>
      this.spellingsOfChange(normalizePath(path)).map((each) => ({ path: each, isDeleted })),
    );
    const fileSets = this.fileSets.all();
    const outdating = new Set(changes.filter(({ path }) => fileSets.some((each) => each.isOutdatedBy(path))));
    const relevant = changes.filter((change) => outdating.has(change) || !this.absorb(change));
    const matters = relevant.length > 0 && this.applyChanges(relevant);
    if (outdating.size > 0) this.resetBuildModels(NOTHING);
    return matters || outdating.size > 0;
  }

  /** The disk can no longer say how a deleted file was spelled, but the listings still can. */
  private spellingsOfChange(path: string): string[] {
    const { folders } = this.context;
    const listed = folders.peek(path)?.path;
    const gone = listed !== undefined && listed !== path && !folders.files.kindOf(listed) ? [listed] : [];
    return unique([this.entrySpelling(path), this.spelling(path), ...gone]);
  }

  private applyChanges(changes: readonly DiskChange[]): boolean {
    const { sources, folders } = this.context;
    const paths = changes.map(({ path }) => path);
    const isAffected = insideAny(paths);
    sources.forget(isAffected);
    if (folders.changed(changes)) this.resetBuildModels(isAffected);
    else if (!paths.some((path) => sources.wasUsed(path))) return false;
    this.textChanged(paths);
    return true;
  }

  /** Reads a closed file again, and tells whether it still holds this text. If not, that is a change on disk. */
  isCurrent({ path, text }: Source): boolean {
    const { sources } = this.context;
    if (!sources.isOpen(path)) sources.forget((each) => each === path);
    const now = sources.get(path);
    if (typeof now !== "string" && now.text === text) return true;
    this.changedOnDisk([{ path, isDeleted: now === "missing" }]);
    return false;
  }

  setRoots(roots: readonly string[]): void {
    const { sources, folders } = this.context;
    folders.setRoots(unique(roots.map(normalizePath)));
    sources.forget(EVERYTHING);
    this.analyses.mayUseIndex = !this.backgroundIndex;
    this.resetBuildModels(EVERYTHING);
  }

  /** Works on the index for about that long. It is complete when `done` equals `total`. */
  indexSome(milliseconds: number): IndexProgress {
    const deadline = performance.now() + milliseconds;
    const progress = { done: 0, total: 0 };
    for (const fileSet of this.fileSets.all()) {
      const { done, total } = fileSet.indexUntil(deadline);
      progress.done += done;
      progress.total += total;
    }
    if (progress.done === progress.total && !this.analyses.mayUseIndex) {
      this.analyses.mayUseIndex = true;
      this.analyses.changed();
    }
    return progress;
  }

  /** It finishes the index first. */
  allSourceFiles(): string[] {
    this.indexSome(Number.POSITIVE_INFINITY);
    return unique(this.fileSets.all().flatMap(({ index }) => index.sourceFiles())).sort();
  }

  /** The source files in whose text `word` stands, in any letter case. */
  filesMentioning(word: string): string[] {
    const pattern = new RegExp(word.replace(/[^\w]/g, "\\$&"), "i");
    return this.allSourceFiles().filter((path) => pattern.test(this.context.sources.readable(path)?.text ?? ""));
  }

  /** The files with an include that a macro names. */
  filesIncludingByMacro(): string[] {
    return this.askIndexes(({ index }) => index.filesIncludingByMacro());
  }

  /** The files with an include that could equally mean `path` or another file. */
  includersUnsureOf(path: string): string[] {
    return this.askIndexes(({ index }) => index.includersUnsureOf(path));
  }

  /** The source files, and the folders, that are there but cannot be read. */
  unreadablePaths(): string[] {
    return this.askIndexes(({ index, model }) => [...index.unreadableFiles(), ...model.tree.unreadableFolders]);
  }

  /** The other source files that are the same file on disk, and not by a symbolic link. */
  hardLinksOf(path: string): string[] {
    const { files } = this.context.folders;
    const id = files.hardLinkId?.(path);
    if (id === undefined) return [];
    const real = files.realPath(path);
    return this.allSourceFiles().filter((each) => files.hardLinkId?.(each) === id && files.realPath(each) !== real);
  }

  private askIndexes(ask: (fileSet: FileSet) => string[]): string[] {
    this.indexSome(Number.POSITIVE_INFINITY);
    return unique(this.fileSets.all().flatMap(ask)).sort();
  }

  /** The names of the structures and enums that the files around `from` may declare, in lower case. */
  typeNamesStartingWith(prefix: string, from: string): string[] {
    const file = this.spelling(from);
    const { index } = this.fileSets.of(file);
    index.update(undefined, file);
    return index.typeNamesStartingWith(prefix);
  }

  /** The main files that may read `path`, itself among them. It finishes the index first. */
  mainsReading(path: string): string[] {
    this.indexSome(Number.POSITIVE_INFINITY);
    return this.analyses.mainsReading(this.spelling(path));
  }

  /** Makes a root of a folder that the roots do not reach, or in which they reach only what git tracks. */
  reach(folder: string): void {
    const top = this.spelling(folder);
    if (this.context.trusted && !this.fileSets.ofRoots.model.tree.covers(top)) this.setRoots([...this.roots, top]);
  }

  /** A file stands for itself. A folder that the roots do not reach becomes one of them. */
  sourceFilesUnder(path: string): string[] {
    const { folders, sources } = this.context;
    const top = this.spelling(path);
    if (folders.locate(top)?.kind !== "folder") return [sources.get(top) === "too-large" ? top : this.source(top).path];
    this.reach(top);
    const { tree } = this.fileSets.ofRoots.model;
    if (tree.unreadableFolders.includes(top)) throw refusal(this.display(top), "unreadable");
    const isListed = (file: string): boolean =>
      tree.has(file) || (this.analyses.isCompiled(file) && tree.hasEvenIfIgnored(file));
    return this.allSourceFiles().filter((file) => isInside(top, file) && isListed(file));
  }

  /** The index files of ISAM files. One that is named is taken even if git ignores it. */
  isamFilesUnder(paths: readonly string[]): string[] {
    const tops = paths.map((path) => this.spelling(path));
    const isIndex = (path: string): boolean => extensionOf(path) === ".ism";
    const isAskedFor = insideAny(tops);
    const listed = this.fileSets.ofRoots.model.tree.filesWhere((path) => isIndex(path) && isAskedFor(path));
    const named = tops.filter((path) => isIndex(path) && this.context.folders.files.kindOf(path) === "file");
    return unique([...named, ...listed]).sort();
  }

  /** The files at or under `paths` that are not read, though most files of their extension are source by their text. */
  passedOverUnder(paths: readonly string[]): string[] {
    const read = new Set(this.allSourceFiles());
    const { tree, siteSources } = this.fileSets.ofRoots.model;
    const candidates = [...tree.filesWhere((path) => siteSources.isCandidate(path))];
    const isAskedFor = insideAny(paths.map((path) => this.spelling(path)));
    return siteSources.strays(candidates).filter((path) => !read.has(path) && isAskedFor(path));
  }

  /**
   * Views that together cover the source files under `paths`. A file or a folder in them that cannot be read goes to
   * `onSkipped`, and counts towards `total`.
   */
  *analysesUnder(paths: readonly string[], onSkipped: (why: UserError) => void = NOTHING): Generator<ViewToCheck> {
    const files = paths.flatMap((path) => this.sourceFilesUnder(path));
    const { index, model } = this.fileSets.ofRoots;
    const closed = model.tree.unreadableFolders.filter(insideAny(paths.map((path) => this.spelling(path))));
    for (const folder of closed) onSkipped(refusal(this.display(folder), "unreadable"));
    const isMain = (file: string): boolean => this.analyses.isCompiled(file) || !index.mayBeIncluded(file);
    const inOrder = new Set([...files.filter(isMain), ...files]);
    const total = inOrder.size + closed.length;
    for (const { left, ...view } of inCheckOrder(inOrder, (file) => this.view(file), this.analyses, onSkipped)) {
      yield { ...view, done: total - left, total };
    }
  }

  /** The names of the files that an include in `from` could name after `logical`, or without one. */
  includeCandidates(from: string, logical?: string): string[] {
    const file = this.spelling(from);
    const paths = includableFiles(this.context.folders, this.fileSets.of(file), this.mainOf(file), logical);
    return unique(paths.filter((path) => path !== file).map(nameOf));
  }

  /** The Repository structures, aliases and enums that `from` could include. */
  repositoryNames(from: string): string[] {
    const main = this.mainOf(this.spelling(from));
    return this.fileSets.of(main).model.repository.names(main);
  }

  /** The records of a data, XDL or FDL file: those that `files` names, else those that the Repository assigns to it. */
  storedRecords(path: string, dataName?: string): StoredRecords {
    return this.analyses.storedRecords(this.spelling(path), dataName);
  }

  /** A sentence for each schema beside a binary Repository that declares some of it differently. */
  disagreementsWith(path: string): string[] {
    const file = this.spelling(path);
    return isMainFile(file) ? this.fileSets.of(file).model.repository.disagreementsWith(file) : [];
  }

  configurationProblems(): ConfigurationProblem[] {
    const { configurations } = this.context;
    for (const { model } of this.fileSets.all())
      for (const folder of model.tree.folders) configurations.forFolder(folder);
    return configurations.inUse().flatMap(({ problems }) => problems);
  }

  /** The configuration file that governs `path`, or a new one at its root, with the text that it should now have. */
  editConfiguration(path: string, change: ConfigurationChange): { path: string; text: string } {
    const { configurations, folders } = this.context;
    const file = this.mainOf(this.spelling(path));
    const fallback = this.fileSets.of(file) === this.fileSets.ofRoots ? folders.roots[0] : folderOf(file);
    const home = folders.rootOf(file) ?? fallback;
    if (home === undefined)
      throw new UserError("There is no folder to hold dbl-layout.json. Save the file or open a folder first.");
    const existing = configurations.forFile(file).path || configurations.forFolder(home).path;
    const source = existing ? this.source(existing) : new Source(childPath(home, CONFIGURATION_FILE), "");
    return { path: source.path, text: changedConfiguration(source, change) };
  }

  private mainOf(file: string): string {
    return this.analyses.throughIncluder(file)?.analysis.unit.source.path ?? file;
  }

  /** Letter case and symbolic links give one file many paths. This is the one by which the workspace knows it. */
  spelling(path: string): string {
    const { folders } = this.context;
    const given = normalizePath(path);
    const open = this.openSpellings.get(given);
    if (open !== undefined) return open;
    const found = this.locate(given)?.path;
    if (found === given) return given;
    return found !== undefined && folders.files.kindOf(given) ? found : this.entrySpelling(given);
  }

  /** The path of a folder's entry, which need not exist. A link is not followed. */
  private entrySpelling(path: string): string {
    const folder = folderOf(path);
    return folder === path || path.length > LONGEST_PATH ? path : childPath(this.spelling(folder), nameOf(path));
  }

  private locate(path: string): Located | undefined {
    const { folders } = this.context;
    const found = folders.peek(path);
    if (found && this.isInRoots(found.path)) return found;
    // Only the walk of the roots finds the links that lead out of them.
    return this.fileSets.ofRoots.model && folders.peek(path);
  }

  /** Takes note of a file on which no answer can rest, such as a build's output. False for any other change. */
  private absorb({ path }: DiskChange): boolean {
    const { sources, folders, configurations } = this.context;
    const trees = this.fileSets.all().flatMap(({ knownTree }) => knownTree ?? []);
    const kind = folders.files.kindOf(path);
    const mayMatter =
      kind === "folder" ||
      folders.wasListed(path) ||
      sources.wasUsed(path) ||
      folders.wasSought(nameOf(path)) ||
      mayBeSource(path) ||
      this.fileSets.ofRoots.siteSources.configuredLanguage(path) ||
      isSetUpFile(path) ||
      configurations.isConfiguration(path) ||
      trees.some((tree) => tree.isMatchedByWildcard(path));
    if (mayMatter) return false;
    folders.noteFile(path, kind === "file");
    for (const tree of trees) tree.noteFile(path, kind === "file");
    return true;
  }

  private orRefuse<Result extends object>(path: string, result: Result | SourceFailure): Result {
    if (typeof result !== "string") return result;
    const problem = isMainFile(path) && this.context.sources.repositories.get(path);
    if (typeof problem !== "string") throw refusal(this.display(path), result);
    throw new UserError(
      `The Repository \`${this.display(path)}\` cannot be read: ${problem} Copy all of its files, or export it to a schema.`,
    );
  }

  /** A folder outside the roots may not be watched yet, so opening a file there is the moment to look again. */
  private noticeOpening(file: string): void {
    const { folders } = this.context;
    const isInRoots = this.isInRoots(file);
    if (isInRoots && folders.locate(file)?.path === file) return;
    const isOnDisk = folders.files.kindOf(file) !== undefined;
    this.applyChanges([{ path: isOnDisk && !isInRoots ? folderOf(file) : file, isDeleted: false }]);
    if (!isOnDisk) folders.addUnsaved(file);
  }

  private textChanged(files: readonly string[]): void {
    if (files.some((file) => this.context.configurations.isConfiguration(file))) {
      // Its `encoding` may have changed the text of any file.
      this.context.sources.forget(EVERYTHING);
      this.resetBuildModels(EVERYTHING);
    } else if (files.some(isSetUpFile)) this.resetBuildModels(NOTHING);
    for (const { index } of this.fileSets.all()) for (const file of files) index.textChanged(file);
    this.analyses.changed();
  }

  private resetBuildModels(isStale: (path: string) => boolean): void {
    this.context.configurations.forget();
    this.fileSets.reset(isStale);
    this.analyses.changed();
  }
}

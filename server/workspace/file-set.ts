import type { BuildSettings } from "../layout/analysis";
import { remember } from "./collections";
import { buildSettings } from "./config/settings";
import type { Context } from "./context";
import { FileTree } from "./files/file-tree";
import { folderOf } from "./files/paths";
import { FileIndex, type IndexProgress } from "./index/file-index";
import { mayBeSource } from "./languages";
import { Projects } from "./msbuild/projects";
import { IncludeSearch } from "./resolve/include-search";
import { RepositorySearch } from "./resolve/repository-search";
import { SiteSources } from "./site-sources";

/** All that follows from which files there are, and from the configuration and the projects. No edit changes it. */
export interface BuildModel {
  readonly tree: FileTree;
  readonly siteSources: SiteSources;
  readonly projects: Projects;
  readonly includes: IncludeSearch;
  readonly repository: RepositorySearch;
  readonly settings: Map<string, BuildSettings>;
}

/** Files that see each other: those of all the roots, or those of one folder outside them. */
export class FileSet {
  readonly index: FileIndex;
  readonly siteSources: SiteSources;
  private knownModel: BuildModel | undefined;
  private groundwork: Iterator<unknown> | undefined;

  constructor(
    private readonly context: Context,
    private readonly looseFolder: string | undefined,
    openFiles: () => readonly string[],
  ) {
    this.siteSources = new SiteSources(context);
    this.index = new FileIndex(
      context,
      () => this.model,
      (path) => this.settings(path),
      openFiles,
    );
  }

  get model(): BuildModel {
    if (!this.knownModel) {
      const { context, looseFolder } = this;
      const tree = new FileTree(
        context,
        looseFolder === undefined ? context.folders.roots : [looseFolder],
        looseFolder === undefined,
      );
      const projects = new Projects(context, tree);
      const includes = new IncludeSearch(context, tree, projects);
      this.knownModel = {
        tree,
        siteSources: this.siteSources,
        projects,
        includes,
        repository: new RepositorySearch(context, tree, projects),
        settings: new Map(),
      };
    }
    return this.knownModel;
  }

  settings(path: string): BuildSettings {
    const { configurations } = this.context;
    const { settings, projects } = this.model;
    const [configuration, compiling] = [configurations.forFile(path), projects.compiling(path)];
    const unread = projects.doubtOn(path);
    const key = [unread, configuration.path, ...compiling.map((each) => each.path)].join("\n");
    return remember(settings, key, () => buildSettings(configurations.overrides, configuration, compiling, unread));
  }

  /** Works on the index until the clock passes `deadline`. What the index starts from is found in steps too. */
  indexUntil(deadline: number): IndexProgress {
    this.groundwork ??= groundworkOf(this.model);
    while (!this.groundwork.next().done) if (performance.now() >= deadline) return { done: 0, total: 1 };
    return this.index.update(deadline);
  }

  /** Undefined until somebody has needed it. */
  get knownTree(): FileTree | undefined {
    return this.knownModel?.tree;
  }

  /** Whether a change on disk alters which of the listed files are source. */
  isOutdatedBy(changed: string): boolean {
    const tree = this.knownTree;
    if (!tree) return false;
    if (tree.isOutdatedBy(changed)) return true;
    if (tree.mayHave(changed)) return this.siteSources.hasChangedKind(changed);
    this.siteSources.forget((path) => path === changed);
    return false;
  }

  reset(isStale: (path: string) => boolean): void {
    this.siteSources.forget(isStale);
    this.knownModel = undefined;
    this.groundwork = undefined;
    this.index.reset(isStale);
  }
}

function* groundworkOf({ projects, tree, siteSources }: BuildModel): Generator<unknown> {
  yield* projects.compiledFiles();
  yield* tree.filesWhere(mayBeSource);
  for (const path of tree.filesWhere((each) => siteSources.isCandidate(each))) yield siteSources.languageOf(path);
}

export class FileSets {
  readonly ofRoots: FileSet;
  /** The open documents that no index takes in. */
  readonly snapshots = new Set<string>();
  private readonly loose = new Map<string, FileSet>();
  private readonly byFolder = new Map<string, FileSet>();

  constructor(private readonly context: Context) {
    this.ofRoots = this.create(undefined);
  }

  /** An untitled document has no folder of its own, and sees the roots. */
  of(path: string): FileSet {
    const { folders } = this.context;
    const folder = folderOf(path);
    return remember(this.byFolder, folder, () => {
      if (folders.rootOf(folder) !== undefined || folders.files.kindOf(folder) !== "folder") return this.ofRoots;
      return remember(this.loose, folder, () => this.create(folder));
    });
  }

  all(): FileSet[] {
    for (const path of this.context.sources.openPaths()) this.of(path);
    return [this.ofRoots, ...this.loose.values()];
  }

  reset(isStale: (path: string) => boolean): void {
    this.ofRoots.reset(isStale);
    this.loose.clear();
    this.byFolder.clear();
  }

  private create(folder: string | undefined): FileSet {
    const fileSet: FileSet = new FileSet(this.context, folder, () =>
      this.context.sources.openPaths().filter((path) => this.of(path) === fileSet && !this.snapshots.has(path)),
    );
    return fileSet;
  }
}

import type { BuildSettings } from "../layout/analysis";
import { remember } from "./collections";
import type { Context } from "./context";
import { FileIndex, type IndexProgress } from "./file-index";
import { FileTree } from "./file-tree";
import { IncludeSearch } from "./include-search";
import { mayBeSource } from "./languages";
import { folderOf } from "./paths";
import { Projects } from "./projects";
import { RepositorySearch } from "./repository-search";
import { buildSettings } from "./settings";

/** All that follows from which files there are, and from the configuration and the projects. No edit changes it. */
export interface Survey {
  readonly tree: FileTree;
  readonly projects: Projects;
  readonly includes: IncludeSearch;
  readonly repository: RepositorySearch;
  readonly settings: Map<string, BuildSettings>;
}

/** Files that see each other: those of all the roots, or those of one folder outside them. */
export class Area {
  readonly index: FileIndex;
  private knownSurvey: Survey | undefined;
  private groundwork: Iterator<unknown> | undefined;

  constructor(
    private readonly context: Context,
    private readonly looseFolder: string | undefined,
    openFiles: () => readonly string[],
  ) {
    this.index = new FileIndex(context, () => this.survey, openFiles);
  }

  get survey(): Survey {
    if (!this.knownSurvey) {
      const { context, looseFolder } = this;
      const tree = new FileTree(
        context,
        looseFolder === undefined ? context.folders.roots : [looseFolder],
        looseFolder === undefined,
      );
      const projects = new Projects(context, tree);
      const includes = new IncludeSearch(context, tree, projects);
      this.knownSurvey = {
        tree,
        projects,
        includes,
        repository: new RepositorySearch(context, tree, projects),
        settings: new Map(),
      };
    }
    return this.knownSurvey;
  }

  settings(path: string): BuildSettings {
    const { configurations } = this.context;
    const { settings, projects } = this.survey;
    const [configuration, compiling] = [configurations.forFile(path), projects.compiling(path)];
    const key = [configuration, ...compiling].map((each) => each.path).join("\n");
    return remember(settings, key, () => buildSettings(configurations.overrides, configuration, compiling));
  }

  /** Works on the index until the clock passes `deadline`. What the index starts from is found in steps too. */
  indexUntil(deadline: number): IndexProgress {
    this.groundwork ??= groundworkOf(this.survey);
    while (!this.groundwork.next().done) if (performance.now() >= deadline) return { done: 0, total: 1 };
    return this.index.update(deadline);
  }

  /** Undefined until somebody has needed it. */
  get knownTree(): FileTree | undefined {
    return this.knownSurvey?.tree;
  }

  reset(isStale: (path: string) => boolean): void {
    this.knownSurvey = undefined;
    this.groundwork = undefined;
    this.index.reset(isStale);
  }
}

function* groundworkOf({ projects, tree }: Survey): Generator<string> {
  yield* projects.compiledFiles();
  yield* tree.filesWhere(mayBeSource);
}

export class Areas {
  readonly ofRoots: Area;
  private readonly loose = new Map<string, Area>();
  private readonly byFolder = new Map<string, Area>();

  constructor(private readonly context: Context) {
    this.ofRoots = this.create(undefined);
  }

  /** An untitled document has no folder of its own, and sees the roots. */
  of(path: string): Area {
    const { folders } = this.context;
    const folder = folderOf(path);
    return remember(this.byFolder, folder, () => {
      if (folders.rootOf(folder) !== undefined || folders.files.kindOf(folder) !== "folder") return this.ofRoots;
      return remember(this.loose, folder, () => this.create(folder));
    });
  }

  all(): Area[] {
    for (const path of this.context.sources.openPaths()) this.of(path);
    return [this.ofRoots, ...this.loose.values()];
  }

  reset(isStale: (path: string) => boolean): void {
    this.ofRoots.reset(isStale);
    this.loose.clear();
    this.byFolder.clear();
  }

  private create(folder: string | undefined): Area {
    const area: Area = new Area(this.context, folder, () =>
      this.context.sources.openPaths().filter((path) => this.of(path) === area),
    );
    return area;
  }
}

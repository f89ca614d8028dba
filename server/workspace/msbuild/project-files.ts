import { remember } from "../collections";
import type { Context } from "../context";
import type { FileTree } from "../files/file-tree";
import { folderOf, isInside, nameOf } from "../files/paths";
import { type Project, readProject } from "./project";

const PROJECT = /\.synproj$/i;
const IMPORTABLE = /\.(?:props|targets|projitems)$/i;
/** With a wildcard, a property, an item list or shared items, a project may compile a file whose name it does not hold. */
const UNSPELLED_ITEMS = /<compile\s[^<>]*?(?:[*?]|[@]\(|\$\([^)]*\(|\$\([\w.-]+\)[^\\/<>"]*")|\.projitems/;

export function isProjectFile(path: string): boolean {
  return PROJECT.test(path) || IMPORTABLE.test(path);
}

/** Reads a project only when it may matter, so that the first answer about one file does not wait for hundreds. */
export class ProjectFiles {
  private readonly paths: ReadonlySet<string>;
  private readonly read = new Map<string, Project | undefined>();
  private readonly byFile = new Map<string, Project[]>();
  /** Of each project, in lower case; undefined where it does not tell which files the project compiles. */
  private readonly texts = new Map<string, string | undefined>();
  /** The projects whose files are not all known, and why. */
  private readonly unread = new Map<string, string>();
  private readonly importsMayCompile: boolean;

  constructor(
    private readonly context: Context,
    private readonly tree: FileTree,
  ) {
    const files = [...tree.filesWhere(isProjectFile)];
    this.paths = new Set(files.filter((path) => PROJECT.test(path)));
    this.importsMayCompile = files.some((path) => IMPORTABLE.test(path) && /<compile\s/.test(this.textOf(path)));
  }

  at(path: string): Project | undefined {
    if (!this.paths.has(path)) return undefined;
    return remember(this.read, path, () => {
      const project = readProject(this.context, this.tree, path);
      const cause = project ? project.unread.files : `\`${nameOf(path)}\` cannot be read as an MSBuild project`;
      if (cause && project?.kind !== "repository") this.unread.set(path, cause);
      if (!project || project.kind === "repository") return project;
      for (const file of project.files) remember(this.byFile, file, () => []).push(project);
      return project;
    });
  }

  *all(): Generator<Project> {
    for (const path of this.paths) {
      const project = this.at(path);
      if (project) yield project;
    }
  }

  /** By path, in whatever order they were read. */
  compiling(file: string): readonly Project[] {
    if (this.read.size < this.paths.size) {
      const name = nameOf(file).toLowerCase();
      for (const path of this.paths) if (!this.read.has(path) && this.mayCompile(path, file, name)) this.at(path);
    }
    return this.byFile.get(file)?.sort((a, b) => (a.path < b.path ? -1 : 1)) ?? [];
  }

  /** Why it is not known whether some project compiles a file that it names, or that lies in its folder. */
  doubtOn(file: string): string | undefined {
    const compiling = this.compiling(file);
    if (this.unread.size === 0) return undefined;
    const name = nameOf(file).toLowerCase();
    const isNamedIn = (project: string): boolean =>
      this.textOf(project)
        .split(name)
        .slice(0, -1)
        .some((before) => /["'\\/;)]$/.test(before.slice(-1)));
    const suspect = [...this.unread.keys()].sort().find((project) => {
      if (compiling.some(({ path }) => path === project)) return false;
      return isNamedIn(project) || (compiling.length === 0 && isInside(folderOf(project), file));
    });
    return suspect && this.unread.get(suspect);
  }

  private mayCompile(project: string, file: string, name: string): boolean {
    const mayBeEscaped = /[^\w.-]/.test(name);
    if (this.importsMayCompile || mayBeEscaped || isInside(folderOf(project), file)) return true;
    const text = remember(this.texts, project, () => {
      const whole = this.textOf(project);
      return UNSPELLED_ITEMS.test(whole) ? undefined : whole;
    });
    return text?.includes(name) ?? true;
  }

  private textOf(path: string): string {
    return this.context.sources.readable(path)?.text.toLowerCase() ?? "";
  }
}

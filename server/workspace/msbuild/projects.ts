import type { Program } from "../../layout/analysis";
import { remember } from "../collections";
import type { Configuration } from "../config/configuration";
import type { Context } from "../context";
import type { FileTree } from "../files/file-tree";
import { folderOf, nameOf } from "../files/paths";
import { matcher } from "../files/patterns";
import type { Project } from "./project";
import { ProjectFiles } from "./project-files";

/** The projects of a file tree, and the programs that they and the configuration define. */
export class Projects {
  private readonly files: ProjectFiles;
  private readonly linked = new Map<Project, ReadonlySet<Project>>();
  private readonly programs = new Map<Project | Configuration, readonly Program[]>();

  constructor(
    private readonly context: Context,
    private readonly tree: FileTree,
  ) {
    this.files = new ProjectFiles(context, tree);
  }

  compiling(path: string): readonly Project[] {
    return this.files.compiling(path);
  }

  /** Why a project that may compile the file is not known to, as a clause. */
  doubtOn(path: string): string | undefined {
    return this.files.doubtOn(path);
  }

  /** It reads each project as it comes to it. A file may come more than once. */
  *compiledFiles(): Generator<string> {
    for (const project of this.files.all()) if (project.kind !== "repository") yield* project.files;
  }

  /** The Repository projects that the projects of this file refer to. */
  repositoriesOf(path: string): Project[] {
    const referred = this.compiling(path).flatMap(({ references }) =>
      references.flatMap((each) => this.files.at(each) ?? []),
    );
    return referred.filter(({ kind }) => kind === "repository");
  }

  /** The programs that the file is compiled into, directly or through a library. */
  programsOf(path: string): Program[] {
    const own = this.compiling(path);
    const configured = this.configuredPrograms(this.context.configurations.forFile(path));
    const programs = configured.filter(({ files }) => files.has(path));
    if (own.length === 0) return programs;
    for (const project of this.files.all()) {
      const libraries = this.librariesOf(project);
      const throughLibrary = own.some((each) => libraries.has(each));
      if (!throughLibrary && !own.includes(project)) continue;
      programs.push(...this.projectPrograms(project).filter(({ ownFiles }) => throughLibrary || ownFiles.has(path)));
    }
    return programs;
  }

  private librariesOf(project: Project): ReadonlySet<Project> {
    return remember(this.linked, project, () => {
      const reached = new Set([project]);
      for (const { references } of reached) {
        for (const reference of references) {
          const library = this.files.at(reference);
          if (library?.kind === "library") reached.add(library);
        }
      }
      reached.delete(project);
      return reached;
    });
  }

  private projectPrograms(project: Project): readonly Program[] {
    return remember(this.programs, project, () => {
      const libraries = [...this.librariesOf(project)];
      const isSeen = (each: Project): boolean =>
        !each.hasCodeWithoutSource && each.references.every((path) => this.files.at(path));
      const whole = project.kind !== "library" && isSeen(project) && libraries.every(isSeen);
      const program = (path: string, ownFiles: ReadonlySet<string>): Program => {
        // Made on demand: a thousand mainlines may each link a thousand files.
        let files: Set<string> | undefined;
        return {
          name: nameOf(path).replace(/\.\w+$/, ""),
          ownFiles,
          whole,
          get files() {
            files ??= new Set([...ownFiles, ...libraries.flatMap((library) => [...library.files])]);
            return files;
          },
        };
      };
      if (project.kind !== "mainline") return [program(project.path, project.files)];
      return [...project.files].map((file) => program(file, new Set([file])));
    });
  }

  private configuredPrograms(configuration: Configuration): readonly Program[] {
    return remember(this.programs, configuration, () =>
      [...configuration.programs].map(([name, patterns]) => {
        const files = new Set(this.tree.filesWhere(matcher(folderOf(configuration.path), patterns)));
        return { name, ownFiles: files, files, whole: true };
      }),
    );
  }
}

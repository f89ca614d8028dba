import type { Unknown } from "../../../grammar/model/declarations";
import type { IncludeRequest } from "../../../grammar/model/host";
import type { IncludeSpelling } from "../../../grammar/model/outline";
import type { Source } from "../../../grammar/model/source";
import type { Lookup } from "../../../grammar/model/unit";
import { VENDOR_LOGICALS } from "../../layout/vendor-names";
import { remember, unique } from "../collections";
import type { Context } from "../context";
import type { FileTree } from "../files/file-tree";
import { foldName, type Located } from "../files/folders";
import { byNearness, folderOf, isAbsolute, nameOf, resolvePath } from "../files/paths";
import { explainFailure } from "../files/sources";
import type { Projects } from "../msbuild/projects";
import { type IncludeName, parseIncludeName } from "./include-name";
import { definitionsOf, hasUnknownValue, type LogicalDefinition } from "./logicals";

/** Where an include leads, before any file is read. Several paths are equally good. */
type Resolution =
  | { readonly paths: readonly string[]; readonly rule: string }
  | { readonly paths: readonly []; readonly unknown: Unknown };

interface Step {
  readonly lists: LogicalDefinition["lists"];
  /** Completes "Found …". */
  readonly rule: string;
}

/** Finds included files. It lasts until a file comes or goes, or the configuration or a project changes. */
export class IncludeSearch {
  private readonly resolutions = new Map<string, Resolution>();

  constructor(
    private readonly context: Context,
    private readonly tree: FileTree,
    private readonly projects: Projects,
  ) {}

  /** `main` is the file being compiled. */
  find(main: string, request: IncludeRequest): Lookup<Source> {
    const { sources, folders } = this.context;
    const resolution = this.resolve(main, request.from.path, request);
    if ("unknown" in resolution)
      return {
        unknown: resolution.unknown,
        isVendors: isVendorInclude(request),
        logical: parseIncludeName(request).logical,
      };
    const [path = "", ...rivals] = resolution.paths;
    const found = sources.get(path);
    if (typeof found === "string")
      return { unknown: explainFailure(folders.display(path), found), tooLarge: found === "too-large" };
    const rival = rivals.find((each) => !haveSameLines(found, sources.readable(each)));
    if (rival === undefined) return { found, rule: resolution.rule };
    const reason = `\`${request.name}\` could equally be ${this.quote(path)} or ${this.quote(rival)}, and they differ.`;
    return { unknown: { reason, cure: cureFor(parseIncludeName(request).logical) } };
  }

  resolve(main: string, from: string, spelling: IncludeSpelling): Resolution {
    const key = [main, from, spelling.library, spelling.defaultExtension, spelling.name].join("\n");
    // While a name is being typed, each keystroke asks for a new one.
    if (this.resolutions.size > 50_000) this.resolutions.clear();
    const known = this.resolutions.get(key);
    // The copy holds no slice of the text that the name was cut from, which could then never be freed.
    return (
      known ??
      remember(this.resolutions, key, () =>
        this.search(main, from, { ...spelling, name: structuredClone(spelling.name) }),
      )
    );
  }

  /** The folders in which a name with this logical, or with none, is looked for. */
  foldersFor(main: string, logical: string | undefined): string[] {
    const steps = logical === undefined ? this.plainSteps(main, main, false) : this.logicalSteps(main, logical);
    const located = steps.flatMap(({ lists }) => lists.flat()).map((folder) => this.context.folders.locate(folder));
    return unique(located.flatMap((each) => (each?.kind === "folder" ? each.path : [])));
  }

  private search(main: string, from: string, spelling: IncludeSpelling): Resolution {
    const name = parseIncludeName(spelling);
    const { logical } = name;
    const throughLogical = logical === undefined ? [] : this.logicalSteps(main, logical);
    const steps = [...throughLogical, ...this.plainSteps(main, from, spelling.defaultExtension === ".pls")];
    // A file may include itself, but one that wraps the vendor's file of the same name does not mean to.
    const isMeant = (path: string): boolean => path !== from || !VENDOR_LOGICALS.has(logical ?? "");
    let irregular: Located | undefined;
    const firstIn = (list: readonly string[]): string[] => {
      for (const folder of list) {
        for (const path of name.paths) {
          const found = this.context.folders.locate(resolvePath(folder, path));
          if (found?.kind === "file" && isMeant(found.path)) return [found.path];
          if (found?.kind !== "file") irregular ??= found;
        }
      }
      return [];
    };
    // A logical that could lead anywhere makes each file of that name as good as the one that is found.
    const isOpen = logical !== undefined && hasUnknownValue(this.context, main, this.projects.compiling(main), logical);
    const withRivals = (paths: readonly string[]): readonly string[] =>
      isOpen ? unique([...paths, ...this.namesakes(name).filter(isMeant)]) : paths;
    for (const { lists, rule } of steps) {
      const paths = unique(lists.flatMap(firstIn));
      if (paths.length > 0)
        return { paths: withRivals(paths), rule: isAbsolute(name.paths[0] ?? "") ? "at the path given" : rule };
    }
    const [nearest] = byNearness(from, this.namesakes(name).filter(isMeant));
    if (nearest) return { paths: withRivals(nearest), rule: "as the nearest file of that name in the workspace" };
    if (irregular)
      return { paths: [], unknown: explainFailure(this.context.folders.display(irregular.path), "not-a-file") };
    return { paths: [], unknown: this.notFound(name, steps, throughLogical.length > 0) };
  }

  private logicalSteps(main: string, logical: string): Step[] {
    const definitions = definitionsOf(this.context, main, this.projects.compiling(main), logical);
    return definitions.map(({ lists, origin }) => ({
      lists,
      rule: `through the logical \`${logical}\` from ${origin}`,
    }));
  }

  private plainSteps(main: string, from: string, isPlb: boolean): Step[] {
    const { configurations } = this.context;
    const configuration = configurations.forFile(main);
    const beside = { lists: [[folderOf(from)]], rule: "beside the including file" };
    const includePaths = [
      { lists: [configurations.overrides.includePaths ?? []], rule: "on an include path from -I" },
      { lists: [configuration.includePaths], rule: `on an include path from ${nameOf(configuration.path)}` },
    ];
    if (!isPlb) return [beside, ...includePaths];
    const besideMain = main === from ? beside : { lists: [[folderOf(main)]], rule: "beside the main source file" };
    return [besideMain, ...includePaths, ...this.logicalSteps(main, "PLB_PATH"), beside];
  }

  /** The files of that name; if some also lie in the folders that the include names, only those. */
  private namesakes({ paths }: IncludeName): readonly string[] {
    for (const path of paths) {
      const all = this.tree.named(nameOf(path));
      const ending = foldName(`/${path.replace(/^(?:\.{0,2}\/)+/, "")}`);
      const closer = all.filter((each) => foldName(each).endsWith(ending));
      if (all.length > 0) return closer.length > 0 ? closer : all;
    }
    return [];
  }

  private notFound({ logical, paths }: IncludeName, steps: readonly Step[], isSet: boolean): Unknown {
    const folders = unique(steps.flatMap(({ lists }) => lists.flat())).map((folder) => this.quote(folder));
    const unset = logical === undefined || isSet ? "" : `The logical \`${logical}\` is not set. `;
    const restricted = this.context.trusted ? "" : " In Restricted Mode nothing outside the workspace is read.";
    const reason = `${unset}\`${paths[0]}\` is not in ${folders.join(", ")} or anywhere else in the workspace.${restricted}`;
    return { reason, cure: cureFor(logical) };
  }

  private quote(path: string): string {
    return `\`${this.context.folders.display(path)}\``;
  }
}

export function isVendorInclude(spelling: IncludeSpelling): boolean {
  return VENDOR_LOGICALS.has(parseIncludeName(spelling).logical ?? "");
}

function cureFor(logical: string | undefined): string {
  if (logical === undefined) return "Add its folder to `includePaths` in dbl-layout.json.";
  const cure = `Give the folder of \`${logical}\` under \`logicals\` in dbl-layout.json`;
  return VENDOR_LOGICALS.has(logical) ? `${cure}; it is part of a Synergy installation.` : `${cure}.`;
}

function haveSameLines(a: Source, b: Source | undefined): boolean {
  const lines = ({ text }: Source): string => text.replace(/\r\n?/g, "\n").trimEnd();
  return b !== undefined && (a.text === b.text || lines(a) === lines(b));
}

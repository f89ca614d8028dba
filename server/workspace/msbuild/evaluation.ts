// As much of MSBuild's evaluation as tells what a project compiles, and how. Nothing is ever run.
import { unique } from "../collections";
import type { Context } from "../context";
import { childPath, folderOf, foldersUpFrom, nameOf, resolvePath } from "../files/paths";
import { type ConditionHost, conditionHolds } from "./condition";
import { ProjectXml, type XmlElement } from "./xml";

const MOST_CONFIGURATIONS = 64;
const LONGEST_VALUE = 65_536;

/** The project as each of its configurations sees it; none if it cannot be read. */
export function evaluateProject(context: Context, path: string): Evaluation[] {
  const source = context.sources.readable(path);
  const project = source && context.cache.store(ProjectXml).projectElement(source);
  if (!project) return [];
  const solution = solutionFolder(context, path, project);
  const shared = findAbove(context, path, "Directory.Build.props");
  const evaluate = (chosen: readonly [string, string]): Evaluation => {
    const evaluation = new Evaluation(context, path, solution, chosen);
    if (shared) evaluation.readFile(shared);
    evaluation.readFile(path);
    return evaluation;
  };
  const byDefault = evaluate(["", ""]);
  const configurations = configurationsNamedIn(byDefault.conditions);
  return configurations.length > 0 ? configurations.map(evaluate) : [byDefault];
}

export class Evaluation implements ConditionHost {
  /** The names of SDKs and of imported files, found or not. */
  readonly imports: string[] = [];
  readonly conditions: string[] = [];
  readonly folder: string;
  usesSdk = false;
  private readonly properties: Map<string, string>;
  private readonly fixed: ReadonlySet<string>;
  private readonly itemGroups: XmlElement[] = [];
  private readonly filesRead = new Set<string>();

  constructor(
    private readonly context: Context,
    path: string,
    solution: string,
    [configuration, platform]: readonly [string, string],
  ) {
    this.folder = folderOf(path);
    const given = Object.entries({
      configuration,
      platform,
      solutiondir: childPath(solution, ""),
      projectdir: childPath(this.folder, ""),
      msbuildprojectdirectory: this.folder,
      msbuildprojectname: nameOf(path).replace(/\.\w+$/, ""),
    });
    this.properties = new Map(given.filter(([, value]) => value !== ""));
    this.fixed = new Set(this.properties.keys());
  }

  /** `name` is in lower case. */
  property(name: string): string {
    return this.properties.get(name) ?? "";
  }

  /** `tag` is in lower case. */
  items(tag: string): XmlElement[] {
    return this.itemGroups.flatMap((group) =>
      this.applies(group) ? group.children.filter((item) => item.tag === tag && this.applies(item)) : [],
    );
  }

  expand(text: string): string {
    if (!text.includes("$(")) return text;
    let room = LONGEST_VALUE;
    return text.replace(/\$\(([\w.-]+)\)/g, (_, name: string) => {
      const value = this.properties.get(name.toLowerCase()) ?? this.context.environment.get(name.toUpperCase()) ?? "";
      room -= value.length;
      return room < 0 ? "" : value;
    });
  }

  exists(path: string): boolean {
    return path !== "" && this.context.folders.locate(resolvePath(this.folder, path)) !== undefined;
  }

  readFile(path: string): void {
    if (this.filesRead.has(path)) return;
    this.filesRead.add(path);
    const source = this.context.sources.readable(path);
    const project = source && this.context.cache.store(ProjectXml).projectElement(source);
    if (!project) return;
    if (project.attributes.Sdk !== undefined) this.useSdk(project.attributes.Sdk);
    this.readElements(project.children, folderOf(path));
  }

  private readElements(elements: readonly XmlElement[], folder: string): void {
    for (const element of elements) {
      this.properties.set("msbuildthisfiledirectory", childPath(folder, ""));
      const { tag, children, attributes } = element;
      if (attributes.Condition) this.conditions.push(attributes.Condition);
      if (tag === "itemgroup") this.itemGroups.push(element);
      else if (tag === "import") this.readImport(element, folder);
      else if (tag === "sdk") this.useSdk(attributes.Name ?? "");
      else if (tag === "importgroup" && this.applies(element)) this.readElements(children, folder);
      else if (tag === "propertygroup" && this.applies(element)) this.readProperties(children);
      else if (tag === "choose") {
        this.conditions.push(...children.flatMap((branch) => branch.attributes.Condition ?? []));
        this.readElements(children.find((branch) => this.applies(branch))?.children ?? [], folder);
      }
    }
  }

  private readProperties(properties: readonly XmlElement[]): void {
    for (const each of properties) {
      if (each.attributes.Condition) this.conditions.push(each.attributes.Condition);
      if (!this.fixed.has(each.tag) && this.applies(each)) this.properties.set(each.tag, this.expand(each.text));
    }
  }

  private readImport(element: XmlElement, folder: string): void {
    const { Project = "", Sdk } = element.attributes;
    if (Sdk !== undefined) this.useSdk(Sdk);
    // The vendor's own files tell the kind of project by their names alone, installed or not.
    this.imports.push(Project);
    if (/Synergex\.SynergyDE|\$\(MSBuild(?:Extensions|Tools|Bin)/i.test(Project) || !this.applies(element)) return;
    const found = this.context.folders.locate(resolvePath(folder, this.expand(Project)));
    if (found?.kind === "file") this.readFile(found.path);
  }

  private useSdk(name: string): void {
    this.usesSdk = true;
    this.imports.push(name);
  }

  private applies({ attributes: { Condition } }: XmlElement): boolean {
    return Condition === undefined || conditionHolds(Condition, this);
  }
}

/** The pairs of Configuration and Platform that the conditions test for. "" leaves one to the project's default. */
function configurationsNamedIn(conditions: readonly string[]): [string, string][] {
  const valuesOf = (test: RegExp): string[] =>
    unique(conditions.flatMap((condition) => [...condition.matchAll(test)].map((match) => match[1] ?? "")));
  const pairs = valuesOf(/'\$\(Configuration\)\|\$\(Platform\)'\s*==\s*'([^'|]+\|[^']+)'/gi);
  const configurations = valuesOf(/'\$\(Configuration\)'\s*==\s*'([^']+)'/gi);
  const platforms = valuesOf(/'\$\(Platform\)'\s*==\s*'([^']+)'/gi);
  const paired = (side: number): string[] =>
    pairs.length > 0 ? pairs.map((pair) => pair.split("|")[side] ?? "") : [""];
  const crossed = (left: string[], right: string[]): string[] =>
    left.slice(0, MOST_CONFIGURATIONS).flatMap((each) => right.map((other) => `${each}|${other}`));
  const all = unique([
    ...pairs,
    ...crossed(configurations, [...paired(1), ...platforms]),
    ...crossed(paired(0), platforms),
  ]);
  return all.slice(0, MOST_CONFIGURATIONS).map((pair) => pair.split("|") as [string, string]);
}

/** The nearest folder with a solution; without one, the nearest that has what the project imports from there. */
function solutionFolder({ folders }: Context, path: string, project: XmlElement): string {
  const above = foldersUpFrom(folderOf(path));
  const imported = project.children.flatMap(
    ({ attributes }) => /^\$\(SolutionDir\)[\\/]?(.+)/i.exec(attributes.Project ?? "")?.[1] ?? [],
  );
  const root = folders.rootOf(path) ?? folderOf(path);
  const hasSolution = (folder: string): boolean => folders.list(folder).some(({ name }) => /\.slnx?$/i.test(name));
  const hasImport = (folder: string): boolean => imported.some((name) => folders.locate(resolvePath(folder, name)));
  return above.slice(0, above.indexOf(root) + 1).find(hasSolution) ?? above.find(hasImport) ?? root;
}

function findAbove({ folders }: Context, path: string, name: string): string | undefined {
  for (const folder of foldersUpFrom(folderOf(path))) {
    const found = folders.locate(childPath(folder, name));
    if (found?.kind === "file") return found.path;
  }
  return undefined;
}

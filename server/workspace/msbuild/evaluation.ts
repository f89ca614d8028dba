// As much of MSBuild's evaluation as tells what a project compiles, and how. Nothing is ever run.
import { remember } from "../collections";
import type { Context } from "../context";
import { childPath, folderOf, foldersUpFrom, nameOf, resolvePath } from "../files/paths";
import { conditionHolds } from "./condition";
import { type ExpansionHost, expand } from "./expansion";
import { filesImportedBy, isToolImport, isToolProperty } from "./imports";
import { fileProperties } from "./property-functions";
import { booleanIn, entriesOf, escaped, markIn, UnknownParts, unescaped } from "./values";
import { ProjectXml, type XmlElement } from "./xml";

/** One way of building a project. */
export interface Build {
  readonly solutionFolder: string;
  /** "" leaves it to the project's default. */
  readonly configuration: string;
  readonly platform: string;
  /** One of `TargetFrameworks`, each of which is built by itself; otherwise "". */
  readonly framework: string;
  /** The outcome to take for each condition that cannot be worked out, in the order met. Further ones are false. */
  readonly guesses: readonly boolean[];
}

/** An item element with its properties replaced. The lists are still escaped. */
export interface ItemStep {
  readonly type: string;
  readonly include: readonly string[];
  readonly exclude: readonly string[];
  readonly remove: readonly string[];
  readonly update: readonly string[];
  /** By name in lower case. */
  readonly metadata: Readonly<Partial<Record<string, string>>>;
}

const ITEM_TYPES = ["compile", "projectreference", "packagereference", "reference"];
/** What a `<Target>` may set on the way to the compiler. */
const COMPILER_PROPERTY = /^(?:defineconstants|dbl_\w+|dblcmdoptions|otheroptions)$/;
const DEEPEST_IMPORT = 100;

export class Evaluation implements ExpansionHost {
  /** The names of SDKs and of imported files, found or not. */
  readonly imports: string[] = [];
  readonly conditions: string[] = [];
  /** Of the types that bear on the compiler, and of those that they are made from. */
  readonly items: ItemStep[] = [];
  /** Why each guess was needed, as a clause. */
  readonly guessed: string[] = [];
  readonly unknownParts = new UnknownParts();
  readonly projectFolder: string;
  /** Why the last import that could not be read was not, as a clause. */
  unreadImport: string | undefined;
  usesSdk = false;
  private readonly properties: Map<string, string>;
  private readonly fixed: ReadonlySet<string>;
  private readonly setSinceUnreadImport = new Set<string>();
  private readonly later: { readonly element: XmlElement; readonly file: string }[] = [];
  private readonly filesRead = new Set<string>();
  private readonly outcomes = new Map<string, boolean>();
  private file: string;
  private depth = 0;

  constructor(
    private readonly context: Context,
    private readonly path: string,
    private readonly build: Build,
  ) {
    this.file = path;
    this.projectFolder = folderOf(path);
    const given = Object.entries({
      configuration: build.configuration,
      platform: build.platform,
      targetframework: build.framework,
      solutiondir: escaped(childPath(build.solutionFolder, "")),
      projectdir: escaped(childPath(this.projectFolder, "")),
    });
    this.properties = new Map([...given.filter(([, value]) => value), ...fileProperties("msbuildproject", path)]);
    this.fixed = new Set(this.properties.keys());

    this.readDirectoryFile("props");
    this.readFile(path);
    this.readDirectoryFile("targets");
    this.readItems();
    this.readTargets();
  }

  get fileFolder(): string {
    return folderOf(this.file);
  }

  property(name: string): string {
    if (name.startsWith("msbuildthisfile"))
      return new Map(fileProperties("msbuildthisfile", this.file)).get(name) ?? "";
    const value = this.properties.get(name);
    if (value !== undefined) return value;
    return isToolProperty(name) ? this.unknown(`$(${name})`) : (this.variable(name) ?? "");
  }

  /** Why a property may have another value, as a clause. */
  doubtOn(name: string): string | undefined {
    const ofImport = this.fixed.has(name) || this.setSinceUnreadImport.has(name) ? undefined : this.unreadImport;
    return this.unknownParts.causeIn(this.property(name)) ?? ofImport;
  }

  unknown(expression: string): string {
    return this.unknownParts.mark(`${quoted(expression)} in ${quoted(nameOf(this.file))} cannot be worked out`);
  }

  variable(name: string): string | undefined {
    return this.context.environment.get(name.toUpperCase());
  }

  kindOf(path: string, folder = this.projectFolder): string | undefined {
    return path === "" ? undefined : this.context.folders.locate(resolvePath(folder, path))?.kind;
  }

  findAbove(start: string, name: string): string | undefined {
    for (const folder of foldersUpFrom(start)) {
      const found = this.context.folders.locate(resolvePath(folder, name));
      if (found?.kind === "file") return found.path;
    }
    return undefined;
  }

  private readDirectoryFile(kind: "props" | "targets"): void {
    if (booleanIn(this.property(`importdirectorybuild${kind}`)) === false) return;
    const named = unescaped(this.property(`directorybuild${kind}path`));
    const found = this.findAbove(this.projectFolder, named || `Directory.Build.${kind}`);
    if (found) this.readFile(found);
  }

  private readFile(path: string): void {
    if (this.filesRead.has(path)) return;
    this.filesRead.add(path);
    const source = this.context.sources.readable(path);
    const project = source && this.context.cache.store(ProjectXml).projectElement(source);
    if (!project || this.depth >= DEEPEST_IMPORT) {
      this.noteUnreadImport(`${quoted(nameOf(path))}, which ${quoted(nameOf(this.file))} imports, cannot be read`);
      return;
    }
    const importer = this.file;
    this.file = path;
    this.depth++;
    if (project.attributes.Sdk !== undefined) this.useSdk(project.attributes.Sdk);
    this.readElements(project.children);
    this.depth--;
    this.file = importer;
  }

  private readElements(elements: readonly XmlElement[]): void {
    for (const element of elements) {
      const { tag, children, attributes } = element;
      this.noteConditions(tag === "target" ? [] : [element, ...children]);
      if (tag === "itemgroup" || tag === "target") this.later.push({ element, file: this.file });
      else if (tag === "import") this.readImport(element);
      else if (tag === "sdk") this.useSdk(attributes.Name ?? "");
      else if (tag === "importgroup" && this.applies(element)) this.readElements(children);
      else if (tag === "propertygroup" && this.applies(element)) this.readProperties(children);
      else if (tag === "choose") this.readElements(children.find((branch) => this.applies(branch))?.children ?? []);
    }
  }

  private noteConditions(elements: readonly XmlElement[]): void {
    for (const { attributes } of elements) if (attributes.Condition) this.conditions.push(attributes.Condition);
  }

  private readProperties(properties: readonly XmlElement[]): void {
    for (const each of properties) {
      if (this.fixed.has(each.tag) || !this.applies(each)) continue;
      const value = expand(each.text, this);
      // Item lists in a property are replaced only when the compiler is called.
      const list = COMPILER_PROPERTY.test(each.tag) ? /[@%]\(.*\)/s.exec(value)?.[0] : undefined;
      this.properties.set(each.tag, list ? value.replace(list, this.unknown(list)) : value);
      this.setSinceUnreadImport.add(each.tag);
    }
  }

  private readImport(element: XmlElement): void {
    const { Project = "", Sdk } = element.attributes;
    if (Sdk !== undefined) this.useSdk(Sdk);
    // The vendor's own files tell the kind of project by their names alone, installed or not.
    this.imports.push(Project);
    if (Sdk !== undefined || isToolImport(Project)) {
      const bringsCommonTargets = /(?:SynergyDE(?:\.Traditional)?|Microsoft\.Common|Sdk)\.targets$/i.test(Project);
      if (bringsCommonTargets && this.applies(element)) this.readDirectoryFile("targets");
      return;
    }
    if (!this.applies(element)) return;
    for (const name of entriesOf(expand(Project, this))) {
      const files = markIn(name) ? undefined : filesImportedBy(this.context.folders, this.fileFolder, name);
      for (const file of files ?? []) this.readFile(file);
      if (files || isToolImport(name) || /(?:^|[\\/])(?:\.nuget|packages)[\\/]/i.test(name)) continue;
      this.noteUnreadImport(`${quoted(Project)}, which ${quoted(nameOf(this.file))} imports, was not found`);
    }
  }

  private noteUnreadImport(cause: string): void {
    this.unreadImport = cause;
    this.setSinceUnreadImport.clear();
  }

  private useSdk(name: string): void {
    this.usesSdk = true;
    this.imports.push(name);
  }

  /** Items see the last value of every property, wherever they stand. */
  private readItems(): void {
    const groups = this.later.filter(({ element }) => element.tag === "itemgroup");
    const types = new Set(ITEM_TYPES);
    const steps: ItemStep[] = [];
    // An item list refers only to earlier ones, so going backwards finds every type that matters.
    for (const { element: group, file } of groups.reverse()) {
      this.file = file;
      if (!group.children.some(({ tag }) => types.has(tag)) || !this.applies(group)) continue;
      for (const item of group.children.toReversed()) {
        if (!types.has(item.tag) || !this.applies(item)) continue;
        const step = this.stepOf(item);
        steps.push(step);
        for (const entry of [...step.include, ...step.exclude, ...step.remove]) {
          const type = /^@\(\s*(\w+)/.exec(entry)?.[1];
          if (type) types.add(type.toLowerCase());
        }
      }
    }
    for (const step of steps.reverse()) this.items.push(step);
    this.file = this.path;
  }

  private stepOf({ tag, attributes, children }: XmlElement): ItemStep {
    const list = (text: string | undefined): string[] => (text ? entriesOf(expand(text, this)) : []);
    const metadata = (name: string): string | undefined => {
      const child = children.findLast((each) => each.tag === name.toLowerCase() && this.applies(each));
      const text = child?.text ?? attributes[name];
      return text && expand(text, this);
    };
    return {
      type: tag,
      include: list(attributes.Include),
      exclude: list(attributes.Exclude),
      remove: list(attributes.Remove),
      update: list(attributes.Update),
      metadata: tag === "compile" ? {} : { version: metadata("Version"), hintpath: metadata("HintPath") },
    };
  }

  /** Whether a target runs before the compiler is known only to a build. */
  private readTargets(): void {
    for (const { element, file } of this.later) {
      if (element.tag !== "target") continue;
      this.file = file;
      for (const group of element.children.filter(({ tag }) => tag === "propertygroup")) {
        const properties = group.children.filter(({ tag }) => COMPILER_PROPERTY.test(tag));
        if (properties.length === 0 || !this.applies(element) || !this.applies(group)) continue;
        const cause = `the target ${quoted(element.attributes.Name ?? "")} in ${quoted(nameOf(file))} may set options`;
        if (this.guess(cause, cause)) this.readProperties(properties);
      }
      for (const group of element.children.filter(({ tag }) => tag === "itemgroup")) {
        // A project's files are those of any of its builds, so only additions count.
        const added = group.children.filter(({ tag, attributes }) => tag === "compile" && attributes.Include);
        const steps = added.filter((item) => this.applies(item)).map((item) => this.stepOf(item));
        // Lists that a target builds hold generated files, which are not worked out.
        const named = steps.filter(({ include }) => include.every((entry) => !markIn(entry) && !/[@%]\(/.test(entry)));
        if (named.length > 0 && this.applies(element) && this.applies(group)) this.items.push(...named);
      }
      for (const { tag, attributes } of element.children.flatMap(({ children }) => children)) {
        const name = attributes.PropertyName?.toLowerCase() ?? "";
        if (tag !== "output" || !COMPILER_PROPERTY.test(name) || !this.applies(element)) continue;
        const cause = `a task in ${quoted(nameOf(file))} sets ${quoted(attributes.PropertyName ?? "")}`;
        if (this.guess(cause, cause)) this.properties.set(name, this.unknownParts.mark(cause));
      }
    }
    this.file = this.path;
  }

  private applies({ tag, attributes: { Condition } }: XmlElement): boolean {
    if (Condition === undefined) return true;
    const folder = ["import", "importgroup", "propertygroup"].includes(tag) ? this.fileFolder : this.projectFolder;
    const holds = conditionHolds(Condition, {
      expand: (text) => expand(text, this),
      exists: (path) => this.kindOf(path, folder) !== undefined,
    });
    if (holds !== undefined) return holds;
    const cause = `the condition ${quoted(Condition)} in ${quoted(nameOf(this.file))} cannot be worked out`;
    return this.guess(`${Condition}\n${expand(Condition, this)}`, cause);
  }

  private guess(question: string, cause: string): boolean {
    return remember(this.outcomes, question, () => this.build.guesses[this.guessed.push(cause) - 1] ?? false);
  }
}

function quoted(text: string): string {
  const line = text.trim().replace(/\s+/g, " ").replaceAll("`", "'");
  return `\`${line.length > 100 ? `${line.slice(0, 100)}…` : line}\``;
}

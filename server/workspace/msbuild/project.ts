// What one .synproj says. A fact counts only if it holds in every configuration of the project.
import type { Target } from "../../../grammar/model/target";
import type { Storage } from "../../layout/analysis";
import { remember, unique } from "../collections";
import type { Context } from "../context";
import type { FileTree } from "../files/file-tree";
import { folderOf, resolvePath } from "../files/paths";
import { matcher } from "../files/patterns";
import { type Evaluation, evaluateProject } from "./evaluation";

export interface Project {
  readonly path: string;
  /** A "mainline" project is one program for each file. */
  readonly kind: "program" | "mainline" | "library" | "repository";
  /** One for each distinct answer of its configurations. Undefined stands for one that names none. */
  readonly targets: readonly (Target | undefined)[];
  /** The Synergy version that it is built for, such as "10.3.1". */
  readonly compiler: string | undefined;
  readonly storage: Storage | undefined;
  readonly defines: ReadonlyMap<string, string>;
  /** By name in upper case: each value that some configuration gives it. */
  readonly logicals: ReadonlyMap<string, readonly string[]>;
  readonly files: ReadonlySet<string>;
  /** The projects that it refers to, found or not. */
  readonly references: readonly string[];
  /** It compiles a file that is not there, or links a library that is given only as a binary. */
  readonly hasCodeWithoutSource: boolean;
}

const PLATFORMS = new Map<string, Target>([
  ["x86", "windows32"],
  ["x64", "windows64"],
  ["linux32", "unix32"],
  ["linux64", "unix64"],
  ["vms", "openvms"],
  ["openvms", "openvms"],
]);

export function readProject(context: Context, tree: FileTree, path: string): Project | undefined {
  const evaluations = evaluateProject(context, path);
  const [first] = evaluations;
  if (!first) return undefined;
  const kind = kindOf(first);
  const locate = (name: string): string | undefined => context.folders.locate(resolvePath(first.folder, name))?.path;
  const itemLists = new Map(evaluations.map(compileItems).map((items) => [JSON.stringify(items), items]));
  const compiled = [...itemLists.values()].flatMap((items) => compiledFiles(items, folderOf(path), tree, locate));
  const referred = evaluations.flatMap((each) =>
    each.items("projectreference").map(({ attributes }) => each.expand(attributes.Include ?? "")),
  );
  return {
    path,
    kind,
    targets: unique(evaluations.map(targetOf)),
    compiler: agreed(evaluations.flatMap((each) => compilerOf(each) ?? [])),
    storage: agreed(evaluations.map(storageOf)),
    defines: sharedDefines(evaluations.map(definesOf)),
    logicals: logicalsOf(evaluations),
    files: new Set(compiled.filter((file) => file !== undefined)),
    references: unique(referred).map((name) => locate(name) ?? name),
    hasCodeWithoutSource: compiled.includes(undefined) || evaluations.some(linksBinary),
  };
}

/** The value that all share, if they do. */
export function agreed<Value>(values: readonly Value[]): Value | undefined {
  return values.every((value) => value === values[0]) ? values[0] : undefined;
}

export function sharedDefines(all: readonly ReadonlyMap<string, string>[]): Map<string, string> {
  return new Map([...(all[0] ?? [])].filter(([name, text]) => all.every((each) => each.get(name) === text)));
}

function kindOf(project: Evaluation): Project["kind"] {
  const output = project.property("outputtype").toLowerCase();
  if (output === "rps" || project.imports.some((name) => /SynergyDE\.Repository|[\\/]rps[\\/]Synergex/i.test(name)))
    return "repository";
  if (output === "mainline") return "mainline";
  return ["application", "exe", "winexe", "dbr"].includes(output) ? "program" : "library";
}

function targetOf(project: Evaluation): Target | undefined {
  const imports = (pattern: RegExp): boolean => project.imports.some((name) => pattern.test(name));
  if (
    imports(/SynergyDE\.Traditional/i) ||
    /^(?:application|mainline|elb|olb|dbr)$/i.test(project.property("outputtype"))
  ) {
    return PLATFORMS.get((project.property("platformtarget") || project.property("platform")).toLowerCase());
  }
  const isDotNet =
    imports(/Microsoft\.NET\.Sdk|SynergyDE\.targets/i) ||
    project.property("targetframework") ||
    project.property("targetframeworkversion");
  return isDotNet ? "dotnet" : undefined;
}

function compilerOptions(project: Evaluation): string {
  return `${project.property("dblcmdoptions")} ${project.property("otheroptions")}`;
}

/** The runtime to build for comes first, since the compiler then acts as that version did. */
function compilerOf(project: Evaluation): string | undefined {
  // Two digits stand for each part, and 10030102 is 10.3.1b.
  const fromLevel = (level = ""): string | undefined =>
    /^(9|[1-8]\d)(\d\d)(\d\d)(?:\d\d)?$/.exec(level.trim())?.slice(1).map(Number).join(".");
  const tools = project
    .items("packagereference")
    .find(({ attributes }) => /^Synergex\.SynergyDE\.Build$/i.test(attributes.Include ?? ""));
  const toolsVersion = tools?.attributes.Version ?? tools?.children.find(({ tag }) => tag === "version")?.text ?? "";
  return (
    fromLevel(/-qrntcompat[=:](\d+)/i.exec(compilerOptions(project))?.[1]) ??
    fromLevel(project.property("targetruntimelevel")) ??
    // Later releases of the package are numbered by their year.
    /^1\d\.\d+(?=\.)/.exec(project.expand(toolsVersion))?.[0] ??
    fromLevel(project.property("languagecompatibilitylevel"))
  );
}

function storageOf(project: Evaluation): Storage | undefined {
  const word = project.property("dbl_unqulrecstm") || /-q(local|stack|static)\b/i.exec(compilerOptions(project))?.[1];
  return (["local", "stack", "static"] as const).find((storage) => storage === word?.toLowerCase());
}

function definesOf(project: Evaluation): Map<string, string> {
  const switchedOff = project.property("dbl_qdefineoptcheck").toLowerCase() === "false";
  const lists = [
    project.property("defineconstants"),
    project.property("dbl_qdefinevalue"),
    switchedOff ? "" : project.property("dbl_qdefineopt").replace(/^(?:true|false)$/i, ""),
    ...[...compilerOptions(project).matchAll(/-qdefine[=:](\S+)/gi)].map((match) => match[1]),
  ];
  const defines = new Map<string, string>();
  for (const entry of lists.join(";").split(/[;,]/)) {
    const [, name, text = ""] = /^([a-z_][\w$]*)(?:\s*=\s*(.*))?$/i.exec(entry.trim()) ?? [];
    if (name) defines.set(name.toUpperCase(), unescaped(text));
  }
  return defines;
}

function logicalsOf(evaluations: readonly Evaluation[]): Map<string, string[]> {
  const logicals = new Map<string, string[]>();
  for (const list of unique(
    evaluations.map((each) => `${each.property("commonenvvars")};${each.property("projenvvars")}`),
  )) {
    // The project's own variables come last, and replace the common ones.
    const variables = new Map<string, string>();
    for (const entry of list.split(";")) {
      const equals = entry.indexOf("=");
      if (equals > 0)
        variables.set(entry.slice(0, equals).trim().toUpperCase(), unescaped(entry.slice(equals + 1).trim()));
    }
    for (const [name, value] of variables) remember(logicals, name, () => []).push(value);
  }
  return logicals;
}

/** The framework's and the vendor's assemblies hold none of the user's global sections. */
function linksBinary(project: Evaluation): boolean {
  return project.items("reference").some(({ attributes: { Include = "" }, children }) => {
    const hint = children.find(({ tag }) => tag === "hintpath")?.text;
    if (/\.[eo]lb\b/i.test(`${Include} ${hint}`) || targetOf(project) !== "dotnet") return true;
    return hint !== undefined && !/^(?:System|Microsoft|Synergex|mscorlib)\b/i.test(Include);
  });
}

type CompileItem = Readonly<Record<"include" | "exclude" | "remove", readonly string[]>>;

function compileItems(project: Evaluation): CompileItem[] {
  const names = (list: string | undefined): string[] =>
    list === undefined
      ? []
      : project
          .expand(list)
          .split(";")
          .map((name) => unescaped(name.trim()))
          .filter(Boolean);
  const items = project.items("compile").map(({ attributes: { Include, Exclude, Remove } }) => ({
    include: names(Include),
    exclude: names(Exclude),
    remove: names(Remove),
  }));
  const switchedOff = ["enabledefaultitems", "enabledefaultcompileitems"].some(
    (name) => project.property(name).toLowerCase() === "false",
  );
  if (project.usesSdk && !switchedOff) items.unshift({ include: ["**/*.dbl"], exclude: ["bin", "obj"], remove: [] });
  return items;
}

/** Undefined stands for a file that is named but not there. */
function compiledFiles(
  items: readonly CompileItem[],
  folder: string,
  tree: FileTree,
  locate: (name: string) => string | undefined,
): (string | undefined)[] {
  const matching = (pattern: string): string[] => {
    const base = locate(pattern.replace(/[^\\/]*[*?].*/, ""));
    return base === undefined ? [] : tree.filesMatching(base, matcher(folder, [pattern]));
  };
  const without = (files: (string | undefined)[], patterns: readonly string[]): (string | undefined)[] => {
    const matches = matcher(folder, patterns);
    return files.filter((file) => file === undefined || !matches(file));
  };
  let files: (string | undefined)[] = [];
  for (const { include, exclude, remove } of items) {
    const named = include.flatMap((name) => (/[*?]/.test(name) ? matching(name) : [locate(name)]));
    for (const file of without(named, exclude)) files.push(file);
    if (remove.length > 0) files = without(files, remove);
  }
  return files;
}

/** MSBuild writes a character that it would take for syntax as `%28`. */
function unescaped(text: string): string {
  return text.replace(/%([0-7][\da-f])/gi, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));
}

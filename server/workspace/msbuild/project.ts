// What one .synproj says. A fact counts only if it holds in every configuration of the project.
import type { Target } from "../../../grammar/model/target";
import type { Storage } from "../../layout/analysis";
import { remember, unique } from "../collections";
import type { Context } from "../context";
import type { FileTree } from "../files/file-tree";
import { folderOf, nameOf } from "../files/paths";
import { evaluateProject, type Outcomes } from "./builds";
import type { Evaluation, ItemStep } from "./evaluation";
import { ItemLists } from "./items";
import { booleanIn, entriesOf, markIn, unescaped } from "./values";

/** Why each fact could not be worked out, as a clause. */
interface UnreadParts {
  /** By name in upper case. */
  readonly macros: ReadonlyMap<string, string>;
  readonly anyMacro: string | undefined;
  readonly target: string | undefined;
  readonly compiler: string | undefined;
  readonly files: string | undefined;
}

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
  /** The macros in which its builds differ. */
  readonly varying: ReadonlySet<string>;
  readonly unread: UnreadParts;
  /** By name in upper case: each value that some configuration gives it. */
  readonly logicals: ReadonlyMap<string, readonly string[]>;
  /** Those to which some configuration gives a value that cannot be worked out. */
  readonly unknownLogicals: ReadonlySet<string>;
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
  const configurations = evaluateProject(context, path);
  const evaluations = configurations.flatMap(({ all }) => all.map(({ evaluation }) => evaluation));
  const [first] = evaluations;
  if (!first) return undefined;
  const distinctSteps = new Map(evaluations.map(fileSteps).map((steps) => [JSON.stringify(steps), steps]));
  const lists = [...distinctSteps.values()].map((steps) => new ItemLists(steps, folderOf(path), context.folders, tree));
  const pathsOf = (type: string): string[] => unique(lists.flatMap((each) => each.paths(type)));
  const compiled = pathsOf("compile");
  const files = new Set(compiled.filter((file) => tree.has(file) || context.folders.locate(file)));
  const allDefines = evaluations.map(definesOf);
  const defines = sharedDefines(allDefines);
  const varying = new Set(allDefines.flatMap((each) => [...each.keys()]).filter((name) => !defines.has(name)));
  const hasUnknownFiles = lists.some(({ incomplete }) => incomplete.has("compile"));
  return {
    path,
    kind: kindOf(first),
    targets: unique(configurations.flatMap(({ all }) => all.slice(0, 1)).map(({ evaluation }) => targetOf(evaluation))),
    compiler: agreed(evaluations.flatMap((each) => compilerOf(each) ?? [])),
    storage: agreed(evaluations.map(storageOf)),
    defines,
    varying,
    unread: {
      ...unreadOptions(configurations, evaluations, varying),
      files: hasUnknownFiles ? `which files \`${nameOf(path)}\` compiles cannot be worked out` : undefined,
    },
    ...logicalsOf(evaluations),
    files,
    references: pathsOf("projectreference"),
    hasCodeWithoutSource:
      files.size < compiled.length ||
      lists.some(({ incomplete }) => incomplete.size > 0) ||
      evaluations.some((each) => each.unreadImport || linksBinary(each)),
  };
}

function unreadOptions(
  configurations: readonly Outcomes[],
  evaluations: readonly Evaluation[],
  varying: ReadonlySet<string>,
): Omit<UnreadParts, "files"> {
  const outcomes = configurations.flatMap(({ all }) => all);
  const untried = configurations.find((each) => each.untried)?.untried;
  const guessBehind = (fact: (project: Evaluation) => unknown): string | undefined =>
    outcomes.find(({ evaluation, parent }) => parent && fact(evaluation) !== fact(parent))?.cause;
  const inAny = (cause: (project: Evaluation) => string | undefined): string | undefined =>
    evaluations.map(cause).find(Boolean);
  const unknownIn = (text: (project: Evaluation) => string): string | undefined =>
    inAny((each) => each.unknownParts.causeIn(text(each)));
  const macros = new Map<string, string>();
  for (const name of varying) {
    const textIn = (project: Evaluation): string | undefined => definesOf(project).get(name);
    const cause = unknownIn((each) => textIn(each) ?? "") ?? guessBehind(textIn);
    if (cause) macros.set(name, cause);
  }
  const namesIn = (project: Evaluation): string =>
    [...defineEntries(project).map((entry) => entry.split("=")[0]), ...unknownOptions(project)].join();
  return {
    macros,
    anyMacro: inAny((each) => each.unreadImport) ?? unknownIn(namesIn) ?? untried,
    target:
      guessBehind(targetOf) ??
      inAny((each) => (targetOf(each) === "dotnet" ? undefined : each.doubtOn("platformtarget"))),
    compiler: guessBehind(compilerOf) ?? unknownIn((each) => each.property("targetruntimelevel")),
  };
}

/** Options of which not even the name is known. */
function unknownOptions(project: Evaluation): string[] {
  return compilerOptions(project)
    .split(/\s+/)
    .filter((option) => markIn(option.charAt(0)));
}

/** The value that all share, if they do. */
export function agreed<Value>(values: readonly Value[]): Value | undefined {
  return values.every((value) => value === values[0]) ? values[0] : undefined;
}

export function sharedDefines(all: readonly ReadonlyMap<string, string>[]): Map<string, string> {
  return new Map(
    [...(all[0] ?? [])].filter(([name, text]) => !markIn(text) && all.every((each) => each.get(name) === text)),
  );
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
  const namesTools = (name: string): boolean => /^Synergex\.SynergyDE\.Build$/i.test(name);
  let toolsVersion: string | undefined;
  for (const { type, include, update, remove, metadata } of project.items) {
    if (type !== "packagereference") continue;
    if (remove.some(namesTools)) toolsVersion = undefined;
    else if (include.some(namesTools) || (toolsVersion !== undefined && update.some(namesTools)))
      toolsVersion = metadata.version ?? toolsVersion ?? "";
  }
  return (
    fromLevel(/-qrntcompat[=:](\d+)/i.exec(compilerOptions(project))?.[1]) ??
    fromLevel(project.property("targetruntimelevel")) ??
    // Later releases of the package are numbered by their year.
    /^1\d\.\d+(?=\.)/.exec(toolsVersion ?? "")?.[0] ??
    fromLevel(project.property("languagecompatibilitylevel"))
  );
}

function storageOf(project: Evaluation): Storage | undefined {
  const word = project.property("dbl_unqulrecstm") || /-q(local|stack|static)\b/i.exec(compilerOptions(project))?.[1];
  return (["local", "stack", "static"] as const).find((storage) => storage === word?.toLowerCase());
}

function defineEntries(project: Evaluation): string[] {
  const switchedOff = project.property("dbl_qdefineoptcheck").toLowerCase() === "false";
  const lists = [
    project.property("defineconstants"),
    project.property("dbl_qdefinevalue"),
    switchedOff ? "" : project.property("dbl_qdefineopt").replace(/^(?:true|false)$/i, ""),
    ...[...compilerOptions(project).matchAll(/-qdefine[=:](\S+)/gi)].map((match) => match[1]),
  ];
  return lists.join(";").split(/[;,]|%3b(?=\s*[a-z_])/i);
}

function definesOf(project: Evaluation): Map<string, string> {
  const defines = new Map<string, string>();
  for (const entry of defineEntries(project)) {
    const [, name, text = ""] = /^([a-z_][\w$]*)(?:\s*=\s*(.*))?$/i.exec(entry.trim()) ?? [];
    if (name) defines.set(name.toUpperCase(), unescaped(text));
  }
  return defines;
}

function logicalsOf(evaluations: readonly Evaluation[]): Pick<Project, "logicals" | "unknownLogicals"> {
  const logicals = new Map<string, string[]>();
  const unknownLogicals = new Set<string>();
  for (const list of unique(
    evaluations.map((each) => `${each.property("commonenvvars")};${each.property("projenvvars")}`),
  )) {
    // The project's own variables come last, and replace the common ones.
    const variables = new Map<string, string>();
    for (const entry of entriesOf(list)) {
      const equals = entry.indexOf("=");
      if (equals > 0)
        variables.set(entry.slice(0, equals).trim().toUpperCase(), unescaped(entry.slice(equals + 1).trim()));
    }
    for (const [name, value] of variables) {
      if (markIn(value)) unknownLogicals.add(name);
      else remember(logicals, name, () => []).push(value);
    }
  }
  return { logicals, unknownLogicals };
}

/** The framework's and the vendor's assemblies hold none of the user's global sections. */
function linksBinary(project: Evaluation): boolean {
  return project.items.some(({ type, include: [name], metadata: { hintpath: hint } }) => {
    if (type !== "reference" || name === undefined) return false;
    if (/\.[eo]lb\b/i.test(`${name} ${hint}`) || targetOf(project) !== "dotnet") return true;
    return hint !== undefined && !/^(?:System|Microsoft|Synergex|mscorlib)\b/i.test(name);
  });
}

/** The steps of the item lists that name files, after the default items of an SDK project. */
function fileSteps(project: Evaluation): ItemStep[] {
  const steps = project.items.filter(({ type }) => type !== "reference" && type !== "packagereference");
  const switchedOff = ["enabledefaultitems", "enabledefaultcompileitems"].some(
    (name) => booleanIn(project.property(name)) === false,
  );
  if (!project.usesSdk || switchedOff) return steps;
  const exclude = ["bin/**", "obj/**", ...entriesOf(project.property("defaultitemexcludes"))];
  return [{ type: "compile", include: ["**/*.dbl"], exclude, remove: [], update: [], metadata: {} }, ...steps];
}

// The property functions whose result follows from their arguments and the files. Undefined is "cannot be worked out".
import { childPath, folderOf, isAbsolute, nameOf, relativePath, resolvePath } from "../files/paths";
import { compareVersions, escaped, numberIn, unescaped } from "./values";

export type Value = string | number | boolean | readonly string[];

export interface FunctionHost {
  readonly projectFolder: string;
  /** That of the file in which the call stands. */
  readonly fileFolder: string;
  kindOf(path: string): string | undefined;
  findAbove(folder: string, name: string): string | undefined;
  variable(name: string): string | undefined;
}

type Arguments = readonly string[];
type StaticFunction = (args: Arguments, host: FunctionHost) => Value | undefined;
type Method = (text: string, args: Arguments) => Value | undefined;

export const LONGEST_VALUE = 65_536;

const withSlash = (path: string): string => (path === "" || /[\\/]$/.test(path) ? path : `${path}/`);
const fileName = (path: string): string => nameOf(path.replaceAll("\\", "/"));
const extension = (path: string): string => /\.[^.]*$/.exec(fileName(path))?.[0] ?? "";
const combined = (parts: Arguments): string =>
  parts.reduce((path, part) => (isAbsolute(part) ? part : withSlash(path) + part), "");

const fullPath = (parts: Arguments, { projectFolder }: FunctionHost): string => {
  const path = combined(parts);
  const full = resolvePath(projectFolder, path);
  return /[\\/]$/.test(path) ? withSlash(full) : full;
};

const arithmetic =
  (operate: (left: number, right: number, areWhole: boolean) => number): StaticFunction =>
  (args) => {
    const [left, right] = args.map(numberIn);
    if (left === undefined || right === undefined) return undefined;
    const result = operate(left, right, !args.join().includes("."));
    return Math.abs(result) <= Number.MAX_SAFE_INTEGER ? result : undefined;
  };

const versionTest =
  (holds: (order: number) => boolean): StaticFunction =>
  (args) => {
    const [left = "", right = ""] = args.map((version) => version.trim().replace(/^v|[-+].*/gi, ""));
    const order = compareVersions(left, right, 0);
    return order === undefined ? undefined : holds(order);
  };

const STATIC_FUNCTIONS = new Map(
  Object.entries<StaticFunction>({
    "msbuild.add": arithmetic((left, right) => left + right),
    "msbuild.subtract": arithmetic((left, right) => left - right),
    "msbuild.multiply": arithmetic((left, right) => left * right),
    "msbuild.divide": arithmetic((left, right, areWhole) => (areWhole ? Math.trunc(left / right) : left / right)),
    "msbuild.modulo": arithmetic((left, right) => left % right),
    "msbuild.bitwiseand": arithmetic((left, right) => left & right),
    "msbuild.bitwiseor": arithmetic((left, right) => left | right),
    "msbuild.bitwisexor": arithmetic((left, right) => left ^ right),
    "msbuild.versionequals": versionTest((order) => order === 0),
    "msbuild.versionnotequals": versionTest((order) => order !== 0),
    "msbuild.versiongreaterthan": versionTest((order) => order > 0),
    "msbuild.versiongreaterthanorequals": versionTest((order) => order >= 0),
    "msbuild.versionlessthan": versionTest((order) => order < 0),
    "msbuild.versionlessthanorequals": versionTest((order) => order <= 0),
    "msbuild.valueordefault": ([value, fallback]) => value || fallback,
    "msbuild.escape": ([text = ""]) => escaped(text),
    "msbuild.unescape": ([text = ""]) => unescaped(text),
    "msbuild.ensuretrailingslash": ([path = ""]) => withSlash(path),
    "msbuild.normalizepath": fullPath,
    "msbuild.normalizedirectory": (args, host) => withSlash(fullPath(args, host)),
    "msbuild.makerelative": ([base = "", path = ""], { projectFolder }) =>
      relativePath(resolvePath(projectFolder, base), resolvePath(projectFolder, path)) +
      (/[\\/]$/.test(path) ? "/" : ""),
    "msbuild.getpathoffileabove": ([name = "", start], host) =>
      host.findAbove(resolvePath(host.projectFolder, start ?? host.fileFolder), name) ?? "",
    "msbuild.getdirectorynameoffileabove": ([start = "", name = ""], host) => {
      const found = host.findAbove(resolvePath(host.projectFolder, start), name);
      return found ? name.split(/[\\/]/).reduce(folderOf, found) : "";
    },
    "system.io.path.combine": combined,
    "system.io.path.getfullpath": (args, host) => fullPath(args.toReversed(), host),
    "system.io.path.getdirectoryname": ([path = ""]) =>
      path.slice(0, Math.max(0, path.length - fileName(path).length - 1)),
    "system.io.path.getfilename": ([path = ""]) => fileName(path),
    "system.io.path.getextension": ([path = ""]) => extension(path),
    "system.io.path.getfilenamewithoutextension": ([path = ""]) => fileName(path).replace(/\.[^.]*$/, ""),
    "system.io.path.ispathrooted": ([path = ""]) => isAbsolute(path),
    "system.io.path.directoryseparatorchar": () => "/",
    "system.io.file.exists": ([path = ""], host) => host.kindOf(path) === "file",
    "system.io.directory.exists": ([path = ""], host) => host.kindOf(path) === "folder",
    "system.environment.getenvironmentvariable": ([name = ""], host) => host.variable(name) ?? "",
    "system.string.isnullorempty": ([text = ""]) => text === "",
    "system.string.isnullorwhitespace": ([text = ""]) => text.trim() === "",
    "system.string.concat": (args) => args.join(""),
    "system.string.copy": ([text]) => text,
    "system.string.new": ([text, count]) => (count === undefined ? text : undefined),
    "system.string.equals": ([text = "", ...args]) => callMethod(text, "equals", args),
    "system.math.max": arithmetic((left, right) => Math.max(left, right)),
    "system.math.min": arithmetic((left, right) => Math.min(left, right)),
  }),
);

/** A search of .NET's strings, whose second argument may say how to compare. */
const search =
  (find: (text: string, sought: string) => Value): Method =>
  (text, [sought, comparison = "Ordinal", ...more]) => {
    if (sought === undefined || more.length > 0 || !/ordinal|culture/i.test(comparison)) return undefined;
    return /ignorecase/i.test(comparison) ? find(text.toLowerCase(), sought.toLowerCase()) : find(text, sought);
  };

const trim =
  (atStart: boolean, atEnd: boolean): Method =>
  (text, args) => {
    const characters = args.join("") || " \t\r\n";
    let [start, end] = [0, text.length];
    while (atStart && start < end && characters.includes(text.charAt(start))) start++;
    while (atEnd && start < end && characters.includes(text.charAt(end - 1))) end--;
    return text.slice(start, end);
  };

const pad =
  (side: "padStart" | "padEnd"): Method =>
  (text, [width, filler]) =>
    Number(width) <= LONGEST_VALUE ? text[side](Number(width), filler) : undefined;

const METHODS = new Map(
  Object.entries<Method>({
    length: (text) => text.length,
    tostring: (text, args) => (args.length === 0 ? text : undefined),
    tolower: (text) => text.toLowerCase(),
    tolowerinvariant: (text) => text.toLowerCase(),
    toupper: (text) => text.toUpperCase(),
    toupperinvariant: (text) => text.toUpperCase(),
    trim: trim(true, true),
    trimstart: trim(true, false),
    trimend: trim(false, true),
    padleft: pad("padStart"),
    padright: pad("padEnd"),
    equals: search((text, sought) => text === sought),
    contains: search((text, sought) => text.includes(sought)),
    startswith: search((text, sought) => text.startsWith(sought)),
    endswith: search((text, sought) => text.endsWith(sought)),
    indexof: search((text, sought) => text.indexOf(sought)),
    lastindexof: search((text, sought) => text.lastIndexOf(sought)),
    split: (text, [separator, ...more]) =>
      separator?.length === 1 && !more.length ? text.split(separator) : undefined,
    replace: (text, [old, replacement = "", ...more]) => {
      const parts = old && more.length === 0 ? text.split(old) : undefined;
      return parts && parts.length * replacement.length <= LONGEST_VALUE ? parts.join(replacement) : undefined;
    },
    substring: (text, args) => {
      const [start = Number.NaN, length = text.length - start] = args.map(Number);
      return start >= 0 && length >= 0 && start + length <= text.length ? text.slice(start, start + length) : undefined;
    },
  }),
);

export function callStatic(type: string, name: string, args: Arguments, host: FunctionHost): Value | undefined {
  return STATIC_FUNCTIONS.get(`${type}.${name}`.toLowerCase())?.(args, host);
}

export function callMethod(subject: Value, name: string, args: Arguments): Value | undefined {
  if (typeof subject === "object") return name.toLowerCase() === "length" ? subject.length : undefined;
  return METHODS.get(name.toLowerCase())?.(textOfValue(subject), args);
}

export function textOfValue(value: Value): string {
  if (typeof value === "boolean") return value ? "True" : "False";
  return typeof value === "object" ? value.join(";") : String(value);
}

/** The reserved properties that describe a file, by what follows `MSBuildProject` or `MSBuildThisFile`. */
export function fileProperties(prefix: "msbuildproject" | "msbuildthisfile", path: string): [string, string][] {
  const isProject = prefix === "msbuildproject";
  const directory = isProject ? folderOf(path) : childPath(folderOf(path), "");
  return Object.entries({
    [isProject ? "file" : ""]: nameOf(path),
    name: nameOf(path).replace(/\.[^.]*$/, ""),
    extension: extension(path),
    fullpath: path,
    directory,
    directorynoroot: directory.replace(/^(?:[a-z]:)?\//i, ""),
  }).map(([suffix, value]) => [prefix + suffix, escaped(value)]);
}

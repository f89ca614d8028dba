// Turns the options that all commands share into a workspace.
import { resolve } from "node:path";
import { parseCompilerVersion, VERSION_ADVICE } from "../../grammar/model/compiler";
import { lineNumberOf } from "../../grammar/model/source";
import type { Target } from "../../grammar/model/target";
import { DiskSpelling } from "../workspace/files/disk-spelling";
import { nodeFileSystem } from "../workspace/files/node-file-system";
import { folderOf, isInside, normalizePath, relativePath, resolvePath } from "../workspace/files/paths";
import { UserError } from "../workspace/user-error";
import { type Overrides, Workspace } from "../workspace/workspace";
import { rootsFor } from "./code-base";

export interface SharedOptions {
  readonly root?: string;
  readonly config?: string;
  readonly target?: Target | "auto";
  readonly compiler?: string;
  readonly define?: readonly string[];
  readonly includePath?: readonly string[];
  readonly logical?: readonly string[];
  readonly schema?: readonly string[];
  readonly encoding?: string;
}

const diskSpelling = process.platform === "linux" ? undefined : new DiskSpelling(nodeFileSystem);
const currentFolder = absolute(".");

/** Paths are compared as text, so each gets the letter case that it has on disk. */
export function absolute(given: string): string {
  // Only Windows knows the folder of `D:name`. Its rules turn a quoted `"my folder\"` into `my folder"`.
  const path =
    process.platform === "win32"
      ? normalizePath(resolve(given.replace(/"$/, "\\")))
      : resolvePath(normalizePath(process.cwd()), given);
  return diskSpelling?.of(path) ?? path;
}

/** As output shows a path: from the current folder, with `/`. */
export function shown(path: string): string {
  return relativePath(currentFolder, path);
}

function splitAtEquals(text: string): [string, string | undefined] {
  const index = text.indexOf("=");
  return index < 0 ? [text, undefined] : [text.slice(0, index), text.slice(index + 1)];
}

export function overridesFrom(options: SharedOptions): Overrides {
  const logicals = new Map<string, string[]>();
  for (const [name, folder] of (options.logical ?? []).map(splitAtEquals)) {
    if (!name || !folder) throw new UserError(`--logical ${name} names no folder. Write --logical NAME=DIR.`);
    logicals.set(name, [...(logicals.get(name) ?? []), absolute(folder)]);
  }
  const defines = (options.define ?? []).map(splitAtEquals).map(([name, text = ""]) => {
    if (!/^[A-Za-z_$][\w$]*$/.test(name))
      throw new UserError(`-D ${name} is no name of a macro. Write -D NAME or -D NAME=TEXT.`);
    return [name, text] as const;
  });
  const compiler = options.compiler === undefined ? undefined : parseCompilerVersion(options.compiler);
  if (options.compiler !== undefined && !compiler)
    throw new UserError(`--compiler ${options.compiler} names no version. Give ${VERSION_ADVICE}.`);
  return {
    configFile: options.config === undefined ? undefined : absolute(options.config),
    target: options.target,
    compiler,
    defines: Object.fromEntries(defines),
    includePaths: options.includePath?.map(absolute),
    logicals: Object.fromEntries(logicals),
    schemas: options.schema?.map(absolute),
    encoding: options.encoding,
  };
}

function shownInMessage(path: string, isInRoots: boolean): string {
  return isInRoots ? relativePath(path === currentFolder ? folderOf(path) : currentFolder, path) : path;
}

/** `paths` are the absolute files and folders to be read. A mistake in a configuration that governs them is refused. */
export function openWorkspace(
  options: SharedOptions,
  paths: readonly string[],
  showPath = options.root === undefined ? shownInMessage : undefined,
): Workspace {
  const root = absolute(options.root ?? ".");
  if (nodeFileSystem.kindOf(root) !== "folder")
    throw new UserError(`--root ${options.root} is no folder. Name the folder that holds the code base.`);
  const overrides = overridesFrom(options);
  const roots = options.root === undefined ? rootsFor(root, paths) : [root];
  const workspace = new Workspace({ files: nodeFileSystem, roots, showPath, overrides, environment: process.env });
  // The code base may ignore the folder in which the user works.
  if (workspace.isInRoots(root)) workspace.reach(root);
  for (const path of paths) workspace.settings(path);
  const problem = workspace
    .configurationProblems()
    .find(
      ({ path }) =>
        path === overrides.configFile || paths.some((each) => isInside(folderOf(path), each) || isInside(each, path)),
    );
  if (problem) throw new UserError(`${shown(problem.path)}:${lineNumberOf(problem.place)}: ${problem.message}`);
  return workspace;
}

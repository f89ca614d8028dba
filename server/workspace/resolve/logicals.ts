import { logicalKey } from "../config/configuration";
import type { Context } from "../context";
import { folderOf, nameOf, resolvePath } from "../files/paths";
import type { Project } from "../msbuild/project";

/** One place that gives a logical a value. */
export interface LogicalDefinition {
  /** Completes "from …". */
  readonly origin: string;
  /** Search lists of equal standing: the projects that compile a file may each give their own. */
  readonly lists: readonly (readonly string[])[];
}

/** Logicals that are built on each other could otherwise multiply without end. */
const DEEPEST = 4;
const LONGEST_LIST = 16;

/** Whether a project gives it a value that cannot be worked out, and neither a flag nor the configuration overrules that. */
export function hasUnknownValue(
  context: Context,
  main: string,
  projects: readonly Project[],
  logical: string,
): boolean {
  if (!projects.some(({ unknownLogicals }) => unknownLogicals.has(logical))) return false;
  const { configurations } = context;
  const isFlagged = Object.keys(configurations.overrides.logicals ?? {}).some((name) => logicalKey(name) === logical);
  return !isFlagged && !configurations.forFile(main).logicals.has(logical);
}

/** What a logical means while `main` is compiled, strongest first. */
export function definitionsOf(
  context: Context,
  main: string,
  projects: readonly Project[],
  logical: string,
  underway = new Set<string>(),
): LogicalDefinition[] {
  underway.add(logical);
  if (underway.size > DEEPEST) return [];
  // A value is a list of folders, each of which may start with another logical.
  const foldersIn = (value: string, base: string): string[] =>
    value.split(/[,;]/, LONGEST_LIST).flatMap((each) => {
      const [, outer, rest = ""] = /^([\w$]{2,}):[\\/]?(.*)/.exec(each.trim()) ?? [];
      if (outer === undefined) return each.trim() ? resolvePath(base, each.trim()) : [];
      if (underway.has(logicalKey(outer))) return [];
      const [strongest] = definitionsOf(context, main, projects, logicalKey(outer), new Set(underway));
      return (strongest?.lists[0] ?? []).slice(0, LONGEST_LIST).map((folder) => resolvePath(folder, rest));
    });

  const { configurations, environment, folders } = context;
  const configuration = configurations.forFile(main);
  const flags = Object.entries(configurations.overrides.logicals ?? {}).filter(
    ([name]) => logicalKey(name) === logical,
  );
  const defining = projects.filter(({ logicals }) => logicals.has(logical));
  const definitions = [
    { origin: "--logical", lists: [flags.flatMap(([, list]) => list)] },
    { origin: nameOf(configuration.path), lists: [configuration.logicals.get(logical) ?? []] },
    {
      origin: defining.map(({ path }) => nameOf(path)).join(" and "),
      lists: defining.flatMap(({ path, logicals }) =>
        (logicals.get(logical) ?? []).map((value) => foldersIn(value, folderOf(path))),
      ),
    },
    {
      origin: "the environment",
      lists: [foldersIn(environment.get(logical) ?? "", folders.rootOf(main) ?? folderOf(main))],
    },
  ];
  return definitions.filter(({ lists }) => lists.some((list) => list.length > 0));
}

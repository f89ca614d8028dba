import { DEFAULT_COMPILER, parseCompilerVersion } from "../../../grammar/model/compiler";
import type { Target } from "../../../grammar/model/target";
import type { BuildSettings } from "../../layout/analysis";
import { unique } from "../collections";
import { nameOf } from "../files/paths";
import { buildDoubts } from "../msbuild/doubts";
import { agreed, type Project, sharedDefines } from "../msbuild/project";
import type { Configuration } from "./configuration";
import type { Overrides } from "./configurations";

type TargetSettings = Pick<BuildSettings, "target" | "targetKnown" | "targetOrigin">;

/** Flags beat the configuration, which beats the projects that compile the file. */
export function buildSettings(
  overrides: Overrides,
  configuration: Configuration,
  projects: readonly Project[],
  unreadProject?: string,
): BuildSettings {
  const defines = [
    ...sharedDefines(projects.map((each) => each.defines)),
    ...configuration.defines,
    ...Object.entries(overrides.defines ?? {}),
  ];
  const lastOfEachName = new Map(defines.map((define) => [define[0].toUpperCase(), define]));
  const doubts = buildDoubts(projects, unreadProject, {
    macros: [...configuration.defines.keys(), ...Object.keys(overrides.defines ?? {})],
    target: (overrides.target ?? configuration.target ?? "auto") !== "auto",
    compiler: Boolean(overrides.compiler ?? configuration.compiler),
  });
  return {
    ...targetSettings(overrides, configuration, projects),
    ...(doubts.target && { targetKnown: false, targetOrigin: doubts.target.cause.replaceAll("`", "") }),
    doubts,
    ...compilerSettings(overrides, configuration, projects),
    storage: storageSetting(configuration, projects),
    defines: Object.fromEntries(lastOfEachName.values()),
    plbCaseSensitive: configuration.plbCaseSensitive ?? false,
    quietLogicals: configuration.quietLogicals,
    rules: Object.fromEntries(configuration.rules),
  };
}

function targetSettings(
  overrides: Overrides,
  configuration: Configuration,
  projects: readonly Project[],
): TargetSettings {
  const known = (target: Target, targetOrigin: string): TargetSettings => ({ target, targetKnown: true, targetOrigin });
  const unknown = (targetOrigin: string): TargetSettings => ({ target: "windows64", targetKnown: false, targetOrigin });
  const chosen = overrides.target ?? configuration.target ?? "auto";
  if (chosen !== "auto") return known(chosen, overrides.target ? "--target" : nameOf(configuration.path));
  if (projects.length === 0) return unknown("no project compiles this file");
  const targets = unique(projects.flatMap((project) => project.targets));
  const target = agreed(targets);
  if (target) return known(target, namesOf(projects));
  const isOne = projects.length === 1;
  if (targets.length === 1) return unknown(`${namesOf(projects)} ${isOne ? "names" : "name"} no target`);
  const listed = targets.map((each) => each ?? "an unnamed target").join(", ");
  return unknown(`${namesOf(projects)} ${isOne ? "builds" : "build"} for several targets: ${listed}`);
}

function compilerSettings(
  overrides: Overrides,
  configuration: Configuration,
  projects: readonly Project[],
): Pick<BuildSettings, "compiler" | "compilerOrigin"> {
  if (overrides.compiler) return { compiler: overrides.compiler, compilerOrigin: "--compiler" };
  if (configuration.compiler) return { compiler: configuration.compiler, compilerOrigin: nameOf(configuration.path) };
  const compiler = parseCompilerVersion(agreed(projects.map((project) => project.compiler)) ?? "");
  return { compiler: compiler ?? DEFAULT_COMPILER, compilerOrigin: compiler && namesOf(projects) };
}

function storageSetting(configuration: Configuration, projects: readonly Project[]): BuildSettings["storage"] {
  if (configuration.storage) return { value: configuration.storage, origin: nameOf(configuration.path) };
  const value = agreed(projects.map((project) => project.storage));
  return value && { value, origin: namesOf(projects) };
}

function namesOf(projects: readonly Project[]): string {
  const names = projects.map(({ path }) => nameOf(path));
  return names.length > 2 ? `${names[0]} and ${names.length - 1} other projects` : names.join(" and ");
}

// What the projects of a file leave open about how it is compiled.
import { targetMacroNames } from "../../../grammar/dbl/preprocess/built-in-macros";
import type { BuildDoubt, BuildDoubts } from "../../../grammar/model/host";
import { unique } from "../collections";
import { nameOf } from "../files/paths";
import type { Project } from "./project";

/** What the flags and the configuration state, which no project can change. */
interface Stated {
  readonly macros: readonly string[];
  readonly target: boolean;
  readonly compiler: boolean;
}

/** `unreadProject` says why a project that may compile the file is not among `projects`. */
export function buildDoubts(
  projects: readonly Project[],
  unreadProject: string | undefined,
  stated: Stated,
): BuildDoubts {
  const unread = (cause: string | undefined): BuildDoubt | undefined =>
    cause === undefined ? undefined : { cause, isUnreadProject: true };
  const first = (part: "anyMacro" | "target" | "compiler"): BuildDoubt | undefined =>
    unread(projects.map((project) => project.unread[part]).find(Boolean));
  const target = stated.target ? undefined : (first("target") ?? unread(unreadProject));
  const macros = new Map<string, BuildDoubt | null>();
  for (const name of unique(projects.flatMap(({ defines, varying }) => [...defines.keys(), ...varying]))) {
    const varies = projects.find(({ varying }) => varying.has(name));
    if (!varies && projects.every(({ defines }) => defines.get(name) === projects[0]?.defines.get(name))) continue;
    const among = varies ? `configurations of \`${nameOf(varies.path)}\`` : "projects that compile this file";
    const doubt = unread(projects.map((project) => project.unread.macros.get(name)).find(Boolean));
    macros.set(name.toLowerCase(), doubt ?? { cause: `the ${among} differ in it`, isUnreadProject: false });
  }
  for (const name of targetMacroNames()) macros.set(name, target ?? macros.get(name) ?? null);
  for (const name of stated.macros) macros.set(name.toLowerCase(), null);
  return {
    macros: Object.fromEntries(macros),
    otherMacros: first("anyMacro") ?? unread(unreadProject),
    target,
    compiler: stated.compiler ? undefined : first("compiler"),
    wholeProject: unread(unreadProject),
  };
}

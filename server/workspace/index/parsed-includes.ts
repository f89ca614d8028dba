import type { FrontEnd } from "../../../grammar/model/front-end";
import type { BuildSettings } from "../../layout/analysis";
import type { Context } from "../context";
import type { BuildModel } from "../file-set";

/** All the files that `main` reads. It costs a parse, and is for the rare include whose name a macro gives. */
export function includesAsParsed(
  main: string,
  frontEnd: FrontEnd,
  { sources, cache }: Context,
  { includes, repository }: BuildModel,
  settings: BuildSettings,
): string[] {
  const source = sources.readable(main);
  if (!source) return [];
  const { inclusions } = frontEnd.parse(source, {
    ...settings,
    cache,
    findInclude: (request) => includes.find(main, request),
    findInRepository: (request) => repository.find(main, request),
  });
  return inclusions.flatMap(({ kind, target }) => (kind === "file" && target.found?.source.path) || []);
}

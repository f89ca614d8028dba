// A program that is linked into several folders is analysed in each, but is one file to edit.
import { type Place, type Source, textOf } from "../../grammar/model/source";
import { BY_HAND, refusal } from "../features/rename/refusal";
import { addTo } from "../names/lookup";
import type { Session } from "./session";

/** Leaves each file's places under one path, or under each that is open, since those are texts of their own. */
export function oncePerFile(places: readonly Place[], { disk, openUris, workspace }: Session): Place[] {
  const bySource = new Map<Source, Place[]>();
  for (const place of places) addTo(bySource, place.source, place);
  const byRealPath = new Map<string, Source[]>();
  for (const source of bySource.keys()) addTo(byRealPath, disk.files.realPath(source.path) ?? source.path, source);
  return [...byRealPath].flatMap(([real, sources]) => {
    const reached = sources.map(({ path }) => path);
    const [missed] = reached.flatMap((path) => workspace.otherPathsOf(path)).filter((path) => !reached.includes(path));
    // A name that never leaves the file is the same under each of its paths.
    if (missed && places[0] && byRealPath.size > 1) {
      const reason = `A file that uses it is also compiled as ${workspace.display(missed)}, where the name may mean something else.`;
      throw refusal(textOf(places[0]), reason, BY_HAND);
    }
    const open = sources.filter(({ path }) => openUris.has(path));
    const original = sources.filter(({ path }) => path === real);
    const edited = open.length > 0 ? open : [...original, ...sources].slice(0, 1);
    return edited.flatMap((source) => {
      const found = sources.filter(({ text }) => text === source.text).flatMap((each) => bySource.get(each) ?? []);
      return [...new Map(found.map(({ start, end }) => [start, { source, start, end }])).values()];
    });
  });
}

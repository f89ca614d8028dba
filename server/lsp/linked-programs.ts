// A program that is linked into several folders is analysed in each, but is one file to edit.
import type { Place, Source } from "../../grammar/source";
import { addTo } from "../layout/paths";
import type { Session } from "./session";

/** Leaves each file's places under one path, or under each that is open, since those are texts of their own. */
export function oncePerFile(places: readonly Place[], { disk, openUris }: Session): Place[] {
  const bySource = new Map<Source, Place[]>();
  for (const place of places) addTo(bySource, place.source, place);
  const byRealPath = new Map<string, Source[]>();
  for (const source of bySource.keys()) addTo(byRealPath, disk.files.realPath(source.path) ?? source.path, source);
  return [...byRealPath].flatMap(([real, sources]) => {
    const open = sources.filter(({ path }) => openUris.has(path));
    const original = sources.filter(({ path }) => path === real);
    const edited = open.length > 0 ? open : [...original, ...sources].slice(0, 1);
    return edited.flatMap((source) => {
      const found = sources.filter(({ text }) => text === source.text).flatMap((each) => bySource.get(each) ?? []);
      return [...new Map(found.map(({ start, end }) => [start, { source, start, end }])).values()];
    });
  });
}

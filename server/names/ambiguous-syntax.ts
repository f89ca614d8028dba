// Text that can be read in two ways, between which only the declarations decide.
import type { UsedPath } from "../../grammar/model/paths";
import type { Analysis } from "../layout/analysis";
import { meaningsOf, namesOf } from "./meanings";
import { isDeclaration, type Named } from "./resolve";
import type { Site } from "./sites";

/** The lexer takes the middle of `order.mod.who` for an operator. It is one path if `order` has such a member. */
export function joinedAcrossOperators(paths: readonly UsedPath[], site: Site, analysis: Analysis): readonly UsedPath[] {
  const { text } = site.source;
  if (!paths.some(({ end }) => text[end] === ".")) return paths;
  const remaining = new Map(paths.map((path) => [path.start, path]));
  const extended = (path: UsedPath): UsedPath | undefined => {
    const name = /^\.([a-z]+)\./i.exec(text.slice(path.end, path.end + 8))?.[1];
    const [start, end] = [path.end + 1, path.end + 1 + (name?.length ?? 0)];
    const rest = remaining.get(end + 1);
    if (!name || !rest || (path.role !== "data" && path.role !== "type")) return undefined;
    const segments = [...path.segments, { name, key: name.toLowerCase(), start, end, suffixes: [] }, ...rest.segments];
    const joined = { ...path, end: rest.end, segments };
    const at = path.segments.length;
    const meanings = meaningsOf(joined, namesOf(joined), site, analysis);
    if (!meanings.some((meaning) => meaning.length > at + 1 || isObject(meaning[at]))) return undefined;
    remaining.delete(rest.start);
    return joined;
  };
  return paths.flatMap((first) => {
    if (!remaining.has(first.start)) return [];
    let path = first;
    for (let longer = extended(path); longer; longer = extended(path)) path = longer;
    return path;
  });
}

function isObject(named: Named | undefined): boolean {
  return isDeclaration(named) && named.header.type?.kind === "handle";
}

/** What `width` is in `fit(width: 3)`. Undefined where it is not known what `fit` is. */
export function rangeOrArgument(
  { rangeOrArgumentOf }: UsedPath,
  paths: readonly UsedPath[],
  site: Site,
  analysis: Analysis,
): "range" | "argument" | undefined {
  const owner = paths.findLast(({ segments }) => segments.at(-1)?.start === rangeOrArgumentOf);
  if (owner?.role !== "data") return undefined;
  const named = meaningsOf(owner, namesOf(owner), site, analysis)[0]?.[owner.segments.length - 1];
  if (!named) return undefined;
  if (!isDeclaration(named)) return named.kind === "routine" ? "argument" : "range";
  const { type } = named.header;
  // A handle to anything but text is a delegate.
  const isDelegate =
    type?.kind === "handle" && type.of?.kind === "named" && !/^string$/i.test(type.of.path.at(-1) ?? "");
  return isDelegate ? "argument" : "range";
}

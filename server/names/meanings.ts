// What a path means in its statement, which decides the language and the context of the look-up.
import { frontEndOf } from "../../grammar/front-ends";
import type { Declaration } from "../../grammar/model/declarations";
import type { UsedPath } from "../../grammar/model/paths";
import { touches } from "../../grammar/model/source";
import type { Analysis } from "../layout/analysis";
import { namedIn, topOf } from "./lookup";
import { type Meaning, type PathContext, type PathName, resolveAmong, resolveNames } from "./resolve";
import type { Site } from "./sites";

export function namesOf({ segments }: UsedPath): (PathName & { readonly name: string })[] {
  return segments.map(({ name, key, suffixes }) => ({ name, key, indexed: suffixes[0]?.bracket === "[" }));
}

function contextOf({ role, firstArgumentOf }: UsedPath, site: Site): PathContext {
  if (role === "type") return "type";
  if (firstArgumentOf === "m") return "mapped";
  const isConstant = firstArgumentOf === "size" || firstArgumentOf === "len" || firstArgumentOf === "pos";
  return isConstant || (site.kind === "declaration" && site.declaration.role !== "variable") ? "constant" : "code";
}

/** What `names` would mean in the place of `path`. */
export function meaningsOf(
  path: UsedPath,
  names: ReturnType<typeof namesOf>,
  site: Site,
  analysis: Analysis,
): readonly Meaning[] {
  const { scope, order } = site;
  const { resolvePath } = frontEndOf(scope.unit.language);
  if (resolvePath) {
    const written = names.map(({ name }) => name);
    const found = resolvePath(scope, written, order, analysis.settings.plbCaseSensitive);
    return found.length > 0 ? [found] : [];
  }
  const user = site.kind === "declaration" ? site.declaration : undefined;
  const anchors = user && isAnchor(path, user) ? anchorsOf(names, user, analysis) : [];
  if (anchors.length > 0) return anchors;
  return resolveNames(names, { scope, context: contextOf(path, site), user }, analysis);
}

/** Whether a path is the member that `@` or a schema's Overlay counts from. */
function isAnchor({ start, role, firstArgumentOf }: UsedPath, { header: { position }, at }: Declaration): boolean {
  return position !== undefined && role === "data" && !firstArgumentOf && touches(position, start - at.start);
}

/** An earlier sibling comes before the earlier members of other groups. */
function anchorsOf(names: readonly PathName[], user: Declaration, analysis: Analysis): Meaning[] {
  const namesakes = user.parent && namedIn(user.parent, names[0]?.key ?? "");
  const sibling = namesakes?.findLast(({ parent, order }) => parent === user.parent && order < user.order);
  if (sibling && names.length === 1) return [[sibling]];
  return resolveAmong(names, topOf(user), analysis).filter((meaning) => !meaning.includes(user));
}

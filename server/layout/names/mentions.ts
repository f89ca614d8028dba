// Every word of a statement with what it names. Hover, navigation, rename and colouring all read these.
import { isBound } from "../../../grammar/dbl/bindings";
import type { UsedPath } from "../../../grammar/dbl/uses";
import type { WordRole } from "../../../grammar/dbl/word-roles";
import { type Declaration, NONE, namePlace } from "../../../grammar/declarations";
import { resolvePlbPath } from "../../../grammar/plb/names";
import { type Place, type Span, touches } from "../../../grammar/source";
import type { Macro } from "../../../grammar/unit";
import type { Analysis, FileView } from "../analysis";
import { namesIn, topOf } from "../paths";
import { declarationAt } from "../tree";
import { buildsNames, macroInForce } from "./macro-lookup";
import { type Meaning, type Named, type PathContext, type PathName, resolveAmong, resolveNames } from "./resolve";
import { pathsAt } from "./site-paths";
import { type Site, siteOf, sitesIn } from "./sites";

export type Target = Named | Macro;

export interface Mention {
  readonly place: Place;
  readonly site: Site;
  /** A "definition" gives its target the name. "macro-text" is a word that a macro may turn into something else. */
  readonly role: WordRole | "definition" | "macro-text";
  /** Several if the path is ambiguous. */
  readonly targets: readonly Target[];
  readonly use?: Use;
}

/** The path of which a mention is one segment. */
export interface Use {
  readonly path: UsedPath;
  readonly segment: number;
  /** They may stop short of the segment. */
  readonly meanings: readonly Meaning[];
}

export function isMacro(target: Target | undefined): target is Macro {
  return target !== undefined && "text" in target;
}

/** The mentions that touch `span`: of each reading, where a file is read several times. */
export function mentionsIn({ source, analysis }: FileView, span: Span): Mention[] {
  const sites = sitesIn(analysis.unit, source, span);
  // A DATA statement is both code and a declaration, and is read as the latter.
  const data = sites.filter((site) => site.kind === "declaration" && site.declaration.role === "variable");
  return sites.flatMap((site) =>
    mentionsAt(site, span, analysis).filter(
      ({ place }) => site.kind !== "code" || !data.some((statement) => touches(statement, place.start)),
    ),
  );
}

/** The word under the cursor, in its first reading. On a declaration this does no work on the rest of the file. */
export function mentionAt(view: FileView, index: number): Mention | undefined {
  const cursor = { start: index, end: index };
  const declaration = declarationAt(view, index);
  const mentions = declaration ? mentionsAt(siteOf(declaration), cursor, view.analysis) : mentionsIn(view, cursor);
  return mentions.find(({ place, targets }) => place.end > index && targets.length > 0) ?? mentions[0];
}

function definitionAt(site: Site): Mention | undefined {
  const define = (target: Target, place: Place): Mention => ({ place, site, role: "definition", targets: [target] });
  if (site.kind === "header") return define(site.scope, site.scope.nameAt);
  if (site.kind === "directive") return site.macro?.nameAt && define(site.macro, site.macro.nameAt);
  if (site.kind !== "declaration" || site.declaration.header.name === undefined) return undefined;
  return define(site.declaration, namePlace(site.declaration));
}

function mentionsAt(site: Site, span: Span, analysis: Analysis): Mention[] {
  const meets = ({ start, end }: Span): boolean => start <= span.end && end >= span.start;
  const definition = definitionAt(site);
  const mentions = definition && meets(definition.place) ? [definition] : [];
  if (definition && definition.place.start <= span.start && span.end < definition.place.end) return mentions;
  let macroTextEnd = site.kind === "directive" ? site.end : -1;
  for (const path of pathsAt(site, span)) {
    const macros = path.segments.map(({ name, start, suffixes }) => {
      const macro = site.source.text[start - 1] === "^" ? undefined : macroInForce(name, site.order, analysis);
      return macro?.parameters && suffixes.length === 0 && site.kind !== "directive" ? undefined : macro;
    });
    const isMacroText = path.start < macroTextEnd;
    if (macros.some((macro) => macro && buildsNames(macro))) macroTextEnd = Math.max(macroTextEnd, path.end);
    if (!path.segments.some(meets)) continue;
    const plainCount = isMacroText ? 0 : [...macros, true].findIndex(Boolean);
    const role = roleOf(path, site);
    const isResolved = plainCount > 0 && (role === "data" || role === "type");
    const meanings = isResolved ? meaningsOf(path, namesOf(path).slice(0, plainCount), site, analysis) : [];
    path.segments.forEach(({ start, end }, segment) => {
      if (!meets({ start, end }) || start === definition?.place.start) return;
      const macro = macros[segment];
      mentions.push({
        place: { source: site.source, start, end },
        site,
        role: segment >= plainCount ? "macro-text" : segment > 0 && role === "binding" ? "member" : role,
        targets: macro ? [macro] : [...new Set(meanings.flatMap((meaning) => meaning[segment] ?? []))],
        use: { path, segment, meanings },
      });
    });
  }
  return mentions;
}

function roleOf({ role, start, segments }: UsedPath, { scope, source }: Site): WordRole {
  const mayBeBound = role === "data" && scope.unit.language === "dbl" && (scope.kind === "block" || scope.procedure);
  const isInCode = mayBeBound && (scope.procedure?.source !== source || start > scope.procedure.start);
  return isInCode && isBound(scope.unit, source, segments[0]?.key ?? "", start) ? "binding" : role;
}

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
): Meaning[] {
  const { scope, order } = site;
  if (scope.unit.language === "plb") {
    const written = names.map(({ name }) => name);
    const found = resolvePlbPath(scope, written, order, analysis.settings.plbCaseSensitive);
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
  const namesakes = namesIn(user.parent?.members ?? NONE).get(names[0]?.key ?? "");
  const sibling = namesakes?.findLast(({ parent, order }) => parent === user.parent && order < user.order);
  if (sibling && names.length === 1) return [[sibling]];
  return resolveAmong(names, topOf(user).members, analysis).filter((meaning) => !meaning.includes(user));
}

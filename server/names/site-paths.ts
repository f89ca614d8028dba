// The paths that a statement holds, in one form for the three languages.

import { pathsInOperands, type Suffix, type UsedPath, usedPaths } from "../../grammar/dbl/references/uses";
import type { WordRole } from "../../grammar/dbl/references/word-roles";
import { codeTokens } from "../../grammar/dbl/syntax/code-tokens";
import type { Declaration } from "../../grammar/model/declarations";
import type { Span } from "../../grammar/model/source";
import { namePaths, type Segment } from "../../grammar/plb/uses";
import type { Site } from "./sites";

/** Those of the statements that `span` touches. A declaration's own name is not among them. */
export function pathsAt(site: Site, span: Span): UsedPath[] {
  const { source } = site;
  const part = { start: Math.max(site.start, span.start), end: Math.min(site.end, span.end) };
  const { language } = site.scope.unit;
  if (language === "plb") {
    return namePaths(source, part).map((path) => ({
      ...path,
      role: "data",
      firstArgumentOf: undefined,
      segments: path.segments.map((each) => ({ ...each, key: each.name.toLowerCase(), suffixes: plbSuffixes(each) })),
    }));
  }
  if (site.kind === "code" || site.kind === "expansion") return [...usedPaths(source, part)];
  if (site.kind === "declaration") {
    if (language === "dbl-schema") return schemaPaths(site.declaration);
    return site.declaration.inclusion?.kind === "repository" || isRepositoryLine(site)
      ? []
      : declarationPaths(site.declaration);
  }
  if (site.kind === "header") {
    const operands = pathsInOperands(source, { start: site.scope.nameAt.end, end: site.end });
    return operands.map((path) => ({ ...path, role: "type" }));
  }
  const [keyword] = codeTokens(source, site).filter(({ isWord }) => isWord);
  return pathsInOperands(source, { start: keyword?.end ?? site.end, end: site.end });
}

function isRepositoryLine({ source, start }: Site): boolean {
  return source.text[start] === ".";
}

function plbSuffixes({ subscript, end }: Segment): Suffix[] {
  if (subscript === undefined) return [];
  const operands = [...subscript.matchAll(/(?:\([^()]*\)|[^,])+/g)].map(({ 0: text, index }) => ({
    start: end + 1 + index,
    end: end + 1 + index + text.length,
  }));
  return [{ start: end, end: end + subscript.length + 2, bracket: "[", operands, hasColon: false }];
}

function declarationPaths({ at, header }: Declaration): UsedPath[] {
  const { nameSpan, type, overlay, modifiers } = header;
  const roleOf = ({ start, role }: UsedPath): WordRole => {
    const holds = (span: Span | undefined): boolean =>
      span !== undefined && at.start + span.start <= start && start < at.start + span.end;
    if (type?.kind === "sized" && start === at.start + type.start) return "keyword";
    if ((type?.kind === "named" || type?.kind === "handle") && holds(type)) return "type";
    return start < at.start + nameSpan.end || holds(overlay) || modifiers.some(holds) ? "keyword" : role;
  };
  return pathsInOperands(at.source, at).map((path) => ({ ...path, role: roleOf(path) }));
}

const SCHEMA_REFERENCES = new Map<string, WordRole>([
  ["overlay", "data"],
  ["struct", "type"],
  ["structure", "type"],
  ["reference", "type"],
  ["enum", "type"],
]);

function schemaPaths({ at, header }: Declaration): UsedPath[] {
  const tokens = codeTokens(at.source, at);
  return tokens.flatMap(({ key, isWord, start, end }, index) => {
    const role = SCHEMA_REFERENCES.get(tokens[index - 1]?.key ?? "");
    const isValue = tokens[index - 2]?.key === "type" || (role === "data" && header.kind === "group");
    if (!role || !isWord || isValue || index < 3) return [];
    const segment = { name: at.source.text.slice(start, end), key, start, end, suffixes: [] };
    return { start, end, role, firstArgumentOf: undefined, segments: [segment] };
  });
}

import type { Declaration } from "../../model/declarations";
import type { NameSite } from "../../model/front-end";
import type { UsedPath, WordRole } from "../../model/paths";
import { overlapOf, type Span } from "../../model/source";
import { codeTokens } from "../syntax/code-tokens";
import { pathsInOperands, usedPaths } from "./uses";

export function namesAt(site: NameSite, span: Span): UsedPath[] {
  const { source } = site;
  switch (site.kind) {
    case "code":
    case "expansion":
      return [...usedPaths(source, overlapOf(site, span))];
    case "declaration": {
      const isFromRepository = site.declaration.inclusion?.kind === "repository" || source.text[site.start] === ".";
      return isFromRepository ? [] : declarationPaths(site.declaration);
    }
    case "header": {
      const operands = pathsInOperands(source, { start: site.scope.nameAt.end, end: site.end });
      return operands.map((path) => ({ ...path, role: "type" }));
    }
    case "directive": {
      const keyword = codeTokens(source, site).find(({ isWord }) => isWord);
      return pathsInOperands(source, { start: keyword?.end ?? site.end, end: site.end });
    }
  }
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

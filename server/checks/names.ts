// Names that must be unique: among the members of one parent, and among what one routine, class or block declares.
import { type Declaration, hasModifier } from "../../grammar/model/declarations";
import type { Scope } from "../../grammar/model/unit";
import { type Checker, type DeclarationInContext, type Details, pointTo } from "./checker";
import { capitalNamed, lineOf, named } from "./wording";

type Seen = Map<string, Declaration>;

/** The earlier declaration of the same name, if both are certainly compiled. Otherwise the name is now taken. */
function earlierNamesake(declaration: Declaration, seen: Seen, checker: Checker): Declaration | undefined {
  const key = declaration.header.name?.toLowerCase();
  if (key === undefined || (declaration.header.type?.kind === "unknown" && declaration.role !== "variable"))
    return undefined;
  const first = seen.get(key);
  if (first && !checker.branches.separate(first, declaration)) return first;
  seen.set(key, declaration);
  return undefined;
}

function reportDuplicate(
  second: Declaration,
  first: Declaration,
  owner: string,
  checker: Checker,
  details: Details = {},
): void {
  const isSameLine = first.at.source === second.at.source && first.at.start === second.at.start;
  const message = isSameLine
    ? `${capitalNamed(second)} is included twice in ${owner}. Remove one \`.INCLUDE\`.`
    : `\`${second.header.name}\` is already declared in ${owner}, ${lineOf(first, second)}. Rename one of the two.`;
  checker.report("duplicate-name", second, message, { related: pointTo(first, "The first declaration."), ...details });
}

function ownerName({ kind, keyword, name }: Scope): string {
  if (kind === "block") return "this block";
  return name ? `${keyword} \`${name}\`` : "the main routine";
}

export function checkMemberNames({ declaration }: DeclarationInContext, checker: Checker): void {
  const { header, members, headless } = declaration;
  // A section's records are compared with the routine's.
  if (members.length === 0 || headless || header.kind === "global") return;
  // The parts of a structure are compared all at once, when the unit's first is met.
  const parts = header.kind === "structure" ? checker.types.partsOf(declaration) : [declaration];
  const isOwn = ({ scope }: Declaration): boolean => scope.unit === declaration.scope.unit;
  if (parts.find(isOwn) !== declaration) return;
  const seen: Seen = new Map();
  for (const part of parts) {
    for (const member of part.members) {
      if (member.unreadBefore) seen.clear();
      const first = earlierNamesake(member, seen, checker);
      if (!first || !isOwn(member)) continue;
      if (member.inclusion?.kind !== "repository") reportDuplicate(member, first, named(declaration), checker);
      else if (first.inclusion?.kind !== "repository" && isOwn(first)) {
        const message = `The Repository structure \`${member.inclusion.name}\` adds another \`${first.header.name}\` to ${named(declaration)}. Rename this one, or give the include a PREFIX.`;
        const related = pointTo(member, "The Repository's field.");
        checker.report("duplicate-name", first, message, { severity: "warning", related });
      }
    }
  }
}

export function checkRecordNames(scope: Scope, checker: Checker): void {
  const isWhole = scope.kind === "class" || (scope.kind === "routine" && !(scope.implicit && scope.unit.fragment));
  if (!isWhole || scope.declarations.length === 0) return;
  const owner = ownerName(scope);
  const [records, sections]: [Seen, Seen] = [new Map(), new Map()];
  for (const declaration of scope.declarations) {
    const isSection = declaration.header.kind === "global";
    const firstSection = isSection ? earlierNamesake(declaration, sections, checker) : undefined;
    if (firstSection) {
      const message = `${capitalNamed(declaration)} is already declared in ${owner}, ${lineOf(firstSection, declaration)}. Merge the two; a \`,X\` record gives a second view of the same bytes.`;
      checker.report("duplicate-global", declaration, message, {
        related: pointTo(firstSection, "The first declaration."),
      });
      continue;
    }
    for (const record of isSection ? declaration.members : [declaration]) {
      const first = record.header.kind === "record" ? earlierNamesake(record, records, checker) : undefined;
      if (first) reportDuplicate(record, first, owner, checker);
    }
  }
}

/** The set of names in which a scope's own declaration must be unique, where that is known. */
function nameSetOf(declaration: Declaration): string | undefined {
  const { header, role, scope } = declaration;
  if (role === "parameter") return "parameters";
  if (role === "variable") return scope.kind === "class" ? "storage" : "variables";
  if (header.kind === "record" || header.kind === "common") return "storage";
  if (header.kind === "literal") return "literals";
  const isWhole = header.kind === "structure" && !hasModifier(declaration, "partial");
  return isWhole && scope.kind === "routine" && !scope.implicit ? "structures" : undefined;
}

/** Parameters, class fields, DATA variables, and named blocks other than two records. */
export function checkScopeNames(scope: Scope, checker: Checker): void {
  if (scope.kind === "file" || scope.kind === "namespace" || (scope.implicit && scope.unit.fragment)) return;
  if (scope.declarations.length < 2) return;
  const sets = new Map<string, Seen>();
  for (const declaration of scope.declarations) {
    // Unread text may have ended the scope.
    if (declaration.unreadBefore) sets.clear();
    const nameSet = nameSetOf(declaration);
    if (nameSet === undefined) continue;
    const seen: Seen = sets.get(nameSet) ?? new Map();
    sets.set(nameSet, seen);
    const first = earlierNamesake(declaration, seen, checker);
    const { kind } = declaration.header;
    // Two records have their own rule, and a common may be declared again.
    if (!first || (first.header.kind === kind && (kind === "record" || kind === "common"))) continue;
    const isConfirmed = first.role !== "layout" && declaration.role !== "layout";
    reportDuplicate(declaration, first, ownerName(scope), checker, isConfirmed ? {} : { severity: "warning" });
  }
}

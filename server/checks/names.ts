// Names that must be unique: among the members of one parent, and among the records of one routine or class.
import type { Declaration } from "../../grammar/model/declarations";
import type { Scope } from "../../grammar/model/unit";
import { type Checker, type DeclarationInContext, pointTo } from "./checker";
import { capitalNamed, lineOf, named } from "./wording";

type Seen = Map<string, Declaration>;

/** The earlier declaration of the same name, if both are certainly compiled. Otherwise the name is now taken. */
function earlierNamesake(declaration: Declaration, seen: Seen, checker: Checker): Declaration | undefined {
  const key = declaration.header.name?.toLowerCase();
  if (key === undefined || declaration.header.type?.kind === "unknown") return undefined;
  const first = seen.get(key);
  if (first && !checker.branches.separate(first, declaration)) return first;
  seen.set(key, declaration);
  return undefined;
}

function reportDuplicate(second: Declaration, first: Declaration, owner: string, checker: Checker): void {
  const isSameLine = first.at.source === second.at.source && first.at.start === second.at.start;
  const message = isSameLine
    ? `${capitalNamed(second)} is included twice in ${owner}. Remove one \`.INCLUDE\`.`
    : `\`${second.header.name}\` is already declared in ${owner}, ${lineOf(first, second)}. Rename one of the two.`;
  checker.report("duplicate-name", second, message, { related: pointTo(first, "The first declaration.") });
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
      if (first && isOwn(member) && member.inclusion?.kind !== "repository")
        reportDuplicate(member, first, named(declaration), checker);
    }
  }
}

export function checkRecordNames(scope: Scope, checker: Checker): void {
  const isWhole = scope.kind === "class" || (scope.kind === "routine" && !(scope.implicit && scope.unit.fragment));
  if (!isWhole || scope.declarations.length === 0) return;
  const owner = scope.name ? `${scope.keyword} \`${scope.name}\`` : "the main routine";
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

// What the linker would say of a global section. Only files that are known to be linked together are compared.

import { type Declaration, findModifier } from "../../grammar/model/declarations";
import { oncePerUnit } from "../../grammar/model/unit-memo";
import { type LinkedSection, linkedSections, routineNameOf } from "../layout/global-sections";
import { isExternal } from "../layout/overlay-base";
import { type Checker, type DeclarationInContext, pointTo } from "./checker";
import { appendOption, removeAfterComma } from "./fixes";
import { checkAgainstOwner } from "./global-mismatch";
import { capitalNamed, lineOf, named } from "./wording";

export function checkGlobalSection({ declaration: section }: DeclarationInContext, checker: Checker): void {
  const { header, scope } = section;
  // In a class it is misplaced, and a fragment may never be compiled by itself.
  if (header.kind !== "global" || scope.kind !== "routine" || scope.keyword === "method") return;
  const links = linkedSections(section, checker.analysis).filter(({ declarations }) => declarations.has(section));
  links.some((link) => reportCommonClash(section, link, checker));
  const init = findModifier(header, "init");
  if (init) links.some((link) => reportSecondInit(section, link, checker));
  else links.some((link) => reportMissingInit(section, link, checker));
  if (init || !section.ended || checker.platform !== "dotnet") return;
  links.some(({ owners: [owner, second] }) => owner && !second && checkAgainstOwner(section, owner, checker));
}

function reportSecondInit(section: Declaration, { owners, program }: LinkedSection, checker: Checker): boolean {
  const first = owners.find(({ declaration }) => !checker.branches.surround(declaration))?.declaration;
  const init = findModifier(section.header, "init");
  if (!first || !init || first === section || checker.branches.surround(section)) return false;
  const message = `${capitalNamed(section)} already has INIT in \`${routineNameOf(first.scope)}\`, ${lineOf(first, section)}, and ${program ? `program \`${program.name}\`` : "a program"} can have only one. Remove one of them.`;
  const isShared = first.at.source.path === section.at.source.path && first.at.start === section.at.start;
  checker.report("multiple-init", section, message, {
    span: { start: section.header.nameSpan.start, end: Math.max(init.end, section.header.nameSpan.end) },
    related: pointTo(first, "The other INIT."),
    fixes: [isShared || section.macros ? undefined : removeAfterComma("Remove INIT", section, init)],
  });
  return true;
}

function reportMissingInit(section: Declaration, link: LinkedSection, checker: Checker): boolean {
  const { program, owners, views, analyses } = link;
  if (!program?.whole || owners.length > 0 || !checker.analysis.neighbours.complete) return false;
  // A library's section may be used by none of the routines that this program calls.
  const first = views.find(({ analysis }) => program.ownFiles.has(analysis.unit.source.path));
  if (first?.declaration !== section) return false;
  const initMayBeUnread =
    views.some(({ declaration }) => checker.branches.surround(declaration)) ||
    [...analyses].some(
      ({ unit }) => unit.unreadFrom !== undefined || unit.faults.some(({ code }) => code === "syntax"),
    );
  if (initMayBeUnread || checker.analysis.neighbours.declaring("missing", "include", program.files).length > 0)
    return false;
  const message = `No routine of program \`${program.name}\` declares ${named(section)} with INIT, so nothing owns it. Add \`,INIT\` to exactly one declaration.`;
  checker.report("missing-init", section, message, {
    fixes: [section.inclusion ? undefined : appendOption(section, "init")],
  });
  return true;
}

/** The commons that a unit defines globally, and their fields, by name in lower case. */
export const globalCommonsOf = oncePerUnit((unit): ReadonlyMap<string, Declaration> => {
  const names = new Map<string, Declaration>();
  for (const common of unit.contents.declarations.direct) {
    if (common.header.kind !== "common" || common.scope.kind !== "routine" || isExternal(common)) continue;
    for (const each of [common, ...common.members])
      if (each.header.name) names.set(each.header.name.toLowerCase(), each);
  }
  return names;
});

function reportCommonClash(section: Declaration, { program, views, owners }: LinkedSection, checker: Checker): boolean {
  if ((owners[0] ?? views[0])?.declaration !== section) return false;
  const { analysis, branches } = checker;
  const key = section.header.name?.toLowerCase() ?? "";
  const others = program ? analysis.neighbours.declaring("common", key, program.files) : [];
  const [common] = [analysis, ...others].flatMap(({ unit }) => globalCommonsOf(unit).get(key) ?? []);
  if (!common || branches.separate(common, section)) return false;
  const message = `${capitalNamed(section)} has the name of global ${common.parent ? "common " : ""}${named(common)}, ${lineOf(common, section)}, and the linker cannot tell them apart. Rename one of the two.`;
  checker.report("duplicate-global", section, message, { related: pointTo(common, "The common is declared here.") });
  return true;
}

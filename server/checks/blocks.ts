// Blocks without members, and structures without their end.
import { type Declaration, hasModifier } from "../../grammar/model/declarations";
import { indentOf, removeStatement } from "../../grammar/model/edits";
import { textOf } from "../../grammar/model/source";
import type { Site } from "../../grammar/model/unit";
import { indexAfter } from "../layout/uncertain-branches";
import { mayUseUnreadNames } from "../layout/unresolved";
import type { Checker, DeclarationInContext } from "./checker";
import { addLine, inCaseOf } from "./fixes";
import { capitalNamed, named } from "./wording";

export function checkBlock(subject: DeclarationInContext, checker: Checker): void {
  const { declaration } = subject;
  const { header, members, headless, unreadAtEnd } = declaration;
  if (headless || unreadAtEnd) return;
  if (!["record", "structure", "group"].includes(header.kind) && !isRepeatedHeader(subject)) return;
  if (members.length === 0) checkEmpty(subject, checker);
  else if (header.kind === "structure") checkEnd(declaration, checker);
}

/** The compiler may accept an empty COMMON or LITERAL, so one is reported only where its header is written twice. */
function isRepeatedHeader({ declaration, next }: DeclarationInContext): boolean {
  const { header, ended, order, at, scope } = declaration;
  if (ended || !["common", "literal"].includes(header.kind) || next?.scope !== scope) return false;
  return next.order === order + 1 && next.at.source === at.source && textOf(next.at) === textOf(at);
}

function checkEmpty(subject: DeclarationInContext, checker: Checker): void {
  const { declaration, next } = subject;
  const { header, ended, scope, order, lastOrder, at, last } = declaration;
  const makesStructureLocal =
    header.kind === "record" && header.name === undefined && next?.scope === scope && next.header.kind === "structure";
  // On .NET, a structure may hold nothing but methods and properties.
  const mayHoldOthers = header.kind === "structure" && (lastOrder > order + 1 || hasModifier(declaration, "partial"));
  const mayGoOn = !ended && scope.unit.fragment && !next;
  // Another build may have members under a conditional, and real code puts RECORD before an include just in case.
  const isOpenToMore = holdsOneOf(scope.unit.conditionals, subject) || holdsOneOf(scope.unit.inclusions, subject);
  if (makesStructureLocal || mayHoldOthers || mayGoOn || isOpenToMore) return;
  const edits = (ended && last.start !== at.start ? [at, last] : [at]).map(removeStatement);
  checker.report(
    "empty-declaration",
    declaration,
    `${capitalNamed(declaration)} has no members. Add a field, or remove it.`,
    {
      ...(!["record", "structure"].includes(header.kind) && { severity: "warning" }),
      fixes: [{ title: `Remove ${named(declaration)}`, edits }],
    },
  );
}

/** Whether the first of some directives after a block's header still stands within it. */
function holdsOneOf(
  directives: readonly Omit<Site, "inclusion">[],
  { declaration, next }: DeclarationInContext,
): boolean {
  const { scope, order, lastOrder, ended } = declaration;
  const directive = directives[indexAfter(directives, order)];
  if (!directive) return false;
  if (ended) return directive.order < lastOrder;
  if (next?.scope === scope) return directive.order <= next.order;
  const { procedure } = scope;
  return !procedure || procedure.source !== directive.at.source || directive.at.start < procedure.start;
}

function checkEnd(structure: Declaration, checker: Checker): void {
  const { ended, scope, members, at } = structure;
  // Unread text before it may have started a routine, whose structures need no end.
  if (ended || scope.kind !== "file" || mayUseUnreadNames(structure) || checker.branches.openWithin(structure)) return;
  const end = indentOf(at) + inCaseOf(structure, "endstructure");
  const message = `Global ${named(structure)} has no ENDSTRUCTURE. Add one after its last member.`;
  checker.report("missing-endstructure", structure, message, {
    fixes: [addLine("Add ENDSTRUCTURE", structure, members.at(-1) ?? structure, end)],
  });
}

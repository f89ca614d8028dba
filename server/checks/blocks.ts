// Blocks without members, and structures without their end.
import { type Declaration, hasModifier } from "../../grammar/declarations";
import { indentOf, removeStatement } from "../../grammar/edits";
import { indexAfter } from "../layout/doubtful-branches";
import { mayUseUnseenNames } from "../layout/unseen";
import type { Checker, Subject } from "./checker";
import { addLine, inCaseOf } from "./fixes";
import { capitalNamed, named } from "./wording";

export function checkBlock(subject: Subject, checker: Checker): void {
  const { declaration } = subject;
  const { header, members, headless, unreadAtEnd } = declaration;
  if (headless || unreadAtEnd || !["record", "structure", "group"].includes(header.kind)) return;
  if (members.length === 0) checkEmpty(subject, checker);
  else if (header.kind === "structure") checkEnd(declaration, checker);
}

function checkEmpty({ declaration, next }: Subject, checker: Checker): void {
  const { header, ended, scope, order, lastOrder, at, last } = declaration;
  const makesStructureLocal =
    header.kind === "record" && header.name === undefined && next?.header.kind === "structure";
  // On .NET, a structure may hold nothing but methods and properties.
  const mayHoldOthers = header.kind === "structure" && (lastOrder > order + 1 || hasModifier(declaration, "partial"));
  const mayGoOn = !ended && scope.unit.fragment && !next;
  if (makesStructureLocal || mayHoldOthers || mayGoOn || holdsConditional(declaration, next)) return;
  const edits = (ended && last.start !== at.start ? [at, last] : [at]).map(removeStatement);
  checker.report(
    "empty-declaration",
    declaration,
    `${capitalNamed(declaration)} has no members. Add a field, or remove it.`,
    {
      ...(header.kind === "group" && { severity: "warning" }),
      fixes: [{ title: `Remove ${named(declaration)}`, edits }],
    },
  );
}

/** Its members may then be there in the builds that matter. */
function holdsConditional({ scope, order, lastOrder, ended }: Declaration, next: Declaration | undefined): boolean {
  const { unit, procedure } = scope;
  const conditional = unit.conditionals[indexAfter(unit.conditionals, order)];
  if (!conditional) return false;
  if (ended) return conditional.order < lastOrder;
  if (next?.scope === scope) return conditional.order < next.order;
  return !procedure || procedure.source !== conditional.at.source || conditional.at.start < procedure.start;
}

function checkEnd(structure: Declaration, checker: Checker): void {
  const { ended, scope, members, at } = structure;
  // Unread text before it may have started a routine, whose structures need no end.
  if (ended || scope.kind !== "file" || mayUseUnseenNames(structure) || checker.branches.openWithin(structure)) return;
  const end = indentOf(at) + inCaseOf(structure, "endstructure");
  const message = `Global ${named(structure)} has no ENDSTRUCTURE. Add one after its last member.`;
  checker.report("missing-endstructure", structure, message, {
    fixes: [addLine("Add ENDSTRUCTURE", structure, members.at(-1) ?? structure, end)],
  });
}

// On .NET, each field of an external common must be a field of a global one, and of its type.
import type { Declaration } from "../../grammar/model/declarations";
import { likelyMeant } from "../../grammar/model/spelling";
import { isExternal } from "../layout/overlay-base";
import { type Checker, pointTo } from "./checker";
import { globalCommonsOf } from "./global-sections";
import { capitalNamed, lineOf } from "./wording";

/** The whole program bears on a common, so all are checked, wherever the last edit was. */
export function checkExternalCommons(checker: Checker): void {
  const { unit } = checker.analysis;
  if (checker.platform !== "dotnet" || unit.fragment) return;
  for (const common of unit.contents.declarations.direct) {
    if (common.header.kind !== "common" || common.scope.kind !== "routine" || !isExternal(common)) continue;
    for (const field of common.members) {
      if (field.unreadBefore) break;
      if (field.inclusion?.kind !== "repository" && !checker.branches.surround(field)) checkField(field, checker);
    }
  }
}

function checkField(field: Declaration, checker: Checker): void {
  const { analysis, branches } = checker;
  const { name, type } = field.header;
  if (name === undefined || type?.kind !== "sized") return;
  const key = name.toLowerCase();
  const [program, otherProgram] = analysis.neighbours.programs();
  const analyses = [analysis, ...(program ? analysis.neighbours.declaring("common", key, program.files) : [])];
  const [global] = analyses.flatMap(({ unit }) => globalCommonsOf(unit).get(key) ?? []);
  if (global) {
    const globalType = global.header.type;
    if (globalType?.kind !== "sized" || globalType.letter === type.letter || branches.surround(global)) return;
    const message = `${capitalNamed(field)} is \`${type.text}\` here, but \`${globalType.text}\` in its global common, ${lineOf(global, field)}. On .NET the types must match.`;
    checker.report("common-mismatch", field, message, { span: type, related: pointTo(global, "The global field.") });
    return;
  }
  if (!program?.whole || otherProgram || !analysis.neighbours.complete) return;
  const mayBeUnread =
    analyses.some(({ unit }) => unit.unreadFrom !== undefined || branches.openBetween(unit, -1, Number.MAX_VALUE)) ||
    analysis.neighbours.declaring("missing", "include", program.files).length > 0;
  if (mayBeUnread) return;
  const meant = likelyMeant(name, globalCommonsOf(analysis.unit).keys());
  const cure = meant ? `Did you mean \`${meant}\`?` : "Declare it in one, or remove it here.";
  checker.report("common-mismatch", field, `No global common of program \`${program.name}\` has \`${name}\`. ${cure}`);
}

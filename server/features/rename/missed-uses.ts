// The reasons why a rename could miss a use. Each gives a sentence, or undefined where there is none.
import { directiveOf } from "../../../grammar/dbl/syntax/code-tokens";
import { statementsIn } from "../../../grammar/dbl/syntax/logical-lines";
import { type Place, textOf, touches } from "../../../grammar/model/source";
import { enclosing } from "../../../grammar/model/unit";
import { topOf } from "../../names/lookup";
import type { Mention } from "../../names/mentions";
import { isType } from "../../names/resolve";
import { isInProcedure, scopeAround } from "../../names/sites";
import { nameOf } from "../../workspace/files/paths";
import type { WorkspaceView } from "../../workspace/workspace";
import { linesWith, sourcesOf } from "../navigation/lines";
import { macroIncludesOf, macroNaming } from "../navigation/macro-includes";
import { where } from "./refusal";
import type { Occurrence, RenameScope } from "./rename-scope";

/** Whether one of the statements that `place` touches is this directive. */
function holdsDirective(place: Place, directive: string): boolean {
  const { source } = place;
  for (const statement of statementsIn(source, place))
    if (directiveOf({ source, ...statement }) === directive) return true;
  return false;
}

/** Of a word that has the declaration's name but was resolved to nothing. */
export function riskOfUnresolved({ place, mentions }: Occurrence, scope: RenameScope): string | undefined {
  // `^SIZE` is the language's own, wherever it stands.
  if (place.source.text[place.start - 1] === "^") return undefined;
  if (holdsDirective(place, "define")) {
    const key = textOf(place).toLowerCase();
    const isParameter = mentions.some(
      ({ site }) => site.kind === "directive" && site.macro?.parameters?.some((each) => each.toLowerCase() === key),
    );
    return isParameter ? undefined : `The macro on ${where(place)} mentions it.`;
  }
  if (!scope.contains(place)) return undefined;
  if (mentions.some(({ role }) => role === "macro-text"))
    return `A macro or a directive takes the name on ${where(place)}.`;
  if (mentions.length > 0)
    return mentions.some((mention) => mayMeanRenamed(mention, scope))
      ? `What the name means on ${where(place)} is not known.`
      : undefined;
  const { inactive, inclusions } = scope.analysis.unit;
  const holds = (stretch: Place): boolean => stretch.source === place.source && touches(stretch, place.start);
  if (inactive.some(holds)) return `An inactive branch mentions it on ${where(place)}.`;
  return inclusions.some(({ nameAt }) => holds(nameAt))
    ? undefined
    : `What the name means on ${where(place)} is not known.`;
}

function mayMeanRenamed({ role, use }: Mention, { renamed, instances }: RenameScope): boolean {
  const isInType = isType(topOf(renamed));
  // An object whose type is not known may hold it, and so may a record whose header was not read.
  const mayFollowDot =
    isInType || !enclosing(renamed.scope, "routine") || topOf(renamed).headless || instances.length === 0;
  if (role === "member" || (role === "data" && use?.segment !== 0)) return Boolean(mayFollowDot);
  // The scope of the variable of a lambda, FOREACH or CATCH is only estimated.
  if (role === "binding") return !isInType;
  if (role === "type") return isType(renamed);
  return role === "data" || role === "unsure";
}

/** Of the uses that a search for the name cannot find. */
export function riskOfHiddenUse(scope: RenameScope, name: string, workspace: WorkspaceView): string | undefined {
  return (
    pastingMacro(scope, name.toLowerCase()) ??
    unreadCode(scope) ??
    inactiveInclude(scope, name, workspace) ??
    includeByMacro(scope, name)
  );
}

/** ``col_`n` `` can give any name that starts with `col_`. */
function pastingMacro({ analysis }: RenameScope, key: string): string | undefined {
  for (const source of sourcesOf(analysis.unit).filter(({ text }) => text.includes("`"))) {
    for (const line of linesWith("define", source)) {
      const statement = textOf(line).toLowerCase();
      for (const [word] of directiveOf(line) === "define" ? statement.matchAll(/[\w$`]+/g) : []) {
        const parts = word.split("`");
        const [prefix = "", suffix = ""] = [parts[0], parts.length % 2 === 1 ? parts.at(-1) : ""];
        if (parts.filter(Boolean).length > 1 && key.startsWith(prefix) && key.endsWith(suffix))
          return `The macro on ${where(line)} can build the name.`;
      }
    }
  }
  return undefined;
}

function unreadCode(scope: RenameScope): string | undefined {
  const { unit } = scope.analysis;
  const isCode = (at: Place): boolean => isInProcedure(scopeAround(unit, at), at);
  const missing = unit.inclusions.find(({ target, at }) => !target.found && scope.contains(at) && isCode(at));
  if (missing) return `The code that ${where(missing.at)} includes was not found.`;
  const limit = unit.faults.find(({ code }) => code === "limit-exceeded");
  return limit && `Reading stopped at a limit on ${where(limit.place)}.`;
}

function inactiveInclude(scope: RenameScope, name: string, workspace: WorkspaceView): string | undefined {
  const { unit } = scope.analysis;
  if (!unit.inactive.some((stretch) => holdsDirective(stretch, "include"))) return undefined;
  const read = new Set(sourcesOf(unit).map(({ fileName }) => fileName.toLowerCase()));
  const file = workspace
    .filesMentioning(name)
    .filter((each) => !read.has(nameOf(each).toLowerCase()) && workspace.mainsReading(each).includes(unit.source.path))
    .find((each) => !linesWith(name, workspace.source(each)).next().done);
  return file && `${nameOf(file)} mentions it, and ${unit.source.fileName} includes that in an inactive branch.`;
}

function includeByMacro(scope: RenameScope, name: string): string | undefined {
  const { unit } = scope.analysis;
  const includes = macroIncludesOf(unit);
  const code = includes.find(
    ({ at, isRead }) => !isRead && scope.contains(at) && isInProcedure(scopeAround(unit, at), at),
  );
  if (code) return `The code that ${where(code.at)} includes by a macro was not read.`;
  const { source } = scope.renamed.at;
  const other = includes.length > 0 && scope.instances.length === 0 ? macroNaming(source, unit) : undefined;
  const isMentioned = other && sourcesOf(unit).some((each) => !linesWith(name, each).next().done);
  return isMentioned
    ? `The macro on ${where(other)} may make ${unit.source.fileName} include ${source.fileName}.`
    : undefined;
}

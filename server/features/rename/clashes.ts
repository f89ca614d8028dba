// The reasons why a new name would be a duplicate, or change what another name means.
import { isOperatorWord } from "../../../grammar/dbl/syntax/lexer";
import type { Declaration } from "../../../grammar/model/declarations";
import type { Analysis } from "../../layout/analysis";
import { topOf } from "../../names/lookup";
import { meaningsOf, namesOf } from "../../names/meanings";
import type { Mention } from "../../names/mentions";
import { isType, type Named, placeOfName, resolveNames } from "../../names/resolve";
import { where } from "./refusal";
import type { Occurrence, RenameScope } from "./rename-scope";

/** What a use would mean if it were spelled `name`. */
function meaningsAs(name: string, { use }: Mention, analysis: Analysis): Named[] {
  if (!use) return [];
  const { site, path, segment } = use;
  const names = namesOf(path)
    .slice(0, segment + 1)
    .map((each, index) => (index === segment ? { ...each, name, key: name.toLowerCase() } : each));
  return meaningsOf(path, names, site, analysis).flatMap((meaning) => meaning[segment] ?? []);
}

export function clashOfDeclaration(declaration: Declaration, newName: string, analysis: Analysis): string | undefined {
  const key = newName.toLowerCase();
  const macro = analysis.unit.macros.find(({ name }) => name.toLowerCase() === key);
  if (macro) return `'${newName}' is a macro${macro.nameAt ? `, defined on ${where(macro.nameAt)}` : ""}.`;
  const { parent, scope } = declaration;
  const isInScope = !parent || parent.header.name === undefined || parent.header.kind === "global";
  const siblings = parent?.members.filter(({ header }) => header.name?.toLowerCase() === key) ?? [];
  const context = isType(declaration) ? "type" : "code";
  const visible = isInScope ? resolveNames([{ key }], { scope, context }, analysis).flat() : [];
  const rival = [...siblings, ...visible].find((each) => each !== undefined);
  return rival && `'${newName}' is already declared on ${where(placeOfName(rival))}.`;
}

/** Of a use that is to get the new name. */
export function clashAtUse(mention: Mention, newName: string, analysis: Analysis): string | undefined {
  const { source, start, end } = mention.place;
  if (source.text[start - 1] === "." && source.text[end] === "." && isOperatorWord(newName))
    return `On ${where(mention.place)}, '.${newName}.' would be an operator.`;
  const [rival] = meaningsAs(newName, mention, analysis);
  return (
    rival && `On ${where(mention.place)}, '${newName}' already means the declaration on ${where(placeOfName(rival))}.`
  );
}

/** Of a word that has the new name already, and could come to mean the renamed declaration. */
export function clashAtNamesake({ place, mentions }: Occurrence, scope: RenameScope): string | undefined {
  const { renamed, analysis } = scope;
  const isMemberOfType = renamed.parent !== undefined && isType(topOf(renamed));
  const isTakenOver = (mention: Mention): boolean => {
    const { role, use } = mention;
    if (["definition", "label", "routine", "keyword", "option", "argument"].includes(role)) return false;
    const standsAlone = (use?.segment ?? 0) === 0 && role !== "member";
    // The old name may be hidden here, so trying it in this place would not tell.
    if (standsAlone && !isMemberOfType && scope.instances.length > 0 && scope.contains(place)) return true;
    return meaningsAs(renamed.header.name ?? "", mention, analysis).some((each) => scope.isRenamed(each));
  };
  const clashes =
    mentions.length > 0 ? mentions.some(isTakenOver) : scope.instances.length > 0 && scope.contains(place);
  return clashes
    ? `The new name is in use on ${where(place)}, where it could come to mean this declaration.`
    : undefined;
}

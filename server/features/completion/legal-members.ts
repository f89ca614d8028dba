// Which members of a class the code at a place may use: by their access, and by whether they are static.
import { type Declaration, findModifier, hasModifier } from "../../../grammar/model/declarations";
import type { Scope } from "../../../grammar/model/unit";
import { accessOf } from "../../layout/access";
import type { Analysis } from "../../layout/analysis";
import { classLevels } from "../../names/class-members";
import { topOf } from "../../names/lookup";
import { isDeclaration, isType, type Named } from "../../names/resolve";
import { qualifiedName } from "../../names/type-lookup";

/** What stands before the dot. A bare name in an instance method reaches "both". */
export type Receiver = "type" | "instance" | "both";

/** STATIC after a routine's name is about its records. */
function isStaticRoutine({ modifiers, nameAt, at }: Scope): boolean {
  return modifiers.some(({ word, start }) => word === "static" && at.start + start < nameAt.start);
}

export function isInStaticRoutine(scope: Scope): boolean {
  for (let each: Scope | undefined = scope; each && each.kind !== "class"; each = each.parent)
    if (each.kind === "routine" && isStaticRoutine(each)) return true;
  return false;
}

const isNestedType = (member: Named): boolean => (isDeclaration(member) ? isType(member) : member.kind === "class");

function isStatic(member: Named): boolean {
  if (isNestedType(member)) return true;
  if (!isDeclaration(member)) return isStaticRoutine(member);
  for (let each: Declaration | undefined = member; each; each = each.parent)
    if (hasModifier(each, "static") || hasModifier(each, "const")) return true;
  return topOf(member).header.kind === "literal";
}

function accessWords(member: Named, owner: Scope): readonly string[] {
  if (isDeclaration(member)) {
    const access = accessOf(member);
    return access && (access.statedOn || !isType(member)) ? access.level.split(" ") : ["public"];
  }
  const stated = ["public", "protected", "internal", "private"].filter((word) => findModifier(member, word));
  return stated.length > 0 ? stated : [owner.keyword === "interface" || isNestedType(member) ? "public" : "private"];
}

/** A test for the members of `owner`. INTERNAL ones pass, since assemblies are not told apart. */
export function legalMembersOf(
  owner: Scope,
  receiver: Receiver,
  from: Scope,
  analysis: Analysis,
): (member: Named) => boolean {
  const around: Scope[] = [];
  for (let each: Scope | undefined = from; each; each = each.parent) if (each.kind === "class") around.push(each);
  const name = qualifiedName(owner);
  const isOwner = (scope: Scope): boolean => qualifiedName(scope) === name;
  const isInside = around.some(isOwner);
  const isInHeir = isInside || around.some((each) => [...classLevels(each, analysis)].flat().some(isOwner));
  const lets = (word: string): boolean => (word === "private" ? isInside : word !== "protected" || isInHeir);
  return (member) =>
    (receiver === "both" || isStatic(member) === (receiver === "type")) && accessWords(member, owner).some(lets);
}

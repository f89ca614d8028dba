// A name after a dot that its record, group or structure does not have.
import { words } from "../../grammar/dbl/syntax/keywords";
import { type Declaration, hasModifier } from "../../grammar/model/declarations";
import { likelyMeant } from "../../grammar/model/spelling";
import { isBuiltInType } from "../layout/built-in-types";
import { isDeclaration, isType, typesBehind } from "../names/resolve";
import { type Checker, pointTo } from "./checker";
import type { Finding, Reference } from "./reference-uses";
import { capitalNamed } from "./wording";

/** What any alpha or array has, without being declared. */
const BUILT_IN_MEMBERS = words("length rank tostring equals gethashcode gettype");

export function checkMember({ path, range, levels, rivals }: Reference, checker: Checker): Finding | undefined {
  const [owner, segment] = [levels.at(-1), path.segments[levels.length]];
  if (!owner || !segment || rivals.length > 0 || BUILT_IN_MEMBERS.has(segment.key)) return undefined;
  // It may be an extension method.
  const [suffix] = segment.suffixes;
  if (suffix?.bracket === "(" && !suffix.hasColon) return undefined;
  const holder = holderBehind(owner, checker);
  const names = holder && namesWithin(holder, checker);
  if (!holder || !names || names.some((name) => name.toLowerCase() === segment.key)) return undefined;
  const meant = likelyMeant(segment.name, names);
  // A word that is like no member may be an unread macro, or belong to an imported class with the owner's name.
  const { fragment, unreadFrom = Number.POSITIVE_INFINITY, imports } = range.scope.unit;
  if (!meant && (fragment || unreadFrom <= range.order || imports.length > 0 || segment !== path.segments.at(-1)))
    return undefined;
  const cure = meant ? `Did you mean \`${meant}\`?` : "Declare it, or correct the name.";
  const place = { source: range.source, start: segment.start, end: segment.end };
  return {
    code: "unknown-name",
    span: segment,
    message: `${capitalNamed(holder)} has no member \`${segment.name}\`. ${cure}`,
    related: pointTo(holder, "Its members are declared here."),
    fixes: meant ? [{ title: `Change to \`${meant}\``, edits: [{ place, text: meant }] }] : [],
  };
}

/** A block itself, or the structure that is a field's type. */
function holderBehind(owner: Declaration, { analysis, types }: Checker): Declaration | undefined {
  if (owner.header.kind !== "field") return owner.header.kind === "enum" ? undefined : owner;
  const [model] = owner.header.type?.kind === "like" ? typesBehind(owner, false, analysis) : [];
  return isDeclaration(model) ? model : types.of(owner.header.type, owner);
}

/** The names at all levels, also through structures. Undefined if there may be others. */
function namesWithin(holder: Declaration, checker: Checker): string[] | undefined {
  const names: string[] = [];
  const blocks = new Set([holder]);
  for (const block of blocks) {
    if (!isWhole(block, checker)) return undefined;
    for (const member of block.members) {
      const { name, type, kind, hiddenFromDbl } = member.header;
      if (member.unreadBefore || type?.kind === "unknown") return undefined;
      // The build may take the structure from another Repository.
      if (member.inclusion?.target.found && member.inclusion.target.doubt) return undefined;
      if (name !== undefined && !hiddenFromDbl) names.push(name);
      const mayHold =
        kind !== "field" || type?.kind === "like" || (type?.kind === "named" && !isBuiltInType(type.path));
      const inner = mayHold ? holderBehind(member, checker) : undefined;
      if (inner) blocks.add(inner);
    }
  }
  return names;
}

function isWhole(block: Declaration, { branches }: Checker): boolean {
  const { at, last, scope, ended, unreadAtEnd, hasMembers, header } = block;
  if (!hasMembers || unreadAtEnd || header.type?.kind === "unknown" || branches.openWithin(block)) return false;
  if (scope.unit.fragment && !ended) return false;
  if (!isType(block)) return true;
  // The methods and properties of a structure are not among its members here.
  if (hasModifier(block, "partial") || hasModifier(block, "cls")) return false;
  return !/\bend(?:method|property)\b|\bproperty\s+\w+\s*,/i.test(at.source.text.slice(at.start, last.end));
}

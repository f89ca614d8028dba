// What a statement does with a name: writes to a constant, takes a structure for data, or uses an ambiguous name.
import { type Declaration, hasModifier } from "../../grammar/model/declarations";
import type { Fault } from "../../grammar/model/faults";
import type { UsedPath } from "../../grammar/model/paths";
import type { Span } from "../../grammar/model/source";
import { type CodeRange, enclosing } from "../../grammar/model/unit";
import { topOf } from "../names/lookup";
import { type Checker, pointTo } from "./checker";
import type { Code } from "./codes";
import { BEFORE_OPERAND, withoutStorage } from "./structure-uses";
import { capitalNamed, lineOf } from "./wording";

export interface Reference {
  readonly path: UsedPath;
  readonly range: CodeRange;
  /** What its segments name, as far as they can be followed. */
  readonly levels: readonly Declaration[];
  /** Its other meanings, if it is ambiguous. */
  readonly rivals: readonly (readonly Declaration[])[];
}

export interface Finding extends Omit<Fault<Code>, "place" | "inclusion"> {
  readonly span: Span;
}

const ASSIGNMENT = /^\s*[-+*/|&]?=(?!=)/;
const WRITING_VERB = /(?:^|[\s)])(?:clear|incr|decr|upcase|locase)\s+$/i;

/** `before` and `after` are the text of the statement on each side of the path. */
export function checkWrite({ path, levels, rivals }: Reference, before: string, after: string): Finding | undefined {
  const written = levels.at(-1);
  if (!written || rivals.length > 0 || levels.length < path.segments.length) return undefined;
  // What a constant handle refers to may still change.
  if (written.header.type?.kind !== "sized" && path.end > (path.segments.at(-1)?.end ?? 0)) return undefined;
  const top = topOf(written);
  const isLiteral = top.header.kind === "literal";
  if (!isLiteral && !hasModifier(top, "const")) return undefined;
  // In brackets, `=` also follows qualifiers, errors and the properties of a new object.
  const isInBrackets = before.split(/[([{]/).length !== before.split(/[)\]}]/).length;
  if (isInBrackets || !(ASSIGNMENT.test(after) || WRITING_VERB.test(before))) return undefined;
  const message = `${capitalNamed(written)} is ${isLiteral ? "a literal" : "CONST"}, so it cannot be changed. Declare it as a variable, or change a copy.`;
  return { code: "invalid-reference", span: path, message, related: pointTo(written, "It is declared here.") };
}

/** A structure outside any routine. Those of a routine have a rule of their own, since their bare members count too. */
export function checkStorage(
  { path, range, levels, rivals }: Reference,
  before: string,
  checker: Checker,
): Finding | undefined {
  const [structure, member] = levels;
  if (structure?.header.kind !== "structure" || structure.scope.kind === "routine") return undefined;
  if (
    !member ||
    path.firstArgumentOf === "m" ||
    rivals.length > 0 ||
    BEFORE_OPERAND.test(before.slice(-80)) ||
    /\bnameof\b/i.test(before)
  )
    return undefined;
  if (hasModifier(structure, "cls") || levels.some((each) => hasModifier(each, "static") || hasModifier(each, "const")))
    return undefined;
  // Unread text, a base class or another part of the class may declare data of the structure's name.
  const { unit } = range.scope;
  const owner = enclosing(range.scope, "class");
  if (owner?.base || owner?.modifiers.some(({ word }) => word === "partial")) return undefined;
  if (unit.fragment || (unit.unreadFrom ?? Number.POSITIVE_INFINITY) <= range.order) return undefined;
  if (checker.branches.openBetween(unit, -1, range.order)) return undefined;
  const related = pointTo(structure, "The structure is declared here.");
  return { code: "structure-misuse", span: path, message: withoutStorage(structure, path), related };
}

export function checkAmbiguity(reference: Reference, after: string, { branches }: Checker): Finding | undefined {
  const { path, levels, rivals } = reference;
  const [first, second] = [levels[0], rivals[0]?.[0]];
  if (!first?.parent || !second?.parent || path.segments.length > 1 || /^\s*:/.test(after)) return undefined;
  const isUnnamedRecord = ({ header, parent }: Declaration): boolean =>
    header.kind === "record" && header.name === undefined && !parent;
  if (first.parent === second.parent || ![first.parent, second.parent].every(isUnnamedRecord)) return undefined;
  if (branches.separate(first, second)) return undefined;
  const message = `Two unnamed records declare \`${first.header.name}\`, ${lineOf(first, second)} and ${lineOf(second, first)}, so it is not clear which is meant. Rename one of them.`;
  const related = [...pointTo(first, "One is declared here."), ...pointTo(second, "The other is declared here.")];
  return { code: "unknown-name", span: path, message, related };
}

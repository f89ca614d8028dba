// Subscripts and ranges against the field that they are put on.
import type { Declaration } from "../../grammar/model/declarations";
import type { Suffix } from "../../grammar/model/paths";
import type { Span } from "../../grammar/model/source";
import { enclosing } from "../../grammar/model/unit";
import type { LayoutNode } from "../layout/node";
import { isExternal } from "../layout/overlay-base";
import { topOf } from "../names/lookup";
import { macroInForce } from "../names/macro-lookup";
import { isType } from "../names/resolve";
import { type Checker, pointTo } from "./checker";
import type { Finding, Reference } from "./reference-uses";
import { capitalNamed, counted, named } from "./wording";

/** One pair of brackets, and the declaration before it. */
interface Access {
  readonly reference: Reference;
  readonly target: Declaration;
  readonly suffix: Suffix;
  /** The text of each operand. */
  readonly operands: readonly string[];
}

export function checkSubscripts(reference: Reference, checker: Checker): Finding | undefined {
  const { path, range, levels, rivals } = reference;
  if (rivals.length > 0 || levels.some(isType)) return undefined;
  const textAt = ({ start, end }: Span): string => range.source.text.slice(start, end).trim();
  for (const [level, target] of levels.entries()) {
    const [first, second] = path.segments[level]?.suffixes ?? [];
    const accessBy = (suffix: Suffix): Access => ({ reference, target, suffix, operands: suffix.operands.map(textAt) });
    if (!first?.operands.length || target.header.type?.kind === "unknown") continue;
    const isElement = first.bracket === "[";
    // On an array, round brackets may hold subscripts too.
    const ranged = isElement ? second : target.header.dimensions.length === 0 ? first : undefined;
    const finding =
      (isElement ? checkElement(accessBy(first), checker) : undefined) ??
      (ranged?.bracket === "(" ? checkRange(accessBy(ranged), checker) : undefined);
    if (finding) return finding;
  }
  return undefined;
}

function fault({ target, suffix }: Access, message: string, severity?: Finding["severity"]): Finding {
  const related = pointTo(target, "It is declared here.");
  return { code: "invalid-reference", span: suffix, message, related, ...(severity && { severity }) };
}

/** Brackets after anything else may call an indexer or a delegate. */
function isPlainBytes({ header: { kind, type } }: Declaration): boolean {
  return type ? type.kind === "sized" || type.kind === "fixed" : kind !== "field";
}

const constantOf = (text: string): number | undefined => (/^\d{1,9}$/.test(text) ? Number(text) : undefined);

function checkElement(access: Access, checker: Checker): Finding | undefined {
  const { target, operands, reference } = access;
  const { dimensions, pseudoArray } = target.header;
  // An error list has `=`, and a macro may stand for several subscripts.
  const expanded = operands.map((text) => macroInForce(text, reference.range.order, checker.analysis)?.text ?? "");
  if (pseudoArray || operands.some((text) => text.includes("=")) || expanded.some((text) => text.includes(",")))
    return undefined;
  if (dimensions.length === 0) {
    let holder: Declaration | undefined = target;
    while (holder && holder.header.dimensions.length === 0) holder = holder.parent;
    if (holder || !isPlainBytes(target) || target.role === "parameter") return undefined;
    return fault(
      access,
      `${capitalNamed(target)} is no array. Remove the subscript, or give it a dimension.`,
      "warning",
    );
  }
  if (operands.length !== dimensions.length) {
    const message = `${capitalNamed(target)} has ${counted(dimensions.length, "dimension")}, but is given ${counted(operands.length, "subscript")}. Give one for each dimension.`;
    return fault(access, message);
  }
  const indexes = operands.map(constantOf);
  const node = indexes.some((index) => index !== undefined) ? firmNodeOf(target, checker) : undefined;
  const at = node?.dimensions.findIndex((count, each) => count !== null && (indexes[each] ?? 1) > count) ?? -1;
  if (!node || at < 0) return undefined;
  const element = node.dimensions.reduce<number>(
    (sum, count, each) => sum * (count ?? 1) + (indexes[each] ?? 1) - 1,
    0,
  );
  const excess = `Subscript ${indexes[at]} is past the ${counted(node.dimensions[at] ?? 0, "element")} of ${named(target)}`;
  return checkOverrun(access, node, (element + 1) * (node.elementSize ?? 0), excess, checker);
}

function checkRange(access: Access, checker: Checker): Finding | undefined {
  const { target, suffix, operands, reference } = access;
  const [start, second] = operands.map(constantOf);
  if (operands.length !== 2 || start === undefined || second === undefined || !isPlainBytes(target)) return undefined;
  // A method may have the name of a field.
  const key = target.header.name?.toLowerCase();
  if (enclosing(reference.range.scope, "class")?.children.some(({ name }) => name.toLowerCase() === key))
    return undefined;
  if (!suffix.hasColon && start > second) {
    const message = `The range of ${named(target)} starts at ${start} and ends before that, at ${second}. Swap the two, or write \`(${start}:${second})\` for a length.`;
    return fault(access, message);
  }
  const end = suffix.hasColon ? start + second - 1 : second;
  const node = firmNodeOf(target, checker);
  if (!node?.elementSize || end <= node.elementSize) return undefined;
  const excess = `The range ends at byte ${end}, past the ${counted(node.elementSize, "byte")} of ${named(target)}`;
  return checkOverrun(access, node, end, excess, checker);
}

/** Undefined where the caller, another routine or the real build decides the size. */
function firmNodeOf(target: Declaration, { analysis, branches }: Checker): LayoutNode | undefined {
  const top = topOf(target);
  if (top.role === "parameter" || isExternal(top) || branches.affect(target) || branches.openWithin(top))
    return undefined;
  const node = analysis.layouts.of(target);
  return node.unconfirmed || (node.variesByTarget && !analysis.settings.targetKnown) ? undefined : node;
}

/** Traditional Synergy lets code run on into the next fields, and programs rely on it. `end` counts from the field. */
function checkOverrun(
  access: Access,
  node: LayoutNode,
  end: number,
  excess: string,
  checker: Checker,
): Finding | undefined {
  if (checker.platform === "dotnet")
    return fault(access, `${excess}, which fails when it runs on .NET. Keep it within bounds.`, "warning");
  const record = topOf(access.target);
  const { kind, name, overlay } = record.header;
  const size = kind === "record" && name !== undefined && !overlay ? firmNodeOf(record, checker)?.size : undefined;
  if (!size || node.offsetInRecord === null || node.offsetInRecord + end <= size) return undefined;
  const beyond = record === access.target ? "" : `, and past the end of ${named(record)}`;
  return fault(access, `${excess}${beyond}. It reaches whatever is stored next.`, "hint");
}

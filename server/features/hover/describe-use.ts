// The hover of a name where it is used: which bytes this very use is.
import { explained } from "../../../grammar/model/declarations";
import { code, listOf, sentence } from "../../data/markdown";
import { positions, typeWithDimensions } from "../../data/wording";
import type { FileView } from "../../layout/analysis";
import type { LayoutNode } from "../../layout/node";
import { membersCovering } from "../../layout/sharing";
import { labelOf, pathOf, recordOf } from "../../layout/tree";
import type { Mention, Use } from "../../names/mentions";
import { isDeclaration, type Meaning, placeOfName } from "../../names/resolve";
import { type Formula, type Selection, select } from "../../names/selection";
import { describeNode, describePart } from "./describe-node";
import { describeEnum } from "./describe-other";
import { figuresLine, holderPath, lineOf, titleOf } from "./figures";

const MOST_CANDIDATES = 12;

export function describeUse({ targets }: Mention, use: Use, view: FileView): string | undefined {
  const [target] = targets;
  const meanings = use.meanings.filter((meaning) => isDeclaration(meaning[use.segment]));
  if (!isDeclaration(target) || !meanings[0]) return undefined;
  const selectBy = (meaning: Meaning): Selection | undefined => select(use, meaning, view.analysis);
  const startsAlike = (meaning: Meaning): boolean =>
    meaning.slice(0, use.segment + 1).every((named, index) => named === meanings[0]?.[index]);
  if (!meanings.every(startsAlike)) return describeCandidates(use, meanings, selectBy, view);
  if (target.header.kind === "enum" || target.header.kind === "enum-member")
    return describeEnum(target, view.analysis.layouts);
  const selection = selectBy(meanings[0]);
  return selection && describeSelection(selection, use, view);
}

function describeCandidates(
  { path, segment }: Use,
  meanings: readonly Meaning[],
  selectBy: (meaning: Meaning) => Selection | undefined,
  view: FileView,
): string {
  const written = path.segments.slice(0, meanings[0]?.length).map(({ name }) => name);
  const rows = meanings.slice(0, MOST_CANDIDATES).flatMap((meaning) => {
    const [named, node] = [meaning[segment], selectBy(meaning)?.node];
    if (!named || !node) return [];
    const span = node.parent && positions(node.offsetInRecord, node.size);
    const line = lineOf(placeOfName(named), view.source);
    return `- ${[code(pathOf(node)), code(typeWithDimensions(node)), span && `positions ${span}`, line].filter(Boolean).join(" · ")}`;
  });
  const more = meanings.length > MOST_CANDIDATES ? [`… and ${meanings.length - MOST_CANDIDATES} more`] : [];
  return [`${code(written.join("."))} is ambiguous. It may mean:`, rows.join("\n"), ...more].join("\n\n");
}

function describeSelection(selection: Selection, { path }: Use, view: FileView): string {
  const { node, written, overruns, unknown, unconfirmed, mappedAt } = selection;
  const own = written.get(node);
  const title = titleOf(node, holderPath(node, written));
  const notes = [
    ...(selection.isRange ? coverage(selection) : []),
    ...(overruns ? [`It runs past the end of ${code(labelOf(overruns.declaration))}`] : []),
    ...(mappedAt ? [`In the mapped memory: offset ${spell(added(mappedAt, selection.offset))}`] : []),
    ...(path.firstArgumentOf === "m" && !mappedAt ? [`Mapped on memory by ${code("^M")}`] : []),
  ];
  const opening = [
    own ? `${code(node.name + own)} of ${title}` : title,
    figuresOf(selection),
    notes.join("  \n"),
    unknown && unknown !== node.unknown ? `**Unknown:** ${sentence(explained(unknown))}` : "",
    unconfirmed ? `**Unconfirmed:** ${sentence(unconfirmed)}` : "",
  ].filter(Boolean);
  const isMoved = selection.offset.terms.length > 0 || selection.offset.constant !== node.offsetInRecord;
  return !isMoved && selection.size === node.size
    ? describeNode(node, view, opening)
    : describePart(node, view, opening);
}

function added(first: Formula, second: Formula): Formula {
  const constant = first.constant === null || second.constant === null ? null : first.constant + second.constant;
  return { constant, terms: [...first.terms, ...second.terms] };
}

function spell({ constant, terms }: Formula): string {
  if (constant === null || terms.length === 0) return String(constant ?? "unknown");
  const steps = terms.map(({ text, stride }) => `(${text} - 1)${stride === 1 ? "" : ` * ${stride}`}`);
  return code([...(constant === 0 ? [] : [constant]), ...steps].join(" + "));
}

function figuresOf({ node, offset, size }: Selection): string {
  if (typeof size !== "string" && (offset.terms.length === 0 || offset.constant === null))
    return figuresLine(node, offset.constant, size);
  const start =
    offset.constant === null ? [] : [`from position ${spell({ ...offset, constant: offset.constant + 1 })}`];
  const length = typeof size === "string" ? code(size) : (size ?? "unknown");
  return [`Offset ${spell(offset)}`, `size ${length}`, ...start].join(" · ");
}

/** The fields that a range lies over. */
function coverage({ node, offset: { constant: offset, terms }, size, written }: Selection): string[] {
  if (offset === null || terms.length > 0 || typeof size !== "number") return [];
  const record = recordOf(node);
  const staysInside =
    offset >= (node.offsetInRecord ?? 0) && offset + size <= (node.offsetInRecord ?? 0) + (node.elementSize ?? 0);
  if (staysInside && node.members.length === 0) return [];
  const hasSubscripts = [...written.values()].some((text) => text.includes("["));
  if (!staysInside && hasSubscripts) return [];
  const describe = (member: LayoutNode): string => {
    const [start, length] = [member.offsetInRecord ?? 0, member.size ?? 0];
    const [from, to] = [Math.max(start, offset), Math.min(start + length, offset + size)];
    const name = code(member.name === undefined ? labelOf(member.declaration) : pathOf(member));
    return to - from === length
      ? name
      : `${name} (its ${to - from === 1 ? "byte" : "bytes"} ${positions(from - start, to - from)})`;
  };
  const covered = membersCovering(staysInside ? node : record, offset, size);
  return covered.length > 0 ? [`Covers ${listOf(covered.map(describe), MOST_CANDIDATES)}`] : [];
}

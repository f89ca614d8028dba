// The lines of a hover about a global section as it is linked, and about its bytes in other routines.
import type { Declaration } from "../../../grammar/model/declarations";
import { lineNumberOf } from "../../../grammar/model/source";
import { byteString } from "../../data/decode/data-text";
import { isBinary, readerFor } from "../../data/decode/values";
import { code, listOf, sentence } from "../../data/markdown";
import { bytes, count, positions } from "../../data/wording";
import type { Analysis, FileView } from "../../layout/analysis";
import { type LinkedSection, linkedSections, routineNameOf, type SectionView } from "../../layout/global-sections";
import type { LayoutNode } from "../../layout/node";
import { membersCovering } from "../../layout/sharing";
import { startingBytes } from "../../layout/starting-bytes";
import { pathOf, sectionOf } from "../../layout/tree";

const MOST_PROGRAMS = 3;
const MOST_ROUTINES = 20;
const MOST_NAMINGS = 5;
const MOST_BYTES = 60;

export function sectionFacts(node: LayoutNode, { analysis }: FileView): string[] {
  const section = node.kind === "global" ? node : sectionOf(node);
  if (!section) return [];
  const links = linkedSections(section.declaration, analysis, MOST_PROGRAMS);
  if (node === section) return [...new Set(links.flatMap((link) => linkFacts(link, analysis)))];
  const { offset, size } = node;
  if (offset === null || size === null || size === 0) return [];
  const starts = links.flatMap(({ owners: [owner, second] }) =>
    owner && !second ? startOf(node, offset, size, owner) : [],
  );
  const others = new Map(links.flatMap(({ views }) => views).map((view) => [view.declaration, view]));
  others.delete(section.declaration);
  return [...new Set(starts), ...namesElsewhere(offset, size, [...others.values()])];
}

const nodeOf = ({ declaration, analysis }: SectionView): LayoutNode => analysis.layouts.of(declaration);
const routineOf = ({ scope }: Declaration): string => code(routineNameOf(scope));

function linkFacts({ program, views, owners }: LinkedSection, analysis: Analysis): string[] {
  const nodes = views.map(nodeOf);
  const [first] = nodes;
  if (!first) return [];
  const largest = nodes.reduce((most, each) => ((each.size ?? 0) > (most.size ?? 0) ? each : most), first);
  const unknown = nodes.find(({ size }) => size === null);
  const where = program ? `in ${code(program.name)}` : "in this file";
  const mayGrow = program && (!program.whole || !analysis.neighbours.complete);
  const basis =
    nodes.length === 1
      ? `its only declaration ${where}`
      : `the largest of ${count(nodes.length)} declarations ${where}, that of ${routineOf(largest.declaration)}`;
  const facts = [
    unknown
      ? `Linked size unknown, as it is in ${routineOf(unknown.declaration)}: ${sentence(unknown.unknown?.reason ?? "")}`
      : `Linked size: ${mayGrow ? "at least " : ""}${bytes(largest.size)}${largest.unconfirmed ? ", unconfirmed" : ""} (${basis})`,
  ];
  const [owner, second] = owners;
  if (!owner) return [...facts, `No declaration ${where} has INIT`];
  if (second)
    return [...facts, `INIT more than once: in ${listOf(owners.map(({ declaration }) => routineOf(declaration)))}`];
  const { at } = owner.declaration;
  facts.push(
    `Owned by ${routineOf(owner.declaration)} (INIT in ${code(at.source.fileName)}, line ${lineNumberOf(at)})`,
  );
  const defined = nodeOf(owner).size;
  const rest = unknown || defined === null ? 0 : (largest.size ?? 0) - defined;
  if (rest > 0) facts.push(`INIT leaves ${bytes(rest)} undefined: ${spanned(defined ?? 0, rest)}`);
  return facts;
}

function spanned(offset: number, size: number): string {
  return `${size === 1 ? "position" : "positions"} ${positions(offset, size)}`;
}

function startOf(node: LayoutNode, offset: number, size: number, owner: SectionView): string[] {
  const section = nodeOf(owner);
  const origin = `INIT in ${routineOf(owner.declaration)}`;
  const defined = Math.min(size, (section.size ?? Number.POSITIVE_INFINITY) - offset);
  if (defined <= 0) return [`Starts undefined: ${origin} covers only the first ${bytes(section.size)}`];
  const found = startingBytes(section, offset, Math.min(defined, MOST_BYTES), owner.analysis.layouts);
  const known = found.filter((byte) => byte !== undefined);
  if (known.length < found.length) return [`Starts with a value that is unknown (from ${origin})`];
  const raw = byteString(Uint8Array.from(known));
  const isOneNumber = raw.length === node.elementSize && size === raw.length && node.format.kind !== "alpha";
  const number = isOneNumber && node.format.kind !== "opaque" ? readerFor(node.format, {}).read(raw) : undefined;
  const value = code(number ?? spelled(raw, isBinary(node.format)), MOST_BYTES * 4) + (defined > MOST_BYTES ? "…" : "");
  return [`Starts as ${value}${defined < size ? `, then ${bytes(size - defined)} undefined` : ""} (from ${origin})`];
}

/** As a literal if it is plain text, else in hexadecimal. */
function spelled(raw: string, isBinary: boolean): string {
  if (!isBinary && /^[ -~]*$/.test(raw)) return `"${raw.replaceAll('"', '""')}"`;
  return `hex ${[...raw].map((byte) => byte.charCodeAt(0).toString(16).padStart(2, "0")).join(" ")}`;
}

/** Routines that name the bytes alike share a line. */
function namesElsewhere(offset: number, size: number, others: readonly SectionView[]): string[] {
  const routinesByNames = new Map<string, string[]>();
  let shown = 0;
  for (const view of others.slice(0, MOST_ROUTINES)) {
    const names = namesOver(nodeOf(view), offset, size);
    if (!routinesByNames.has(names) && routinesByNames.size === MOST_NAMINGS) break;
    routinesByNames.set(names, [...(routinesByNames.get(names) ?? []), routineOf(view.declaration)]);
    shown++;
  }
  const facts = [...routinesByNames].map(([names, routines]) => `In ${listOf(routines, 3)}, these bytes are ${names}`);
  const rest = others.length - shown;
  return rest > 0
    ? [...facts, `The section has ${count(rest)} more ${rest === 1 ? "declaration" : "declarations"}`]
    : facts;
}

function namesOver(section: LayoutNode, offset: number, size: number): string {
  const covering = section.members.flatMap((record) =>
    record.offset === null ? [] : membersCovering(record, offset - record.offset, size),
  );
  const names = covering.map((member) => {
    const [start, length] = [member.offset ?? 0, member.size ?? 0];
    const [from, to] = [Math.max(offset, start), Math.min(offset + size, start + length)];
    if (member.name === undefined) return "a filler";
    if (to - from === length) return code(pathOf(member));
    const isArray = member.dimensions.length > 0;
    return isArray ? `part of ${code(pathOf(member))}` : code(`${pathOf(member)}(${from - start + 1}:${to - from})`);
  });
  return names.length > 0 ? listOf(names) : section.size === null ? "unknown" : "not declared";
}

// The lines of a hover that say more about where a node lies, and what its figures rest on.
import { traitsOf } from "../../../grammar/front-ends";
import { explained } from "../../../grammar/model/declarations";
import { placeWithin, textOf } from "../../../grammar/model/source";
import type { Conditional } from "../../../grammar/model/unit";
import { listingsOf } from "../../../grammar/plb/names";
import { code, listOf, sentence } from "../../data/markdown";
import { bytes, count, positions } from "../../data/wording";
import type { FileView } from "../../layout/analysis";
import { conditionalsUnder } from "../../layout/conditions";
import type { LayoutNode } from "../../layout/node";
import { isExternal } from "../../layout/overlay-base";
import { sharersOf } from "../../layout/sharing";
import { labelOf, lineageOf, pathOf, recordOf, sectionOf } from "../../layout/tree";

export function caveatFacts(node: LayoutNode): string[] {
  const { unknown, unconfirmed, unconfirmedInRecord, vendorFigure, declaration } = node;
  const assumed = unconfirmed ?? declaration.header.labels?.unconfirmed;
  const subject = unconfirmed && !unconfirmedInRecord ? " (its place in the section)" : "";
  return [
    ...(unknown ? [`**Unknown:** ${sentence(explained(unknown))}`] : []),
    ...(assumed ? [`**Unconfirmed${subject}:** ${sentence(assumed)}`] : []),
    ...(vendorFigure ? [`**Built-in figure:** ${sentence(vendorFigure)}`] : []),
  ];
}

function within(holder: string, offset: number | null, size: number | null): string {
  const span = positions(offset, size);
  return `In ${holder}: offset ${offset ?? "unknown"}${span ? ` · ${size === 1 ? "position" : "positions"} ${span}` : ""}`;
}

const MOST_LISTINGS = 8;

export function placeFacts(node: LayoutNode, view: FileView): string[] {
  const { parent, size, gapBefore } = node;
  const facts: string[] = [];
  const section = sectionOf(node);
  if (parent && parent !== recordOf(node) && parent !== section) {
    facts.push(
      within(
        `${parent.kind === "field" ? "" : `${parent.kind} `}${code(labelOf(parent.declaration))}`,
        node.offsetInParent,
        size,
      ),
    );
  }
  if (section) facts.push(within(`global section ${code(labelOf(section.declaration))}`, node.offset, size));
  facts.push(...strideFacts(node));
  if (gapBefore > 0) facts.push(`${bytes(gapBefore)} before it ${gapBefore === 1 ? "is" : "are"} unused`);
  const spare =
    node.kind === "group" && node.elementSize !== null && node.membersSize !== null
      ? node.elementSize - node.membersSize
      : 0;
  if (spare > 0) facts.push(`Its members take ${bytes(node.membersSize)}, and leave ${count(spare)} unused`);
  for (const member of listingsOf(node.declaration).slice(0, MOST_LISTINGS)) {
    const { offset, parent: list } = view.analysis.layouts.of(member);
    facts.push(within(`VARLIST ${code(list?.name ?? "")}`, offset, size));
  }
  const sharers = sharersOf(node, view.analysis.layouts);
  if (sharers.length > 0) facts.push(`Shares bytes with ${listOf(sharers.map((other) => code(pathOf(other))))}`);
  return facts;
}

export function strideFacts(node: LayoutNode): string[] {
  const arrays = lineageOf(node).filter(({ dimensions }) => dimensions.length > 0);
  return arrays.reverse().map((array) => strideOf(array, array === node));
}

function strideOf({ dimensions, elementSize, name }: LayoutNode, isOwn: boolean): string {
  const counts = dimensions.map((each) => (each === null ? "?" : count(each))).join(" × ");
  const elements = counts === "?" ? "an unknown number of" : counts;
  const stride = elementSize === null ? "stride unknown" : `stride ${elementSize}`;
  return `${isOwn ? "Array" : `${code(name ?? "?")} is an array`} of ${elements} ${elements === "1" ? "element" : "elements"} · ${stride}`;
}

/** What PL/B's `%RECORDLABELS` gives. */
export function labelFacts({ declaration: { header } }: LayoutNode): string[] {
  return header.labels ? [`Generates ${code(`"${header.labels.text}"`, 2000)}`] : [];
}

export function valueFacts({ declaration: { header, at } }: LayoutNode): string[] {
  const [first, last] = [header.values[0], header.values.at(-1)];
  if (header.labels || !first || !last || last.end <= first.start) return [];
  const text = textOf(placeWithin(at, { start: first.start, end: last.end })).replace(/[ \t]*[\r\n]\s*&?\s*/g, " ");
  return [`Initial ${header.values.length > 1 ? "values" : "value"} ${code(text, 80)}`];
}

/** One condition may be met again after its macro has changed, as in a file that includes itself. */
function outcomesOf(conditionals: readonly Conditional[]): string[] {
  const byText = new Map<string, Set<string>>();
  for (const { at, holds } of conditionals) {
    const text = textOf(at).replace(/\s+/g, " ");
    byText.set(text, (byText.get(text) ?? new Set<string>()).add(String(holds ?? "unknown")));
  }
  return [...byText].map(([text, outcomes]) => `${code(text, 60)} (${[...outcomes].join(", later ")})`);
}

/** What the figures are relative to, or would change with. */
export function contextFacts(node: LayoutNode, { source, analysis }: FileView): string[] {
  const { unit, settings, layouts } = analysis;
  const record = recordOf(node).declaration;
  const facts: string[] = [];
  if (traitsOf(unit).hasFileSizes) facts.push("As written to a file, not as held in memory");
  if (node.declaration.header.hiddenFromDbl) facts.push("Language Noview: DBL gets its bytes, but not its name");
  if (record.header.kind === "common" && isExternal(record))
    facts.push("An external common binds by name, so these offsets are not addresses");
  if (record.header.kind === "literal" && record.header.name === undefined)
    facts.push("A field of an unnamed literal is stored only when used, so its offset is not an address");
  const conditionals = conditionalsUnder(node, layouts);
  if (conditionals.length > 0) facts.push(`Rests on ${listOf(outcomesOf(conditionals))}`);
  if (node.variesByTarget || conditionals.some(({ testsTarget }) => testsTarget)) {
    facts.push(
      `For target ${code(settings.target)} (${settings.targetKnown ? "from" : "assumed:"} ${sentence(settings.targetOrigin)})`,
    );
  }
  const testsVersion = conditionals.some(({ at }) => /\bdblv\d/i.test(textOf(at)));
  if (testsVersion || (node.variesByTarget && settings.compilerOrigin)) {
    const origin = settings.compilerOrigin ? `from ${sentence(settings.compilerOrigin)}` : "the default";
    facts.push(`For Synergy ${settings.compiler.text} (${origin})`);
  }
  if (source !== unit.source) facts.push(`As included by ${code(unit.source.fileName)}`);
  else if (record.headless && unit.fragment)
    facts.push("No file that includes these fields was found, so offsets count from the first of them");
  if (node.declaration.at.source !== source) facts.push(`Declared in ${code(node.declaration.at.source.fileName)}`);
  return facts;
}

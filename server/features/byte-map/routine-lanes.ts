// The lanes of a global section: one for each routine that declares it.
import { type Declaration, hasModifier } from "../../../grammar/model/declarations";
import { lineNumberOf } from "../../../grammar/model/source";
import { bytes, count } from "../../data/wording";
import type { Analysis } from "../../layout/analysis";
import { routineNameOf, type SectionView, viewsOfSection } from "../../layout/global-sections";
import type { LayoutNode } from "../../layout/node";
import type { Lane, Lanes } from "./members";

/** Thousands of routines may include one section, and a lane that only repeats another says little. */
const MOST_REPEATS = 50;
const MAY_BE_UNLINKED =
  "No project says which files are linked, so every file that declares this section has its lanes. " +
  "To narrow them, set `programs` in dbl-layout.json.";

/** A field's members follow from its type, so they are not looked into. */
function fingerprint(node: LayoutNode): string {
  const { name = "", type, offset, size, dimensions, kind } = node;
  const members = kind === "field" ? [] : node.members.map(fingerprint);
  return `${name.toLowerCase()} ${type} ${offset} ${size} ${dimensions}(${members})`;
}

/** A check must not take other files for linked when nothing says so. A picture may show them, and say that. */
function viewsInOtherFiles(section: Declaration, { neighbours }: Analysis): SectionView[] {
  const key = section.header.name?.toLowerCase();
  if (key === undefined || neighbours.programs().length > 0) return [];
  return neighbours
    .declaring("global", key)
    .flatMap((analysis) =>
      analysis.unit.declarations
        .filter(({ header }) => header.kind === "global" && header.name?.toLowerCase() === key)
        .map((declaration) => ({ declaration, analysis })),
    );
}

/** This routine's lane comes first, and that of the routine with INIT next. */
export function routineLanes(section: Declaration, analysis: Analysis): Lanes {
  const unlinked = viewsInOtherFiles(section, analysis);
  const others = [...viewsOfSection(section, analysis), ...unlinked]
    .filter(({ declaration }) => declaration !== section)
    .sort((a, b) => Number(hasModifier(b.declaration, "init")) - Number(hasModifier(a.declaration, "init")));
  const drawn = new Map<string, string>();
  const lanes: Lane[] = [];
  let repeats = 0;
  for (const { declaration, analysis: own } of [{ declaration: section, analysis }, ...others]) {
    const node = own.layouts.of(declaration);
    const label = routineNameOf(declaration.scope);
    const print = fingerprint(node);
    const original = drawn.get(print);
    if (original === undefined) drawn.set(print, label);
    else if (++repeats > MOST_REPEATS) continue;
    // Two declarations that could not be read in full only look the same.
    const sameness = node.size === null ? "as far as known, same as" : "same as";
    const type = hasModifier(declaration, "init") ? "global ,init" : "global";
    const summary = `${type === "global" ? "" : "INIT · "}${original ? `${sameness} ${original}` : bytes(node.size)}`;
    const comment = `${declaration.at.source.fileName}:${lineNumberOf(declaration.at)}`;
    const caption = { label, path: `${node.name} in ${label}`, type, summary, comment, isRoutine: true };
    lanes.push({ node, caption, isRepeat: original !== undefined });
  }
  const remarks = unlinked.length > 0 ? [MAY_BE_UNLINKED] : [];
  if (repeats > MOST_REPEATS)
    remarks.push(`Routines left out, since they declare it as one that is shown: ${count(repeats - MOST_REPEATS)}.`);
  return { lanes, remarks, routines: others.length + 1 };
}

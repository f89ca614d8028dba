// Definitions and uses of labels.
import { type Place, textOf } from "../../../grammar/model/source";
import type { FileView } from "../../layout/analysis";
import { labelDefinedAt, labelsMeantBy } from "../../names/labels";
import { mentionAt, mentionsIn } from "../../names/mentions";
import type { WorkspaceView } from "../../workspace/workspace";
import { where } from "../rename/refusal";
import type { Jump } from "./definition";
import { inactiveMention } from "./gaps";
import { distinctPlaces, keyOfPlace } from "./identity";
import { linesWith, sourcesOf } from "./lines";
import { analysesReading } from "./search";

/** From a label, or from a use of one, to where it is defined. */
export function labelAt(view: FileView, index: number): Jump | undefined {
  const defined = labelDefinedAt(view, index);
  if (defined) return { from: defined, to: [defined] };
  const mention = mentionAt(view, index);
  const labels = mention ? labelsMeantBy(mention, view.analysis) : [];
  return mention && labels.length > 0 ? { from: mention.place, to: distinctPlaces(labels) } : undefined;
}

/** The uses in one file. A macro whose text has the name is added to `macros`. */
export function* labelUsesIn(view: FileView, { from, to }: Jump, macros: Place[] = []): Generator<void, Place[]> {
  const sought = new Set(to.map(keyOfPlace));
  const name = textOf(from).toLowerCase();
  const uses: Place[] = [];
  // The search for a word knows nothing of PL/B's `#`.
  for (const line of linesWith(name.replace(/^#/, ""), view.source)) {
    for (const mention of mentionsIn(view, line)) {
      const { place, role } = mention;
      if (textOf(place).toLowerCase() !== name || sought.has(keyOfPlace(place))) continue;
      if (labelsMeantBy(mention, view.analysis).some((label) => sought.has(keyOfPlace(label)))) uses.push(place);
      else if (role === "macro-text" && mention.targets.length === 0) macros.push(place);
    }
    yield;
  }
  return uses;
}

/** The uses in each program that reads the label's file, and why there may be more. */
export function* labelUses(
  label: Jump,
  workspace: WorkspaceView,
): Generator<void, { uses: Place[]; gap: string | undefined }> {
  const [uses, macros]: [Place[], Place[]] = [[], []];
  let gap: string | undefined;
  for (const analysis of analysesReading(new Set(label.to.map(({ source }) => source.path)), workspace, true)) {
    const { unit } = analysis;
    for (const source of sourcesOf(unit))
      for (const use of yield* labelUsesIn({ source, analysis }, label, macros)) uses.push(use);
    const missing = unit.inclusions.find(({ kind, target }) => kind === "file" && !target.found && !target.isVendors);
    gap ??= inactiveMention(textOf(label.from), analysis);
    gap ??= missing && `The include on ${where(missing.at)} was not read.`;
  }
  return { uses, gap: gap ?? (macros[0] && `A macro mentions it on ${where(macros[0])}.`) };
}

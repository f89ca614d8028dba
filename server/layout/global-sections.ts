// A global section as the linker sees it: every routine's declaration of one name lies over the same bytes.

import { type Declaration, hasModifier } from "../../grammar/model/declarations";
import type { Scope } from "../../grammar/model/unit";
import { oncePerUnit } from "../../grammar/model/unit-memo";
import { addTo } from "../names/lookup";
import { type Analysis, oncePerAnalysis, type Program } from "./analysis";

/** One routine's declaration. Its figures are `analysis.layouts.of(declaration)`. */
export interface SectionView {
  readonly declaration: Declaration;
  readonly analysis: Analysis;
}

export interface LinkedSection {
  /** Undefined when the file is in no known program, and so is linked only with itself. */
  readonly program: Program | undefined;
  /** By file, then in source order. */
  readonly views: readonly SectionView[];
  readonly declarations: ReadonlySet<Declaration>;
  /** Those with INIT. */
  readonly owners: readonly SectionView[];
  /** The files that were read to find them. */
  readonly analyses: ReadonlySet<Analysis>;
}

/** The sections of a unit by name in lower case. Where a routine declares one twice, the first counts. */
const sectionsIn = oncePerUnit((unit): ReadonlyMap<string, readonly Declaration[]> => {
  const sections = new Map<string, Declaration[]>();
  for (const declaration of unit.contents.declarations.direct) {
    const key = declaration.header.kind === "global" ? declaration.header.name?.toLowerCase() : undefined;
    if (key !== undefined && sections.get(key)?.at(-1)?.scope !== declaration.scope) addTo(sections, key, declaration);
  }
  return sections;
});

function link(key: string, analysis: Analysis, program: Program | undefined): LinkedSection {
  const pathOf = ({ unit }: Analysis): string => unit.source.path;
  const others = program ? analysis.neighbours.declaring("global", key, program.files) : [];
  const analyses = [analysis, ...others].sort((a, b) => (pathOf(a) < pathOf(b) ? -1 : 1));
  const views = analyses.flatMap((each) =>
    (sectionsIn(each.unit).get(key) ?? []).map((declaration) => ({ declaration, analysis: each })),
  );
  const owners = views.filter(({ declaration }) => hasModifier(declaration, "init"));
  const declarations = new Set(views.map(({ declaration }) => declaration));
  return { program, views, declarations, owners, analyses: new Set(analyses) };
}

const ownSections = oncePerAnalysis(() => new Map<string, unknown>());

/** The files of a program share the result, since each would otherwise ask for all the others. */
function linkOnce(key: string, analysis: Analysis, program: Program | undefined): LinkedSection {
  const known = program ? analysis.neighbours.sharedIn(program) : ownSections(analysis);
  const earlier = known.get(key) as LinkedSection | undefined;
  if (earlier?.analyses.has(analysis)) return earlier;
  const section = link(key, analysis, program);
  known.set(key, section);
  return section;
}

/** The section in each program that the file is part of, or the first few. Files not known to be linked are left out. */
export function linkedSections(section: Declaration, analysis: Analysis, most?: number): LinkedSection[] {
  const key = section.header.name?.toLowerCase();
  if (key === undefined) return [];
  const programs = analysis.neighbours.programs().slice(0, most);
  return programs.length > 0
    ? programs.map((program) => linkOnce(key, analysis, program))
    : [linkOnce(key, analysis, undefined)];
}

/** Every routine's declaration of a section, this one included, in all programs that the file is part of. */
export function viewsOfSection(section: Declaration, analysis: Analysis): SectionView[] {
  const views = linkedSections(section, analysis).flatMap((each) => each.views);
  return [...new Map(views.map((view) => [view.declaration, view])).values()];
}

/** A routine's name or, for a main routine without one, its file's. */
export function routineNameOf({ name, kind, unit }: Scope): string {
  return kind === "routine" && name ? name : unit.source.fileName;
}

import { namePlace } from "../../../grammar/declarations";
import { type Place, touches } from "../../../grammar/source";
import type { FileView } from "../../layout/analysis";
import { declarationAt } from "../../layout/tree";
import { describeNode } from "./describe-node";
import { describeEnum, describeInclusion } from "./describe-other";

export interface Hover {
  readonly markdown: string;
  readonly place: Place;
}

export function hoverAt(view: FileView, index: number): Hover | undefined {
  const { unit, layouts } = view.analysis;
  const declaration = declarationAt(view, index);
  const inclusion = unit.inclusions.find(({ at }) => at.source === view.source && touches(at, index));
  if (!declaration) return inclusion && { markdown: describeInclusion(inclusion), place: inclusion.nameAt };

  const isEnum = declaration.header.kind === "enum" || declaration.header.kind === "enum-member";
  const described = isEnum ? describeEnum(declaration, layouts) : describeNode(layouts.of(declaration), view);
  const name = namePlace(declaration);
  return {
    // A Repository include is both a declaration and an include.
    markdown: inclusion ? `${described}\n\n---\n\n${describeInclusion(inclusion)}` : described,
    place: touches(name, index) ? name : declaration.at,
  };
}

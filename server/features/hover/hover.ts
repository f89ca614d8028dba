import { type Declaration, namePlace } from "../../../grammar/model/declarations";
import { type Place, touches } from "../../../grammar/model/source";
import { isReportedMissing } from "../../checks/missing-includes";
import type { FileView } from "../../layout/analysis";
import { declarationAt, inclusionAt } from "../../layout/tree";
import { isMacro, mentionAt } from "../../names/mentions";
import { keyHoverAt } from "../keys/key-hover";
import { describeMacro } from "./describe-macro";
import { describeNode } from "./describe-node";
import { describeEnum, describeInclusion } from "./describe-other";
import { describeRoutines } from "./describe-routine";
import { describeUse } from "./describe-use";

export interface Hover {
  readonly markdown: string;
  readonly place: Place;
}

export function hoverAt(view: FileView, index: number, showsDiagnostics = true): Hover | undefined {
  const ofKey = keyHoverAt(view, index);
  if (ofKey) return ofKey;
  const declaration = declarationAt(view, index);
  const inclusion = inclusionAt(view, index);
  const isExplained =
    showsDiagnostics &&
    inclusion !== undefined &&
    touches(inclusion.nameAt, index) &&
    isReportedMissing(inclusion, view.analysis);
  if (!declaration)
    return inclusion
      ? { markdown: describeInclusion(inclusion, isExplained), place: inclusion.nameAt }
      : hoverOfUse(view, index);

  const name = namePlace(declaration);
  const isOnName = touches(name, index);
  // A declaration's own name needs no look-up, which keeps the commonest hover quick in a large file.
  const ofOperand = isOnName || declaration.header.labels ? undefined : hoverOfUse(view, index);
  if (ofOperand) return ofOperand;
  const described = describeDeclaration(declaration, view);
  return {
    // A Repository include is both a declaration and an include.
    markdown: inclusion ? `${described}\n\n---\n\n${describeInclusion(inclusion, isExplained)}` : described,
    place: isOnName ? name : declaration.at,
  };
}

function describeDeclaration(declaration: Declaration, view: FileView): string {
  const { layouts } = view.analysis;
  const isEnum = declaration.header.kind === "enum" || declaration.header.kind === "enum-member";
  return isEnum ? describeEnum(declaration, layouts) : describeNode(layouts.of(declaration), view);
}

function hoverOfUse(view: FileView, index: number): Hover | undefined {
  const mention = mentionAt(view, index);
  if (!mention) return undefined;
  const { targets, site, use, place } = mention;
  const markdown = isMacro(targets[0])
    ? describeMacro(targets[0], site, view)
    : (describeRoutines(mention, view.analysis) ?? (use && describeUse(mention, use, view)));
  return markdown ? { markdown, place } : undefined;
}

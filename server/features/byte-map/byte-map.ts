// All that the byte map shows of one layout.
import { traitsOf } from "../../../grammar/front-ends";
import { type Declaration, explained } from "../../../grammar/model/declarations";
import { lineNumberOf } from "../../../grammar/model/source";
import { scopePath } from "../../../grammar/model/unit";
import { bytes, count } from "../../data/wording";
import type { Analysis } from "../../layout/analysis";
import type { LayoutNode } from "../../layout/node";
import { recordsOverSameBytes } from "../../layout/sharing";
import { labelOf } from "../../layout/tree";
import type { ByteMap } from "../../protocol/layout";
import { FieldKeys } from "../keys/field-keys";
import { partLabel } from "../keys/wording";
import { type Lanes, listMembers, MOST_MEMBERS } from "./members";
import { routineLanes } from "./routine-lanes";

export interface MappedLayout {
  readonly root: LayoutNode;
  readonly map: ByteMap;
  /** For each member of the map. */
  readonly nodes: readonly (LayoutNode | undefined)[];
}

export function mapOf(layout: Declaration, analysis: Analysis): MappedLayout {
  const root = analysis.layouts.of(layout);
  const {
    lanes,
    remarks = [],
    routines,
  }: Lanes = root.kind === "global"
    ? routineLanes(layout, analysis)
    : { lanes: recordsOverSameBytes(root, analysis.layouts).map((node) => ({ node })) };
  const { members: listed, nodes, isCut } = listMembers(lanes);
  const fieldKeys = new FieldKeys(analysis);
  const members = listed.map((member, index) => {
    const node = nodes[index];
    const keys = (node ? fieldKeys.partsOf(node) : []).map((part) => ({
      number: part.key.number,
      text: partLabel(part),
    }));
    return keys.length > 0 ? { ...member, keys } : member;
  });
  const notes = [
    root.unknown && `Size unknown. ${explained(root.unknown)}`,
    root.unconfirmed && `Unconfirmed. ${root.unconfirmed}`,
    isCut &&
      `The map stops at ${count(MOST_MEMBERS)} members, outer levels first. To see inside a field that is left closed, show the layout of its structure.`,
    ...remarks,
  ].filter((note) => typeof note === "string");
  const map = {
    title: labelOf(layout),
    size: bytes(root.size),
    origin: originOf(root, analysis, routines),
    members,
    notes,
  };
  return { root, map, nodes };
}

function originOf({ declaration, variesByTarget }: LayoutNode, { unit, settings }: Analysis, routines = 1): string {
  const { at, scope, header } = declaration;
  const routine = routines > 1 ? `${count(routines)} routines` : scopePath(scope);
  return [
    (header.kind === "global" ? "global section" : header.kind) + (routine && ` in ${routine}`),
    `${at.source.fileName}:${lineNumberOf(at)}`,
    variesByTarget && `for ${settings.target}`,
    traitsOf(unit).hasFileSizes && "as written to a file",
  ]
    .filter(Boolean)
    .join(" · ");
}

/** The member of the map that a declaration is or, if that is left out, the nearest that holds it. */
export function memberIndexOf({ nodes }: MappedLayout, declaration: Declaration): number | undefined {
  for (let each: Declaration | undefined = declaration; each; each = each.parent) {
    const index = nodes.findIndex((node) => node?.declaration === each);
    if (index >= 0) return index;
  }
  return undefined;
}

import { isDerived } from "../../../grammar/model/derived-source";
import type { Place } from "../../../grammar/model/source";
import type { FileView } from "../../layout/analysis";
import { inclusionAt } from "../../layout/tree";
import { calleesOf, looksLikeCall } from "../../names/callees";
import { isMacro, mentionAt } from "../../names/mentions";
import { typesBehind } from "../../names/resolve";
import { keyJumpAt } from "../keys/key-navigation";
import { distinctPlaces, placeToOpen } from "./identity";
import { labelAt } from "./labels";

export interface Jump {
  /** The word that was asked about. */
  readonly from: Place;
  /** Several for an ambiguous path. */
  readonly to: readonly Place[];
}

export function definitionAt(view: FileView, index: number): Jump | undefined {
  const inclusion = inclusionAt(view, index);
  if (inclusion) return inclusion.target.found && jump(inclusion.nameAt, [inclusion.target.found]);
  const ofKey = keyJumpAt(view, index);
  if (ofKey) return jump(ofKey.from, ofKey.to);
  const label = labelAt(view, index);
  if (label) return label;
  const mention = mentionAt(view, index);
  if (!mention) return undefined;
  // After NEW the name is still that of the class.
  const callees = mention.role === "type" ? [] : calleesOf(mention, view.analysis);
  const places = (callees.length > 0 ? callees : mention.targets).flatMap((target) => placeToOpen(target) ?? []);
  return jump(mention.place, places);
}

export function isCallAt(view: FileView, index: number): boolean {
  const mention = mentionAt(view, index);
  return mention !== undefined && looksLikeCall(mention);
}

/** The structure, enum or class that a name has as its type; for a dynamic array, that of its elements. */
export function typeDefinitionAt(view: FileView, index: number): Jump | undefined {
  const mention = mentionAt(view, index);
  const types = (mention?.targets ?? []).flatMap((target) =>
    isMacro(target) ? [] : [false, true].flatMap((indexed) => typesBehind(target, indexed, view.analysis)),
  );
  return (
    mention &&
    jump(
      mention.place,
      types.flatMap((type) => placeToOpen(type) ?? []),
    )
  );
}

function jump(from: Place, to: readonly Place[]): Jump | undefined {
  const open = to.filter((place) => !isDerived(place));
  return open.length > 0 ? { from, to: distinctPlaces(open) } : undefined;
}

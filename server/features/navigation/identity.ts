// When two declarations are one to the programmer. Each file that includes a line has its own declaration for it.
import { traitsOf } from "../../../grammar/front-ends";
import { type Declaration, hasModifier } from "../../../grammar/model/declarations";
import { isDerived } from "../../../grammar/model/derived-source";
import type { Place } from "../../../grammar/model/source";
import { topOf } from "../../names/lookup";
import { isMacro, type Target } from "../../names/mentions";
import { isDeclaration, placeOfName } from "../../names/resolve";
import { qualifiedName } from "../../names/type-lookup";

/** Undefined for a macro that the target or the configuration defines. */
export function placeOfTarget(target: Target): Place | undefined {
  return isMacro(target) ? target.nameAt : placeOfName(target);
}

/** A binary Repository has no text to show, so its include stands for what it declares. */
export function placeToOpen(target: Target): Place | undefined {
  const place = placeOfTarget(target);
  return place && isDerived(place) && isDeclaration(target) ? target.inclusion?.nameAt : place;
}

export function nameOfTarget(target: Target): string {
  return isDeclaration(target) ? (target.header.name ?? "") : target.name;
}

export function keyOfPlace({ source, start }: Place): string {
  return `${start} ${source.path}`;
}

/** By file, then by start. */
export function distinctPlaces(places: readonly Place[]): Place[] {
  return [...new Map(places.map((place) => [keyOfPlace(place), place])).values()].sort(
    (first, second) => first.source.path.localeCompare(second.source.path) || first.start - second.start,
  );
}

export function identityOf(target: Target): string {
  if (isDeclaration(target) && hasModifier(target, "partial")) return `partial ${qualifiedName(target)}`;
  const place = placeOfTarget(target);
  return place ? keyOfPlace(place) : `macro ${nameOfTarget(target).toLowerCase()}`;
}

/** The name by which the linker joins a common or a shared literal to its other declarations. */
export function linkNameOf(target: Target): string | undefined {
  if (!isDeclaration(target) || target.parent?.parent) return undefined;
  const top = topOf(target);
  const isShared = top.header.kind === "literal" && (hasModifier(top, "global") || hasModifier(top, "external"));
  return isShared || top.header.kind === "common" ? target.header.name?.toLowerCase() : undefined;
}

/** A Repository include may put a prefix before the name that the schema gives. */
export function isFromRepository({ inclusion, scope }: Declaration): boolean {
  return inclusion?.kind === "repository" || traitsOf(scope.unit).isRepository === true;
}

// Finds the structure, enum or class that a type name means, in its own unit or in another file.

import { type Declaration, GLOBAL_NAMESPACE, hasModifier } from "../../grammar/model/declarations";
import { type TypeDefinition, TypeIndex } from "../../grammar/model/type-index";
import { enclosing, type Scope, scopePath, type Unit } from "../../grammar/model/unit";
import { oncePerPart, oncePerUnit } from "../../grammar/model/unit-memo";
import type { Analysis } from "../layout/analysis";
import { addTo } from "./lookup";

export type { TypeDefinition };

export interface TypeCandidates {
  /** The nearest definitions. Several come from files that are not known to belong together. */
  readonly found: readonly TypeDefinition[];
  /** The same, with one part standing for all that a unit has of a PARTIAL structure. */
  readonly distinct: readonly TypeDefinition[];
  /** They lie outside the programs that this file is known to be part of. */
  readonly outsideProgram: boolean;
}

/** What one analysis has looked up so far. */
export interface FoundTypes {
  /** By the class, namespace or file that names it, and then by the name as written, in lower case. */
  readonly byName: Map<Scope, Map<string, TypeCandidates>>;
  readonly partial: Map<Declaration, PartialStructure>;
  /** The files of all its programs, if it is in several. */
  linkedFiles?: ReadonlySet<string>;
}

/** The mark exists only for the type checker, so that what is not PARTIAL may still be a Declaration. */
export function isPartial(type: TypeDefinition): type is Declaration & { readonly partialMark: never } {
  return "header" in type && type.header.kind === "structure" && hasModifier(type, "partial");
}

function typesAmong(declarations: readonly Declaration[]): Map<string, Declaration[]> {
  const types = new Map<string, Declaration[]>();
  for (const declaration of declarations) {
    const { kind, name } = declaration.header;
    if (name !== undefined && (kind === "structure" || kind === "enum")) addTo(types, name.toLowerCase(), declaration);
  }
  return types;
}

export const typesOf = oncePerUnit(({ root }) => new TypeIndex(root));

function ownerOf(type: TypeDefinition): Scope {
  return "header" in type ? type.scope : (type.parent ?? type);
}

export function qualifiedName(type: TypeDefinition): string {
  const name = "header" in type ? type.header.name : type.name;
  return [scopePath(ownerOf(type)), name].filter(Boolean).join(".").toLowerCase();
}

/** How near a type is to the scope that names it: larger is nearer, and -1 is out of sight. */
function nearness(type: TypeDefinition, written: string, from: Scope): number {
  if (ownerOf(type).kind === "routine") return -1;
  const qualified = `.${qualifiedName(type)}`;
  if (written.startsWith(GLOBAL_NAMESPACE)) return GLOBAL_NAMESPACE + qualified === written ? 1 : -1;
  if (!qualified.endsWith(`.${written}`)) return -1;
  const omitted = qualified.slice(1, Math.max(1, qualified.length - written.length - 1));
  if (omitted === "" || `${scopePath(from).toLowerCase()}.`.startsWith(`${omitted}.`)) return omitted.length + 1;
  const base = enclosing(from, "class")?.base?.toLowerCase();
  const isInherited = base !== undefined && `.${omitted}`.endsWith(`.${base}`);
  return isInherited || from.unit.imports.includes(omitted) ? 0 : -1;
}

function nearest(units: readonly Unit[], keys: readonly string[], from: Scope): TypeDefinition[] {
  const ranked = units
    .flatMap((unit) => typesOf(unit).get(keys.at(-1) ?? ""))
    .map((type) => ({ type, rank: nearness(type, keys.join("."), from) }));
  const best = ranked.reduce((most, { rank }) => Math.max(most, rank), 0);
  return ranked.filter(({ rank }) => rank === best).map(({ type }) => type);
}

export function linkedFiles({ neighbours, foundTypes }: Analysis): ReadonlySet<string> | undefined {
  const programs = neighbours.programs();
  if (programs.length <= 1) return programs[0]?.files;
  foundTypes.linkedFiles ??= new Set(programs.flatMap((program) => [...program.files]));
  return foundTypes.linkedFiles;
}

function unitsDeclaring(key: string, analysis: Analysis, among: ReadonlySet<string> | undefined): Unit[] {
  return [analysis.unit, ...analysis.neighbours.declaring("type", key, among).map(({ unit }) => unit)];
}

const typesOfRoutine = oncePerPart(
  ({ unit }: Scope) => unit,
  (routine) => typesAmong(routine.declarations),
);

/** A routine's own come first. Thousands of routines may each have one of the same name, so they are kept apart. */
export function localTypes(key: string, from: Scope): Declaration[] {
  const routine = enclosing(from, "routine");
  return (routine && typesOfRoutine(routine).get(key)) ?? [];
}

/** `from` may be a scope of another file whose structure `analysis` is measuring. */
export function findType(path: readonly string[], from: Scope, analysis: Analysis): TypeCandidates {
  const keys = path.map((segment) => segment.toLowerCase());
  const written = keys.join(".");
  const local = localTypes(written, from);
  if (local.length > 0) return candidates(local);
  // All routines of one class or file see the same other types, so they share the answer.
  let outer = from;
  while (outer.parent && (outer.kind === "routine" || outer.kind === "block")) outer = outer.parent;
  const { byName } = analysis.foundTypes;
  const known = byName.get(outer) ?? new Map<string, TypeCandidates>();
  const found = known.get(written) ?? search(keys, outer, analysis);
  byName.set(outer, known.set(written, found));
  return found;
}

function search(keys: readonly string[], from: Scope, analysis: Analysis): TypeCandidates {
  const key = keys.at(-1) ?? "";
  const own = nearest([from.unit], keys, from);
  if (own.length > 0 || !analysis.neighbours.complete) return candidates(own);
  const linked = linkedFiles(analysis);
  const found = nearest(unitsDeclaring(key, analysis, linked), keys, from);
  if (found.length > 0 || !linked) return candidates(found);
  return candidates(nearest(unitsDeclaring(key, analysis, undefined), keys, from), true);
}

function candidates(found: readonly TypeDefinition[], outsideProgram = false): TypeCandidates {
  const distinct = found.filter((type, index) => {
    const previous = found[index - 1];
    if (!previous || !isPartial(previous) || !isPartial(type)) return true;
    return previous.scope.unit !== type.scope.unit || qualifiedName(previous) !== qualifiedName(type);
  });
  return { found, distinct, outsideProgram };
}

export interface PartialStructure {
  /** In the same order whichever part was asked about. */
  readonly parts: readonly Declaration[];
  /** Other files may hold parts too, but are not known to be compiled with this one. */
  readonly mayHaveMore: boolean;
}

export function partsOf(structure: Declaration, analysis: Analysis): PartialStructure {
  const { partial } = analysis.foundTypes;
  const known = partial.get(structure);
  if (known) return known;
  const whole = gatherParts(structure, analysis);
  for (const part of whole.parts) if (part.scope.unit === structure.scope.unit) partial.set(part, whole);
  return whole;
}

function gatherParts(structure: Declaration, analysis: Analysis): PartialStructure {
  const name = qualifiedName(structure);
  const key = structure.header.name?.toLowerCase() ?? "";
  if (structure.scope.kind === "routine")
    return { parts: localTypes(key, structure.scope).filter(isPartial), mayHaveMore: false };

  const { unit } = structure.scope;
  const partsIn = (each: Unit): Declaration[] =>
    typesOf(each)
      .get(key)
      .filter(isPartial)
      .filter((part) => qualifiedName(part) === name);
  const placeOf = ({ at }: Declaration): string => `${at.start} ${at.source.path}`;
  const own = partsIn(unit);
  const ownPlaces = new Set(own.map(placeOf));
  const othersAmong = (among: ReadonlySet<string> | undefined): Declaration[] =>
    unitsDeclaring(key, analysis, among)
      .filter((each) => each.source.path !== unit.source.path && (!among || among.has(each.source.path)))
      .flatMap(partsIn)
      .filter((part) => !ownPlaces.has(placeOf(part)));
  const programs = analysis.neighbours.programs().filter(({ files }) => files.has(unit.source.path));
  const [others = [], ...inOtherPrograms] = programs.map(({ files }) => othersAmong(files));
  const disagree = inOtherPrograms.some(
    (parts) => parts.length !== others.length || parts.some((part, index) => part !== others[index]),
  );
  const mayHaveMore =
    !analysis.neighbours.complete || disagree || (programs.length === 0 && othersAmong(undefined).length > 0);
  const pathOf = (part: Declaration): string => part.scope.unit.source.path;
  const parts = mayHaveMore ? own : [...own, ...others];
  return {
    parts: parts.sort((a, b) => (pathOf(a) === pathOf(b) ? a.order - b.order : pathOf(a) < pathOf(b) ? -1 : 1)),
    mayHaveMore,
  };
}

// How long a record's contents last and whether they may change, and where that comes from.
import { type Declaration, findModifier, hasModifier } from "../../grammar/model/declarations";
import type { Scope } from "../../grammar/model/unit";
import { topOf } from "../names/lookup";
import type { BuildSettings, Storage } from "./analysis";
import { overlayBaseOf } from "./overlay-base";

export type StorageOrigin =
  /** A modifier of the declaration or of one that holds it. CONST implies STATIC. */
  | { readonly kind: "modifier"; readonly statedOn: Declaration; readonly word: string }
  | { readonly kind: "routine"; readonly routine: Scope; readonly word: string }
  | { readonly kind: "project"; readonly name: string }
  | { readonly kind: "main" | "method" | "dotnet" | "default" };

export interface StorageInEffect {
  /** "instance" is a class's data without STATIC. */
  readonly storage: Storage | "instance";
  readonly origin: StorageOrigin;
  /** It is LOCAL by its origin, which this target treats as STATIC. */
  readonly localAsStatic?: boolean;
}

const STORAGES: readonly Storage[] = ["local", "stack", "static"];

/** The nearest of `words` on a declaration or on one that holds it. */
function nearestModifier(declaration: Declaration, words: readonly string[]) {
  for (let statedOn: Declaration | undefined = declaration; statedOn; statedOn = statedOn.parent) {
    const word = statedOn.header.modifiers.find((modifier) => words.includes(modifier.word))?.word;
    if (word) return { statedOn, word };
  }
  return undefined;
}

/** CONST or READONLY, on a class's data or in a structure. */
export function constancyOf(declaration: Declaration): { statedOn: Declaration; word: string } | undefined {
  const applies = declaration.scope.kind === "class" || topOf(declaration).header.kind === "structure";
  return applies ? nearestModifier(declaration, ["const", "readonly"]) : undefined;
}

/** Undefined for what has no storage of a routine or class: structures, commons, global sections, parameters. */
export function storageOf(declaration: Declaration, settings: BuildSettings): StorageInEffect | undefined {
  const top = topOf(declaration);
  const { kind } = top.scope;
  if (kind === "class" && (top.header.kind === "record" || top.role === "variable")) {
    const stated = nearestModifier(declaration, ["static", "const"]);
    return stated
      ? { storage: "static", origin: { kind: "modifier", ...stated } }
      : { storage: "instance", origin: { kind: "default" } };
  }
  if (kind !== "routine" || top.header.kind !== "record" || top.headless) return undefined;
  // An overlay has no bytes of its own.
  const base = overlayBaseOf(top);
  if (base && (!("header" in base) || base.header.kind !== "record" || base.parent || base.headless)) return undefined;
  const found = routineStorage(base ?? top, settings);
  const localIsStatic = settings.target === "dotnet" || settings.target === "openvms";
  return found.storage === "local" && localIsStatic ? { ...found, storage: "static", localAsStatic: true } : found;
}

function routineStorage(record: Declaration, settings: BuildSettings): StorageInEffect {
  const routine = record.scope;
  const isMain = routine.keyword === "main";
  const own = STORAGES.find((word) => hasModifier(record, word));
  if (own && !(isMain && own === "local"))
    return { storage: own, origin: { kind: "modifier", statedOn: record, word: own } };
  if (isMain) return { storage: "static", origin: { kind: "main" } };
  // STATIC before METHOD makes a static method. Only an option after the name is about storage.
  const options = routine.modifiers.filter(({ start }) => routine.at.start + start >= routine.nameAt.end);
  const stated = STORAGES.find((storage) => options.some(({ word }) => word.startsWith(storage)));
  if (stated) return { storage: stated, origin: { kind: "routine", routine, word: stated } };
  if (findModifier(routine, "reentrant"))
    return { storage: "stack", origin: { kind: "routine", routine, word: "reentrant" } };
  if (routine.keyword === "method") return { storage: "stack", origin: { kind: "method" } };
  if (settings.target === "dotnet") return { storage: "stack", origin: { kind: "dotnet" } };
  const project = settings.storage;
  return project
    ? { storage: project.value, origin: { kind: "project", name: project.origin } }
    : { storage: "local", origin: { kind: "default" } };
}

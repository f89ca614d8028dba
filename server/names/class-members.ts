// The scopes whose members a class has: its own parts, then those of what it extends.
import { findModifier } from "../../grammar/model/declarations";
import type { Scope } from "../../grammar/model/unit";
import type { Analysis } from "../layout/analysis";
import { findType, qualifiedName, type TypeDefinition, typesOf } from "./type-lookup";

function isClass(type: TypeDefinition): type is Scope {
  return !("header" in type);
}

function partsOfClass(scope: Scope, analysis: Analysis): Scope[] {
  if (!findModifier(scope, "partial")) return [scope];
  const key = scope.name.toLowerCase();
  const compiledTogether = analysis.neighbours.programs().find(({ ownFiles }) => ownFiles.has(scope.unit.source.path));
  const others = analysis.neighbours.declaring("type", key, compiledTogether?.ownFiles).map(({ unit }) => unit);
  return [scope.unit, ...others.filter(({ source }) => source.path !== scope.unit.source.path)]
    .flatMap((unit) => typesOf(unit).get(key))
    .filter(isClass)
    .filter((part) => findModifier(part, "partial") && qualifiedName(part) === qualifiedName(scope));
}

/** One entry for the class and one for each ancestor that was seen, each with its parts. Bases are read only if reached. */
export function* classLevels(scope: Scope, analysis: Analysis): Generator<readonly Scope[]> {
  const seen = new Set<string>();
  for (let level: Scope | undefined = scope; level && !seen.has(qualifiedName(level)); ) {
    seen.add(qualifiedName(level));
    const parts = partsOfClass(level, analysis);
    yield parts;
    const derived = parts.find(({ base }) => base);
    const bases = derived?.base ? findType(derived.base.split("."), derived, analysis).found.filter(isClass) : [];
    const files = new Set(bases.map(({ at }) => at.source.path));
    level = files.size === 1 || bases.every((base) => findModifier(base, "partial")) ? bases[0] : undefined;
  }
}

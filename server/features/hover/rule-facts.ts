// The lines of a hover that come from the language's rules rather than from the layout.
import { traitsOf } from "../../../grammar/front-ends";
import { type Declaration, hasModifier } from "../../../grammar/model/declarations";
import { scopePath } from "../../../grammar/model/unit";
import { code, listOf, sentence } from "../../data/markdown";
import { accessOf } from "../../layout/access";
import type { Analysis, BuildSettings, FileView } from "../../layout/analysis";
import { routineNameOf } from "../../layout/global-sections";
import type { LayoutNode } from "../../layout/node";
import { constancyOf, type StorageInEffect, storageOf } from "../../layout/storage";
import { labelOf, lineageOf } from "../../layout/tree";
import { partsOf } from "../../names/type-lookup";

export function ruleFacts(node: LayoutNode, { analysis }: FileView): string[] {
  const { declaration } = node;
  if (!traitsOf(declaration.scope.unit).hasRules) return [];
  // A member of a structure is stored wherever the field of that type is.
  const stored = lineageOf(node).find(({ kind }) => kind === "field") ?? node;
  return [
    ...accessFacts(declaration),
    ...storageFacts(stored.declaration, declaration, analysis.settings),
    ...constancyFacts(declaration),
    ...(declaration.header.kind === "structure" ? structureFacts(declaration, analysis) : []),
  ];
}

function originOf(statedOn: Declaration, subject: Declaration): string {
  if (statedOn === subject) return "as declared";
  return statedOn.header.name === undefined ? `from its ${statedOn.header.kind}` : `from ${code(labelOf(statedOn))}`;
}

function accessFacts(declaration: Declaration): string[] {
  const access = accessOf(declaration);
  if (!access) return [];
  return [`Access: ${access.level} (${access.statedOn ? originOf(access.statedOn, declaration) : "the default"})`];
}

function storageFacts(stored: Declaration, subject: Declaration, settings: BuildSettings): string[] {
  const found = storageOf(stored, settings);
  if (!found) return [];
  const { storage, localAsStatic } = found;
  const system = settings.target === "dotnet" ? ".NET" : "OpenVMS";
  const origin = storageOrigin(found, subject, settings) + (localAsStatic ? `; LOCAL is STATIC on ${system}` : "");
  const isUndefined = storage === "stack" && settings.targetKnown && settings.target !== "dotnet";
  return [
    `Storage: ${storage === "instance" ? "one for each instance" : storage} (${origin})${isUndefined && found.origin.kind === "modifier" ? ", never initialized" : ""}`,
  ];
}

function storageOrigin({ origin, storage }: StorageInEffect, subject: Declaration, settings: BuildSettings): string {
  switch (origin.kind) {
    case "modifier":
      return (origin.word === "const" ? "implied by CONST, " : "") + originOf(origin.statedOn, subject);
    case "routine":
      return `from ${origin.word.toUpperCase()} on ${code(routineNameOf(origin.routine))}`;
    case "project":
      return `from ${sentence(origin.name)}`;
    case "main":
      return "as in every main routine";
    case "method":
      return "the default in a method";
    case "dotnet":
      return "the default on .NET";
    case "default":
      return storage === "instance" || settings.targetKnown ? "the default" : "the default; stack on .NET";
  }
}

function constancyFacts(declaration: Declaration): string[] {
  const found = constancyOf(declaration);
  if (!found) return [];
  const effect = found.word === "const" ? "CONST: never changes" : "READONLY: set only here or in a constructor";
  return [`${effect} (${originOf(found.statedOn, declaration)})`];
}

function structureFacts(structure: Declaration, analysis: Analysis): string[] {
  const { scope, header } = structure;
  const facts: string[] = [];
  if (scope.kind === "routine")
    facts.push(`Local to ${code(routineNameOf(scope))}: for \`^M\`, \`^SIZE\` and as a type there`);
  else if (scope.kind !== "file") facts.push(`A type of ${scope.keyword} ${code(scopePath(scope))}`);
  else if (!scope.unit.fragment) facts.push("A global structure");
  if (hasModifier(structure, "cls"))
    facts.push(`CLS: a .NET value type${hasModifier(structure, "byref") ? "; BYREF: only on the stack" : ""}`);
  if (hasModifier(structure, "partial")) {
    const { parts } = partsOf(structure, analysis);
    const files = [...new Set(parts.map(({ at }) => code(at.source.fileName)))];
    facts.push(`PARTIAL: ${parts.length} ${parts.length === 1 ? "part" : "parts"}, in ${listOf(files)}`);
  }
  const parameters = (header.typeParameters ?? []).map(({ name, constraints }) =>
    constraints.length > 0
      ? `${code(name)} (constrained to ${listOf(constraints.map((each) => code(each)))})`
      : code(name),
  );
  if (parameters.length > 0) facts.push(`Generic in ${listOf(parameters)}`);
  return facts;
}

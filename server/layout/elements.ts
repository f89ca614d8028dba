// What one element of a declared type is: its bytes, how they are read, and the members that it brings.
import type { Declaration, DeclaredType, Header, Unknown } from "../../grammar/model/declarations";
import { LIMITS } from "../../grammar/model/limits";
import type { Scope } from "../../grammar/model/unit";
import { topOf } from "../names/lookup";
import { findType, type TypeDefinition } from "../names/type-lookup";
import { builtInType, handleType, libraryType, OPAQUE, SIGNED } from "./built-in-types";
import { doubted, unknownFigure } from "./figure";
import type { Layouts } from "./layouts";
import { ALPHA, type Element } from "./measured-node";
import type { LayoutNode } from "./node";
import { sizedElement } from "./sized-types";
import { CIRCULAR, unresolvedName } from "./unresolved";
import { vendorType } from "./vendor-names";

export function unknownElement(type: string, unknown: Unknown, model?: Declaration): Element {
  return { size: unknownFigure(unknown), type, format: OPAQUE, model };
}

export function elementOf(type: DeclaredType, declaration: Declaration, layouts: Layouts): Element {
  const { settings } = layouts.analysis;
  switch (type.kind) {
    case "sized":
      return sizedElement(type, declaration, layouts);
    case "fixed":
      return { size: doubted(type.bytes, { unconfirmed: type.unconfirmed }), type: type.text, format: type.format };
    case "handle":
      return { ...handleType(settings), type: type.text };
    case "unknown":
      return unknownElement(type.text, type.unknown);
    case "like": {
      const element = elementLike(type.model, type.text, layouts);
      return type.sizeOnly ? { size: element.size, type: "a", format: ALPHA } : element;
    }
    case "named": {
      const builtIn = builtInType(type.path, settings);
      return builtIn ? { ...builtIn, type: type.text } : definedElement(type.path, type.text, declaration, layouts);
    }
  }
}

function elementLike(model: Declaration, type: string, layouts: Layouts): Element {
  if (model.header.kind === "enum") {
    const dotnet = { ...layouts.analysis.settings, target: "dotnet" } as const;
    const base = model.header.type?.kind === "named" ? builtInType(model.header.type.path, dotnet) : undefined;
    if (model.header.type && !base)
      return unknownElement(type, { reason: `The base type of \`${type}\` is not known.`, cure: "Use `int`." }, model);
    return { size: 4, format: SIGNED, ...base, type, model };
  }
  const template = layouts.measured(model);
  if (!template) return unknownElement(type, CIRCULAR, model);
  if (template.depth > LIMITS.nesting) {
    const reason = `Structures nest more than ${LIMITS.nesting} deep here, which is the limit.`;
    return unknownElement(type, { reason, cure: "Flatten them." }, model);
  }
  const isCircular = template.unknown === CIRCULAR;
  return { size: template.element, type, format: template.format, model, template: isCircular ? undefined : template };
}

function definedElement(path: readonly string[], type: string, declaration: Declaration, layouts: Layouts): Element {
  if (isTypeParameter(type, declaration)) {
    return unknownElement(type, {
      reason: `\`${type}\` is a generic type parameter.`,
      cure: "Its size depends on the type that is given for it.",
    });
  }
  const { analysis } = layouts;
  const { distinct: found, outsideProgram } = findType(path, declaration.scope, analysis);
  const isUndeclared = found.length === 0 || outsideProgram;
  const supplied =
    isUndeclared && (vendorType(path, declaration, analysis.settings) ?? libraryType(path, analysis.settings));
  if (supplied) return { ...supplied, type };
  const elementFor = (definition: TypeDefinition): Element =>
    "header" in definition ? elementLike(definition, type, layouts) : { ...handleType(analysis.settings), type };
  const [first, ...others] = found.map(elementFor);
  if (!first) {
    if (!analysis.neighbours.complete) {
      return unknownElement(type, {
        reason: `Type \`${type}\` is not declared in this file, and the workspace is still being indexed.`,
        cure: "Try again in a moment.",
      });
    }
    const cure = "Add the file that declares it to the workspace, or import its namespace.";
    return unknownElement(
      type,
      unresolvedName(`Type \`${type}\` is not declared in anything that was read.`, declaration, cure),
    );
  }
  const files = (): string => [...new Set(found.map(({ at }) => `\`${at.source.fileName}\``))].slice(0, 3).join(", ");
  if (others.some((other) => signatureOf(other) !== signatureOf(first))) {
    const cure = "Say which files belong together, under `programs` in `dbl-layout.json`.";
    return unknownElement(type, {
      reason: `\`${type}\` is declared more than once, with different layouts (${files()}).`,
      cure,
    });
  }
  if (!outsideProgram) return first;
  const unconfirmed = `\`${type}\` is taken from ${files()}, which is not known to be part of this program.`;
  return { ...first, size: doubted(first.size, { unconfirmed }) };
}

function signatureOf({ size, format, template }: Element): string {
  const describe = (node: LayoutNode): unknown => [
    node.name?.toLowerCase(),
    node.type.toLowerCase(),
    node.offset,
    node.size,
    node.kind === "group" ? node.members.map(describe) : [],
  ];
  return JSON.stringify([typeof size === "number" ? size : size.value, format, template?.members.map(describe)]);
}

export function isTypeParameter(name: string, declaration: Declaration): boolean {
  const key = name.toLowerCase();
  const declares = (owner: Pick<Header, "typeParameters"> | Scope): boolean =>
    owner.typeParameters?.some((parameter) => parameter.name.toLowerCase() === key) ?? false;
  for (let scope: Scope | undefined = declaration.scope; scope; scope = scope.parent) if (declares(scope)) return true;
  return declares(topOf(declaration).header);
}

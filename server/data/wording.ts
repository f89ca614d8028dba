// How figures and declarations are put into words, the same in every view.
import { traitsOf } from "../../grammar/front-ends";
import { hasModifier } from "../../grammar/model/declarations";
import type { LayoutNode } from "../layout/node";

/** A size, with thousands apart. Offsets and positions have no separator, since people paste them into code. */
export function count(value: number): string {
  return value < 1000 ? String(value) : value.toLocaleString("en-US");
}

export function bytes(size: number | null): string {
  return size === null ? "size unknown" : `${count(size)} ${size === 1 ? "byte" : "bytes"}`;
}

/** `65–71`, counted from 1; undefined unless both ends are known. */
export function positions(offset: number | null, size: number | null): string | undefined {
  if (offset === null || size === null || size === 0) return undefined;
  return size === 1 ? `${offset + 1}` : `${offset + 1}–${offset + size}`;
}

/** The type with its dimensions: `[3]d7.2`, `3a10`, `FORM 2 (4)`. */
export function typeWithDimensions({ type, dimensions, declaration }: LayoutNode): string {
  if (dimensions.length === 0) return type;
  const { header, scope } = declaration;
  const counts = dimensions.map((each, index) => each ?? (header.dimensions[index] === "*" ? "*" : "?")).join(",");
  if (traitsOf(scope.unit).subscriptsInParentheses) return `${type} (${counts})`;
  return header.pseudoArray && /^\d+$/.test(counts) && header.type?.kind === "sized" && /^.\d/.test(type)
    ? `${counts}${type}`
    : `[${counts}]${type}`;
}

/** A field's type; for anything else its kind, with a type that says more than `a`: `group [3]a`. */
export function kindAndType(node: LayoutNode): string {
  const type = typeWithDimensions(node);
  return node.kind === "field" ? type : `${node.kind} ${type}`.replace(/ a$/, "");
}

/** The declaration in short, with macros and expressions worked out: `weight ,d7.2`, `record stock ,x`. */
export function signatureOf(node: LayoutNode): string {
  const { kind, name = "", declaration } = node;
  const { header, scope, headless } = declaration;
  const isBlock = kind !== "field" && kind !== "group";
  if (traitsOf(scope.unit).declaresByVerb) {
    const shape =
      isBlock && !header.type
        ? typeWithDimensions(node).replace(node.type, header.isVarlist ? "VARLIST" : kind.toUpperCase())
        : typeWithDimensions(node);
    return `${name} ${shape}`.trim();
  }
  const overlay = header.overlay ? " ,x" : "";
  if (headless) return "fields";
  if (kind === "global") return `global data section ${name}${hasModifier(declaration, "init") ? " ,init" : ""}`;
  if (isBlock) return `${kind} ${name}`.trim() + overlay;
  return `${kind === "group" ? "group " : ""}${name} ,${typeWithDimensions(node)}${overlay}`.trim();
}

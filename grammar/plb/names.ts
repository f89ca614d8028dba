// Which declaration a data name means. A record owns its members' names; those of a LIST stay unqualified.
import type { Declaration } from "../model/declarations";
import type { Inclusion, Scope } from "../model/unit";

const owned = new WeakMap<Scope | Declaration, Map<string, Declaration[]>>();

/** The record pointers, each with the record after its LIKEPTR, if it has one. */
export const recordPointers = new WeakMap<Declaration, Declaration | undefined>();

export function foldCase(name: string, keepCase: boolean): string {
  return keepCase ? name : name.toUpperCase();
}

/** A label that starts with `#` is local to its file. */
export function labelKey(name: string, inclusion: Inclusion | undefined, keepCase: boolean): string {
  return foldCase(name, keepCase) + (name.startsWith("#") ? ` ${inclusion?.order ?? 0}` : "");
}

export function registerName(declaration: Declaration, keepCase: boolean): void {
  const { name } = declaration.header;
  if (name === undefined) return;
  let record = declaration.parent;
  while (record?.header.kind === "list") record = record.parent;
  const names = owned.get(record ?? declaration.scope) ?? new Map<string, Declaration[]>();
  owned.set(record ?? declaration.scope, names);
  const key = labelKey(name, record ? undefined : declaration.inclusion, keepCase);
  const namesakes = names.get(key);
  if (namesakes) namesakes.push(declaration);
  else names.set(key, [declaration]);
}

/** The declaration that holds the members: itself, or the record that it is like. */
export function shapeOf(declaration: Declaration): Declaration {
  let shape = declaration;
  for (;;) {
    const { type } = shape.header;
    const model = type?.kind === "like" ? type.model : recordPointers.get(shape);
    if (!model) return shape;
    shape = model;
  }
}

/** A statement that uses a name. */
export interface Viewpoint {
  readonly scope: Scope;
  readonly order: number;
  readonly inclusion: Inclusion | undefined;
}

/** One declaration for each name of a dotted path, as far as the path can be followed. */
export function resolveFrom(from: Viewpoint, names: readonly string[], keepCase: boolean): Declaration[] {
  const [first = "", ...rest] = names;
  const key = labelKey(first, from.inclusion, keepCase);
  let current: Declaration | undefined;
  for (let scope: Scope | undefined = from.scope; scope && !current; scope = scope.parent) {
    current = owned
      .get(scope)
      ?.get(key)
      ?.findLast((each) => each.order <= from.order);
  }
  const found: Declaration[] = [];
  while (current) {
    const name = rest[found.push(current) - 1];
    current = name ? owned.get(shapeOf(current))?.get(labelKey(name, undefined, keepCase))?.[0] : undefined;
  }
  return found;
}

/** The same, for a use in the statement or code range that has this `order`. */
export function resolvePlbPath(
  scope: Scope,
  names: readonly string[],
  order: number,
  keepCase: boolean,
): Declaration[] {
  const inclusion = scope.unit.inclusions.findLast((each) => each.order < order && order <= each.lastOrder);
  return resolveFrom({ scope, order, inclusion }, names, keepCase);
}

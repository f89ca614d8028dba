// Which declaration a data name means. A record owns its members' names; those of a LIST stay unqualified.
import { type Declaration, NONE } from "../model/declarations";
import type { DeferredBlock } from "../model/deferred";
import { nameHash } from "../model/name-hash";
import { countLeading } from "../model/sorted";
import type { Inclusion, Scope } from "../model/unit";
import { oncePerUnit } from "../model/unit-memo";
import { HashIndex } from "./hash-index";

export function foldCase(name: string, keepCase: boolean): string {
  return keepCase ? name : name.toUpperCase();
}

/** A label that starts with `#` is local to its file. */
export function labelKey(name: string, inclusion: Inclusion | undefined, keepCase: boolean): string {
  return foldCase(name, keepCase) + (name.startsWith("#") ? ` ${inclusion?.order ?? 0}` : "");
}

type Owner = Scope | Declaration;

interface OwnedNames {
  /** What has been built, in source order for each key. */
  readonly built: Map<string, Declaration[]>;
  readonly deferred: HashIndex<DeferredBlock>;
}

/** A VARLIST may name an earlier one, and so on. Longer chains are built from their far end, to spare the stack. */
const DEEPEST_BUILD = 50;

function insert<Key>(lists: Map<Key, Declaration[]>, key: Key, declaration: Declaration): void {
  const list = lists.get(key);
  if (!list) lists.set(key, [declaration]);
  else
    list.splice(
      countLeading(list, ({ order }) => order <= declaration.order),
      0,
      declaration,
    );
}

function recordAround(block: Declaration | undefined): Declaration | undefined {
  let record = block;
  while (record?.header.kind === "list") record = record.parent;
  return record;
}

/** The data names of a unit. A deferred run registers its own when it is built, which a look-up brings about. */
export class Names {
  private readonly owners = new Map<Owner, OwnedNames>();
  private readonly listings = new Map<Declaration, Declaration[]>();
  private readonly varlists = new HashIndex<DeferredBlock>();
  private depth = 0;

  register(declaration: Declaration, keepCase: boolean): void {
    const { header, parent, scope, inclusion } = declaration;
    if (header.name === undefined) return;
    const record = recordAround(parent);
    const key = labelKey(header.name, record ? undefined : inclusion, keepCase);
    insert(this.ownedBy(record ?? scope).built, key, declaration);
  }

  registerListing(member: Declaration, variable: Declaration): void {
    insert(this.listings, variable, member);
  }

  defer(block: DeferredBlock, hashes: readonly number[], scope: Scope, parent: Declaration | undefined): void {
    this.ownedBy(recordAround(parent) ?? scope).deferred.add(block, hashes);
  }

  deferVarlist(block: DeferredBlock): void {
    this.varlists.add(block, block.nameHashes);
  }

  /** The declarations of `name` under its `key`. Those after `order` may be missing. */
  get(owner: Owner, name: string, key: string, order: number): readonly Declaration[] {
    const owned = this.owners.get(owner);
    if (!owned) return NONE;
    for (const block of owned.deferred.get(nameHash(name))) if (block.order <= order) this.build(block);
    return owned.built.get(key) ?? NONE;
  }

  listingsOf(variable: Declaration): readonly Declaration[] {
    for (const block of this.varlists.get(nameHash(variable.header.name ?? ""))) void block.contents;
    return this.listings.get(variable) ?? NONE;
  }

  private build(block: DeferredBlock): void {
    if (block.isBuilt) return;
    if (++this.depth === DEEPEST_BUILD)
      for (const earlier of this.varlists.all) if (earlier.order < block.order) void earlier.contents;
    void block.contents;
    this.depth--;
  }

  private ownedBy(owner: Owner): OwnedNames {
    let owned = this.owners.get(owner);
    if (!owned) {
      owned = { built: new Map(), deferred: new HashIndex() };
      this.owners.set(owner, owned);
    }
    return owned;
  }
}

export const namesOf = oncePerUnit(() => new Names());

/** The members of VARLISTs that name this variable. */
export function listingsOf(variable: Declaration): readonly Declaration[] {
  const { unit } = variable.scope;
  return unit.language === "plb" ? namesOf(unit).listingsOf(variable) : NONE;
}

/** The declaration that holds the members: itself, or the record that it is like. */
export function shapeOf(declaration: Declaration): Declaration {
  let shape = declaration;
  for (;;) {
    const { type, recordPointer } = shape.header;
    const model = type?.kind === "like" ? type.model : recordPointer?.model;
    if (!model) return shape;
    shape = model;
  }
}

/** A statement that uses a name. */
export interface Viewpoint {
  readonly scope: Scope;
  /** What is declared up to this statement is seen. */
  readonly order: number;
  readonly inclusion: Inclusion | undefined;
}

/** One declaration for each name of a dotted path, as far as the path can be followed. */
export function resolveFrom(from: Viewpoint, path: readonly string[], keepCase: boolean): Declaration[] {
  const [first = "", ...rest] = path;
  const names = namesOf(from.scope.unit);
  const key = labelKey(first, from.inclusion, keepCase);
  let current: Declaration | undefined;
  for (let scope: Scope | undefined = from.scope; scope && !current; scope = scope.parent)
    current = names.get(scope, first, key, from.order).findLast((each) => each.order <= from.order);
  const found: Declaration[] = [];
  while (current) {
    const name = rest[found.push(current) - 1];
    current = name
      ? names.get(shapeOf(current), name, labelKey(name, undefined, keepCase), Number.POSITIVE_INFINITY)[0]
      : undefined;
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

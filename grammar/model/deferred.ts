// A reader crosses a block that cannot change its state without making what the block declares. That is made when
// somebody asks, so that a hover costs one record however long its file is.
import type { Declaration, Header } from "./declarations";
import type { Fault } from "./faults";
import type { Place, Source } from "./source";
import type { CodeRange, Inclusion } from "./unit";

/** What a unit, or one deferred block of it, holds. Each list is in source order. */
export class Contents {
  /** Those without a parent; for a block of members, those of the outermost level. */
  readonly declarations = new LazyList<Declaration>("declarations");
  readonly faults = new LazyList<Fault>("faults");
  readonly code = new LazyList<CodeRange>("code");
}

export interface BlockSite extends Place {
  /** Of its first statement. */
  readonly order: number;
  readonly lastOrder: number;
  readonly inclusion: Inclusion | undefined;
}

/** What the checks found of a block's text. It outlives edits elsewhere, and serves every file that includes the block. */
export interface Verdict {
  readonly header: Header;
  /** The circumstances in which the members, under that header, had no fault and needed nothing outside them. */
  readonly cleanIn: Set<string>;
}

export abstract class DeferredBlock implements BlockSite {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
  readonly order: number;
  readonly lastOrder: number;
  readonly inclusion: Inclusion | undefined;
  private built: Contents | undefined;

  constructor(
    site: BlockSite,
    /** The `nameHash` of each name that it declares, at any depth, and perhaps of others. */
    readonly nameHashes: readonly number[],
  ) {
    this.source = site.source;
    this.start = site.start;
    this.end = site.end;
    this.order = site.order;
    this.lastOrder = site.lastOrder;
    this.inclusion = site.inclusion;
  }

  get contents(): Contents {
    this.built ??= this.build();
    return this.built;
  }

  get isBuilt(): boolean {
    return this.built !== undefined;
  }

  protected abstract build(): Contents;
}

/** Members of one parent, whose text is checked once. */
export abstract class DeferredMembers extends DeferredBlock {
  /** Undefined until there is one, and when a macro in the block means something else here. */
  abstract get verdict(): Verdict | undefined;

  /** Keeps a verdict on the members as they were last built, and lets go of their parse unless it is in use. */
  abstract keep(verdict: Verdict): void;

  /** The members once more, for a parent that is not part of the unit. */
  abstract buildUnder(parent: Declaration): Contents;
}

/** Items in source order, of which some may lie in deferred blocks. */
export class LazyList<Item extends object> {
  private readonly entries: (Item | DeferredBlock)[] = [];
  private hasBlocks = false;
  private flat: Item[] | undefined;

  constructor(private readonly kind: keyof Contents) {}

  get parts(): readonly (Item | DeferredBlock)[] {
    return this.entries;
  }

  /** It builds every block. */
  get all(): readonly Item[] {
    if (!this.hasBlocks) return this.entries as Item[];
    this.flat ??= this.select(() => true);
    return this.flat;
  }

  /** Those outside any block. */
  get direct(): readonly Item[] {
    return this.hasBlocks ? this.select(() => false) : (this.entries as Item[]);
  }

  push(item: Item): void {
    this.entries.push(item);
    this.flat?.push(item);
  }

  replace(item: Item, by: Item): void {
    this.entries[this.entries.lastIndexOf(item)] = by;
    this.flat = undefined;
  }

  defer(block: DeferredBlock): void {
    this.entries.push(block);
    this.hasBlocks = true;
    this.flat = undefined;
  }

  /** Those outside any block, and those of the blocks that are wanted. No other block is built. */
  select(isWanted: (block: DeferredBlock) => boolean, into: Item[] = []): Item[] {
    for (const part of this.entries) {
      if (!(part instanceof DeferredBlock)) into.push(part);
      else if (isWanted(part)) this.within(part).select(isWanted, into);
    }
    return into;
  }

  /** The same list of one of its blocks. */
  within(block: DeferredBlock): LazyList<Item> {
    return block.contents[this.kind] as unknown as LazyList<Item>;
  }
}

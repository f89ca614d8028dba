// Finds declarations by name, and builds only the deferred blocks that may have it.
import type { Declaration } from "./declarations";
import { DeferredBlock, type LazyList } from "./deferred";
import { nameHash } from "./name-hash";

type Part = Declaration | DeferredBlock;

/** Those of a list and their members at any depth, in source order. `key` is in lower case. */
export function findNamed(list: LazyList<Declaration>, key: string): Declaration[] {
  const found: Declaration[] = [];
  search(list.parts, key, nameHash(key), found);
  return found;
}

function search(parts: readonly Part[], key: string, hash: number, found: Declaration[]): void {
  for (const part of parts) {
    if (part instanceof DeferredBlock) {
      if (part.nameHashes.includes(hash)) search(part.contents.declarations.parts, key, hash, found);
      continue;
    }
    if (isNamed(part, key)) found.push(part);
    if (part.hasMembers) search(part.memberList.parts, key, hash, found);
  }
}

function isNamed({ header: { name } }: Declaration, key: string): boolean {
  return name !== undefined && name.length === key.length && name.toLowerCase() === key;
}

/** A hover asks for a name or two, which is not worth an index. */
const SEARCHES_BEFORE_INDEX = 6;

/** The same for many names, in a list that has been read to its end. */
export class NameIndex {
  private readonly answers = new Map<string, readonly Declaration[]>();
  private byHash: Map<number, Part[]> | undefined;

  constructor(private readonly list: LazyList<Declaration>) {}

  get(key: string): readonly Declaration[] {
    const known = this.answers.get(key);
    if (known) return known;
    const found = this.answers.size < SEARCHES_BEFORE_INDEX ? findNamed(this.list, key) : this.throughIndex(key);
    this.answers.set(key, found);
    return found;
  }

  private throughIndex(key: string): Declaration[] {
    this.byHash ??= indexOf(this.list.parts, new Map());
    return (this.byHash.get(nameHash(key)) ?? []).flatMap((part) => {
      if (part instanceof DeferredBlock) return findNamed(part.contents.declarations, key);
      return isNamed(part, key) ? part : [];
    });
  }
}

function indexOf(parts: readonly Part[], byHash: Map<number, Part[]>): Map<number, Part[]> {
  const add = (hash: number, part: Part): void => {
    const known = byHash.get(hash);
    if (!known) byHash.set(hash, [part]);
    else if (known.at(-1) !== part) known.push(part);
  };
  for (const part of parts) {
    if (part instanceof DeferredBlock) {
      for (const hash of part.nameHashes) add(hash, part);
      continue;
    }
    if (part.header.name !== undefined) add(nameHash(part.header.name), part);
    if (part.hasMembers) indexOf(part.memberList.parts, byHash);
  }
  return byHash;
}

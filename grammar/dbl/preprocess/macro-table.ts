// The macros of a unit, as they stand at any of its statements. A deferred block is parsed long after it was crossed.
import { nameHash } from "../../model/name-hash";
import { countLeading } from "../../model/sorted";
import type { Macro } from "../../model/unit";
import type { MacroBody } from "./macros";

export interface Definition {
  readonly key: string;
  readonly macro: Macro;
  readonly body: MacroBody;
}

/** What a parse read of the macros. It holds wherever these are the same. */
export interface MacroReads {
  /** The `nameHash` of each word that was no macro. */
  readonly plainWords: readonly number[];
  readonly macros: readonly { readonly key: string; readonly body: MacroBody }[];
}

const FILTER_SIZE = 1 << 13;

export class MacroTable {
  /** In the order of their statements. */
  private readonly byHash = new Map<number, Definition[]>();
  /** Those that stand for more than one name. */
  private readonly sharedHashes = new Set<number>();
  /** Every word of a file is tested after each edit, and this answers for most of them at once. */
  private readonly filter = new Uint8Array(FILTER_SIZE);

  /** `key` is in lower case, and `order` that of the statement that asks. */
  get(key: string, order: number): Definition | undefined {
    const definitions = this.byHash.get(nameHash(key)) ?? [];
    for (let index = lastBefore(definitions, order); index >= 0; index--) {
      const definition = definitions[index] as Definition;
      if (definition.key === key) return definition.macro.lastOrder > order ? definition : undefined;
    }
    return undefined;
  }

  define(macro: Macro, body: MacroBody): void {
    const key = macro.name.toLowerCase();
    const hash = nameHash(key);
    const definitions = this.byHash.get(hash);
    if (definitions) {
      if (definitions[0]?.key !== key) this.sharedHashes.add(hash);
      this.undefine(key, macro.order);
      definitions.push({ key, macro, body });
    } else this.byHash.set(hash, [{ key, macro, body }]);
    this.filter[hash & (FILTER_SIZE - 1)] = 1;
  }

  undefine(key: string, order: number): void {
    const macro = this.get(key, order)?.macro;
    if (macro) macro.lastOrder = order;
  }

  /** False if the word with this hash is certainly no macro. */
  mayDefine(hash: number, order: number): boolean {
    if (this.filter[hash & (FILTER_SIZE - 1)] === 0) return false;
    const definitions = this.byHash.get(hash);
    if (!definitions) return false;
    const latest = definitions[lastBefore(definitions, order)];
    return latest !== undefined && (latest.macro.lastOrder > order || this.sharedHashes.has(hash));
  }

  mayDefineAny(hashes: readonly number[], order: number): boolean {
    for (let index = 0; index < hashes.length; index++) if (this.mayDefine(hashes[index] as number, order)) return true;
    return false;
  }

  agreesWith({ plainWords, macros }: MacroReads, order: number): boolean {
    if (this.mayDefineAny(plainWords, order)) return false;
    for (const { key, body } of macros) if (!areAlike(body, this.get(key, order)?.body)) return false;
    return true;
  }
}

function lastBefore(definitions: readonly Definition[], order: number): number {
  return countLeading(definitions, ({ macro }) => macro.order <= order) - 1;
}

/** Two files may define the same text, though the bytes of its literals depend on each file's encoding. */
function areAlike(one: MacroBody, other: MacroBody | undefined): boolean {
  if (one === other) return true;
  return (
    one.text === other?.text &&
    one.parameters?.join() === other.parameters?.join() &&
    one.tokens.every(({ bytes }, index) => bytes === other.tokens[index]?.bytes)
  );
}

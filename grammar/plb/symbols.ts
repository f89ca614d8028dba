// The labels that the compiler has met so far, and the values of EQU, CONST and DEFINE.
import type { Unknown } from "../model/declarations";
import { LIMITS } from "../model/limits";
import { nameHash } from "../model/name-hash";
import { copyOf } from "../model/text-change";
import type { Inclusion, Macro } from "../model/unit";
import { HashIndex } from "./hash-index";
import { literalValue } from "./lines";
import { labelKey } from "./names";
import type { Value } from "./operand-parser";
import { Digits, Literal, type Token, tokenize, Word } from "./tokens";

export type Meaning =
  | { readonly kind: "equ" | "const"; readonly macro: Macro; readonly value: number | Unknown }
  | { readonly kind: "define"; readonly macro: Macro }
  /** It is declared under a conditional that could not be worked out. */
  | { readonly kind: "doubtful"; readonly unknown: Unknown };

/** Sizes are decimal; elsewhere a leading zero means octal. */
export type Radix = "decimal" | "any";

function notDefined(name: string): Unknown {
  return {
    reason: `\`${name}\` is no EQU, CONST or DEFINE that has been seen.`,
    cure: "Define it earlier, or make its include file available.",
  };
}

/** A meaning from `order` on. */
interface Definition {
  readonly meaning: Meaning;
  readonly order: number;
  readonly previous: Definition | undefined;
}

/** A run that was crossed, and whose labels are known only by their hashes. */
export interface LabelHolder {
  hasLabel(key: string, keepCase: boolean): boolean;
}

/** The symbols of the program, or of one function. Earlier meanings stay, for runs that are parsed later. */
export class SymbolTable {
  readonly definitions = new Map<string, Definition>();
  readonly labels = new Set<string>();
  readonly runs = new HashIndex<LabelHolder>();

  constructor(readonly outer: SymbolTable | undefined) {}
}

/** The names that were looked up, each with as much of its meaning as a fault can depend on. */
export type SymbolReads = ReadonlyMap<string, string | number | undefined>;

function essenceOf(meaning: Meaning | undefined): string | number | undefined {
  if (meaning?.kind === "define") return copyOf(meaning.macro.text);
  return meaning && "value" in meaning && typeof meaning.value === "number" ? meaning.value : undefined;
}

export class Symbols {
  /** The file being read. */
  inclusion: Inclusion | undefined;
  /** The macros that the current statement has used. */
  readonly used = new Set<Macro>();
  /** The hashes of all DEFINEs so far. */
  readonly defines = new Set<number>();
  /** Of those that are more than a number, and so may bring names or pass a limit. */
  readonly textDefines = new Set<number>();
  private reads: Map<string, string | number | undefined> | undefined;
  private expandedInFile = 0;

  /** With `asOf`, it shows the table as it was at that statement, and adds nothing to it. */
  constructor(
    readonly keepCase: boolean,
    public table = new SymbolTable(undefined),
    private readonly asOf?: number,
  ) {}

  get(name: string): Meaning | undefined {
    const key = labelKey(name, this.inclusion, this.keepCase);
    let found: Definition | undefined;
    for (let table: SymbolTable | undefined = this.table; table && !found; table = table.outer) {
      found = table.definitions.get(key);
      while (found && found.order > (this.asOf ?? found.order)) found = found.previous;
    }
    this.reads?.set(copyOf(name), essenceOf(found?.meaning));
    return found?.meaning;
  }

  set(name: string, meaning: Meaning, order: number): void {
    const { definitions } = this.table;
    const key = labelKey(name, this.inclusion, this.keepCase);
    const previous = definitions.get(key);
    if (previous && "macro" in previous.meaning) previous.meaning.macro.lastOrder = order;
    definitions.set(key, { meaning, order, previous });
    if (meaning.kind !== "define") return;
    this.defines.add(nameHash(name));
    if (!/^\d{1,20}$/.test(meaning.macro.text)) this.textDefines.add(nameHash(name));
  }

  addLabel(name: string): void {
    if (this.asOf === undefined) this.table.labels.add(labelKey(name, this.inclusion, this.keepCase));
  }

  addLabels(run: LabelHolder, hashes: readonly number[]): void {
    if (this.asOf === undefined) this.table.runs.add(run, hashes);
  }

  /** Whether a variable, a block or a line of code has had this label. It may share it with a constant. */
  isLabel(name: string): boolean {
    const key = labelKey(name, this.inclusion, this.keepCase);
    const holds = (table: SymbolTable | undefined): boolean =>
      table !== undefined &&
      (table.labels.has(key) || table.runs.get(nameHash(name)).some((run) => run.hasLabel(key, this.keepCase)));
    return holds(this.table) || holds(this.table.outer);
  }

  /** The result grows with each later look-up. */
  recordReads(): SymbolReads {
    this.reads = new Map();
    return this.reads;
  }

  agreesWith(reads: SymbolReads): boolean {
    for (const [name, essence] of reads) if (essenceOf(this.get(name)) !== essence) return false;
    return true;
  }

  enterFunction(): void {
    this.table = new SymbolTable(this.table);
  }

  leaveFunction(order: number): void {
    for (const { meaning } of this.table.definitions.values()) if ("macro" in meaning) meaning.macro.lastOrder = order;
    this.table = this.table.outer ?? this.table;
  }

  /** Puts each DEFINE's text in place of its name. Returns the limit that stopped it, if one did. */
  expand(tokens: readonly Token[]): Token[] | string {
    const result: Token[] = [];
    const active = new Set<Macro>();
    const before = this.expandedInFile;
    const add = (token: Token): string | undefined => {
      const meaning = token.tokenType === Word ? this.get(token.image) : undefined;
      if (meaning?.kind !== "define" || active.has(meaning.macro)) return void result.push(token);
      if (active.size >= LIMITS.macroDepth) return `DEFINEs are nested more than ${LIMITS.macroDepth} deep.`;
      const parts = tokenize(meaning.macro.text, 0);
      this.expandedInFile += Math.max(parts.length, meaning.macro.text.length >> 6);
      if (this.expandedInFile - before > LIMITS.macroTokens) return tooManyTokens(LIMITS.macroTokens, "statement");
      if (this.expandedInFile > LIMITS.macroTokensPerFile) return tooManyTokens(LIMITS.macroTokensPerFile, "file");
      this.used.add(meaning.macro);
      active.add(meaning.macro);
      for (const part of parts) {
        const limit = add({ ...part, start: token.start, end: token.end });
        if (limit) return limit;
      }
      active.delete(meaning.macro);
      return undefined;
    };
    for (const token of tokens) {
      const limit = add(token);
      if (limit) return limit;
    }
    return result;
  }

  numberOf({ token, negative }: Value, radix: Radix): number | Unknown {
    const number = this.unsigned(token, radix);
    if (typeof number !== "number") return number;
    if (Number.isSafeInteger(number)) return negative ? -number : number;
    return { reason: `\`${token.image.slice(0, 40)}\` is no whole number of a usable size.`, cure: "Correct it." };
  }

  private unsigned({ image, tokenType }: Token, radix: Radix): number | Unknown {
    if (tokenType === Digits) return Number(radix === "any" && /^0\d+$/.test(image) ? `0o${image}` : image);
    if (tokenType === Literal) {
      const text = literalValue(image).trim();
      return /^-?(?:\d+|0x[\da-f]+)$/i.test(text) ? Number(text) : Number.NaN;
    }
    const meaning = this.get(image);
    if (meaning?.kind === "doubtful") return meaning.unknown;
    if (meaning?.kind !== "equ" && meaning?.kind !== "const") return notDefined(image);
    this.used.add(meaning.macro);
    return meaning.value;
  }
}

function tooManyTokens(limit: number, where: string): string {
  return `The DEFINEs of one ${where} give more than ${limit.toLocaleString("en-US")} tokens.`;
}

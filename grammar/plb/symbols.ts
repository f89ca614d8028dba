// The labels that the compiler has met so far, and the values of EQU, CONST and DEFINE.
import type { Unknown } from "../model/declarations";
import { LIMITS } from "../model/limits";
import type { Inclusion, Macro } from "../model/unit";
import { literalValue } from "./lines";
import { labelKey } from "./names";
import type { Value } from "./operand-parser";
import { Digits, Literal, type Token, tokenize, Word } from "./tokens";

export type Meaning =
  | { readonly kind: "equ" | "const"; readonly macro: Macro; readonly value: number | Unknown }
  | { readonly kind: "define"; readonly macro: Macro }
  /** It is declared under a conditional that could not be worked out. */
  | { readonly kind: "doubtful"; readonly unknown: Unknown }
  | { readonly kind: "label" };

/** Sizes are decimal; elsewhere a leading zero means octal. */
export type Radix = "decimal" | "any";

function notDefined(name: string): Unknown {
  return {
    reason: `\`${name}\` is no EQU, CONST or DEFINE that has been seen.`,
    cure: "Define it earlier, or make its include file available.",
  };
}

export class Symbols {
  /** The file being read. */
  inclusion: Inclusion | undefined;
  /** The macros that the current statement has used. */
  readonly used = new Set<Macro>();
  private readonly globals = new Map<string, Meaning>();
  private locals: Map<string, Meaning> | undefined;
  private expandedInFile = 0;

  constructor(readonly keepCase: boolean) {}

  get(name: string): Meaning | undefined {
    const key = labelKey(name, this.inclusion, this.keepCase);
    return this.locals?.get(key) ?? this.globals.get(key);
  }

  set(name: string, meaning: Meaning, order: number): void {
    const table = this.locals ?? this.globals;
    const key = labelKey(name, this.inclusion, this.keepCase);
    const earlier = table.get(key);
    // An execution label may share its name with a constant.
    if (meaning.kind === "label" && this.get(name)) return;
    if (earlier && "macro" in earlier) earlier.macro.lastOrder = order;
    table.set(key, meaning);
  }

  enterFunction(): void {
    this.locals = new Map();
  }

  leaveFunction(order: number): void {
    for (const meaning of this.locals?.values() ?? []) if ("macro" in meaning) meaning.macro.lastOrder = order;
    this.locals = undefined;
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

// Runs of statements that cannot change the reader's state. Their labels and verbs show that, so nothing is parsed.
import { LIMITS } from "../model/limits";
import type { LineTable, TableEntry } from "../model/line-table";
import { nameHash } from "../model/name-hash";
import type { Source, Span } from "../model/source";
import { type Head, HeadScanner, type Operands, readOperands, styleOf } from "./lines";
import type { SymbolReads } from "./symbols";
import { Name, tokenize } from "./tokens";
import * as V from "./verbs";

/** Where the reader is: outside any block, in a RECORD or LIST, or in lines that a conditional leaves out. */
export type Context = "outside" | "members" | "inactive";

/** Its places count from the start of its first line. */
export interface Run extends TableEntry {
  readonly context: Context;
  /** "data" is variables and whole blocks of them. "none" notes that no run starts here. */
  readonly kind: "data" | "varlist" | "code" | "inactive" | "none";
  readonly statements: number;
  /** How far on the next statement starts. */
  readonly lines: number;
  /** To the end of its last statement's last line. */
  readonly length: number;
  /** Its last statement, without the comment; only for members. */
  readonly last: Span | undefined;
  /** Hashes, as are the lists that follow. */
  readonly labels: readonly number[];
  /** Those of `labels` that belong to no RECORD of the run. */
  readonly outerLabels: readonly number[];
  readonly verbs: readonly number[];
  /** Belongs to `operandWordsOf`. */
  operandWords: readonly number[] | undefined;
  readonly hasRecord: boolean;
  /** It has code without a label, which cannot stand in a record. */
  readonly hasPlainCode: boolean;
  /** What it read of the symbols when it was last found to have no fault. */
  faultlessWith: SymbolReads | undefined;
}

/** A run that is this long ends at the next chance, so that an edit or a hover costs little. */
const USUAL_STATEMENTS = { data: 48, varlist: 1, code: 200, inactive: 200, none: 0 };
/** A block with more is no part of a run, but holds runs of members. */
const LONGEST_BLOCK = 200;

type Role = "variable" | "opener" | "closer" | "varlist" | "neutral" | "conditional" | "stateful";

interface KnownVerb {
  readonly verb: string;
  readonly role: Role;
}

const ROLES: readonly [Role, Iterable<string>][] = [
  ["variable", V.VARIABLE_VERBS],
  ["opener", ["record", "list"]],
  ["closer", ["recordend", "listend"]],
  ["varlist", ["varlist"]],
  ["neutral", V.NEUTRAL_VERBS],
  ["conditional", [...V.OLDER_CONDITIONAL_VERBS, ...V.NESTING_CONDITIONAL_VERBS]],
  ["stateful", [...V.STATEFUL_VERBS, ...V.CONSTANT_VERBS, ...V.INCLUDE_VERBS]],
];
const KNOWN_VERBS: ReadonlyMap<number, KnownVerb> = new Map(
  ROLES.flatMap(([role, verbs]) => [...verbs].map((verb) => [nameHash(verb), { verb, role }] as const)),
);

const [SPACE, HASH_MARK, HYPHEN, SLASH, COLON, SEMICOLON] = [0x20, 0x23, 0x2d, 0x2f, 0x3a, 0x3b];

function operandsOf(source: Source, head: Head): Operands {
  return readOperands(source, head, styleOf(head.verb?.text.toLowerCase() ?? ""));
}

/** The runs of one file, each scanned once for as long as its lines stay the same. */
export class Runs {
  private readonly heads: HeadScanner;
  private verbHash = 0;
  /** No colon from `colonsFrom` up to `nextColon` can continue a statement. */
  private colonsFrom = 0;
  private nextColon = -1;

  constructor(
    private readonly source: Source,
    private readonly table: LineTable<TableEntry, Run>,
  ) {
    this.heads = new HeadScanner(source);
  }

  /** A statement must start on `line`. */
  at(line: number, context: Context): Run {
    const known = this.table.blocks[line];
    if (known?.context === context) return known;
    const run = this.scan(line, context);
    this.table.blocks[line] = run;
    return run;
  }

  private scan(first: number, context: Context): Run {
    const { source, heads } = this;
    const base = source.lineStart(first);
    const lineCount = source.lineStarts.length;
    const labels: number[] = [];
    const outerLabels: number[] = [];
    const verbs: number[] = [];
    let kind: Run["kind"] = "none";
    let openBlock: string | undefined;
    let hasRecord = false;
    let hasPlainCode = false;
    let line = first;
    let count = 0;
    // A run ends outside any block, so these lag behind while one is open.
    let statements = 0;
    let labelCount = 0;
    let outerCount = 0;
    let lastStart = first;
    let lastLine = first;
    let next = first;
    while (line < lineCount && heads.scan(line)) {
      const known = this.knownVerb();
      const own = this.kindOf(known, context, openBlock);
      if (own === "none" || (count > 0 && own !== kind)) break;
      kind = own;
      const end = kind === "inactive" || !this.mayContinue(line) ? line : operandsOf(source, heads.head).lastLine;
      // Within this length, DEFINEs that are plain numbers cannot pass a limit.
      if (source.lineStart(end + 1) - base > LIMITS.macroTokens || count - statements > LONGEST_BLOCK) break;
      if (kind !== "inactive") {
        if (!verbs.includes(this.verbHash)) verbs.push(this.verbHash);
        if (heads.hasLabel) {
          const hash = nameHash(source.text, heads.labelStart, heads.labelEnd);
          labels.push(hash);
          if (kind !== "code" && openBlock !== "record") outerLabels.push(hash);
        } else hasPlainCode ||= kind === "code" && known?.role !== "neutral";
        if (known?.role === "opener") openBlock = known.verb;
        else if (known?.role === "closer") openBlock = undefined;
        hasRecord ||= openBlock === "record";
      }
      count++;
      const start = line;
      line = end + 1;
      while (line < lineCount && !heads.scan(line)) line++;
      if (openBlock) continue;
      statements = count;
      labelCount = labels.length;
      outerCount = outerLabels.length;
      lastStart = start;
      lastLine = kind === "inactive" ? line - 1 : end;
      next = line;
      // Stopping at a known run keeps an edit from moving the bounds of all that follow.
      if (count >= USUAL_STATEMENTS[kind] || this.startsRun(line, context)) break;
    }
    const hasMembers = context === "members" && statements > 0;
    return {
      // Whether a statement is continued shows only on the lines up to the next.
      lineCount: (statements > 0 ? next : line) - first + 1,
      context,
      kind: statements > 0 ? kind : "none",
      statements,
      lines: next - first,
      length: source.lineEnd(lastLine) - base,
      last: hasMembers ? this.spanOf(lastStart, base) : undefined,
      labels: labels.slice(0, labelCount),
      outerLabels: outerLabels.slice(0, outerCount),
      verbs,
      operandWords: undefined,
      hasRecord,
      hasPlainCode,
      faultlessWith: undefined,
    };
  }

  private startsRun(line: number, context: Context): boolean {
    const known = this.table.blocks[line];
    return known?.context === context && known.kind !== "none";
  }

  private knownVerb(): KnownVerb | undefined {
    const { text } = this.source;
    const { verbStart, verbEnd } = this.heads;
    this.verbHash = nameHash(text, verbStart, verbEnd);
    const known = KNOWN_VERBS.get(this.verbHash);
    if (known?.verb.length !== verbEnd - verbStart) return undefined;
    for (let at = verbStart; at < verbEnd; at++)
      if ((text.charCodeAt(at) | 32) !== known.verb.charCodeAt(at - verbStart)) return undefined;
    return known;
  }

  /** The kind of run that the current statement can be part of. */
  private kindOf(known: KnownVerb | undefined, context: Context, openBlock: string | undefined): Run["kind"] {
    const role = known?.role;
    if (context === "inactive") return role === "conditional" ? "none" : "inactive";
    const { hasLabel } = this.heads;
    const isInBlock = context === "members" || openBlock !== undefined;
    if (role === "variable" && (hasLabel || isInBlock)) return this.hasSoundLabel() ? "data" : "none";
    if (isInBlock)
      return role === "closer" && known?.verb === `${openBlock}end` && this.hasSoundLabel() ? "data" : "none";
    if (role === "opener") return this.hasSoundLabel() && this.opensPlainBlock() ? "data" : "none";
    if (role === "varlist") return hasLabel ? "varlist" : "none";
    return role === undefined || role === "variable" || role === "neutral" ? "code" : "none";
  }

  private hasSoundLabel(): boolean {
    const { text } = this.source;
    const { labelStart, labelEnd } = this.heads;
    for (let at = labelStart; at < labelEnd; at++) {
      const code = text.charCodeAt(at);
      if (code === HYPHEN || (at === labelStart && code >= 0x30 && code <= 0x39)) return false;
    }
    return true;
  }

  /** Operands may make it a pointer or a copy, which has no end. A later LIKE must know of a label with `#`. */
  private opensPlainBlock(): boolean {
    const { source, heads } = this;
    const [operand, other] = operandsOf(source, heads.head).pieces;
    const isPlain = !operand || (!other && /^def(?:inition)?$/i.test(source.text.slice(operand.start, operand.end)));
    return isPlain && source.text.charCodeAt(heads.labelStart) !== HASH_MARK;
  }

  /** Spares most lines the scan of their operands. */
  private mayContinue(line: number): boolean {
    const { text } = this.source;
    const start = this.source.lineStart(line);
    const end = this.source.lineStart(line + 1);
    if (start < this.colonsFrom || start > this.nextColon) {
      let at = text.indexOf(":", start);
      for (; at >= 0; at = text.indexOf(":", at + 1)) {
        const after = text.charCodeAt(at + 1);
        if (after <= SPACE || after === SLASH || after === SEMICOLON) break;
      }
      this.colonsFrom = start;
      this.nextColon = at < 0 ? text.length : at;
    }
    return this.nextColon < end || (end < text.length && text.charCodeAt(end) === COLON);
  }

  private spanOf(line: number, base: number): Span {
    const { heads } = this;
    heads.scan(line);
    const end = operandsOf(this.source, heads.head).pieces.at(-1)?.end ?? heads.verbEnd;
    return { start: (heads.hasLabel ? heads.labelStart : heads.verbStart) - base, end: end - base };
  }
}

/** The statements of a run that starts on line `first`. */
export function* statementsOf(run: Run, source: Source, first: number): Generator<[Head, Operands]> {
  const heads = new HeadScanner(source);
  for (let line = first; line < first + run.lines; line++) {
    if (!heads.scan(line)) continue;
    const { head } = heads;
    const operands = operandsOf(source, head);
    line = operands.lastLine;
    yield [head, operands];
  }
}

/** The hashes of the names in a run's operands. */
export function operandWordsOf(run: Run, source: Source, first: number): readonly number[] {
  if (run.operandWords) return run.operandWords;
  const words = new Set<number>();
  for (const [, { pieces }] of statementsOf(run, source, first))
    for (const { start, end } of pieces)
      for (const { image, tokenType } of tokenize(source.text.slice(start, end), start))
        if (tokenType.CATEGORIES?.includes(Name)) words.add(nameHash(image));
  run.operandWords = [...words];
  return run.operandWords;
}

// One file while a reader walks it: the current line, and what is known about its lines and blocks.
import type { LineTable, TableEntry } from "../model/line-table";
import type { Source, Span } from "../model/source";
import type { CodeRun } from "./blocks/code-run";
import type { MemberRun } from "./blocks/member-run";
import type { ScopeBody } from "./blocks/scope-body";
import type { ParsedLine } from "./line-parser";
import { isDottedStatement, MODIFIER_WORDS } from "./syntax/keywords";
import { Scanner, WordTable } from "./syntax/lexer";
import { LogicalLines } from "./syntax/logical-lines";
import { ProcedureScan } from "./syntax/procedure-scan";
import * as T from "./syntax/tokens";

/** Statements that can be crossed in one step. Its places count from the start of the line under which it is kept. */
export interface Extent extends TableEntry {
  readonly statements: number;
  /** How many physical lines down its last statement starts. */
  readonly lastLine: number;
  /** Up to the end of its last physical line. */
  readonly length: number;
}

/** From a directive to the next of the same conditional, which is its last line. */
export interface SkippedBranch extends TableEntry {
  readonly kind: "branch";
}

export type Block = MemberRun | CodeRun | ScopeBody | SkippedBranch;

const DOT = 46;

export class SourceText {
  readonly lines: LogicalLines;
  readonly scanner: Scanner;
  readonly table: LineTable<ParsedLine, Block>;
  private knownCode: ProcedureScan | undefined;

  constructor(
    readonly source: Source,
    firstLine = 0,
  ) {
    this.lines = new LogicalLines(source, firstLine);
    this.scanner = new Scanner(source.text);
    this.table = source.tableFor("dbl");
  }

  get code(): ProcedureScan {
    this.knownCode ??= new ProcedureScan(this.source.text);
    return this.knownCode;
  }

  /** The name after the line's opening dot, in lower case; undefined for `.PROC` and the other dotted statements. */
  get directive(): string | undefined {
    const { lines, scanner, source } = this;
    if (source.text.charCodeAt(lines.start) !== DOT) return undefined;
    scanner.first(lines.start + 1, lines.end);
    const word = scanner.isWord && source.text.charCodeAt(scanner.end) !== DOT ? scanner.key : "";
    return isDottedStatement(word) ? undefined : word;
  }

  /** Moves to the last statement of a block that is kept under the current line, unless a continuation was added to it. */
  cross({ lastLine, length }: Extent): boolean {
    const { lines } = this;
    const { line, start } = lines;
    lines.goTo(line + lastLine);
    if (lines.end === start + length) return true;
    lines.goTo(line);
    return false;
  }

  /** From a line that was passed to the current one. */
  extentFrom(line: number, start: number, statements: number): Extent {
    const { lines } = this;
    return { lineCount: lines.lastLine - line + 1, statements, lastLine: lines.line - line, length: lines.end - start };
  }
}

/** Before a comma, these may still be keywords. */
export const AMBIGUOUS_NAMES = new WordTable([[["record", "common", "literal", "main", "group"], true]]);

const MODIFIERS = new WordTable([[[...MODIFIER_WORDS].filter((word) => word !== "global"), true]]);

/** The name and its hash, if the current line is any modifiers, a name and a comma, and so a field. */
export function fieldNameIn({ lines, scanner }: SourceText): (Span & { readonly hash: number }) | undefined {
  for (scanner.first(lines.start, lines.end); scanner.isWord && !AMBIGUOUS_NAMES.get(scanner); ) {
    const { start, end, hash } = scanner;
    const isModifier = MODIFIERS.get(scanner);
    if (scanner.next() === T.Comma) return { start, end, hash };
    if (!isModifier) break;
  }
  return undefined;
}

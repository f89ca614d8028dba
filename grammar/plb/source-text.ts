// The statements and runs of one file, taken from its table where they are known.

import { NONE } from "../model/declarations";
import type { LineTable } from "../model/line-table";
import type { Source, Span } from "../model/source";
import { copyOf } from "../model/text-change";
import type { Inclusion } from "../model/unit";
import { type Head, HeadScanner, readOperands, styleOf } from "./lines";
import type { KeptStatement, ParseState, Statement } from "./parse-state";
import { type Context, type Run, Runs } from "./runs";
import { type Token, tokenize } from "./tokens";

function moved({ start, end }: Span, by: number): Span {
  return { start: start + by, end: end + by };
}

export class SourceText {
  /** Of the statement that was read last. */
  lastLine = 0;
  private readonly table: LineTable<KeptStatement, Run>;
  private readonly heads: HeadScanner;
  private readonly runs: Runs;

  /** The statements of a deferred run are not kept, because few runs are ever built twice. */
  constructor(
    readonly source: Source,
    readonly inclusion: Inclusion | undefined,
    private readonly state: ParseState,
    private readonly keepsStatements: boolean,
  ) {
    this.table = source.tableFor("plb");
    this.heads = new HeadScanner(source);
    this.runs = new Runs(source, this.table);
  }

  hasStatement(line: number): boolean {
    return this.table.blocks[line] !== undefined || this.heads.scan(line);
  }

  runAt(line: number, context: Context): Run {
    return this.runs.at(line, context);
  }

  /** A statement must start on `line`. */
  statementAt(line: number, order: number, isActive: boolean): Statement {
    const { symbols, work } = this.state;
    symbols.inclusion = this.inclusion;
    if (symbols.used.size > 0) symbols.used.clear();
    work.statementsRead++;
    const kept = isActive ? this.table.statements[line] : undefined;
    if (kept && !this.isDefine(kept.verb)) return this.restore(kept, line, order);
    this.heads.scan(line);
    return this.read(this.heads.head, order, isActive);
  }

  private isDefine(verb: string): boolean {
    const { symbols } = this.state;
    return symbols.defines.size > 0 && symbols.get(verb)?.kind === "define";
  }

  private read(head: Head, order: number, isActive: boolean): Statement {
    const { source, inclusion } = this;
    const { label, line } = head;
    const verbSpan: Span = head.verb ?? label ?? { start: 0, end: 0 };
    const start = label?.start ?? verbSpan.start;
    let written = head.verb?.text ?? "";
    let definedOperands: readonly Token[] = NONE;
    const isDefine = isActive && this.isDefine(written);
    if (isDefine) {
      const site = { at: { source, start, end: verbSpan.end }, order, inclusion };
      const [first, ...rest] = this.state.expand(tokenize(written, verbSpan.start), site);
      [written, definedOperands] = [first?.image ?? "", rest];
    }
    const verb = written.toLowerCase();
    // Lines that are left out need not be PL/B, so a colon there continues nothing.
    const style = definedOperands.length > 0 || (!isActive && !/^[%c]elseif$/.test(verb)) ? "none" : styleOf(verb);
    const { pieces, lastLine, isOpen, comment } = readOperands(source, head, style);
    this.lastLine = lastLine;
    let kept: KeptStatement | undefined;
    if (this.keepsStatements && isActive && !isDefine && lastLine === line && !isOpen) {
      // Plain negation would give -0 for the first line, which slows every object of the same shape.
      const by = 0 - source.lineStart(line);
      kept = {
        // A colon in column 1 of the next line would continue it.
        lineCount: 2,
        label: label && { text: copyOf(label.text), start: label.start + by, end: label.end + by },
        verb: copyOf(written),
        verbSpan: moved(verbSpan, by),
        pieces: pieces.map((piece) => moved(piece, by)),
        comment: comment && copyOf(comment),
        constant: undefined,
      };
      this.table.statements[line] = kept;
    }
    const at = { source, start, end: pieces.at(-1)?.end ?? verbSpan.end };
    return { at, order, inclusion, kept, label, verb, verbSpan, pieces, definedOperands, comment };
  }

  private restore(kept: KeptStatement, line: number, order: number): Statement {
    const { source, inclusion } = this;
    const by = source.lineStart(line);
    const label = kept.label && { text: kept.label.text, start: kept.label.start + by, end: kept.label.end + by };
    const verbSpan = moved(kept.verbSpan, by);
    const pieces = kept.pieces.map((piece) => moved(piece, by));
    const at = { source, start: (label ?? verbSpan).start, end: (pieces.at(-1) ?? verbSpan).end };
    const verb = kept.verb.toLowerCase();
    this.lastLine = line;
    return { at, order, inclusion, kept, label, verb, verbSpan, pieces, definedOperands: NONE, comment: kept.comment };
  }
}

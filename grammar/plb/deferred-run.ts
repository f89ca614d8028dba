// A run as one unit has it. It is parsed on demand, by the same reader, against the symbols as of its place.
import { type Declaration, NONE } from "../model/declarations";
import { type BlockSite, Contents, DeferredBlock } from "../model/deferred";
import type { Source } from "../model/source";
import type { Inclusion, Scope } from "../model/unit";
import type { Blocks } from "./blocks";
import { labelKey, type Names } from "./names";
import { ParseState } from "./parse-state";
import { operandWordsOf, type Run, statementsOf } from "./runs";
import { SourceText } from "./source-text";
import { StatementReader } from "./statements";
import { type LabelHolder, Symbols, type SymbolTable } from "./symbols";

/** A run at its place in a unit. */
export class PlacedRun implements LabelHolder, BlockSite {
  readonly source: Source;
  readonly inclusion: Inclusion | undefined;
  readonly start: number;
  readonly end: number;
  readonly lastOrder: number;

  constructor(
    readonly run: Run,
    text: SourceText,
    readonly line: number,
    readonly order: number,
  ) {
    this.source = text.source;
    this.inclusion = text.inclusion;
    this.start = text.source.lineStart(line);
    this.end = this.start + run.length;
    this.lastOrder = order + run.statements - 1;
  }

  get operandWords(): readonly number[] {
    return operandWordsOf(this.run, this.source, this.line);
  }

  isKnownFaultless(symbols: Symbols): boolean {
    const reads = this.run.faultlessWith;
    symbols.inclusion = this.inclusion;
    return reads !== undefined && symbols.agreesWith(reads);
  }

  hasLabel(key: string, keepCase: boolean): boolean {
    for (const [{ label }] of statementsOf(this.run, this.source, this.line))
      if (label && labelKey(label.text, this.inclusion, keepCase) === key) return true;
    return false;
  }
}

/** Leaves what a run declares, and its faults, until somebody asks. */
export function deferDeclarations(placed: PlacedRun, state: ParseState, blocks: Blocks): void {
  const { run, source, start, inclusion, lastOrder } = placed;
  const { scope, symbols, output, unit } = state;
  const parent = blocks.innermost;
  const block = new DeferredRun(placed, state, parent);
  for (const list of state.listsFor(parent)) list.defer(block);
  output.names?.defer(block, run.outerLabels, scope, parent);
  if (run.last) {
    const at = { source, start: start + run.last.start, end: start + run.last.end };
    blocks.extend({ at, order: lastOrder, inclusion });
  }
  if (run.kind === "varlist") output.names?.deferVarlist(block);
  else if (output.contents === unit.contents && !placed.isKnownFaultless(symbols))
    unit.contents.faults.defer(new DeferredFaults(placed, block));
}

class DeferredRun extends DeferredBlock {
  private readonly scope: Scope;
  private readonly table: SymbolTable;

  constructor(
    private readonly placed: PlacedRun,
    /** It has moved on by the time the run is built. */
    private readonly outer: ParseState,
    private readonly parent: Declaration | undefined,
  ) {
    const { run } = placed;
    // The members of a VARLIST bear the names of its operands.
    super(placed, run.kind === "varlist" ? [...run.labels, ...placed.operandWords] : run.labels);
    this.scope = outer.scope;
    this.table = outer.symbols.table;
  }

  protected build(): Contents {
    this.outer.work.blocksBuilt++;
    return this.read(this.symbols(), this.outer.output.names);
  }

  /** The declarations that this makes are not kept. */
  findFaults(): Contents {
    const symbols = this.symbols();
    const contents = new Contents();
    if (this.placed.isKnownFaultless(symbols)) return contents;
    const reads = symbols.recordReads();
    for (const fault of this.read(symbols, undefined).faults.all) contents.faults.push(fault);
    if (contents.faults.parts.length === 0) this.placed.run.faultlessWith = reads;
    return contents;
  }

  private symbols(): Symbols {
    return new Symbols(this.outer.symbols.keepCase, this.table, this.order);
  }

  private read(symbols: Symbols, names: Names | undefined): Contents {
    const { parent, placed } = this;
    const contents = new Contents();
    const state = new ParseState(this.scope, symbols, { contents, names, parent }, this.outer.work);
    const statements = new StatementReader(state);
    const text = new SourceText(this.source, this.inclusion, state, false);
    for (let [line, order] = [placed.line, this.order]; order <= this.lastOrder; line++) {
      if (!text.hasStatement(line)) continue;
      // Whoever looks up a record may not need its members. Those of a LIST are looked up along with it.
      const isInRecord = names && !parent && statements.blocks.innermost?.header.kind === "record";
      const members = isInRecord && text.runAt(line, "members");
      if (members && members.kind === "data") {
        deferDeclarations(new PlacedRun(members, text, line, order), state, statements.blocks);
        order += members.statements;
        line += members.lines - 1;
      } else {
        statements.read(text.statementAt(line, order++, true));
        line = text.lastLine;
      }
    }
    return contents;
  }
}

class DeferredFaults extends DeferredBlock {
  constructor(
    site: BlockSite,
    private readonly run: DeferredRun,
  ) {
    super(site, NONE);
  }

  protected build(): Contents {
    return this.run.findFaults();
  }
}

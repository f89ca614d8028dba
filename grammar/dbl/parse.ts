// Reads a DBL file with its includes, one logical line at a time, as the compiler does.
import type { ParseHost } from "../model/host";
import type { Source } from "../model/source";
import { type Inclusion, Unit } from "../model/unit";
import { ParseState, pastLimit } from "./build/parse-state";
import { UnitBuilder } from "./build/unit-builder";
import { LineParser, TOO_MANY_MACRO_TOKENS } from "./line-parser";
import { isBranchDirective } from "./preprocess/conditionals";
import { isIgnoredDirective } from "./preprocess/directives";
import { Includes } from "./preprocess/includes";
import { Preprocessor } from "./preprocess/preprocessor";
import { SourceText } from "./source-text";
import { StatementReader } from "./statement-reader";

export function parseDbl(source: Source, host: ParseHost): Unit {
  const { unit, includes } = new UnitReader(source, host).read();
  // Laying out all that came before the limit would cost what the limit is there to spare, so little of it is kept.
  return includes.excess === undefined ? unit : new UnitReader(source, host, includes.excess).read().unit;
}

class UnitReader {
  readonly unit: Unit;
  readonly includes: Includes;
  private readonly state: ParseState;
  private readonly builder: UnitBuilder;
  private readonly preprocessor: Preprocessor;
  private readonly parser: LineParser;
  private readonly statements: StatementReader;
  private stopped = false;

  constructor(source: Source, host: ParseHost, limitAhead?: string) {
    this.unit = new Unit("dbl", source);
    this.state = new ParseState(this.unit);
    this.unit.fragment = this.state.isNamedAsInclude;
    this.builder = new UnitBuilder(this.state);
    this.includes = new Includes(host, this.state, this.builder, this.readFile.bind(this), limitAhead);
    this.preprocessor = new Preprocessor(host, this.state, this.builder, this.includes);
    this.parser = new LineParser(this.preprocessor.macros, host.cache);
    this.statements = new StatementReader(this.state, this.builder, this.parser);
  }

  read(): this {
    this.readFile(this.unit.source, undefined);
    if (!this.stopped) this.preprocessor.finish();
    this.builder.finish();
    return this;
  }

  private readFile(source: Source, inclusion: Inclusion | undefined): void {
    const { conditionals } = this.preprocessor;
    const text = new SourceText(source);
    const { lines, table } = text;
    let inactiveFrom = conditionals.active ? undefined : 0;
    /** The line of the directive after which lines are being left out. */
    let branchLine: number | undefined;

    while (!this.stopped && lines.advance()) {
      const { directive } = text;
      if (conditionals.skips(directive)) continue;
      if (directive === undefined) {
        this.statements.take(text, inclusion);
      } else {
        if (inactiveFrom !== undefined) this.noteInactive(source, inactiveFrom, lines.line);
        if (branchLine !== undefined)
          table.blocks[branchLine] = { kind: "branch", lineCount: lines.line - branchLine + 1 };
        this.takeDirective(directive, text, inclusion);
        inactiveFrom = conditionals.active ? undefined : lines.lastLine + 1;
        // An included file may leave conditionals open that this one knows nothing of.
        branchLine = conditionals.active || directive === "include" ? undefined : lines.line;
        const known = branchLine === undefined ? undefined : table.blocks[branchLine];
        if (known?.kind === "branch") lines.resumeAt(lines.line + known.lineCount - 1);
      }
      if (this.parser.exhausted && !this.stopped) this.stop();
    }
    if (inactiveFrom !== undefined) this.noteInactive(source, inactiveFrom, source.lineStarts.length);
    this.builder.scopes.breakCode();
    this.state.noteOutsideEffect();
  }

  private stop(): void {
    this.state.report("limit-exceeded", `${TOO_MANY_MACRO_TOKENS} Simplify them.`);
    this.builder.noteUnreadText(pastLimit(TOO_MANY_MACRO_TOKENS));
    this.stopped = true;
  }

  private noteInactive(source: Source, firstLine: number, lineAfter: number): void {
    if (firstLine >= lineAfter) return;
    const lines = { source, start: source.lineStart(firstLine), end: source.lineEnd(lineAfter - 1) };
    this.unit.inactive.push(lines);
    this.preprocessor.crossSkipped(lines);
  }

  private takeDirective(word: string, text: SourceText, inclusion: Inclusion | undefined): void {
    this.builder.scopes.breakCode();
    this.state.noteOutsideEffect();
    if (isBranchDirective(word)) {
      const { source, start, end } = text.lines;
      this.state.moveTo({ source, start, end: Math.min(end, start + word.length + 1) }, inclusion);
      this.preprocessor.branch(word);
    } else if (!isIgnoredDirective(word)) {
      this.preprocessor.carryOut(word, this.statements.parse(text, inclusion, word));
    }
  }
}

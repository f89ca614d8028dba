// Reads a DBL file with its includes, one logical line at a time, as the compiler does.
import type { ParseHost } from "../model/host";
import { LIMITS } from "../model/limits";
import type { Source } from "../model/source";
import { createUnit, type Inclusion, type Site, type Unit } from "../model/unit";
import { ParseState, pastLimit } from "./build/parse-state";
import { UnitBuilder } from "./build/unit-builder";
import { type ParsedLine, type ParsedLines, parsedLinesOf } from "./line-cache";
import { LineParser } from "./line-parser";
import { isBranchDirective } from "./preprocess/conditionals";
import { isIgnoredDirective } from "./preprocess/directives";
import { Includes } from "./preprocess/includes";
import { Preprocessor } from "./preprocess/preprocessor";
import { isDottedStatement } from "./syntax/keywords";
import { LogicalLines } from "./syntax/logical-lines";
import { ProcedureScan } from "./syntax/procedure-scan";
import type { Statement } from "./syntax/statement";

export function parseDbl(source: Source, host: ParseHost): Unit {
  const { unit, includes } = new UnitReader(source, host).read();
  // Laying out all that came before the limit would cost what the limit is there to spare, so little of it is kept.
  return includes.excess === undefined ? unit : new UnitReader(source, host, includes.excess).read().unit;
}

const DOT = 46;
const DIRECTIVE = /\.[ \t]*([a-z]\w*)(?![\w.])/iy;

/** The name after a line's opening dot, in lower case; undefined for `.PROC` and the other dotted statements. */
function directiveAt(text: string, start: number): string | undefined {
  if (text.charCodeAt(start) !== DOT) return undefined;
  DIRECTIVE.lastIndex = start;
  const word = DIRECTIVE.exec(text)?.[1]?.toLowerCase() ?? "";
  return isDottedStatement(word) ? undefined : word;
}

class UnitReader {
  readonly unit: Unit;
  readonly includes: Includes;
  private readonly state: ParseState;
  private readonly builder: UnitBuilder;
  private readonly preprocessor: Preprocessor;
  private readonly lineParser: LineParser;
  private stopped = false;

  constructor(source: Source, host: ParseHost, limitAhead?: string) {
    this.unit = createUnit("dbl", source);
    this.state = new ParseState(this.unit);
    this.unit.fragment = this.state.isNamedAsInclude;
    this.builder = new UnitBuilder(this.state);
    this.includes = new Includes(host, this.state, this.builder, this.readFile.bind(this), limitAhead);
    this.preprocessor = new Preprocessor(host, this.state, this.builder, this.includes);
    this.lineParser = new LineParser(this.preprocessor.macros);
  }

  read(): this {
    this.readFile(this.unit.source, undefined);
    if (!this.stopped) this.preprocessor.finish();
    this.builder.finish();
    return this;
  }

  private readFile(source: Source, inclusion: Inclusion | undefined): void {
    const { state, builder } = this;
    const { conditionals } = this.preprocessor;
    const lines = new LogicalLines(source);
    const cache = parsedLinesOf(source);
    const scan = new ProcedureScan(source.text);
    let inactiveFrom = conditionals.active ? undefined : 0;

    while (!this.stopped && lines.advance()) {
      const directive = directiveAt(source.text, lines.start);
      if (conditionals.skips(directive)) continue;
      if (directive !== undefined) {
        if (inactiveFrom !== undefined) this.noteInactive(source, inactiveFrom, lines.line);
        this.takeDirective(directive, lines, cache, inclusion);
        inactiveFrom = conditionals.active ? undefined : source.lineAt(lines.end) + 1;
      } else if (builder.scopes.inProcedure) {
        this.takeCode(lines, cache, scan, inclusion);
      } else if (lines.isOrphan) {
        state.moveTo({ source, start: lines.start, end: lines.end }, inclusion);
        builder.crossOrphanContinuation();
      } else if (!this.takeFieldRun(lines, cache, inclusion)) {
        this.takeStatement(this.readLine(lines, cache, inclusion));
      }
    }
    if (inactiveFrom !== undefined) this.noteInactive(source, inactiveFrom, source.lineStarts.length);
    builder.scopes.breakCode();
  }

  private noteInactive(source: Source, firstLine: number, lineAfter: number): void {
    if (firstLine >= lineAfter) return;
    this.unit.inactive.push({ source, start: source.lineStart(firstLine), end: source.lineEnd(lineAfter - 1) });
  }

  private readLine(
    lines: LogicalLines,
    cache: ParsedLines,
    inclusion: Inclusion | undefined,
    directive?: string,
  ): ParsedLine {
    const parsed = this.lineParser.read(
      lines,
      cache,
      directive === undefined ? this.builder.division : "declarations",
      directive,
    );
    this.state.moveTo({ source: lines.source, start: lines.start, end: lines.start + parsed.end }, inclusion);
    if (inclusion) this.includes.statementsRead++;
    if (this.lineParser.exhausted) {
      const message = `The macros of this file give more than ${LIMITS.macroTokensPerFile.toLocaleString("en-US")} tokens, which is the limit.`;
      this.state.report("limit-exceeded", `${message} Simplify them.`);
      this.builder.noteUnseenText(pastLimit(message));
      this.stopped = true;
    }
    return parsed;
  }

  private takeDirective(word: string, lines: LogicalLines, cache: ParsedLines, inclusion: Inclusion | undefined): void {
    this.builder.scopes.breakCode();
    if (isBranchDirective(word)) {
      const { source, start } = lines;
      this.state.moveTo({ source, start, end: Math.min(lines.end, start + word.length + 1) }, inclusion);
      this.preprocessor.conditionals.branch(word);
    } else if (!isIgnoredDirective(word)) {
      this.preprocessor.carryOut(word, this.readLine(lines, cache, inclusion, word));
    }
  }

  private takeFieldRun(lines: LogicalLines, cache: ParsedLines, inclusion: Inclusion | undefined): boolean {
    const { source, start } = lines;
    const run = this.builder.blocks.takesPlainFields ? this.lineParser.readRun(lines, cache) : undefined;
    if (!run) return false;
    const firstOrder = this.state.order + 1;
    const siteOf = (index: number): Site => ({
      at: { source, start: start + run.startOf(index), end: start + run.endOf(index) },
      order: firstOrder + index,
      inclusion,
    });
    this.state.moveTo(siteOf(run.count - 1).at, inclusion, run.count);
    this.builder.blocks.addPlainFields(run, siteOf);
    return true;
  }

  private takeStatement(parsed: ParsedLine): void {
    const declaration = this.builder.take(parsed.content as Statement);
    if (declaration && parsed.bodies) declaration.macros = this.lineParser.macrosOf(parsed);
  }

  private takeCode(
    lines: LogicalLines,
    cache: ParsedLines,
    scan: ProcedureScan,
    inclusion: Inclusion | undefined,
  ): void {
    const { source, start, end } = lines;
    const { scopes } = this.builder;
    const kind = scan.classify(start, end);
    if (kind === "statement") this.takeStatement(this.readLine(lines, cache, inclusion));
    else this.state.moveTo({ source, start, end }, inclusion);
    if (scopes.inProcedure) scopes.addCode();
    if (kind === "begin") scopes.begin();
    if (kind === "end") scopes.end();
  }
}

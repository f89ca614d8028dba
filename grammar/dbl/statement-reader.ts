// Takes the lines that are no directives. What cannot change the state of the reader is crossed a block at a time.
import type { Contents } from "../model/deferred";
import { nameHash } from "../model/name-hash";
import type { Place } from "../model/source";
import { isSharedType, nameOfType } from "../model/type-index";
import type { Inclusion, Scope } from "../model/unit";
import { scanCodeRun } from "./blocks/code-run";
import { DeferredMemberRun, scanMemberRun } from "./blocks/member-run";
import { DeferredScopeBody, type ScopeBody } from "./blocks/scope-body";
import { ParseState } from "./build/parse-state";
import { UnitBuilder } from "./build/unit-builder";
import type { LineParser, ParsedLine } from "./line-parser";
import { SourceText } from "./source-text";
import type { Statement } from "./syntax/statement";

/** A routine or class that is being read statement by statement, and the reader's counts just after its header. */
interface OpenBody {
  readonly scope: Scope;
  readonly line: number;
  readonly order: number;
  readonly depth: number;
  readonly outsideEffects: number;
  readonly singleStatements: number;
  readonly firstWord: number;
  readonly firstType: number;
}

export class StatementReader {
  private readonly openBodies: OpenBody[] = [];
  /** The words that have shaped the open bodies so far. */
  private readonly words: number[] = [];
  private readonly typeHashes: number[] = [];
  private singleStatements = 0;

  constructor(
    private readonly state: ParseState,
    private readonly builder: UnitBuilder,
    private readonly parser: LineParser,
  ) {}

  /** Takes the current line of `text`, or the block that starts there. */
  take(text: SourceText, inclusion: Inclusion | undefined): void {
    const { source, lines } = text;
    if (this.builder.scopes.inProcedure) {
      this.takeCode(text, inclusion);
    } else if (lines.isOrphan) {
      this.state.moveTo({ source, start: lines.start, end: lines.end }, inclusion);
      this.builder.crossOrphanContinuation();
    } else if (!this.takeMembers(text, inclusion)) {
      this.takeStatement(text, inclusion);
    }
  }

  /** Parses the current line and moves to it. */
  parse(text: SourceText, inclusion: Inclusion | undefined, directive?: string): ParsedLine {
    const { state } = this;
    const division = directive === undefined ? this.builder.division : "declarations";
    const parsed = this.parser.parse(text, { order: state.order + 1, division, directive });
    const { start } = text.lines;
    state.moveTo({ source: text.source, start, end: start + parsed.end }, inclusion);
    this.count(1);
    return parsed;
  }

  private count(statements: number): void {
    this.singleStatements += statements;
    if (this.state.inclusion) this.state.includedStatements += statements;
  }

  private takeStatement(text: SourceText, inclusion: Inclusion | undefined): void {
    const { state, builder } = this;
    const parsed = this.parse(text, inclusion);
    const statement = parsed.content as Statement;
    if (parsed.reads.macros.length > 0) state.noteOutsideEffect();
    this.noteWords(parsed.reads.plainWords);
    if (parsed.nameHash >= 0 && this.openBodies.length > 0) this.words.push(parsed.nameHash);
    const declaration = builder.take(statement);
    if (declaration) declaration.macros = this.parser.macrosOf(parsed, state.order);
    if (statement.kind === "end" || statement.kind === "scope") this.noteEnds(text, statement.kind === "end");
    const type = declaration ?? (statement.kind === "scope" ? builder.scopes.current : undefined);
    if (type && isSharedType(type)) this.typeHashes.push(nameHash(nameOfType(type)));
    if (statement.kind === "scope" && builder.isAtStartOfBody) this.enterBody(text);
  }

  private takeMembers(text: SourceText, inclusion: Inclusion | undefined): boolean {
    const { state, parser } = this;
    const parent = this.builder.parentForRun;
    if (!parent) return false;
    const { source, lines, table } = text;
    const { line, start } = lines;
    const order = state.order + 1;
    const known = table.blocks[line];
    const holds =
      known?.kind === "members" && !parser.macros.mayDefineAny(known.leadingWords, order) && text.cross(known);
    const run = holds ? known : scanMemberRun(text, parser.macros, order);
    if (!run) return false;
    table.blocks[line] = run;
    state.moveTo({ source, start: lines.start, end: lines.start + run.lastLength }, inclusion, run.statements);
    const site = { source, start, end: lines.end, order, lastOrder: state.order, inclusion };
    this.builder.blocks.addRun(new DeferredMemberRun(site, run, parent, parser, state.mayLackMacros));
    this.noteWords(run.leadingWords);
    return true;
  }

  private takeCode(text: SourceText, inclusion: Inclusion | undefined): void {
    const { state } = this;
    const { scopes } = this.builder;
    const { source, lines, table } = text;
    const { line, start, end } = lines;
    const known = table.blocks[line];
    const crossed = known?.kind === "code" && text.cross(known) ? known : undefined;
    const kind = crossed ? "other" : text.code.classify(start, end);
    if (kind === "statement") this.takeStatement(text, inclusion);
    else state.moveTo({ source, start, end }, inclusion);
    if (scopes.inProcedure) scopes.addCode();
    if (kind === "end") {
      scopes.end();
      this.noteEnds(text, true);
    } else if (kind !== "statement") {
      const run = crossed ?? scanCodeRun(text, kind === "begin");
      table.blocks[line] = run;
      state.moveTo({ source, start: lines.start, end: lines.end }, inclusion, run.statements - 1);
      scopes.addCode();
      for (const begin of run.begins) scopes.begin({ source, start: start + begin.start, end: start + begin.end });
    }
  }

  private noteWords(hashes: readonly number[]): void {
    if (this.openBodies.length > 0) for (const hash of hashes) this.words.push(hash);
  }

  private enterBody(text: SourceText): void {
    const { state, singleStatements } = this;
    const { current: scope, depth } = this.builder.scopes;
    const { order, outsideEffects } = state;
    const { line } = text.lines;
    const known = text.table.blocks[line];
    const holds =
      known?.kind === "scope" &&
      known.depth === depth &&
      known.outerKeyword === scope.parent?.keyword &&
      !this.parser.macros.mayDefineAny(known.words, order);
    const headerEnd = text.lines.end;
    if (holds && text.cross(known)) this.deferBody(known, headerEnd, text);
    else
      this.openBodies.push({
        scope,
        line,
        order,
        depth,
        outsideEffects,
        singleStatements,
        firstWord: this.words.length,
        firstType: this.typeHashes.length,
      });
  }

  /** `text` is on the body's last statement. */
  private deferBody(body: ScopeBody, start: number, { source, lines }: SourceText): void {
    const { state, parser } = this;
    const { scopes } = this.builder;
    const { current: scope, depth } = scopes;
    const { order, inclusion, mayLackMacros } = state;
    const last: Place = { source, start: lines.start, end: lines.start + body.lastLength };
    state.moveTo(last, inclusion, body.statements);
    const site = { source, start, end: lines.end, order: order + 1, lastOrder: state.order, inclusion };
    const block = new DeferredScopeBody(site, body, scope, (contents) =>
      readBody({ scope, depth, mayLackMacros, start, order, lastOrder: site.lastOrder }, parser, contents),
    );
    state.contents.declarations.defer(block);
    state.contents.faults.defer(block);
    state.contents.code.defer(block);
    scopes.closeDeferred();
    this.count(body.singleStatements);
    this.noteWords(body.words);
    for (const hash of body.typeHashes) this.typeHashes.push(hash);
  }

  /** Keeps the body that an end keyword has just closed, if reading it again would tell nothing new. */
  private noteEnds(text: SourceText, isEndKeyword: boolean): void {
    const { state, openBodies } = this;
    const { scopes } = this.builder;
    for (let open = openBodies.at(-1); open && !scopes.isOpen(open.scope); open = openBodies.at(-1)) {
      openBodies.pop();
      const { scope, line, depth } = open;
      if (!isEndKeyword || scopes.current !== scope.parent || open.outsideEffects !== state.outsideEffects) continue;
      const { lineCount, statements, lastLine, length } = text.extentFrom(
        line,
        scope.at.start,
        state.order - open.order,
      );
      text.table.blocks[line] = {
        kind: "scope",
        lineCount,
        statements,
        lastLine,
        length,
        lastLength: state.at.end - state.at.start,
        singleStatements: this.singleStatements - open.singleStatements,
        words: distinct(this.words.slice(open.firstWord)),
        typeHashes: distinct(this.typeHashes.slice(open.firstType)),
        depth,
        outerKeyword: scope.parent.keyword,
      };
    }
    if (openBodies.length > 0) return;
    this.words.length = 0;
    this.typeHashes.length = 0;
  }
}

/** Short lists are the many, and not worth the trouble. */
function distinct(hashes: number[]): number[] {
  return hashes.length > 64 ? [...new Set(hashes)] : hashes;
}

/** The state of the reader just after a header. */
interface BodyStart {
  readonly scope: Scope;
  readonly depth: number;
  readonly mayLackMacros: boolean;
  readonly start: number;
  readonly order: number;
  readonly lastOrder: number;
}

function readBody(body: BodyStart, parser: LineParser, contents: Contents): void {
  const { scope } = body;
  const { source } = scope.at;
  const state = new ParseState(scope.unit, contents, body.mayLackMacros);
  state.moveTo(scope.at, scope.inclusion, body.order);
  const builder = new UnitBuilder(state);
  builder.scopes.resume(scope, body.depth);
  const reader = new StatementReader(state, builder, parser);
  const text = new SourceText(source, source.lineAt(body.start) + 1);
  parser.work.blocksBuilt++;
  while (state.order < body.lastOrder && text.lines.advance()) reader.take(text, scope.inclusion);
}

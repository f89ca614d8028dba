import type { Unknown } from "../model/declarations";
import type { ParseHost } from "../model/host";
import { LIMITS } from "../model/limits";
import type { Place, Source } from "../model/source";
import { type Inclusion, type Site, Unit } from "../model/unit";
import { Conditionals } from "./conditionals";
import { deferDeclarations, PlacedRun } from "./deferred-run";
import { isForeignToPlb } from "./detect";
import { sharesAny } from "./hash-index";
import { withoutVolume } from "./lines";
import { namesOf } from "./names";
import { LimitExceeded, ParseState, placeIn, type Statement } from "./parse-state";
import type { Context } from "./runs";
import { SourceText } from "./source-text";
import { StatementReader } from "./statements";
import { Symbols } from "./symbols";
import { INCLUDE_VERBS } from "./verbs";

const PROGRAM_FILE = /\.(?:pls|plbs|dbs)$/i;
const MIB = 1024 * 1024;

/** Reads a PL/B file and all that it includes. PL/SQL, which shares the extension, gives an empty unit. */
export function parsePlb(source: Source, host: ParseHost): Unit {
  const unit = new Unit("plb", source);
  if (isForeignToPlb(source.text)) return unit;
  unit.fragment = !PROGRAM_FILE.test(source.path);
  new FileReader(unit, host).readAll();
  return unit;
}

/** Whole lines that follow one another, but for comments. */
interface Stretch {
  readonly kind: "code" | "inactive";
  readonly place: { end: number };
}

class FileReader {
  private readonly state: ParseState;
  private readonly conditionals: Conditionals;
  private readonly statements: StatementReader;
  private order = 0;
  private includedText = 0;
  private includedDeclarations = 0;

  constructor(
    private readonly unit: Unit,
    private readonly host: ParseHost,
  ) {
    const output = { contents: unit.contents, names: namesOf(unit) };
    this.state = new ParseState(unit.root, new Symbols(host.plbCaseSensitive), output, host.cache.work);
    this.conditionals = new Conditionals(this.state);
    this.statements = new StatementReader(this.state);
  }

  readAll(): void {
    for (const [name, text] of Object.entries(this.host.defines)) {
      const macro = {
        name,
        parameters: undefined,
        text,
        nameAt: undefined,
        order: 0,
        lastOrder: Number.POSITIVE_INFINITY,
      };
      this.unit.macros.push(macro);
      this.state.symbols.set(name, { kind: "define", macro }, 0);
    }
    try {
      this.readFile(this.unit.source, undefined, 0);
      this.conditionals.finish();
    } catch (error) {
      if (!(error instanceof LimitExceeded)) throw error;
      this.statements.blocks.loseTrack(error.unknown);
    }
    this.statements.finish();
  }

  private readFile(source: Source, inclusion: Inclusion | undefined, depth: number): void {
    const text = new SourceText(source, inclusion, this.state, true);
    const lineCount = source.lineStarts.length;
    let stretch: Stretch | undefined;
    // The lines before this one belong to a run that could not be crossed.
    let crossFrom = 0;
    for (let line = 0; line < lineCount; line++) {
      const isActive = this.conditionals.active;
      const hasStatement = text.hasStatement(line);
      if (!hasStatement && isActive) continue;
      const start = source.lineStart(line);
      const order = this.order + 1;
      const context = hasStatement && line >= crossFrom ? this.context() : undefined;
      const run = context && text.runAt(line, context);
      let kind: Stretch["kind"] | undefined = this.conditionals.isInDoubt ? undefined : "inactive";
      let end = source.lineEnd(line);
      if (run && run.kind !== "none" && this.cross(new PlacedRun(run, text, line, order))) {
        kind = run.kind === "code" || run.kind === "inactive" ? run.kind : undefined;
        end = start + run.length;
        line += run.lines - 1;
      } else if (hasStatement) {
        if (run) crossFrom = line + run.lines;
        const statement = text.statementAt(line, ++this.order, isActive);
        line = text.lastLine;
        end = source.lineEnd(line);
        kind = this.take(statement, depth);
      }
      stretch = kind && this.extend(stretch, kind, { source, start, end }, order);
    }
  }

  /** Undefined where each statement has to be looked at. */
  private context(): Context | undefined {
    const { conditionals, statements } = this;
    if (statements.isInMacro || conditionals.isInDoubt) return undefined;
    if (!conditionals.active) return "inactive";
    const block = statements.blocks.innermost;
    // The next member takes over what is unread.
    return block ? (block.unreadAtEnd ? undefined : "members") : "outside";
  }

  /** Returns false if the run has to be read one statement at a time. */
  private cross(placed: PlacedRun): boolean {
    const { run, inclusion } = placed;
    const { state, statements } = this;
    const { textDefines } = state.symbols;
    if (!statements.mayCross(run)) return false;
    if (run.kind === "data" || run.kind === "varlist") {
      if (textDefines.size > 0 && sharesAny(textDefines, placed.operandWords)) return false;
      deferDeclarations(placed, state, statements.blocks);
      if (inclusion) this.includedDeclarations += run.statements;
    }
    if (run.hasPlainCode) statements.blocks.passCode();
    state.symbols.addLabels(placed, run.labels);
    this.order = placed.lastOrder;
    return true;
  }

  /** Returns the kind of stretch that the statement belongs to, if any. */
  private take(statement: Statement, depth: number): Stretch["kind"] | undefined {
    const { active, doubt } = this.conditionals;
    if (!this.statements.takesAsMacroText(statement) && !this.conditionals.follow(statement)) {
      if (!active && !doubt) return "inactive";
      if (doubt) this.statements.doubt(statement, doubt);
      else if (this.compile(statement, depth)) return "code";
    }
    if (statement.inclusion) this.includedDeclarations++;
    return undefined;
  }

  private extend(stretch: Stretch | undefined, kind: Stretch["kind"], lines: Place, order: number): Stretch {
    if (stretch?.kind === kind) {
      stretch.place.end = lines.end;
      return stretch;
    }
    if (kind === "inactive") {
      this.unit.inactive.push(lines);
      return { kind, place: lines };
    }
    const code = { source: lines.source, start: lines.start, end: lines.end, scope: this.state.scope, order };
    this.unit.contents.code.push(code);
    return { kind, place: code };
  }

  /** Returns whether the statement is executable code. */
  private compile(statement: Statement, depth: number): boolean {
    if (!INCLUDE_VERBS.has(statement.verb)) return this.statements.read(statement);
    const [operand] = statement.pieces;
    if (operand) this.include(statement, placeIn(statement, operand), depth + 1);
    else this.skipInclude(this.state.fault("syntax", "INCLUDE needs the name of a file.", statement), statement);
    return false;
  }

  private include(statement: Statement, nameAt: Place, depth: number): void {
    const { at, order, inclusion: parent } = statement;
    const exceed = (reason: string): never => this.state.exceed(reason, "Include less, or break the cycle.", statement);
    if (depth > LIMITS.includeDepth) exceed(`Includes are nested more than ${LIMITS.includeDepth} deep.`);
    if (this.unit.inclusions.length >= LIMITS.inclusions) {
      exceed(`This file has more than ${LIMITS.inclusions.toLocaleString("en-US")} inclusions.`);
    }
    if (this.includedDeclarations > LIMITS.includedStatements) {
      exceed(`This file includes more than ${LIMITS.includedStatements.toLocaleString("en-US")} statements.`);
    }
    const written = at.source.text.slice(nameAt.start, nameAt.end);
    const defined = this.state.symbols.get(written);
    const name = (defined?.kind === "define" ? defined.macro.text : written).replaceAll('"', "");
    const lookup = this.host.findInclude({ name: withoutVolume(name), defaultExtension: ".pls", from: at.source });
    const target = lookup.found ? { found: { source: lookup.found, start: 0, end: 0 }, rule: lookup.rule } : lookup;
    const inclusion: Inclusion = { kind: "file", name, at, nameAt, target, parent, order, lastOrder: order };
    this.unit.inclusions.push(inclusion);
    this.statements.blocks.extend(statement);
    if (!lookup.found) {
      const { reason, cure } = lookup.unknown;
      this.state.fault(
        lookup.tooLarge ? "limit-exceeded" : "unresolved-include",
        `${reason} ${cure}`,
        statement,
        nameAt,
      );
      this.skipInclude(lookup.unknown, statement);
      return;
    }
    this.includedText += lookup.found.text.length;
    if (this.includedText > LIMITS.includedText)
      exceed(`This file includes more than ${LIMITS.includedText / MIB} MiB of text.`);
    try {
      this.readFile(lookup.found, inclusion, depth);
    } finally {
      inclusion.lastOrder = this.order;
    }
  }

  private skipInclude(unknown: Unknown, { order }: Site): void {
    this.unit.unreadFrom ??= order;
    this.statements.blocks.loseTrack(unknown);
  }
}

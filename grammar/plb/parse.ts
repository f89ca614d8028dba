import type { Unknown } from "../model/declarations";
import type { ParseHost } from "../model/host";
import { LIMITS } from "../model/limits";
import type { Place, Source, Span } from "../model/source";
import { type Inclusion, type Site, Unit } from "../model/unit";
import { Conditionals } from "./conditionals";
import { looksLikePlSql } from "./detect";
import { type Head, readHead, readOperands, styleOf } from "./lines";
import { LimitExceeded, placeIn, Reading, type Statement } from "./reading";
import { StatementReader } from "./statements";
import { Symbols } from "./symbols";
import { type Token, tokenize } from "./tokens";

const PROGRAM_FILE = /\.(?:pls|plbs|dbs)$/i;
/** `name:VOLUME`, but not `C:name`. */
const VOLUME = /(?<=..):\w+$/;
const MIB = 1024 * 1024;

/** Reads a PL/B file and all that it includes. PL/SQL, which shares the extension, gives an empty unit. */
export function parsePlb(source: Source, host: ParseHost): Unit {
  const unit = new Unit("plb", source);
  if (looksLikePlSql(source.text)) return unit;
  unit.fragment = !PROGRAM_FILE.test(source.path);
  new FileReader(unit, host).readAll();
  return unit;
}

/** Whole lines that follow one another, but for comments. */
interface Run {
  readonly kind: "code" | "inactive";
  readonly place: { end: number };
}

class FileReader {
  private readonly reading: Reading;
  private readonly conditionals: Conditionals;
  private readonly statements: StatementReader;
  private order = 0;
  private includedText = 0;
  private includedDeclarations = 0;

  constructor(
    private readonly unit: Unit,
    private readonly host: ParseHost,
  ) {
    this.reading = new Reading(unit, new Symbols(host.plbCaseSensitive));
    this.conditionals = new Conditionals(this.reading);
    this.statements = new StatementReader(this.reading);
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
      this.reading.symbols.set(name, { kind: "define", macro }, 0);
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
    let run: Run | undefined;
    for (let line = 0; line < source.lineStarts.length; line++) {
      const isActive = this.conditionals.active;
      const head = readHead(source, line);
      if (!head && isActive) continue;
      const start = source.lineStart(line);
      const doubt = this.conditionals.doubt;
      let kind: Run["kind"] | undefined = doubt ? undefined : "inactive";
      if (head) {
        const [statement, lastLine] = this.statementAt(source, head, inclusion, isActive);
        line = lastLine;
        if (this.statements.takesAsMacroText(statement) || this.conditionals.follow(statement)) kind = undefined;
        else if (isActive) kind = this.compile(statement, depth) ? "code" : undefined;
        else if (doubt) this.statements.doubt(statement, doubt);
        if (inclusion && !kind) this.includedDeclarations++;
      }
      run = kind && this.extendRun(run, kind, { source, start, end: source.lineEnd(line) });
    }
  }

  private extendRun(run: Run | undefined, kind: Run["kind"], lines: Place): Run {
    if (run?.kind === kind) {
      run.place.end = lines.end;
      return run;
    }
    const code = { ...lines, scope: this.reading.scope, order: this.order };
    if (kind === "code") this.unit.contents.code.push(code);
    else this.unit.inactive.push(lines);
    return { kind, place: kind === "code" ? code : lines };
  }

  /** The statement that starts with `head`, and its last line. */
  private statementAt(
    source: Source,
    head: Head,
    inclusion: Inclusion | undefined,
    isActive: boolean,
  ): [Statement, number] {
    const { symbols } = this.reading;
    symbols.inclusion = inclusion;
    symbols.used.clear();
    const verbSpan: Span = head.verb ?? head.label ?? { start: 0, end: 0 };
    const start = head.label?.start ?? verbSpan.start;
    const site: Site = { at: { source, start, end: verbSpan.end }, order: ++this.order, inclusion };
    let verb = head.verb?.text ?? "";
    let definedOperands: Token[] = [];
    if (isActive && symbols.get(verb)?.kind === "define") {
      const [first, ...rest] = this.reading.expand(tokenize(verb, verbSpan.start), site);
      [verb, definedOperands] = [first?.image ?? "", rest];
    }
    verb = verb.toLowerCase();
    // Lines that are left out need not be PL/B, so a colon there continues nothing.
    const style = definedOperands.length > 0 || (!isActive && !/^[%c]elseif$/.test(verb)) ? "none" : styleOf(verb);
    const { pieces, lastLine, comment } = readOperands(source, head, style);
    const at = { source, start, end: pieces.at(-1)?.end ?? verbSpan.end };
    return [
      { at, order: site.order, inclusion, label: head.label, verb, verbSpan, pieces, definedOperands, comment },
      lastLine,
    ];
  }

  /** Returns whether the statement is executable code. */
  private compile(statement: Statement, depth: number): boolean {
    if (statement.verb !== "include" && statement.verb !== "inc") return this.statements.read(statement);
    const [operand] = statement.pieces;
    if (operand) this.include(statement, placeIn(statement, operand), depth + 1);
    else this.skipInclude(this.reading.fault("syntax", "INCLUDE needs the name of a file.", statement), statement);
    return false;
  }

  private include(statement: Statement, nameAt: Place, depth: number): void {
    const { at, order, inclusion: parent } = statement;
    const exceed = (reason: string): never =>
      this.reading.exceed(reason, "Include less, or break the cycle.", statement);
    if (depth > LIMITS.includeDepth) exceed(`Includes are nested more than ${LIMITS.includeDepth} deep.`);
    if (this.unit.inclusions.length >= LIMITS.inclusions) {
      exceed(`This file has more than ${LIMITS.inclusions.toLocaleString("en-US")} inclusions.`);
    }
    if (this.includedDeclarations > LIMITS.includedStatements) {
      exceed(`This file includes more than ${LIMITS.includedStatements.toLocaleString("en-US")} statements.`);
    }
    const written = at.source.text.slice(nameAt.start, nameAt.end);
    const defined = this.reading.symbols.get(written);
    const name = (defined?.kind === "define" ? defined.macro.text : written).replaceAll('"', "");
    const lookup = this.host.findInclude({ name: name.replace(VOLUME, ""), defaultExtension: ".pls", from: at.source });
    const target = lookup.found ? { found: { source: lookup.found, start: 0, end: 0 }, rule: lookup.rule } : lookup;
    const inclusion: Inclusion = { kind: "file", name, at, nameAt, target, parent, order, lastOrder: order };
    this.unit.inclusions.push(inclusion);
    this.statements.blocks.extend(statement);
    if (!lookup.found) {
      const { reason, cure } = lookup.unknown;
      this.reading.fault(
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

// What all parts of the front end share while one unit is read.
import { Declaration, type Header, type Role, type Unknown } from "../model/declarations";
import type { Contents, LazyList } from "../model/deferred";
import type { Fault, ReadingCode } from "../model/faults";
import type { TableEntry } from "../model/line-table";
import type { WorkDone } from "../model/parse-cache";
import { lineNumberOf, type Place, type Span } from "../model/source";
import type { Scope, Site, Unit } from "../model/unit";
import type { Word } from "./lines";
import type { Names } from "./names";
import { type OperandForm, type Parts, parseOperands } from "./operand-parser";
import type { Symbols } from "./symbols";
import { type Token, tokenize } from "./tokens";

/** A statement of one line, as its file's table keeps it. Its spans count from the start of that line. */
export interface KeptStatement extends TableEntry, Pick<Statement, "label" | "verbSpan" | "pieces" | "comment"> {
  /** As written. */
  readonly verb: string;
  /** What an EQU, CONST or DEFINE gives, where that needs no other symbol. */
  constant: { readonly text: string; readonly value: number } | undefined;
}

export interface Statement extends Site {
  readonly kept: KeptStatement | undefined;
  readonly label: Word | undefined;
  /** In lower case, after any DEFINE; "" for a label alone. */
  readonly verb: string;
  readonly verbSpan: Span;
  readonly pieces: readonly Span[];
  /** The operands that a DEFINE in the verb's place brought. */
  readonly definedOperands: readonly Token[];
  readonly comment: string | undefined;
}

/** Thrown past a limit, and caught where reading began. */
export class LimitExceeded extends Error {
  constructor(readonly unknown: Unknown) {
    super(unknown.reason);
  }
}

export function placeIn(site: Site, { start, end }: Span): Place {
  return { source: site.at.source, start, end };
}

/** A span of the file, counted from the start of the statement instead. */
export function relativeTo(site: Site, first: Span, last = first): Span {
  return { start: first.start - site.at.start, end: last.end - site.at.start };
}

/** The verb and its operands. */
export function typeSpan(statement: Statement): Span {
  return relativeTo(statement, statement.verbSpan, statement.at);
}

export function describeLine(place: Place): string {
  return `line ${lineNumberOf(place)} of \`${place.source.fileName}\``;
}

/** Where what is read goes: into the unit, or into a deferred run that is being built. */
export interface Output {
  readonly contents: Contents;
  /** Undefined when only the faults are wanted. */
  readonly names: Names | undefined;
  /** The block whose members the run is. */
  readonly parent?: Declaration | undefined;
}

export class ParseState {
  readonly unit: Unit;

  constructor(
    public scope: Scope,
    readonly symbols: Symbols,
    readonly output: Output,
    readonly work: WorkDone,
  ) {
    this.unit = scope.unit;
  }

  /** The lists that take what is declared in `parent`, or outside any block. */
  listsFor(parent: Declaration | undefined): LazyList<Declaration>[] {
    const { contents } = this.output;
    if (parent && parent !== this.output.parent) return [parent.memberList];
    return contents === this.unit.contents
      ? [this.scope.declarationList, contents.declarations]
      : [contents.declarations];
  }

  declare(header: Header, site: Site, within: Declaration | Role): Declaration {
    const declaration = new Declaration(header, site, this.scope, within);
    for (const list of this.listsFor(declaration.parent)) list.push(declaration);
    return declaration;
  }

  /** From now on its name means it. */
  register(declaration: Declaration): void {
    this.output.names?.register(declaration, this.symbols.keepCase);
  }

  /** A name that was not seen may still be declared: in something unread, or in a file that includes this one. */
  get mayMissNames(): boolean {
    return this.unit.fragment || this.unit.unreadFrom !== undefined;
  }

  /** Returns the reason for the figures that the fault leaves unknown. */
  fault(code: ReadingCode, message: string, site: Site, span: Span = site.at, more?: Pick<Fault, "severity">): Unknown {
    const place = placeIn(site, span);
    this.output.contents.faults.push({ code, message, place, inclusion: site.inclusion, ...more });
    return { reason: `There is an error on ${describeLine(place)}.`, cure: message };
  }

  exceed(reason: string, cure: string, site: Site): never {
    this.fault("limit-exceeded", `${reason} ${cure}`, site);
    this.unit.unreadFrom ??= site.order;
    throw new LimitExceeded({ reason, cure });
  }

  expand(tokens: readonly Token[], site: Site): Token[] {
    const expanded = this.symbols.expand(tokens);
    return typeof expanded === "string" ? this.exceed(expanded, "Shorten them.", site) : expanded;
  }

  /** As written, before any DEFINE is replaced. */
  operandTokens({ at, pieces }: Statement): Token[] {
    const tokens: Token[] = [];
    for (const { start, end } of pieces)
      for (const token of tokenize(at.source.text.slice(start, end), start)) tokens.push(token);
    return tokens;
  }

  parse(form: OperandForm, statement: Statement): Parts {
    this.work.statementsParsed++;
    return parseOperands(form, [
      ...statement.definedOperands,
      ...this.expand(this.operandTokens(statement), statement),
    ]);
  }
}

// Gives each statement its meaning from where it stands: a field may be a member, a parameter or a class's own.
import {
  type Declaration,
  type DeclarationKind,
  type Header,
  hasModifier,
  type Unknown,
} from "../../model/declarations";
import { textOf } from "../../model/source";
import { BLOCK_KEYWORDS } from "../syntax/keywords";
import { isNamelessGroup, namelessGroup } from "../syntax/read-declaration";
import type { Division, Problem, ScopeStatement, Statement } from "../syntax/statement";
import { BlockBuilder } from "./block-builder";
import { DeclaredNames } from "./declared-names";
import { type ParseState, pastLimit } from "./parse-state";
import { isPlainSlip } from "./plain-slips";
import { commaFix, punctuationSlip } from "./punctuation-slips";
import { ScopeBuilder } from "./scope-builder";

export class UnitBuilder {
  readonly names = new DeclaredNames();
  readonly scopes: ScopeBuilder;
  readonly blocks: BlockBuilder;
  /** In the list after EXTERNAL FUNCTION, which declares no storage. */
  private inExternals = false;
  /** A structure that a method or property interrupted. */
  private interrupted: Declaration | undefined;
  /** Lines that are no declarations have been crossed outside any routine: this may be a file of procedure code. */
  private sawLooseCode = false;
  /** Something unread stands since the last header, and may have held a PROC or any other statement. */
  private mayBeAnywhere = false;

  constructor(private readonly state: ParseState) {
    this.scopes = new ScopeBuilder(state);
    this.blocks = new BlockBuilder(state, this.scopes, this.names);
  }

  get division(): Division {
    if (this.scopes.inProcedure) return "procedure";
    return this.blocks.innermost?.header.kind === "enum" ? "enum" : "declarations";
  }

  /** The block that a run of members would join, if they may be parsed later. */
  get parentForRun(): Declaration | undefined {
    return this.mayBeAnywhere && this.sawLooseCode ? undefined : this.blocks.parentForRun;
  }

  /** Whether the statement just taken opened a scope, and nothing before it bears on how that is read. */
  get isAtStartOfBody(): boolean {
    return this.scopes.current.at === this.state.at && !this.interrupted;
  }

  /** Returns the declaration that the statement makes, if any. */
  take(statement: Statement): Declaration | undefined {
    switch (statement.kind) {
      case "declaration":
        return this.declare(statement.header, statement.problem);
      case "scope":
        this.openScope(statement);
        break;
      case "end":
        this.end(statement.closes);
        break;
      case "proc":
        this.endDeclarations();
        this.scopes.startProcedure();
        break;
      case "external":
        this.endDeclarations();
        this.scopes.enterImplicitMain();
        this.inExternals = true;
        break;
      case "import":
        this.state.noteOutsideEffect();
        this.state.unit.imports.push(statement.namespace);
        break;
      case "unreadable":
        this.crossUnreadable(statement.problem);
        break;
    }
    return undefined;
  }

  /** Notes something that cannot be read and may hold any statements, such as a missing include. */
  noteUnreadText(unknown: Unknown): void {
    this.state.unit.unreadFrom ??= this.state.order;
    if (this.scopes.inProcedure) return;
    this.mayBeAnywhere = true;
    this.blocks.noteUnread(unknown);
  }

  /** An `&` line that a directive cut off holds more initial values, which matter only where they give the size. */
  crossOrphanContinuation(): void {
    const type = this.blocks.parentForField?.members.at(-1)?.header.type;
    if (type?.kind === "sized" && typeof type.size !== "object") this.blocks.noteUnread(this.state.unreadable());
  }

  finish(): void {
    this.blocks.closeAll(true);
    this.scopes.finish();
  }

  declare(header: Header, problem?: Problem): Declaration | undefined {
    const { blocks, scopes } = this;
    if (scopes.inProcedure) return this.declareInProcedure(header, problem);
    const parent = header.kind === "enum-member" ? blocks.innermost : blocks.parentForField;
    if (header.kind !== "field" && header.kind !== "group" && header.kind !== "enum-member") {
      if (this.sawLooseCode && problem && scopes.isOutsideRoutineAndClass) return undefined;
      scopes.leaveBodilessProperty();
      this.inExternals = false;
      this.mayBeAnywhere = false;
      if (this.interrupted?.scope === scopes.current) this.interrupted = undefined;
      if (problem) this.state.reportProblem(problem);
      return blocks.start(header);
    }
    if (!parent) return this.declareOutsideBlock(header, problem);
    if (isNamelessGroup(header) && !["common", "literal"].includes(parent.header.kind) && !parent.headless)
      return this.take(namelessGroup(header));
    if (problem && !(this.mayBeAnywhere && this.sawLooseCode)) this.state.reportProblem(problem);
    return blocks.addMember(header, parent);
  }

  private declareInProcedure(header: Header, problem: Problem | undefined): Declaration | undefined {
    const { blocks, scopes, state } = this;
    if (header.kind !== "field") {
      // With a modifier, it may be a class's member after a method whose end was not seen.
      if (problem || header.modifiers.length > 0 || !["record", "common", "literal", "group"].includes(header.kind))
        return undefined;
      const message = `A ${header.kind.toUpperCase()} cannot be declared after PROC. Move it above the PROC, or use DATA for a variable.`;
      state.report("syntax", message);
      return undefined;
    }
    if (problem) {
      const data = { ...state.at, start: state.at.start + header.nameSpan.start };
      const isPlain = problem.slip === "comma" || (header.type?.kind === "unknown" && isPlainSlip(data, false));
      if (!isPlain) return undefined;
      state.reportProblem(problem);
    }
    scopes.enterBlockForData();
    return blocks.addMember(header, "variable");
  }

  private declareOutsideBlock(header: Header, problem: Problem | undefined): Declaration | undefined {
    const { blocks, scopes, state, interrupted } = this;
    const isReported = problem !== undefined && !scopes.isOutsideRoutineAndClass && this.reportPunctuation();
    if (isReported) return this.declareOutsideBlock(header, undefined);
    if (this.inExternals) return undefined;
    scopes.leaveBodilessProperty();
    if (blocks.innermost?.header.kind === "enum") blocks.closeAll();
    if (interrupted?.scope === scopes.current && (hasModifier(interrupted, "cls") || scopes.current.kind !== "class")) {
      blocks.reopen(interrupted);
      return this.declare(header, problem);
    }
    if (!blocks.innermost && (scopes.takesParameters || scopes.current.kind === "class")) {
      // Parameters and class fields may have any .NET type, so not all that cannot be read is a fault.
      if (problem && (header.kind === "group" || problem.code !== "syntax" || this.isPlainSlipInList()))
        state.reportProblem(problem);
      return blocks.addMember(header, scopes.takesParameters ? "parameter" : "variable");
    }
    if (scopes.isOutsideRoutineAndClass) {
      const mayBeLabel =
        header.kind === "field" && (problem !== undefined || (this.sawLooseCode && header.type?.kind !== "sized"));
      if (mayBeLabel || (state.unit.root.children.length > 0 && !blocks.unread)) return undefined;
      state.unit.fragment ||= !blocks.unread;
      blocks.startHeadless(blocks.unread);
    } else if (blocks.unread || (blocks.innermost && state.unit.fragment)) {
      blocks.startHeadless(blocks.unread);
    } else {
      const message = `This ${header.kind} stands outside any record. Put a RECORD before it, or move it above the end keyword.`;
      if (!problem && !state.unit.fragment) state.report("syntax", message);
      blocks.startHeadless({ reason: "No RECORD stands before these fields.", cure: "Add one." });
    }
    return this.declare(header, problem);
  }

  /** Whether the line at hand stands among parameters or class members, and cannot be meant as it is. */
  private isPlainSlipInList(): boolean {
    const { takesParameters, current } = this.scopes;
    if (this.sawLooseCode || this.inExternals || !(takesParameters || current.kind === "class")) return false;
    return isPlainSlip(this.state.at, takesParameters && !this.mayBeAnywhere);
  }

  private checkHasProcedure(): void {
    const { current, inProcedure } = this.scopes;
    if (inProcedure || current.implicit || !["subroutine", "function", "main"].includes(current.keyword)) return;
    if (this.blocks.unread || this.mayBeAnywhere || this.sawLooseCode || this.state.isNamedAsInclude) return;
    const message = `This ends a ${current.keyword === "main" ? "main routine" : current.keyword} that has no PROC. Add one after its declarations.`;
    this.state.report("syntax", message, { severity: "warning" });
  }

  private openScope(statement: ScopeStatement): void {
    const block = this.blocks.innermost;
    const isMember = ["method", "property", "event"].includes(statement.keyword);
    if (!isMember) this.interrupted = undefined;
    else if (block?.header.kind === "structure" && block.scope.kind !== "routine") this.interrupted = block;
    this.endDeclarations();
    this.sawLooseCode = false;
    this.scopes.open(statement);
  }

  private end(closes: string): void {
    const { blocks, scopes, interrupted } = this;
    if (BLOCK_KEYWORDS.has(closes)) {
      if (scopes.inProcedure) return;
      scopes.leaveBodilessProperty();
      if (closes === "structure" && interrupted?.scope === scopes.current) {
        blocks.reopen(interrupted);
        this.interrupted = undefined;
      }
      blocks.end(closes as DeclarationKind);
      return;
    }
    if (closes === scopes.current.keyword) this.checkHasProcedure();
    this.endDeclarations();
    if (closes === "params") scopes.takesParameters = false;
    else if (closes !== "external") scopes.close(closes);
  }

  private endDeclarations(): void {
    this.blocks.closeAll();
    this.inExternals = false;
    this.mayBeAnywhere = false;
  }

  private reportPunctuation(): boolean {
    const message = punctuationSlip(this.state.at, !this.isAmongDeclarations);
    const fix = commaFix(this.state.at);
    if (message) this.state.report("syntax", message, fix && { fixes: [fix] });
    return message !== undefined;
  }

  /** Whether a line here is certainly no procedure code. */
  get isAmongDeclarations(): boolean {
    const { scopes, blocks, state } = this;
    if (scopes.inProcedure || this.sawLooseCode) return false;
    return blocks.innermost !== undefined || !scopes.isOutsideRoutineAndClass || !state.isNamedAsInclude;
  }

  private crossUnreadable(problem: Problem): void {
    const { blocks, scopes, state } = this;
    if (problem.code === "limit-exceeded") {
      state.reportProblem(problem);
      this.noteUnreadText(pastLimit(problem.message));
      return;
    }
    if (scopes.inProcedure) return;
    state.noteOutsideEffect();
    const { kind, keyword } = scopes.current;
    if (!problem.respelling && this.reportPunctuation()) {
      if (/^include/i.test(textOf(state.at))) this.noteUnreadText(state.unreadable());
      else if (kind === "routine" || blocks.innermost) blocks.noteUnread(state.unreadable());
      return;
    }
    const mayBeMeant = (problem.macroMayExplain && state.mayLackMacros) || this.sawLooseCode || this.inExternals;
    if (problem.slip === "header" && !blocks.innermost && !mayBeMeant) {
      state.reportProblem(problem);
      blocks.startHeadless(state.unreadable());
      return;
    }
    const inDataDivision = kind === "routine" && keyword !== "property" && !scopes.takesParameters && !this.inExternals;
    const isOwnSlip = problem.slip === "comma" && !scopes.isOutsideRoutineAndClass && !this.sawLooseCode;
    const isOurs = blocks.innermost !== undefined || inDataDivision || isOwnSlip || this.isPlainSlipInList();
    // No statement looks like a misspelt keyword, so it does not matter what unread text has opened.
    const isMisspelt = problem.respelling !== undefined && !mayBeMeant;
    if (isMisspelt || (isOurs && !this.mayBeAnywhere)) state.reportProblem(problem);
    if (isMisspelt && problem.slip === "proc") this.mayBeAnywhere = true;
    if (!isOurs || this.mayBeAnywhere) this.sawLooseCode = true;
    if (kind === "routine" || blocks.innermost) blocks.noteUnread(state.unreadable());
  }
}

// Nests declarations with its own stack: fields in groups, groups in records, records in global sections.
import {
  type Alignment,
  type Declaration,
  type DeclarationKind,
  type Header,
  NONE,
  namePlace,
  type Role,
  type Unknown,
} from "../../model/declarations";
import type { DeferredBlock } from "../../model/deferred";
import { removeStatement } from "../../model/edits";
import { NO_SPAN } from "../../model/expressions";
import type { Fault } from "../../model/faults";
import { LIMITS } from "../../model/limits";
import { declare, enclosing, extendTo } from "../../model/unit";
import type { DeclaredNames } from "./declared-names";
import { type ParseState, pastLimit } from "./parse-state";
import type { ScopeBuilder } from "./scope-builder";
import { holdsUnread, leaveOpen, unclosedFault } from "./unclosed-blocks";

const HEADLESS: Header = {
  kind: "record",
  name: undefined,
  nameSpan: NO_SPAN,
  modifiers: NONE,
  type: undefined,
  dimensions: NONE,
  values: NONE,
  comment: undefined,
};

const NEED_AN_END = new Set<DeclarationKind>(["group", "global", "enum"]);

export class BlockBuilder {
  /** An `.ALIGN` that waits for the next declaration. */
  alignment: Alignment | undefined;
  /** Something since the last declaration that could not be read. */
  unread: Unknown | undefined;
  private open: Declaration[] = [];
  /** Groups past the nesting limit, which are only counted. */
  private tooDeep = 0;
  /** They are faults only if the section turns out to have its ENDGLOBAL. */
  private misplacedInGlobal: Fault[] = [];
  /** Blocks with something unread inside, which may have been a header or an end. */
  private readonly damaged = new Set<Declaration>();

  constructor(
    private readonly state: ParseState,
    private readonly scopes: ScopeBuilder,
    private readonly names: DeclaredNames,
  ) {}

  get innermost(): Declaration | undefined {
    return this.open.at(-1);
  }

  /** The open record, structure or group, which a field would join. */
  get parentForField(): Declaration | undefined {
    const block = this.innermost;
    return block?.header.kind === "global" || block?.header.kind === "enum" ? undefined : block;
  }

  noteUnread(unknown: Unknown): void {
    this.state.noteOutsideEffect();
    this.unread ??= unknown;
    for (const block of this.open) this.damaged.add(block);
    this.extendOpenBlocks();
  }

  /** Starts a record, common, literal, structure, global section or enum, which ends what cannot hold it. */
  start(header: Header): Declaration {
    const { kind } = header;
    const global = kind !== "global" && this.open[0]?.header.kind === "global" ? this.open[0] : undefined;
    this.closeDownTo(global ? 1 : 0);
    if (kind !== "structure" && kind !== "enum") {
      this.scopes.enterImplicitMain();
      this.scopes.takesParameters = false;
    }
    const declaration = this.add(header, global && kind === "record" ? global : kind === "enum" ? "enum" : "layout");
    this.open.push(declaration);
    if (isSeenByLinker(declaration)) this.state.noteOutsideEffect();
    this.checkPlace(declaration, global);
    return declaration;
  }

  /** Starts a record for fields whose header is in another file. */
  startHeadless(unknown: Unknown | undefined): void {
    const { alignment } = this;
    this.state.noteOutsideEffect();
    this.unread = undefined;
    this.start(HEADLESS).headless = true;
    this.alignment = alignment;
    if (unknown) this.noteUnread(unknown);
  }

  /** Adds a field, group or enum member to the innermost block or, with a role, to the scope. */
  addMember(header: Header, within: Declaration | Role): Declaration | undefined {
    if (this.tooDeep > 0 || (header.kind === "group" && this.groupDepth() >= LIMITS.nesting)) {
      if (header.kind === "group" && this.tooDeep++ === 0) {
        const message = `Groups nest more than ${LIMITS.nesting} deep, which is the limit.`;
        this.state.report("limit-exceeded", `${message} Flatten them, or add the missing ENDGROUPs.`);
        this.noteUnread(pastLimit(message));
      }
      return undefined;
    }
    const declaration = this.add(header, within);
    if (header.kind === "group") this.open.push(declaration);
    return declaration;
  }

  /** The block that members here would simply join, with nothing before them to take note of. */
  get parentForRun(): Declaration | undefined {
    const isPlain = this.tooDeep === 0 && !this.alignment && !this.unread && this.open.length < LIMITS.nesting / 2;
    return isPlain ? this.parentForField : undefined;
  }

  addRun(run: DeferredBlock): void {
    this.innermost?.memberList.defer(run);
    this.state.contents.faults.defer(run);
    this.names.add(run);
    this.extendOpenBlocks();
  }

  /** A structure on .NET goes on after its methods. */
  reopen(structure: Declaration): void {
    this.closeAll();
    this.open.push(structure);
  }

  /** Takes ENDRECORD, ENDGROUP and their like. */
  end(kind: DeclarationKind): void {
    if (kind === "group" && this.tooDeep > 0) {
      this.tooDeep--;
      return;
    }
    const index = this.open.findLastIndex((block) => closes(kind, block));
    const block = this.open[index];
    if (!block) {
      this.reportStray(kind);
      return;
    }
    this.closeDownTo(index + 1);
    block.unreadAtEnd ??= this.unread;
    this.unread = undefined;
    block.ended = true;
    this.extendOpenBlocks();
    this.open.pop();
    if (kind === "global") for (const fault of this.misplacedInGlobal.splice(0)) this.state.addFault(fault);
  }

  /** Ends every open block, as PROC, a new scope and the end of the text do. */
  closeAll(atEndOfText = false): void {
    this.closeDownTo(0, atEndOfText);
    this.unread = undefined;
    this.alignment = undefined;
  }

  private add(header: Header, within: Declaration | Role): Declaration {
    const declaration = declare(header, this.state, this.scopes.current, within, this.state.contents);
    declaration.alignment = this.alignment;
    declaration.unreadBefore = this.unread;
    this.alignment = undefined;
    this.unread = undefined;
    this.extendOpenBlocks();
    this.names.add(declaration);
    return declaration;
  }

  private extendOpenBlocks(): void {
    for (const block of this.open) extendTo(block, this.state);
  }

  private groupDepth(): number {
    return this.open.length < LIMITS.nesting ? 0 : this.open.filter((block) => block.header.kind === "group").length;
  }

  private closeDownTo(depth: number, atEndOfText = false): void {
    this.tooDeep = 0;
    while (this.open.length > depth) {
      const block = this.open.pop() as Declaration;
      block.unreadAtEnd ??= this.unread;
      if (!NEED_AN_END.has(block.header.kind)) continue;
      this.state.noteOutsideEffect();
      const isBroken = block.header.type?.kind === "unknown";
      const mayEndLater = atEndOfText && this.mayCrossFiles(block.header.kind);
      if (!mayEndLater && !isBroken && !this.damaged.has(block)) this.state.addFault(unclosedFault(block));
      const unknown = leaveOpen(block);
      if (block.parent) block.parent.unreadAtEnd ??= unknown;
      if (block.header.kind === "global") this.misplacedInGlobal = [];
    }
  }

  /** Whether such a block may start or end in an includer. Bare members in a `.dbl` file are too weak a sign for a group. */
  private mayCrossFiles(kind: DeclarationKind): boolean {
    return this.state.unit.fragment && (kind !== "group" || this.state.isNamedAsInclude);
  }

  private checkPlace(declaration: Declaration, global: Declaration | undefined): void {
    const { kind } = declaration.header;
    const fault = (message: string): Fault => ({
      code: "misplaced-declaration",
      message,
      place: namePlace(declaration),
      inclusion: declaration.inclusion,
    });
    const { current } = this.scopes;
    if (kind === "global" && enclosing(current, "class") && !["subroutine", "function"].includes(current.keyword)) {
      const message =
        "A global section cannot be declared in a class. Move it to a subroutine or function outside the class, or use a static class record.";
      this.state.addFault(fault(message));
    } else if (global && kind !== "record" && kind !== "enum") {
      const message = `A global section holds only records, so this ${kind.toUpperCase()} cannot stand in \`${global.header.name ?? "it"}\`. Move it after the ENDGLOBAL.`;
      this.misplacedInGlobal.push({
        ...fault(message),
        related: [{ place: namePlace(global), message: "The section starts here." }],
      });
    }
  }

  private reportStray(kind: DeclarationKind): void {
    const { at } = this.state;
    this.state.noteOutsideEffect();
    const outermost = this.open[0];
    const startMayBeUnread =
      this.unread !== undefined ||
      (outermost !== undefined && this.damaged.has(outermost)) ||
      (kind === "global" && this.scopes.current.declarations.some((each) => each.unreadBefore || holdsUnread(each))) ||
      (this.mayCrossFiles(kind) && (kind === "global" || !outermost || outermost.headless));
    if (startMayBeUnread) return;
    const keyword = kind.toUpperCase();
    const fixes = [{ title: `Remove END${keyword}`, edits: [removeStatement(at)] }];
    this.state.report(
      "stray-end",
      `END${keyword} has no open ${keyword} to close. Remove it, or add the ${keyword} that it belongs to.`,
      { fixes },
    );
  }
}

/** Sections and commons are looked for outside deferred blocks only. */
function isSeenByLinker({ header: { kind } }: Declaration): boolean {
  return kind === "global" || kind === "common";
}

function closes(kind: DeclarationKind, block: Declaration): boolean {
  return block.header.kind === kind || (block.headless === true && !NEED_AN_END.has(kind));
}

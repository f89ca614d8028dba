// The open RECORDs and LISTs.
import { type Declaration, type Header, NONE, type Unknown } from "../model/declarations";
import { LIMITS } from "../model/limits";
import { extendTo, type Site } from "../model/unit";
import { type ParseState, relativeTo, type Statement } from "./parse-state";

export type BlockKind = "record" | "list";

export class Blocks {
  private readonly open: Declaration[] = [];
  /** Blocks that something unread may have closed. */
  private readonly excused = new Set<Declaration>();
  /** Something unread may have opened a block. */
  private mayBeOpen: boolean;

  constructor(private readonly state: ParseState) {
    this.mayBeOpen = state.unit.fragment;
  }

  get innermost(): Declaration | undefined {
    return this.open.at(-1) ?? this.state.output.parent;
  }

  isOpen(declaration: Declaration): boolean {
    return this.open.includes(declaration);
  }

  /** Declares what a statement names, as a member of the innermost block if there is one. */
  add(statement: Statement, details: Pick<Header, "kind" | "type"> & Partial<Header>): Declaration {
    const { symbols, output } = this.state;
    const header: Header = {
      name: statement.label?.text,
      nameSpan: relativeTo(statement, statement.label ?? statement.verbSpan),
      modifiers: NONE,
      dimensions: NONE,
      values: NONE,
      comment: statement.comment,
      ...details,
    };
    const parent = this.innermost;
    const declaration = this.state.declare(
      header,
      statement,
      parent ?? (header.kind === "field" ? "variable" : "layout"),
    );
    if (symbols.used.size > 0) declaration.macros = [...symbols.used];
    // The parent of a deferred run has since been read to its end.
    if (parent && parent !== output.parent) {
      declaration.unreadBefore = parent.unreadAtEnd;
      parent.unreadAtEnd = undefined;
    }
    this.state.register(declaration);
    this.extend(statement);
    return declaration;
  }

  begin(block: Declaration): void {
    if (this.open.push(block) > LIMITS.nesting) {
      this.state.exceed(`Records and lists are nested more than ${LIMITS.nesting} deep.`, "Close some of them.", block);
    }
  }

  end(kind: BlockKind, statement: Statement): void {
    const depth = this.open.findLastIndex((block) => block.header.kind === kind);
    const block = this.open[depth];
    if (block) {
      this.abandon(depth + 1);
      this.extend(statement);
      block.ended = true;
      this.open.pop();
    } else if (!this.mayBeOpen) {
      const keyword = kind.toUpperCase();
      const message = `This ${keyword}END closes no ${keyword}. Remove it: a ${keyword} with ${kind === "record" ? "LIKE or " : ""}\`^\` has no end.`;
      this.markUnread(this.state.fault("stray-end", message, statement));
    }
  }

  /** Reports the blocks from `depth` inwards as unclosed. */
  abandon(depth = 0): void {
    for (const block of this.open.splice(depth)) {
      if (this.excused.has(block)) continue;
      const keyword = block.header.kind.toUpperCase();
      const name = block.header.name ? `${keyword} \`${block.header.name}\`` : `This ${keyword}`;
      const message = `${name} has no ${keyword}END. Add one after its last member.`;
      block.unreadAtEnd = this.state.fault("unclosed-block", message, block);
    }
  }

  /** What follows in the innermost block has no known offset. The next member takes this over as `unreadBefore`. */
  markUnread(unknown: Unknown): void {
    const block = this.innermost;
    if (block) block.unreadAtEnd ??= unknown;
  }

  /** Something unread may open or close blocks, so neither a missing end nor a stray one can be reported. */
  loseTrack(unknown: Unknown): void {
    this.mayBeOpen = true;
    for (const block of this.open) {
      block.unreadAtEnd ??= unknown;
      this.excused.add(block);
    }
  }

  /** Executable code stands in no record. */
  passCode(): void {
    this.mayBeOpen = false;
  }

  extend(site: Site): void {
    for (const block of this.open) extendTo(block, site);
  }
}

// The record after LIKE, LIKEPTR and %RECORDLABELS, and what %RECORDLABELS declares.
import type { Declaration, Unknown } from "../model/declarations";
import type { Fault } from "../model/faults";
import { lineNumberOf } from "../model/source";
import type { Blocks } from "./blocks";
import { createLabelBudget, memberLabels, TOO_MANY_LABELS } from "./labels";
import { foldCase, resolveFrom, shapeOf } from "./names";
import type { Parts } from "./operand-parser";
import { type ParseState, type Statement, typeSpan } from "./parse-state";
import { Digits, Literal, type Token } from "./tokens";
import { POINTER, unknownType } from "./types";

const DIM_SIZE = "The DIM is taken to be exactly as long as its text.";
const INNER_RECORD =
  "A nested or subscripted record is taken to give its own name, without its parent's or a subscript.";

export class References {
  private readonly budget = createLabelBudget();
  /** The bare names of records inside others, and of those with `#`: whether these resolve is not documented. */
  private readonly reachableInDoubt = new Set<string>();
  /** By name: the faults that a later declaration would explain better. */
  private readonly undeclared = new Map<string, Fault[]>();

  constructor(
    private readonly state: ParseState,
    private readonly blocks: Blocks,
  ) {}

  /** Some LIKE names a record that has not been declared yet. */
  get awaitsRecord(): boolean {
    return this.undeclared.size > 0;
  }

  /** To be called for each RECORD statement, once it has been read. */
  noteRecord({ label, at }: Statement, isNested: boolean): void {
    if (!label) return;
    const { faults } = this.state.unit.contents;
    const key = foldCase(label.text, this.state.symbols.keepCase);
    if (isNested || key.startsWith("#")) this.reachableInDoubt.add(key);
    for (const fault of this.undeclared.get(key) ?? []) {
      const message = `Record \`${label.text}\` is declared only later, on line ${lineNumberOf(at)}. Move its declaration before this line.`;
      faults.replace(fault, { ...fault, message, related: [{ place: at, message: "It is declared here." }] });
    }
    this.undeclared.delete(key);
  }

  find(path: readonly Token[], statement: Statement): Declaration | undefined {
    return this.isDoubtful(path) ? undefined : this.follow(path, statement)[path.length - 1];
  }

  /** The finished record that a path names. Where it surely names none, that is reported. */
  record(path: readonly Token[], statement: Statement): Declaration | Unknown {
    const found = this.follow(path, statement);
    const last = found.at(-1);
    const name = path.map((token) => token.image).join(".");
    const span = { start: path[0]?.start ?? statement.at.start, end: path.at(-1)?.end ?? statement.at.end };
    const fault = (message: string): Unknown => this.state.fault("unknown-record", message, statement, span);
    const doubt = this.isDoubtful(path);
    if (doubt) return doubt;
    if (!last) return this.notDeclared(path[0]?.image ?? "", fault);
    const shape = shapeOf(last);
    const { type } = shape.header;
    if (shape.header.recordPointer) return POINTER;
    if (type?.kind === "unknown" && (shape.header.kind === "record" || type.text.startsWith("LIKE")))
      return type.unknown;
    if (found.length < path.length) {
      const unread = shape.unreadAtEnd ?? shape.members.find((member) => member.unreadBefore)?.unreadBefore;
      return (
        unread ?? fault(`\`${last.header.name}\` has no member \`${path[found.length]?.image}\`. Correct the name.`)
      );
    }
    if (shape.header.kind !== "record") return fault(`\`${name}\` is no record. Name something declared with RECORD.`);
    if (!this.blocks.isOpen(shape)) return last;
    return shape.unreadAtEnd ?? fault(`Record \`${name}\` is not complete here. Put its RECORDEND before this line.`);
  }

  recordLabels(statement: Statement): void {
    const parts = this.state.parse("reference", statement);
    if (!statement.label) {
      const message = "%RECORDLABELS needs a label in column 1, to name the DIM that it declares.";
      this.state.fault("missing-label", message, statement, statement.verbSpan);
    }
    const labels = this.labelsOf(parts, statement);
    if (!statement.label) return;
    const span = typeSpan(statement);
    if ("reason" in labels) {
      this.blocks.add(statement, { kind: "field", type: unknownType("DIM", labels, span) });
      return;
    }
    const bytes = statement.at.source.byteLength(labels.text);
    const unconfirmed = labels.unconfirmed ? `${labels.unconfirmed} ${DIM_SIZE}` : DIM_SIZE;
    const type = {
      ...span,
      kind: "fixed",
      text: `DIM ${bytes}`,
      bytes,
      format: { kind: "alpha" },
      unconfirmed,
    } as const;
    this.blocks.add(statement, { kind: "field", type, labels });
  }

  private labelsOf(parts: Parts, statement: Statement): { text: string; unconfirmed: string | undefined } | Unknown {
    const { problem, path } = parts;
    if (problem) {
      const hasMode =
        path.length > 0 && /[,:]/.test(statement.at.source.text.slice(path.at(-1)?.end, statement.at.end));
      if (hasMode) return this.invalidMode("This mode cannot be read.", statement, problem.token);
      const message = "Write the name of a record after %RECORDLABELS, and perhaps `,0` or `,1`.";
      return this.state.fault("syntax", message, statement, problem.token);
    }
    const record = this.record(path, statement);
    const mode = this.modeOf(parts, statement);
    if ("reason" in record) return record;
    if (typeof mode !== "number") return mode;
    const { text, unconfirmed, incomplete } = memberLabels(record, mode, this.state.symbols.keepCase, this.budget);
    if (incomplete === TOO_MANY_LABELS) this.state.exceed(incomplete.reason, incomplete.cure, statement);
    const readings = mode === 0 && (path.length > 1 || parts.subscripted) ? [INNER_RECORD, unconfirmed] : [unconfirmed];
    return incomplete ?? { text, unconfirmed: readings.join(" ").trim() || undefined };
  }

  private modeOf({ values: [value] }: Parts, statement: Statement): 0 | 1 | Unknown {
    if (!value) return 0;
    const { symbols, mayMissNames } = this.state;
    const { token } = value;
    const mode = symbols.numberOf(value, "decimal");
    if (mode === 0 || mode === 1) return mode;
    if (typeof mode === "number") return this.invalidMode(`There is no mode ${mode}.`, statement, token);
    const isName = token.tokenType !== Digits && token.tokenType !== Literal;
    if (isName && (symbols.get(token.image) || (mayMissNames && !symbols.isLabel(token.image)))) return mode;
    return this.invalidMode(
      `\`${token.image.slice(0, 40)}\` is no number, CONST or EQU declared before this line.`,
      statement,
      token,
    );
  }

  private invalidMode(cause: string, statement: Statement, token: Token | undefined): Unknown {
    const message = `${cause} Use 0 for \`RECORD.MEMBER\` or 1 for \`MEMBER\` alone.`;
    return this.state.fault("invalid-mode", message, statement, token);
  }

  private notDeclared(name: string, fault: (message: string) => Unknown): Unknown {
    const { symbols, unit, mayMissNames } = this.state;
    const key = foldCase(name, symbols.keepCase);
    if (mayMissNames || this.reachableInDoubt.has(key)) {
      return {
        reason: `No record \`${name}\` that this line can reach has been seen.`,
        cure: "Make its include file available or, for a nested record, write its whole path.",
      };
    }
    if (symbols.get(name) || symbols.isLabel(name))
      return fault(`\`${name}\` is no record. Name something declared with RECORD.`);
    const waiting = this.undeclared.get(key) ?? [];
    this.undeclared.set(key, waiting);
    const unknown = fault(`No record \`${name}\` is declared before this line. Declare it, or correct the name.`);
    waiting.push(unit.contents.faults.parts.at(-1) as Fault);
    return unknown;
  }

  private isDoubtful([first]: readonly Token[]): Unknown | undefined {
    const meaning = first && this.state.symbols.get(first.image);
    return meaning?.kind === "doubtful" ? meaning.unknown : undefined;
  }

  private follow(path: readonly Token[], { order, inclusion }: Statement): Declaration[] {
    const { scope, symbols } = this.state;
    return resolveFrom(
      // A statement does not see its own label.
      { scope, order: order - 1, inclusion },
      path.map((token) => token.image),
      symbols.keepCase,
    );
  }
}

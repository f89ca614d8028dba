// Statements that declare data: variables, records and lists.
import type { Declaration, DeclaredType, Dimension, Unknown } from "../model/declarations";
import { type Expression, numberExpression } from "../model/expressions";
import type { Span } from "../model/source";
import type { BlockKind, Blocks } from "./blocks";
import { literalValue } from "./lines";
import { shapeOf } from "./names";
import type { Parts } from "./operand-parser";
import { describeLine, type ParseState, relativeTo, type Statement, typeSpan } from "./parse-state";
import type { References } from "./references";
import { Literal } from "./tokens";
import {
  BOOLEAN_LENGTH,
  initLength,
  type Length,
  POINTER,
  typeOfLength,
  undocumented,
  unknownType,
  variableLength,
} from "./types";

const LONGEST_TYPE_TEXT = 60;

function typeText({ verb, at, pieces }: Statement): string {
  const operands = pieces.slice(0, 3).map(({ start, end }) => at.source.text.slice(start, end));
  return [verb.toUpperCase(), ...operands].join(" ").slice(0, LONGEST_TYPE_TEXT);
}

export class DataReader {
  constructor(
    private readonly state: ParseState,
    private readonly blocks: Blocks,
    private readonly references: References,
  ) {}

  variable(statement: Statement): void {
    const { verb } = statement;
    if (verb === "var" || verb === "nchar" || verb === "ninit") {
      this.unmeasured(statement, verb === "var" ? POINTER : undocumented(verb.toUpperCase()));
      return;
    }
    const parts = this.state.parse(verb === "init" ? "values" : "variable", statement);
    const [dimensions, unknownCount] = this.dimensions(parts, statement);
    let length = this.lengthOf(parts, statement);
    if (typeof length === "string") length = this.state.fault("syntax", length, statement);
    const type = typeOfLength(unknownCount ?? length, typeText(statement), typeSpan(statement));
    const literal = (verb === "init" && parts.values.length === 1 ? parts.values[0] : parts.size)?.token;
    const values: Expression[] =
      literal?.tokenType === Literal && type.kind === "fixed"
        ? [{ kind: "string", value: literalValue(literal.image), bytes: type.bytes, ...relativeTo(statement, literal) }]
        : [];
    this.blocks.add(statement, { kind: "field", type, dimensions, values });
  }

  /** Something that has a label but no length that can be told. */
  unmeasured(statement: Statement, unknown: Unknown): void {
    this.blocks.add(statement, { kind: "field", type: unknownType(typeText(statement), unknown, typeSpan(statement)) });
  }

  block(kind: BlockKind, statement: Statement): void {
    const parts = this.state.parse("record", statement);
    const [dimensions, unknownCount] = this.dimensions(parts, statement);
    const problem = parts.problem && this.problemOf(parts.problem, statement);
    const [text, span] = [typeText(statement), typeSpan(statement)];
    const found = parts.like && (problem ?? this.references.record(parts.path, statement));
    const model = found && "header" in found ? found : undefined;
    if (parts.pointer || parts.like?.image.toLowerCase() === "likeptr") {
      const recordPointer = kind === "record" ? { model: model && shapeOf(model) } : undefined;
      this.blocks.add(statement, { kind: "field", type: unknownType(text, POINTER, span), dimensions, recordPointer });
      return;
    }
    if (found) {
      const unknown = "reason" in found ? found : unknownCount;
      const type = unknown ? unknownType(text, unknown, span) : model && this.likeType(model, span);
      this.blocks.add(statement, { kind, type, dimensions }).ended = true;
      return;
    }
    const block = this.blocks.add(statement, { kind, type: undefined, dimensions });
    block.unreadAtEnd = problem;
    this.blocks.begin(block);
    // The broken line may have been meant to have a LIKE, and so no end.
    if (problem) this.blocks.loseTrack(problem);
  }

  /** `copy LIKE original`. */
  like(statement: Statement): void {
    const { path, problem, values } = this.state.parse("reference", statement);
    const model = problem || values.length > 0 ? undefined : this.references.find(path, statement);
    const type = model?.header.type;
    const span = typeSpan(statement);
    if (!model || this.blocks.isOpen(model)) {
      const reason = `What \`${typeText(statement)}\` names has not been seen as a variable.`;
      this.unmeasured(statement, { reason, cure: "Declare it earlier, or make its include file available." });
    } else if (model.header.dimensions.length > 0) {
      this.unmeasured(statement, undocumented("a variable that is LIKE an array"));
    } else if (type?.kind === "fixed") {
      const unconfirmed = "The LIKE verb is taken to give the same type and size.";
      this.blocks.add(statement, { kind: "field", type: { ...type, ...span, unconfirmed } });
    } else if (type?.kind === "unknown") {
      this.unmeasured(statement, type.unknown);
    } else {
      this.blocks.add(statement, { kind: model.header.kind, type: this.likeType(model, span) }).ended = true;
    }
  }

  /** It refers to the end of a chain of LIKEs, so that no later step has to walk a long one. */
  private likeType(model: Declaration, span: Span): DeclaredType {
    return { ...span, kind: "like", text: `LIKE ${model.header.name}`, model: shapeOf(model) };
  }

  private lengthOf(parts: Parts, statement: Statement): Length {
    const { symbols } = this.state;
    // What follows BOOLEAN may be a comment without a mark.
    if (statement.verb === "boolean") return parts.pointer ? POINTER : BOOLEAN_LENGTH;
    if (parts.problem) return this.problemOf(parts.problem, statement);
    if (statement.verb === "init") return initLength(parts, symbols, statement.at.source);
    return variableLength(statement.verb, parts, symbols);
  }

  private problemOf({ message, token }: NonNullable<Parts["problem"]>, statement: Statement): Unknown {
    // Arithmetic is not documented here, and a directive may interrupt a continued list: neither is surely an error.
    if (token && /^(?:[-+*/]|::?)$/.test(token.image)) {
      const reason = `The operands on ${describeLine(statement.at)} cannot be worked out.`;
      return { reason, cure: "Write them as plain numbers, literals or constants." };
    }
    return this.state.fault("syntax", message, statement, token);
  }

  private dimensions({ extents }: Parts, statement: Statement): [Dimension[], Unknown | undefined] {
    let unknown: Unknown | undefined;
    const dimensions = extents.map(({ from, to }): Dimension => {
      const span = relativeTo(statement, (from ?? to).token, to.token);
      const first = from ? this.state.symbols.numberOf(from, "decimal") : 1;
      const last = this.state.symbols.numberOf(to, "decimal");
      if (typeof first === "number" && typeof last === "number")
        return numberExpression(Math.max(0, last - first + 1), span);
      unknown ??= [first, last].find((bound) => typeof bound !== "number");
      return { ...span, kind: "opaque" };
    });
    return [dimensions, unknown];
  }
}

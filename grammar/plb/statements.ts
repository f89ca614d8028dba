// What each compiled statement adds to the unit.
import { NONE, type Unknown } from "../model/declarations";
import { nameHash } from "../model/name-hash";
import type { Place } from "../model/source";
import { copyOf } from "../model/text-change";
import { type Macro, placeSeenFrom, Scope } from "../model/unit";
import { Blocks } from "./blocks";
import { DataReader } from "./data";
import { sharesAny } from "./hash-index";
import { literalValue } from "./lines";
import { describeLine, type ParseState, placeIn, type Statement } from "./parse-state";
import { References } from "./references";
import type { Run } from "./runs";
import { Digits, Literal } from "./tokens";
import { undocumented } from "./types";
import { readVarlist } from "./varlist";
import { BLOCK_VERBS, CONSTANT_VERBS, declaresSomething, INCLUDE_VERBS, NEUTRAL_VERBS, VARIABLE_VERBS } from "./verbs";

export class StatementReader {
  readonly blocks: Blocks;
  private readonly references: References;
  private readonly data: DataReader;
  /** The verbs, in lower case, of the MACROs whose text declares something. */
  private readonly declaringMacros = new Set<string>();
  private readonly declaringMacroHashes = new Set<number>();
  private openMacro: string | undefined;

  constructor(private readonly state: ParseState) {
    this.blocks = new Blocks(state);
    this.references = new References(state, this.blocks);
    this.data = new DataReader(state, this.blocks, this.references);
  }

  get isInMacro(): boolean {
    return this.openMacro !== undefined;
  }

  /** Whether the statements of a run are here what they look like, and nothing waits for one of them. */
  mayCross({ verbs, hasRecord }: Run): boolean {
    if (hasRecord && this.references.awaitsRecord) return false;
    return !sharesAny(this.declaringMacroHashes, verbs) && !sharesAny(this.state.symbols.defines, verbs);
  }

  /** Returns whether the statement is text of a MACRO, which is compiled only where the macro is used. */
  takesAsMacroText({ verb }: Statement): boolean {
    if (this.openMacro === undefined) return false;
    if (declaresSomething(verb) || this.declaringMacros.has(verb)) {
      this.declaringMacros.add(this.openMacro);
      this.declaringMacroHashes.add(nameHash(this.openMacro));
    }
    if (verb === "mend") this.openMacro = undefined;
    return true;
  }

  /** Returns whether it is executable code. */
  read(statement: Statement): boolean {
    const { verb, label } = statement;
    const isCode = !this.declare(statement);
    if (label && !CONSTANT_VERBS.has(verb)) this.state.symbols.addLabel(label.text);
    if (label && declaresSomething(verb) && /^\d|-/.test(label.text)) {
      const message = `\`${label.text.slice(0, 40)}\` is no label: one cannot start with a digit or hold a hyphen. Rename it.`;
      this.state.fault("syntax", message, statement, label);
    }
    return isCode;
  }

  /** For a statement of which it is not known whether it is compiled. */
  doubt({ label, verb, order }: Statement, unknown: Unknown): void {
    const { symbols, unit } = this.state;
    const isInclude = INCLUDE_VERBS.has(verb);
    if (label) symbols.set(label.text, { kind: "doubtful", unknown }, order);
    if (isInclude) unit.unreadFrom ??= order;
    if (isInclude || BLOCK_VERBS.has(verb)) this.blocks.loseTrack(unknown);
    else if (verb && !CONSTANT_VERBS.has(verb) && !NEUTRAL_VERBS.has(verb)) this.blocks.markUnread(unknown);
  }

  finish(): void {
    this.blocks.abandon();
    const { scope, unit } = this.state;
    if (scope !== unit.root && !scope.inclusion) scope.last = unit.root.last;
  }

  private declare(statement: Statement): boolean {
    const { verb, label } = statement;
    if (verb === "record" || verb === "list") {
      const isNested = this.blocks.innermost !== undefined;
      this.data.block(verb, statement);
      if (verb === "record") this.references.noteRecord(statement, isNested);
    } else if (verb === "recordend" || verb === "listend")
      this.blocks.end(verb === "listend" ? "list" : "record", statement);
    else if (verb === "%recordlabels") this.references.recordLabels(statement);
    else if (VARIABLE_VERBS.has(verb) && (label || this.blocks.innermost)) this.data.variable(statement);
    else if (verb === "like" && (label || this.blocks.innermost)) this.data.like(statement);
    else if (verb === "varlist" && this.blocks.innermost?.header.kind !== "record")
      readVarlist(statement, this.state, this.references);
    else if (CONSTANT_VERBS.has(verb)) this.constant(statement);
    else if ((verb === "function" || verb === "lfunction") && label)
      this.beginFunction(statement, label.text, placeIn(statement, label));
    else if (verb === "functionend") this.endFunction(statement);
    else if (verb === "macro" && label) this.openMacro = label.text.toLowerCase();
    else return this.other(statement);
    return true;
  }

  private other(statement: Statement): boolean {
    const { verb, label, at, order } = statement;
    const block = this.blocks.innermost;
    if (!verb || NEUTRAL_VERBS.has(verb)) return false;
    const isMacro = this.declaringMacros.has(verb);
    if (!block && !isMacro) {
      if (!label) this.blocks.passCode();
      return false;
    }
    const name = `\`${verb.slice(0, 40).toUpperCase()}\``;
    const unknown = {
      reason: `It is not known what ${name} on ${describeLine(at)} declares.`,
      cure: "Write out its declarations, or move it out of the record.",
    };
    if (isMacro) {
      this.state.unit.unreadFrom ??= order;
      this.blocks.loseTrack(unknown);
    } else if (label) this.data.unmeasured(statement, undocumented(name));
    else this.blocks.markUnread(unknown);
    return label !== undefined && !isMacro;
  }

  private constant(statement: Statement): void {
    const { label, verb, order } = statement;
    if (!label) return;
    const { symbols, unit } = this.state;
    const { text, value } = statement.kept?.constant ?? this.readConstant(statement);
    const macro: Macro = {
      name: label.text,
      parameters: undefined,
      text,
      nameAt: placeIn(statement, label),
      order,
      lastOrder: Number.POSITIVE_INFINITY,
    };
    unit.macros.push(macro);
    if (verb === "define") symbols.set(label.text, { kind: "define", macro }, order);
    else symbols.set(label.text, { kind: verb === "const" ? "const" : "equ", macro, value }, order);
  }

  private readConstant(statement: Statement): { text: string; value: number | Unknown } {
    const { verb, at, pieces, kept } = statement;
    const written = copyOf(pieces.map(({ start, end }) => at.source.text.slice(start, end)).join(" "));
    const [first, second] = this.state.operandTokens(statement);
    const isQuoted = first?.tokenType === Literal && !second;
    const text = verb === "define" && isQuoted ? literalValue(written) : written;
    const value = verb === "define" ? Number.NaN : this.valueOf(statement);
    const isSelfContained = verb === "define" || isQuoted || (first?.tokenType === Digits && !second);
    if (kept && isSelfContained && typeof value === "number") kept.constant = { text, value };
    return { text, value };
  }

  private valueOf(statement: Statement): number | Unknown {
    const { values, problem } = this.state.parse("values", statement);
    const [value, option] = values;
    if (problem || !value || (option && !/^redefined?$/i.test(option.token.image))) {
      const reason = `The value of \`${statement.label?.text}\` on ${describeLine(statement.at)} cannot be worked out.`;
      return { reason, cure: "Write it as a number." };
    }
    const text = statement.verb !== "const" && value.token.tokenType === Literal ? literalValue(value.token.image) : "";
    return text.length === 1 ? text.charCodeAt(0) : this.state.symbols.numberOf(value, "any");
  }

  private beginFunction(statement: Statement, name: string, nameAt: Place): void {
    const { unit, symbols } = this.state;
    const { verb: keyword, at, inclusion } = statement;
    this.endFunction({ ...statement, at: { ...at, start: Math.max(0, at.start - 1), end: Math.max(0, at.start - 1) } });
    symbols.addLabel(name);
    symbols.enterFunction();
    const scope = new Scope(
      { kind: "routine", keyword, name, nameAt, modifiers: NONE },
      at,
      unit.root,
      inclusion,
      unit,
    );
    unit.root.children.push(scope);
    this.state.scope = scope;
  }

  private endFunction(statement: Statement): void {
    const { scope, unit, symbols } = this.state;
    this.blocks.abandon();
    if (scope === unit.root) return;
    scope.last = placeSeenFrom(scope.inclusion, statement) ?? scope.last;
    symbols.leaveFunction(statement.order);
    this.state.scope = unit.root;
  }
}

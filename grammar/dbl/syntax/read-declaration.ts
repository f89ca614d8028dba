// Turns the parts of a declaring statement into a header, and saves what it can of a broken one.
import {
  type DeclarationKind,
  type DeclaredType,
  type Header,
  type Modifier,
  NONE,
  type Unknown,
} from "../../model/declarations";
import type { Expression } from "../../model/expressions";
import { likelyMeant } from "../../model/spelling";
import { keywordMeantBy } from "./keywords";
import type { Problem, Statement } from "./statement";
import { Mismatch, type Parts, parseWith, type StatementParser } from "./statement-parser";
import {
  lacksName,
  mismatchProblem,
  misspeltKeyword,
  quoted,
  spanOf,
  syntaxProblem,
  unexpected,
} from "./syntax-problems";
import * as T from "./tokens";
import { missingValue, valueProblem } from "./value-problems";

export interface DeclaringLine {
  readonly kind: DeclarationKind;
  readonly modifiers: readonly Modifier[];
  readonly keyword: T.Token | undefined;
  /** What follows the modifiers and the keyword. */
  readonly tokens: T.Token[];
  readonly comment: string | undefined;
}

interface Form {
  readonly rule: (parser: StatementParser) => Parts;
  readonly options?: readonly string[];
}

const FIELD: Form = { rule: (parser) => parser.field() };
const FORMS = new Map<DeclarationKind, Form>([
  ["group", { rule: (parser) => parser.group(), options: ["x"] }],
  ["record", { rule: (parser) => parser.record(), options: ["x"] }],
  ["literal", { rule: (parser) => parser.record(), options: ["x", "nosuffix"] }],
  ["common", { rule: (parser) => parser.record(), options: ["x", "nosuffix"] }],
  ["global", { rule: (parser) => parser.global(), options: ["init"] }],
  ["structure", { rule: (parser) => parser.structure(), options: ["x"] }],
  ["enum", { rule: (parser) => parser.enumeration() }],
  ["enum-member", { rule: (parser) => parser.enumMember() }],
]);

export function modifierFrom(token: T.Token): Modifier {
  return { word: token.key, start: token.startOffset, end: token.end };
}

export function readDeclaration(line: DeclaringLine): Statement {
  const form = FORMS.get(line.kind) ?? FIELD;
  const parts = parseWith(line.tokens, form.rule);
  if (parts instanceof Mismatch) {
    const whole = line.keyword ? [line.keyword, ...line.tokens] : line.tokens;
    return broken(line, mismatchProblem(line.kind, parts, whole));
  }
  if (line.kind === "global" && line.tokens[0]?.key === "data" && line.tokens[1] === parts.name) {
    if (parts.name?.key === "section") return broken(line, lacksName("global", spanOf(line.tokens)));
  }
  const misspelt = line.kind === "field" ? misspeltOverlay(parts) : undefined;
  if (misspelt) return broken(line, misspelt);
  const illegal = parts.options?.find((option) => !form.options?.includes(option.key));
  if (illegal) return broken(line, illegalOption(line.kind, illegal, form.options ?? NONE));
  if (line.kind === "group" && parts.shape?.pseudoArray && !parts.type) takeCountAsSize(parts, line.tokens);
  const values = parts.valueTokens ? readValues(line.kind, parts.valueTokens) : undefined;
  const lacksValue = line.kind === "field" && parts.valueTokens?.length === 0;
  const problem = lacksValue ? missingValue(line.tokens.at(-1) as T.Token) : values?.problem;
  return { kind: "declaration", header: headerOf(line, parts, values?.values), problem };
}

function illegalOption(kind: DeclarationKind, option: T.Token, legal: readonly string[]): Problem {
  const { key, image } = option;
  const meant = likelyMeant(key, legal);
  if (meant) return misspeltKeyword([option], meant);
  return unexpected(kind, option, key.length > 2 && image === image.toUpperCase());
}

/** `recrod ,x` has the form of a field of type `x`. */
function misspeltOverlay({ name, type }: Parts): Problem | undefined {
  const meant = name && type?.text.toLowerCase() === "x" ? keywordMeantBy(name.key) : undefined;
  return name && meant && FORMS.has(meant as DeclarationKind) ? misspeltKeyword([name], meant) : undefined;
}

/** `DATA name = value` */
export function readInferredData(line: DeclaringLine): Statement {
  if (line.tokens[1]?.tokenType !== T.Equals || line.tokens.length < 3) {
    const message = "This DATA has neither a type nor a value. It reads like `data name ,a10` or `data name = value`.";
    const mayBeMacro = /^[A-Z]\w\w+$/.test(line.tokens[1]?.image ?? "");
    return broken(line, { ...syntaxProblem(spanOf(line.tokens), message, mayBeMacro), slip: "comma" });
  }
  const unknown = { reason: "Its type is inferred from its value.", cure: "Declare the type to see its size." };
  const parts = { name: line.tokens[0], type: unknownType(line, unknown) };
  return { kind: "declaration", header: headerOf(line, parts), problem: undefined };
}

/** In a record, `group ,a` cannot be a field named "group", because that would need a size. */
export function isNamelessGroup({ kind, name, type, values }: Header): boolean {
  const isUnsized = type?.kind === "sized" && type.letter !== "i" && !type.size && values.length === 0;
  return isUnsized && kind === "field" && name?.toLowerCase() === "group";
}

export function namelessGroup(field: Header): Statement {
  const unknown = { reason: "The declaration of a group cannot be read.", cure: "Correct that line." };
  const type: DeclaredType = { kind: "unknown", unknown, text: "?", ...field.nameSpan };
  const header: Header = { ...field, kind: "group", name: undefined, type };
  return { kind: "declaration", header, problem: lacksName("group", field.nameSpan) };
}

/** `group lid ,10`: a number without a type after it is the size of an alpha. */
function takeCountAsSize(parts: Parts, tokens: readonly T.Token[]): void {
  const [size] = parts.shape?.dimensions ?? NONE;
  if (typeof size !== "object") return;
  const { start, end } = size;
  const written = T.spell(tokens.filter((token) => start <= token.startOffset && token.end <= end));
  parts.type = { kind: "sized", letter: "a", size, places: undefined, text: `a${written}`, start, end };
  parts.shape = undefined;
}

/** A declaration whose text is wrong, although it parses. */
export function withUnknownType(header: Header, problem: Problem): Statement {
  const unknown = { reason: problem.message, cure: "Correct that line." };
  const { start, end } = problem;
  const type: DeclaredType = { kind: "unknown", unknown, text: "?", start, end };
  const position: Expression | undefined = header.position && { kind: "opaque", start, end };
  return { kind: "declaration", header: { ...header, type, position, dimensions: NONE, values: NONE }, problem };
}

function broken(line: DeclaringLine, problem: Problem): Statement {
  const name = T.isWord(line.tokens[0]) && line.kind !== "global" ? line.tokens[0] : undefined;
  const reason = `The declaration of ${name ? quoted(name.image) : `a ${line.kind}`} cannot be read.`;
  const type = unknownType(line, { reason, cure: "Correct that line." });
  // What cannot be read may be what moves it, so then even its start is unknown.
  const mayMove =
    line.kind !== "field" || problem.slip === "header" || line.tokens.some((token) => token.tokenType === T.At);
  const position: Expression | undefined = mayMove ? { kind: "opaque", start: type.start, end: type.end } : undefined;
  return { kind: "declaration", header: headerOf(line, { name, type, position }), problem };
}

function unknownType(line: DeclaringLine, unknown: Unknown): DeclaredType {
  return { kind: "unknown", unknown, text: "?", ...spanOf(line.tokens) };
}

function headerOf(line: DeclaringLine, parts: Parts, values: readonly Expression[] = NONE): Header {
  const { name, options = NONE } = parts;
  const anchor = name ?? line.keyword;
  const overlay = options.find((option) => option.key === "x");
  const trailing = options.filter((option) => option !== overlay).map(modifierFrom);
  return {
    kind: line.kind,
    name: name?.image,
    nameSpan: anchor ? { start: anchor.startOffset, end: anchor.end } : spanOf(line.tokens.slice(0, 2)),
    modifiers: trailing.length > 0 ? [...line.modifiers, ...trailing] : line.modifiers,
    type: parts.type,
    dimensions: parts.shape?.dimensions ?? NONE,
    pseudoArray: parts.shape?.pseudoArray ?? false,
    overlay: overlay && spanOf([overlay]),
    position: parts.position,
    values,
    typeParameters: parts.typeParameters ?? NONE,
    comment: line.comment,
  };
}

/** A value that is no compile-time expression is opaque. It is a fault only where nothing could make it one. */
function readValues(kind: DeclarationKind, tokens: T.Token[]): { values: readonly Expression[]; problem?: Problem } {
  if (tokens.length === 0) return { values: NONE };
  const opaque: Expression[] = [{ kind: "opaque", ...spanOf(tokens) }];
  if (tokens[0]?.key === "new") return { values: opaque };
  const values = parseWith(tokens, (parser) => parser.values());
  if (!(values instanceof Mismatch)) return { values };
  const unknown = { reason: "It rests on a value that cannot be read.", cure: "Correct that line." };
  const problem = valueProblem(kind, tokens, values);
  return problem ? { values: [{ kind: "opaque", unknown, ...spanOf(tokens) }], problem } : { values: opaque };
}

// The lines that formatting may change, each cut at the blanks that it may change.
import { Scanner, tokenize } from "../../../grammar/dbl/syntax/lexer";
import { readStatement } from "../../../grammar/dbl/syntax/read-statement";
import * as T from "../../../grammar/dbl/syntax/tokens";
import type { Declaration } from "../../../grammar/model/declarations";
import { type Place, type Source, type Span, textOf } from "../../../grammar/model/source";
import type { Scope } from "../../../grammar/model/unit";
import type { FileView } from "../../layout/analysis";

/** The first line of a statement. Each span holds only spaces and tabs, and may be empty. */
export interface Row {
  readonly line: number;
  readonly indent: Span;
  /** The indentation of the line that it nests in or lines up with. */
  readonly anchor: Span;
  /** How many levels it stands to the right of `anchor`. */
  readonly depth: number;
  /** The indentation of the header that holds it, if that is in this file. */
  readonly holder: Span | undefined;
  /** Around the comma of a member. A filler's `before` is its `indent`. */
  readonly comma: { readonly before: Span; readonly after: Span } | undefined;
  /** Before the comment of a member. */
  readonly comment: Span | undefined;
}

/** The rows that share their columns: a record with its groups, a list of parameters, or a run of a class's fields. */
export type Block = readonly Row[];

type Position = Pick<Row, "anchor" | "depth" | "holder">;

const isSpaceOrTab = (character: string | undefined): boolean => character === " " || character === "\t";

function blanksBefore({ text }: Source, end: number): Span {
  let start = end;
  while (isSpaceOrTab(text[start - 1])) start--;
  return { start, end };
}

function blanksAfter({ text }: Source, start: number): Span {
  let end = start;
  while (isSpaceOrTab(text[end])) end++;
  return { start, end };
}

export function indentOf(source: Source, line: number): Span {
  return blanksAfter(source, source.lineStart(line));
}

export function blocksOf({ source, analysis: { unit } }: FileView): Block[] {
  const faults = unit.faults.filter(({ place, code }) => place.source === source && code !== "redefined-macro");
  const faultyLines = new Set(faults.map(({ place }) => source.lineAt(place.start)));
  const blocks: Row[][] = [];
  // A file that is included twice declares each line twice.
  const taken = new Set<number>();
  const indentAt = ({ start }: Span): Span => indentOf(source, source.lineAt(start));
  const isHere = ({ at, headless }: Declaration): boolean => at.source === source && !headless;

  /** The line must read the same without its macros, or what it declares is not where it seems to be. */
  function readsAs(place: Place, kind: string): boolean {
    if (place.source !== source || indentAt(place).end !== place.start) return false;
    for (let line = source.lineAt(place.start); line <= source.lineAt(place.end); line++)
      if (faultyLines.has(line)) return false;
    const { tokens } = tokenize(textOf(place), source);
    const statement = readStatement(tokens, undefined, kind === "enum-member" ? "enum" : "declarations");
    if (statement.kind !== "declaration") return statement.kind === kind;
    return !statement.problem && statement.header.kind === kind;
  }

  /** Whether each header within it was read, so that the depth of each line is known. */
  function hasSureNesting(declaration: Declaration): boolean {
    const { at, header, members } = declaration;
    if (header.kind === "field" || header.kind === "enum-member") return true;
    const isFromRepository = declaration.inclusion?.kind === "repository";
    return (!isHere(declaration) || isFromRepository || readsAs(at, header.kind)) && members.every(hasSureNesting);
  }

  function addRow(block: Row[], place: Place, position: Position, hasColumns: boolean): void {
    const line = source.lineAt(place.start);
    if (taken.has(line)) return;
    taken.add(line);
    const gaps = hasColumns ? gapsOf(place) : { comma: undefined, comment: undefined };
    block.push({ line, indent: indentAt(place), ...position, ...gaps });
  }

  /** Where nothing in this file holds them, declarations line up with the first that starts with a word. */
  function likeFirst(siblings: readonly Declaration[]): Position | undefined {
    const own = siblings.filter(isHere);
    const first = own.find(({ at }) => source.text[at.start] !== ",") ?? own[0];
    return first && { anchor: indentAt(first.at), depth: 0, holder: undefined };
  }

  function add(block: Row[], declaration: Declaration, position: Position | undefined): void {
    const { at, header, members, ended, last } = declaration;
    const own = position && isHere(declaration) && readsAs(at, header.kind) ? position : undefined;
    if (own) addRow(block, at, own, ["field", "group", "enum-member"].includes(header.kind));
    const inner = own ? { ...own, depth: own.depth + 1, holder: indentAt(at) } : likeFirst(members);
    for (const member of members) add(header.kind === "global" ? newBlock() : block, member, inner);
    if (own && ended && readsAs(last, "end")) addRow(block, last, own, false);
  }

  function newBlock(): Row[] {
    const block: Row[] = [];
    blocks.push(block);
    return block;
  }

  function visit(scope: Scope): void {
    const isRoutine = scope.kind === "routine" || scope.kind === "block";
    const declarations = scope.declarations.filter(({ role }) => role !== "variable" || !isRoutine);
    // The header of a routine or class stays, because the procedure code that lines up with it does.
    const header = scope.at.source === source ? indentAt(scope.at) : undefined;
    const isNested = ({ role }: Declaration): boolean => role === "parameter" || scope.kind === "class";
    const nested = header ? { anchor: header, depth: 1, holder: header } : likeFirst(declarations.filter(isNested));
    const others = likeFirst(declarations.filter((each) => !isNested(each)));
    const isLoose = ({ role }: Declaration): boolean => role === "parameter" || role === "variable";
    const childOrders = scope.children.map(({ order }) => order);
    let block: Row[] = [];
    let previous: Declaration | undefined;
    let child = 0;
    for (const declaration of declarations) {
      const childrenBefore = child;
      while ((childOrders[child] ?? Number.POSITIVE_INFINITY) < declaration.order) child++;
      if (!previous || !isLoose(previous) || !isLoose(declaration) || child > childrenBefore) block = newBlock();
      previous = declaration;
      const isInCode = scope.procedure?.source === source && declaration.at.start > scope.procedure.start;
      if (scope.kind === "block" || (isInCode && isHere(declaration)) || !hasSureNesting(declaration)) continue;
      add(block, declaration, isNested(declaration) ? nested : others);
    }
    scope.children.forEach(visit);
  }

  visit(unit.root);
  return blocks.filter((block) => block.length > 0);
}

function gapsOf({ source, start, end }: Place): Pick<Row, "comma" | "comment"> {
  const lineEnd = source.lineEnd(source.lineAt(start));
  const scanner = new Scanner(source.text);
  let comma: number | undefined;
  let depth = 0;
  let codeEnd = start;
  for (let type = scanner.first(start, end); type && scanner.start < lineEnd; type = scanner.next()) {
    if (type === T.OpenBrace || type === T.OpenParen) depth++;
    if (type === T.CloseBrace || type === T.CloseParen) depth--;
    if (type === T.Comma && depth === 0) comma ??= scanner.start;
    codeEnd = scanner.end;
  }
  const tail = blanksAfter(source, codeEnd);
  return {
    comma:
      comma !== undefined && comma + 1 < codeEnd
        ? { before: blanksBefore(source, comma), after: blanksAfter(source, comma + 1) }
        : undefined,
    comment: tail.end < lineEnd && source.text[tail.end] === ";" ? tail : undefined,
  };
}

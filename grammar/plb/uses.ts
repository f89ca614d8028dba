// The names that statements use, for hover, go to definition and completion.
import type { Source, Span } from "../model/source";
import { endOfLiteral, readHead, readOperands, styleOf } from "./lines";

export interface Segment extends Span {
  readonly name: string;
  /** What stands between its brackets. */
  readonly subscript?: string;
}

/** `week.shifts(day).hours`. Spans count from the start of the file. */
export interface NamePath extends Span {
  readonly segments: readonly Segment[];
}

/** How far back the start of a continued statement is looked for. */
const CONTINUATION_LINES = 2000;
const NAME = /[A-Za-z_$#][\w$]*/y;
const KEYWORD = /^(?:like|likeptr|def|definition|and|or|not|to|with|in|into)$/i;
const CONDITION_VERB = /^(?:if|elseif|while|until)$/;
const FLAG = /^(?:equal|zero|less|greater|over|eos|up|down|left|right|esc|escape|f\d\d?)\s*$/i;

/** The paths in the operands of the statements that `span` touches; one inside a subscript follows its owner. */
export function namePaths(source: Source, span: Span): NamePath[] {
  const paths: NamePath[] = [];
  const [firstLine, lastLine] = [source.lineAt(span.start), source.lineAt(span.end)];
  let line = firstLine;
  while (line > 0 && firstLine - line < CONTINUATION_LINES && !/[\w$#]/.test(source.text[source.lineStart(line)] ?? ""))
    line--;
  for (; line <= lastLine; line++) {
    const head = readHead(source, line);
    const verb = head?.verb?.text.toLowerCase();
    if (!head || !verb) continue;
    const style = styleOf(verb);
    const { pieces, lastLine: end } = readOperands(source, head, style);
    line = end;
    const [first, last] = [pieces[0], pieces.at(-1)];
    if (!first || !last || end < firstLine || verb === "include" || verb === "inc") continue;
    // Blanks stand in for comments and joining words, so that a subscript can span several pieces.
    let text = "";
    for (const piece of pieces) {
      const run = source.text.slice(piece.start, piece.end);
      const isKeyword = style !== "code" && KEYWORD.test(run);
      text = text.padEnd(piece.start - first.start) + (isKeyword ? "" : withoutLiterals(run, style === "character"));
    }
    for (const path of pathsIn(text, first.start, source)) {
      if (path.end < span.start || path.start > span.end) continue;
      const before = source.text.slice(first.start, path.start);
      if (!isOwnWord(verb, before, text.slice(path.start - first.start))) paths.push(path);
    }
  }
  return paths;
}

/** Whether `rest` starts with a word of the verb's own: a flag as in `IF OVER`, or a keyword as in `,TITLE=`. */
function isOwnWord(verb: string, before: string, rest: string): boolean {
  const isCondition = CONDITION_VERB.test(verb);
  if (FLAG.test(rest))
    return isCondition ? /^(?:not\s+)?$/i.test(before) : /\sif\s+(?:not\s+)?$/i.test(before.slice(-80));
  if (isCondition || verb === "calc" || !/^[\w$]+=/.test(rest) || !/[,;:\s]$/.test(before.slice(-1))) return false;
  const code = withoutLiterals(before, false);
  return code.split("(").length === code.split(")").length;
}

function withoutLiterals(run: string, singleCharacters: boolean): string {
  let result = "";
  let from = 0;
  for (let quote = run.indexOf('"'); quote >= 0; quote = run.indexOf('"', from)) {
    const end = singleCharacters && run[quote + 2] === '"' ? quote + 3 : endOfLiteral(run, quote);
    result += run.slice(from, quote);
    from = end < 0 ? run.length : end;
    result = result.padEnd(from);
  }
  return result + run.slice(from);
}

function closingBrackets(text: string): Map<number, number> {
  const closers = new Map<number, number>();
  const open: number[] = [];
  for (const { 0: bracket, index } of text.matchAll(/[()[\]]/g)) {
    if (bracket === "(" || bracket === "[") open.push(index);
    else closers.set(open.pop() ?? -1, index);
  }
  return closers;
}

function* pathsIn(text: string, base: number, source: Source): Generator<NamePath> {
  const closers = closingBrackets(text);
  // A word after a dot is a member, after a digit part of a number, and after a leading `*` a list control.
  for (const { index } of text.matchAll(/(?<![\w$#.]|(?:^|[\s,;:])\*)[A-Za-z_$#]/g)) {
    const segments: Segment[] = [];
    let end = index;
    for (let at = index; at === index || text[at - 1] === "."; at = end + 1) {
      NAME.lastIndex = at;
      const name = NAME.exec(text)?.[0];
      if (!name) break;
      end = at + name.length;
      const segment = { name, start: base + at, end: base + end };
      const closer = closers.get(end);
      segments.push(closer ? { ...segment, subscript: source.text.slice(base + end + 1, base + closer) } : segment);
      if (closer) end = closer + 1;
    }
    yield { start: base + index, end: base + end, segments };
  }
}

const BEFORE_RECORD_OPERAND =
  /^(?:[\w$#]+[ \t]+|[ \t]+)(?:%recordlabels|like|record[ \t]*(?:\*[ \t]*)?(?:[([][^)\]]*[)\]][ \t]*)?\blike(?:ptr)?)[ \t]+[\w$#.]*$/i;

/** Whether the name of a record is being typed at `index`, after %RECORDLABELS, LIKE or LIKEPTR. */
export function isAtRecordOperand(source: Source, index: number): boolean {
  return BEFORE_RECORD_OPERAND.test(source.text.slice(source.lineStart(source.lineAt(index)), index));
}

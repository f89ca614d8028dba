// Fields and whole groups, one after another. Their first words show what they are, so they are parsed only on demand.
import { Declaration, type Header, NONE } from "../../model/declarations";
import { type BlockSite, Contents, DeferredMembers, type Verdict } from "../../model/deferred";
import { extendTo } from "../../model/unit";
import { isExcused, problemFault } from "../build/parse-state";
import type { LineParser } from "../line-parser";
import type { MacroReads, MacroTable } from "../preprocess/macro-table";
import { AMBIGUOUS_NAMES, type Extent, SourceText } from "../source-text";
import { MODIFIER_WORDS } from "../syntax/keywords";
import { WordTable } from "../syntax/lexer";
import type { Problem, Statement } from "../syntax/statement";
import * as T from "../syntax/tokens";

export interface MemberRun extends Extent {
  readonly kind: "members";
  /** How long its last statement is, without its comment. */
  readonly lastLength: number;
  /** The hashes of the words that show what each line is: names, modifiers and keywords. None may be a macro. */
  readonly leadingWords: readonly number[];
  checked: { readonly verdict: Verdict; readonly reads: MacroReads } | undefined;
}

const DEEPEST_GROUP = 20;
const KEYWORDS = new WordTable([
  [[...MODIFIER_WORDS].filter((word) => word !== "global"), "modifier"],
  [["group"], "group"],
  [["endgroup"], "endgroup"],
] as const);

/** How the current line changes the depth of groups; undefined if it is no member. Its leading words go to `words`. */
function depthChange({ lines, scanner }: SourceText, words: number[]): number | undefined {
  if (scanner.first(lines.start, lines.end) === T.Comma) return 0;
  for (let isFirst = true; scanner.isWord; isFirst = false) {
    const keyword = KEYWORDS.get(scanner);
    const isAmbiguous = AMBIGUOUS_NAMES.get(scanner);
    words.push(scanner.hash);
    const next = scanner.next();
    if (next === T.Comma) return isAmbiguous ? undefined : 0;
    if (keyword === "endgroup") return isFirst && !next ? -1 : undefined;
    if (keyword === "group" && scanner.isWord) {
      words.push(scanner.hash);
      return 1;
    }
    if (keyword !== "modifier") break;
  }
  return undefined;
}

/** The run that starts on the current line, if one does. `text` is then left on its last. */
export function scanMemberRun(text: SourceText, macros: MacroTable, order: number): MemberRun | undefined {
  const { lines, scanner } = text;
  const { line, start } = lines;
  const leadingWords: number[] = [];
  // The run ends outside any group, so these lag behind while one is open.
  let [lastLine, statements, wordCount] = [line, 0, 0];
  let [depth, count] = [0, 0];
  scanning: do {
    const before = leadingWords.length;
    depth += depthChange(text, leadingWords) ?? Number.NaN;
    if (!(depth >= 0 && depth <= DEEPEST_GROUP)) break;
    for (let index = before; index < leadingWords.length; index++)
      if (macros.mayDefine(leadingWords[index] as number, order)) break scanning;
    count++;
    if (depth > 0) continue;
    lastLine = lines.line;
    statements = count;
    wordCount = leadingWords.length;
  } while (lines.advance());
  lines.goTo(lastLine);
  if (statements === 0) return undefined;
  scanner.first(lines.start, lines.end);
  scanner.toLast();
  const { lineCount, length } = text.extentFrom(line, start, statements);
  return {
    kind: "members",
    lineCount,
    statements,
    lastLine: lastLine - line,
    length,
    lastLength: scanner.end - lines.start,
    leadingWords: leadingWords.slice(0, wordCount),
    checked: undefined,
  };
}

/** A run as one unit has it. */
export class DeferredMemberRun extends DeferredMembers {
  private reads: MacroReads | undefined;

  constructor(
    site: BlockSite,
    private readonly run: MemberRun,
    private readonly parent: Declaration,
    private readonly parser: LineParser,
    /** Something unread before it may have defined macros. */
    private readonly mayLackMacros: boolean,
  ) {
    super(site, run.leadingWords);
  }

  get verdict(): Verdict | undefined {
    const { checked } = this.run;
    return checked && this.parser.macros.agreesWith(checked.reads, this.order) ? checked.verdict : undefined;
  }

  keep(verdict: Verdict): void {
    if (!this.reads) return;
    this.run.checked = { verdict, reads: this.reads };
    const line = this.source.lineAt(this.start);
    if (!this.isBuilt)
      new SourceText(this.source, line).table.statements.fill(undefined, line, line + this.run.lineCount);
  }

  protected build(): Contents {
    return this.buildUnder(this.parent);
  }

  buildUnder(outermost: Declaration): Contents {
    const { source, inclusion, parser } = this;
    const text = new SourceText(source, source.lineAt(this.start));
    const { lines } = text;
    const contents = new Contents();
    const groups: Declaration[] = [];
    const reads = new Set<MacroReads>();
    parser.work.blocksBuilt++;
    for (let order = this.order; order <= this.lastOrder && lines.advance(); order++) {
      const parsed = parser.parse(text, { order, division: "declarations" });
      const statement = parsed.content as Statement;
      const site = { at: { source, start: lines.start, end: lines.start + parsed.end }, order, inclusion };
      const group = groups.at(-1);
      reads.add(parsed.reads);
      for (const each of groups) extendTo(each, site);
      if (statement.kind === "end" && group) {
        group.ended = true;
        groups.pop();
      }
      if (statement.kind !== "declaration" && statement.kind !== "unreadable") continue;
      const { problem } = statement;
      if (problem && !isExcused(problem, site, this.mayLackMacros)) contents.faults.push(problemFault(problem, site));
      const header = statement.kind === "declaration" ? statement.header : pastLimitHeader(statement.problem);
      const member = new Declaration(header, site, outermost.scope, group ?? outermost);
      member.macros = parser.macrosOf(parsed, order);
      (group?.memberList ?? contents.declarations).push(member);
      if (header.kind === "group") groups.push(member);
    }
    this.reads = merged(reads);
    return contents;
  }
}

function merged(all: Iterable<MacroReads>): MacroReads {
  const plainWords = new Set<number>();
  const macros = new Map<string, MacroReads["macros"][number]>();
  for (const reads of all) {
    for (const hash of reads.plainWords) plainWords.add(hash);
    for (const macro of reads.macros) macros.set(macro.key, macro);
  }
  return { plainWords: [...plainWords], macros: [...macros.values()] };
}

/** Stands for a member that is past a limit, so that neither its own place nor any after it is known. */
function pastLimitHeader({ message, start, end }: Problem): Header {
  const unknown = { reason: message, cure: "Stay within the limit." };
  return {
    kind: "field",
    name: undefined,
    nameSpan: { start, end },
    modifiers: NONE,
    type: { kind: "unknown", unknown, text: "?", start, end },
    dimensions: NONE,
    position: { kind: "opaque", start, end },
    values: NONE,
    comment: undefined,
  };
}

// The statements of a schema. Each is lexed and parsed when first needed, and kept until one of its lines is edited.
import type { IToken } from "chevrotain";
import type { TableEntry } from "../model/line-table";
import type { WorkDone } from "../model/parse-cache";
import type { Place, Source } from "../model/source";
import { copyOf } from "../model/text-change";
import { StatementSplitter } from "./split";
import { parseStatement, type Statement } from "./statement-parser";
import { endOf, leadingWords, tokenizeStatement } from "./tokens";

/** What the lexer tells of a statement. The offsets of all its tokens count from the first. */
interface Head {
  readonly first: IToken | undefined;
  readonly second: IToken | undefined;
  readonly length: number;
}

interface Entry extends TableEntry {
  /** Up to the next statement. `lineCount` reaches further, to the lines that showed where that one starts. */
  readonly ownLines: number;
  readonly indent: number;
  readonly keyword: string;
  /** The word after the keyword, if it stands on the same line. */
  readonly name: string | undefined;
  head: Head | undefined;
  parsed: Statement | undefined;
}

/** A statement in one version of its file. */
export class StatementText {
  constructor(
    readonly source: Source,
    private readonly line: number,
    private readonly entry: Entry,
    private readonly work: WorkDone,
  ) {}

  /** Its first word, in lower case. */
  get keyword(): string {
    return this.entry.keyword;
  }

  get name(): string {
    return this.entry.name ?? this.head.second?.image ?? "";
  }

  get start(): number {
    return this.source.lineStart(this.line) + this.entry.indent;
  }

  get at(): Place {
    const { source, start } = this;
    return { source, start, end: start + this.head.length };
  }

  get head(): Head {
    this.entry.head ??= headOf(this.tokenize());
    return this.entry.head;
  }

  parse(): Statement {
    const { entry } = this;
    if (!entry.parsed) {
      const tokens = this.tokenize();
      this.work.statementsParsed++;
      entry.head = headOf(tokens);
      entry.parsed = parseStatement(tokens);
    }
    return entry.parsed;
  }

  placeOf(first: IToken, last = first): Place {
    const { source, start } = this;
    return { source, start: start + first.startOffset, end: start + endOf(last) };
  }

  tokenize(): IToken[] {
    const { source } = this;
    return tokenizeStatement(copyOf(source.text.slice(this.start, source.lineStart(this.line + this.entry.ownLines))));
  }
}

function headOf(tokens: readonly IToken[]): Head {
  const last = tokens.at(-1);
  return { first: tokens[0], second: tokens[1], length: last ? endOf(last) : 0 };
}

/** Undefined for a line without a token. */
function entryAt(source: Source, line: number): Entry | undefined {
  const words = leadingWords(source.lineText(line));
  if (!words) return undefined;
  const { nextLine, lastLineRead } = new StatementSplitter(source, line, words.first);
  return {
    lineCount: lastLineRead + 1 - line,
    ownLines: nextLine - line,
    indent: words.indent,
    keyword: copyOf(words.first),
    name: words.second && copyOf(words.second),
    head: undefined,
    parsed: undefined,
  };
}

export function* statementsOf(source: Source, work: WorkDone): Generator<StatementText> {
  // The lines that two entries rest on overlap, which the table allows of blocks only.
  const { blocks } = source.tableFor<TableEntry, Entry>("dbl-schema");
  for (let line = 0; line < blocks.length; ) {
    const entry = blocks[line] ?? entryAt(source, line);
    blocks[line] = entry;
    if (entry) yield new StatementText(source, line, entry, work);
    line += entry?.ownLines ?? 1;
  }
}

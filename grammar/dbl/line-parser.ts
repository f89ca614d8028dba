// Gives what a logical line says. It is parsed only if its text is new, or a macro in it means something else.
import { NONE } from "../model/declarations";
import { LIMITS } from "../model/limits";
import type { TableEntry } from "../model/line-table";
import { nameHash } from "../model/name-hash";
import type { ParseCache, WorkDone } from "../model/parse-cache";
import type { Source, StoredAs } from "../model/source";
import { copyOf } from "../model/text-change";
import type { Macro } from "../model/unit";
import { type Directive, readDirective } from "./preprocess/directives";
import type { MacroReads, MacroTable } from "./preprocess/macro-table";
import { Expansion, ExpansionLimit } from "./preprocess/macros";
import { fieldNameIn, type SourceText } from "./source-text";
import { tokenize } from "./syntax/lexer";
import { withoutCommentsAndLiterals } from "./syntax/procedure-scan";
import { withUnknownType } from "./syntax/read-declaration";
import { readStatement } from "./syntax/read-statement";
import type { Division, Statement } from "./syntax/statement";
import { limitProblem } from "./syntax/syntax-problems";

export interface ParsedLine extends TableEntry {
  /** Of the logical line's text. A continuation added or removed below changes it. */
  readonly length: number;
  /** Where its comment-free text ends. */
  readonly end: number;
  readonly division: Division;
  readonly content: Statement | Directive;
  readonly reads: MacroReads;
  /** The `nameHash` of a field's name, where `reads` is that of the rest of the line; otherwise -1. */
  readonly nameHash: number;
  readonly macroTokens: number;
}

/** What one statement may take from macros without counting towards the file's limit. */
const TOKENS_PER_STATEMENT = 100;
const MOST_COMMON_LINES = 20_000;
const LONGEST_COMMON_LINE = 200;
const NO_READS: MacroReads = { plainWords: NONE, macros: NONE };

export const TOO_MANY_MACRO_TOKENS = `The macros of this file give more than ${LIMITS.macroTokensPerFile.toLocaleString("en-US")} tokens, which is the limit.`;

/** By their text, because a code base says `endmethod` and `,a30` thousands of times. */
class CommonLines implements Record<StoredAs, Map<string, ParsedLine>> {
  readonly "utf-8" = new Map<string, ParsedLine>();
  readonly "utf-16" = new Map<string, ParsedLine>();
  readonly "single-byte" = new Map<string, ParsedLine>();
}

/** A line that is one attribute declares nothing, whatever is in it. */
const ATTRIBUTE = /^\{[^{};\r\n]*\}$/;

/** Where a line stands. `directive` is the name after the dot, if the line is one. */
export interface LineContext {
  readonly order: number;
  readonly division: Division;
  readonly directive?: string | undefined;
}

export class LineParser {
  readonly work: WorkDone;
  private readonly commonLines: CommonLines;
  private macroTokens = 0;

  constructor(
    readonly macros: MacroTable,
    cache: ParseCache,
  ) {
    this.work = cache.work;
    this.commonLines = cache.store(CommonLines);
  }

  /** The current line of `text`. */
  parse(text: SourceText, context: LineContext): ParsedLine {
    const { lines, table } = text;
    let parsed = table.statements[lines.line];
    this.work.statementsRead++;
    if (parsed?.length !== lines.end - lines.start || !this.holds(parsed, context)) {
      parsed =
        this.parseField(text, context) ??
        this.parseAttribute(text, context) ??
        this.recall(
          text.source.text.slice(lines.start, lines.end),
          lines.lastLine - lines.line + 1,
          text.source,
          context,
        );
      if (!this.exhausted) table.statements[lines.line] = parsed;
    }
    if (parsed.macroTokens > TOKENS_PER_STATEMENT) this.macroTokens += parsed.macroTokens;
    return parsed;
  }

  /** Each line may stay within its own limit while together they would take for ever. */
  get exhausted(): boolean {
    return this.macroTokens > LIMITS.macroTokensPerFile;
  }

  macrosOf({ reads: { macros } }: ParsedLine, order: number): Macro[] | undefined {
    return macros.length > 0 ? macros.flatMap(({ key }) => this.macros.get(key, order)?.macro ?? []) : undefined;
  }

  private holds(parsed: ParsedLine, { order, division }: LineContext): boolean {
    if (parsed.division !== division || (parsed.nameHash >= 0 && this.macros.mayDefine(parsed.nameHash, order)))
      return false;
    return this.macros.agreesWith(parsed.reads, order);
  }

  /** Fields that differ only in their names and comments share one parse, which also saves most of their memory. */
  private parseField(text: SourceText, context: LineContext): ParsedLine | undefined {
    const { lines, scanner, source } = text;
    const { start, end } = lines;
    const field = context.division === "declarations" && lines.line === lines.lastLine ? fieldNameIn(text) : undefined;
    if (!field || this.macros.mayDefine(field.hash, context.order)) return undefined;
    scanner.toLast();
    const nameless =
      source.text.slice(start, field.start) +
      "_".repeat(field.end - field.start) +
      source.text.slice(field.end, scanner.end);
    const form = this.recall(nameless, 1, source, context);
    // A modifier may be a macro, which can make the line anything.
    const isReshaped = field.start > start && form.reads.macros.length > 0;
    if (form.content.kind !== "declaration" || form.content.problem || isReshaped) return undefined;
    // Before `,x` the name matters: it may be a misspelt RECORD.
    if (form.content.header.type?.text.toLowerCase() === "x") return undefined;
    const { comment } = scanner;
    const name = copyOf(source.text.slice(field.start, field.end));
    const header = { ...form.content.header, name, comment: comment && copyOf(comment) };
    return {
      lineCount: 1,
      length: end - start,
      end: form.end,
      division: form.division,
      content: { kind: "declaration", header, problem: undefined },
      reads: form.reads,
      nameHash: field.hash,
      macroTokens: form.macroTokens,
    };
  }

  private parseAttribute(
    { source, lines: { start, end } }: SourceText,
    { division }: LineContext,
  ): ParsedLine | undefined {
    if (source.text[start] !== "{" || division !== "declarations" || !ATTRIBUTE.test(source.text.slice(start, end)))
      return undefined;
    const length = end - start;
    const content = { kind: "attribute" } as const;
    return { lineCount: 1, length, end: length, division, content, reads: NO_READS, nameHash: -1, macroTokens: 0 };
  }

  private recall(slice: string, lineCount: number, source: Source, context: LineContext): ParsedLine {
    const known = slice.length <= LONGEST_COMMON_LINE ? this.commonLines[source.storedAs] : undefined;
    const seen = known?.get(slice);
    if (seen && this.holds(seen, context)) return seen;
    const { division } = context;
    const { length } = slice;
    const text = copyOf(slice);
    const { end, content, reads, macroTokens } = this.parseAnew(text, source, context);
    const parsed = { lineCount, length, end, division, content, reads, nameHash: -1, macroTokens };
    if (known?.size === MOST_COMMON_LINES) known.clear();
    if (macroTokens <= TOKENS_PER_STATEMENT && !this.exhausted) known?.set(text, parsed);
    return parsed;
  }

  private parseAnew(text: string, source: Source, { order, division, directive }: LineContext): Parse {
    const { length } = text;
    this.work.statementsParsed++;
    if (length > LIMITS.statementLength && withoutCommentsAndLiterals(text).length > LIMITS.statementLength) {
      const limit = LIMITS.statementLength.toLocaleString("en-US");
      return wordless(
        refusal(`This statement is longer than ${limit} characters, which is the limit. Split it.`, 1),
        length,
      );
    }
    const { tokens, comment, wordHashes } = tokenize(text, source);
    const end = tokens.at(-1)?.end ?? length;
    const written = directive === undefined ? wordHashes : undefined;
    if (written && !this.macros.mayDefineAny(written, order)) {
      const content = readStatement(tokens, comment, division);
      return { end, content, reads: { plainWords: written, macros: NONE }, macroTokens: 0 };
    }
    if (this.exhausted) return wordless(refusal(`${TOO_MANY_MACRO_TOKENS} Simplify them.`, end), end);
    const expansion = new Expansion((key) => this.macros.get(key, order)?.body, source);
    let content: ParsedLine["content"];
    try {
      content =
        directive === undefined
          ? readStatement(expansion.expand(tokens), comment, division)
          : readDirective({ word: directive, text, tokens, expand: (part) => expansion.expand(part) });
      const { problem } = expansion;
      if (problem && directive !== undefined) content = { kind: "malformed", problem };
      else if (problem && content.kind === "declaration") content = withUnknownType(content.header, problem);
    } catch (error) {
      if (!(error instanceof ExpansionLimit)) throw error;
      content = refusal(error.message, end);
    }
    return { end, content, reads: this.readsOf(expansion, order), macroTokens: expansion.cost };
  }

  private readsOf({ words }: Expansion, order: number): MacroReads {
    if (words.size === 0) return NO_READS;
    const plainWords: number[] = [];
    const macros: MacroReads["macros"][number][] = [];
    for (const key of words) {
      const body = this.macros.get(key, order)?.body;
      if (body) macros.push({ key, body });
      else plainWords.push(nameHash(key));
    }
    return { plainWords, macros };
  }
}

type Parse = Pick<ParsedLine, "end" | "content" | "reads" | "macroTokens">;

function wordless(content: Statement, end: number): Parse {
  return { end, content, reads: NO_READS, macroTokens: 0 };
}

function refusal(message: string, end: number): Statement {
  return { kind: "unreadable", problem: limitProblem({ start: 0, end }, message) };
}

// Gives what a logical line says, from the cache if neither it nor the macros in it have changed.
import { NONE } from "../model/declarations";
import { LIMITS } from "../model/limits";
import type { Source, StoredAs } from "../model/source";
import type { Macro } from "../model/unit";
import { FieldRun } from "./field-runs";
import type { ParsedLine, ParsedLines } from "./line-cache";
import { readDirective } from "./preprocess/directives";
import { Expansion, ExpansionLimit, type MacroTable } from "./preprocess/macros";
import type { LogicalLines } from "./syntax/logical-lines";
import { withoutCommentsAndLiterals } from "./syntax/procedure-scan";
import { readStatement } from "./syntax/read-statement";
import type { Division, Statement } from "./syntax/statement";
import { limitProblem } from "./syntax/syntax-problems";
import { copyOf, isWord, type Token, tokenize } from "./syntax/tokens";

/** What one statement may take from macros without counting towards the file's limit. */
const TOKENS_PER_STATEMENT = 100;

/** By their text, because a code base says `endmethod` and `import System` thousands of times. */
const commonLines: Record<StoredAs, Map<string, ParsedLine>> = {
  "utf-8": new Map(),
  "utf-16": new Map(),
  "single-byte": new Map(),
};
const MOST_COMMON_LINES = 20_000;
const LONGEST_COMMON_LINE = 160;

/** A line that is one attribute declares nothing, whatever is in it. */
const ATTRIBUTE = /^\{[^{};\r\n]*\}$/;

export class LineParser {
  private macroTokens = 0;

  constructor(private readonly macros: MacroTable) {}

  /** `directive` is the name after the dot, if the line is one. */
  read(lines: LogicalLines, cache: ParsedLines, division: Division, directive?: string): ParsedLine {
    const known = cache[lines.line];
    let parsed = known instanceof FieldRun ? undefined : known;
    if (!parsed || parsed.length !== lines.end - lines.start || parsed.division !== division || !this.holds(parsed)) {
      parsed = this.recall(lines, division, directive);
      cache[lines.line] = parsed;
    }
    if (parsed.macroTokens > TOKENS_PER_STATEMENT) this.macroTokens += parsed.macroTokens;
    return parsed;
  }

  /** The plain fields that start on the current line, if any. `lines` is left on the last of them. */
  readRun(lines: LogicalLines, cache: ParsedLines): FieldRun | undefined {
    const { line } = lines;
    const known = cache[line];
    if (known instanceof FieldRun && known.crosses(lines, this.macros)) return known;
    const run = FieldRun.read(lines, this.macros);
    if (run) cache.fill(undefined, line, lines.line + 1)[line] = run;
    return run;
  }

  /** Each line may stay within its own limit while together they would take for ever. */
  get exhausted(): boolean {
    return this.macroTokens > LIMITS.macroTokensPerFile;
  }

  macrosOf(parsed: ParsedLine): Macro[] | undefined {
    return parsed.bodies && parsed.words.flatMap((word) => this.macros.get(word)?.macro ?? []);
  }

  private holds({ words, bodies }: ParsedLine): boolean {
    for (let index = 0; index < words.length; index++) {
      if (this.macros.get(words[index] as string)?.body !== bodies?.[index]) return false;
    }
    return true;
  }

  private recall({ source, start, end }: LogicalLines, division: Division, directive: string | undefined): ParsedLine {
    const slice = source.text.slice(start, end);
    const known = end - start <= LONGEST_COMMON_LINE ? commonLines[source.storedAs] : undefined;
    const seen = known?.get(slice);
    if (seen?.division === division && this.holds(seen)) return seen;
    if (division === "declarations" && ATTRIBUTE.test(slice)) return wordless({ kind: "attribute" }, slice, division);
    const text = copyOf(slice);
    const parsed = this.parse(text, source, division, directive);
    if (known?.size === MOST_COMMON_LINES) known.clear();
    if (parsed.macroTokens <= TOKENS_PER_STATEMENT) known?.set(text, parsed);
    return parsed;
  }

  private parse(text: string, source: Source, division: Division, directive: string | undefined): ParsedLine {
    const length = text.length;
    if (length > LIMITS.statementLength && withoutCommentsAndLiterals(text).length > LIMITS.statementLength) {
      const limit = LIMITS.statementLength.toLocaleString("en-US");
      const content = refusal(`This statement is longer than ${limit} characters, which is the limit. Split it.`, 1);
      return wordless(content, text, division);
    }
    const { tokens, comment } = tokenize(text, source);
    const codeEnd = tokens.at(-1)?.end ?? length;
    const written = directive === undefined ? wordsOf(tokens) : undefined;
    if (written?.every((word) => !this.macros.has(word))) {
      const content = readStatement(tokens, comment, division);
      return { length, end: codeEnd, division, content, words: written, bodies: undefined, macroTokens: 0 };
    }
    const expansion = new Expansion(this.macros, source);
    let content: ParsedLine["content"];
    try {
      content =
        directive === undefined
          ? readStatement(expansion.expand(tokens), comment, division)
          : readDirective({ word: directive, text, tokens, expand: (part) => expansion.expand(part) });
    } catch (error) {
      if (!(error instanceof ExpansionLimit)) throw error;
      content = refusal(error.message, codeEnd);
    }
    const words = [...expansion.words];
    const bodies = words.map((word) => this.macros.get(word)?.body);
    return { length, end: codeEnd, division, content, words, bodies, macroTokens: expansion.cost };
  }
}

function wordless(content: Statement, { length }: string, division: Division): ParsedLine {
  return { length, end: length, division, content, words: NONE, bodies: undefined, macroTokens: 0 };
}

function wordsOf(tokens: readonly Token[]): string[] {
  // `map` gives an array of the exact size, which counts when every line keeps one.
  return tokens.filter(isWord).map((token) => token.key);
}

function refusal(message: string, end: number): Statement {
  return { kind: "unreadable", problem: limitProblem({ start: 0, end }, message) };
}

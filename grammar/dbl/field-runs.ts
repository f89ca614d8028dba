// Most declaration lines are a name, a comma and a type that has been seen before. A run of such lines is kept as one
// thing, so that neither the first reading nor an edit elsewhere does work for each field that nobody asks about.
import type { Header } from "../model/declarations";
import type { MacroTable } from "./preprocess/macros";
import type { LogicalLines } from "./syntax/logical-lines";
import { readStatement } from "./syntax/read-statement";
import { commentText, copyOf, isWord, tokenize } from "./syntax/tokens";

/** What the parser makes of the text after a name. Spans depend on the name's length, and nothing else does. */
interface FieldForm {
  readonly header: Header;
  /** Where the statement ends, without its comment. */
  readonly end: number;
  readonly words: readonly string[];
}

const PLAIN_FIELD = /([a-z_][\w$]{0,99})([ \t]{0,99},[^;"'\r\n]{1,199})(?:;[^\r\n]*)?/iy;
/** Before a comma, these may still be keywords. */
const KEYWORDS = new Set(["record", "common", "literal", "main", "group"]);
const MOST_FORMS = 20_000;

const knownForms = new Map<string, FieldForm | undefined>();

function formOf(nameLength: number, rest: string): FieldForm | undefined {
  const key = nameLength + rest;
  const known = knownForms.get(key);
  if (known || knownForms.has(key)) return known;
  const { tokens } = tokenize(copyOf("_".repeat(nameLength) + rest), undefined);
  const statement = readStatement(tokens, undefined, "declarations");
  const words = tokens.slice(1).flatMap((token) => (isWord(token) ? token.key : []));
  const form =
    statement.kind === "declaration" && !statement.problem
      ? { header: statement.header, end: tokens.at(-1)?.end ?? 0, words }
      : undefined;
  if (knownForms.size >= MOST_FORMS) knownForms.clear();
  knownForms.set(copyOf(key), form);
  return form;
}

function usesMacro(words: readonly string[], macros: MacroTable): boolean {
  for (const word of words) if (macros.has(word)) return true;
  return false;
}

/** The form of the current line, if that is a faultless field without macros, literals or a continuation. */
function plainFormAt({ source, start, end }: LogicalLines, macros: MacroTable): FieldForm | undefined {
  PLAIN_FIELD.lastIndex = start;
  const match = PLAIN_FIELD.exec(source.text);
  if (!match || PLAIN_FIELD.lastIndex !== end) return undefined;
  const key = (match[1] as string).toLowerCase();
  if (KEYWORDS.has(key) || macros.has(key)) return undefined;
  const form = formOf(key.length, (match[2] as string).trimEnd());
  return form && !usesMacro(form.words, macros) ? form : undefined;
}

const COMMENT = /[^;\r\n]*(;[^\r\n]*)?/y;

/** Plain fields, one after another. Its spans count from the start of the first. */
export class FieldRun {
  private knownHeaders: readonly Header[] | undefined;
  private knownWords: readonly string[] | undefined;

  private constructor(
    private readonly text: string,
    /** From the first field's physical line to the last one's. */
    private readonly linesDown: number,
    private readonly starts: readonly number[],
    private readonly forms: readonly FieldForm[],
  ) {}

  /** Takes the run that starts on the current line, and leaves `lines` on its last. */
  static read(lines: LogicalLines, macros: MacroTable): FieldRun | undefined {
    let form = plainFormAt(lines, macros);
    if (!form) return undefined;
    const { line: firstLine, start } = lines;
    const starts: number[] = [];
    const forms: FieldForm[] = [];
    let lastLine = firstLine;
    while (form) {
      starts.push(lines.start - start);
      forms.push(form);
      lastLine = lines.line;
      form = lines.advance() ? plainFormAt(lines, macros) : undefined;
    }
    lines.goTo(lastLine);
    return new FieldRun(copyOf(lines.source.text.slice(start, lines.end)), lastLine - firstLine, starts, forms);
  }

  /** Moves `lines` to this run's last, if the run still stands on the current line and still means the same. */
  crosses(lines: LogicalLines, macros: MacroTable): boolean {
    const { line, start, source } = lines;
    const end = start + this.text.length;
    if (source.text.slice(start, end) !== this.text || usesMacro(this.words, macros)) return false;
    lines.goTo(line + this.linesDown);
    // Text or a continuation may have been added to the last field.
    if (lines.end === end) return true;
    lines.goTo(line);
    return false;
  }

  get count(): number {
    return this.forms.length;
  }

  startOf(index: number): number {
    return this.starts[index] as number;
  }

  endOf(index: number): number {
    return this.startOf(index) + (this.forms[index] as FieldForm).end;
  }

  get headers(): readonly Header[] {
    this.knownHeaders ??= this.forms.map(({ header }, index) => {
      COMMENT.lastIndex = this.endOf(index);
      const comment = COMMENT.exec(this.text)?.[1];
      return { ...header, name: this.nameOf(index), comment: (comment && commentText(comment)) || undefined };
    });
    return this.knownHeaders;
  }

  /** All that a macro of the same name would replace. */
  private get words(): readonly string[] {
    this.knownWords ??= this.forms.map((_, index) => this.nameOf(index).toLowerCase()).concat(typeWordsOf(this.forms));
    return this.knownWords;
  }

  private nameOf(index: number): string {
    const start = this.startOf(index);
    return this.text.slice(start, start + (this.forms[index] as FieldForm).header.nameSpan.end);
  }
}

function typeWordsOf(forms: readonly FieldForm[]): string[] {
  const words = new Set<string>();
  for (const form of forms) for (const word of form.words) words.add(word);
  return [...words];
}

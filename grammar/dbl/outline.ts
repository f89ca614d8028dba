// Lists what a file includes and declares for others. It runs over every file of a workspace, so it reads only the
// statements that hold one of a few words, and the members of commons.
import { ANY_NAME, Outline, type OutlineKind, SOME_NAME } from "../model/outline";
import type { Source } from "../model/source";
import { readDirective } from "./preprocess/directives";
import { MODIFIER_WORDS } from "./syntax/keywords";
import { Scanner, tokenize, WordTable } from "./syntax/lexer";
import { firstLineOfStatement, LogicalLines } from "./syntax/logical-lines";
import * as T from "./syntax/tokens";

const TYPE_KEYWORDS = ["struct", "structure", "enum"];
const CLASS_KEYWORDS = ["class", "interface", "delegate"];
const ROUTINE_KEYWORDS = ["sub", "subr", "subroutine", "func", "function"];
const ROUTINE_WORD = `(?:${ROUTINE_KEYWORDS.join("|")})\\b`;
/** Outside a common, a statement without these letters adds nothing to the outline. */
const WORTH_READING = new RegExp(
  [...TYPE_KEYWORDS, ...CLASS_KEYWORDS, "global", "common", "include", "define", ROUTINE_WORD].join("|"),
  "gi",
);

const KEYWORDS = new WordTable([
  [MODIFIER_WORDS, "modifier"],
  [TYPE_KEYWORDS, "type"],
  [CLASS_KEYWORDS, "class"],
  [ROUTINE_KEYWORDS, "routine"],
  [["global"], "global"],
  [["common"], "common"],
  [["byref"], "byref"],
  [["group"], "group"],
  [["endgroup"], "endgroup"],
  [["record", "literal", "endcommon", "proc"], "ends-common"],
] as const);

const DIRECTIVES = new WordTable([
  [["include"], "include"],
  [["define"], "define"],
  [["if", "ifdef", "ifndef"], "if"],
  [["else", "iff", "ift", "iftf"], "else"],
  [["endc"], "endc"],
  [["proc"], "proc"],
  [ROUTINE_KEYWORDS, "routine"],
] as const);

type Keyword = ReturnType<typeof KEYWORDS.get>;

function isShared(keyword: Keyword): keyword is OutlineKind {
  return (
    keyword === "type" ||
    keyword === "class" ||
    keyword === "global" ||
    keyword === "common" ||
    keyword === "byref" ||
    keyword === "routine"
  );
}

export function outlineDbl(source: Source): Outline {
  return new Outliner(source).read();
}

class Outliner {
  private readonly outline = new Outline();
  private readonly lines: LogicalLines;
  private readonly scanner: Scanner;
  /** Whether a common is open in some choice of branches. */
  private inCommon = false;
  /**
   * For each open conditional, whether a common was open before it or at the end of one of its branches. The outer ones
   * for which that is false may be left out.
   */
  private readonly conditionals: boolean[] = [];

  constructor(private readonly source: Source) {
    this.lines = new LogicalLines(source);
    this.scanner = new Scanner(source.text);
  }

  read(): Outline {
    const { lines, scanner } = this;
    while (this.inCommon || this.conditionals.includes(true) ? lines.advance() : this.skipAhead()) {
      const type = scanner.first(lines.start, lines.end);
      if (type === T.OpenBrace) this.crossAttributes();
      if (type === T.Dot && scanner.next()) this.takeDirective();
      else if (scanner.isWord) this.takeStatement();
    }
    // Its includer may go on with the fields.
    if (this.inCommon) this.add("common", ANY_NAME);
    return this.outline;
  }

  private skipAhead(): boolean {
    const { source, lines } = this;
    WORTH_READING.lastIndex = lines.end;
    if (!WORTH_READING.test(source.text)) return false;
    lines.resumeAt(source.lineAt(WORTH_READING.lastIndex - 1));
    if (!lines.advance()) return false;
    if (lines.isOrphan) lines.goTo(firstLineOfStatement(source, lines.line));
    return true;
  }

  private add(kind: OutlineKind, name: string): void {
    this.outline.names.push({ kind, name: name.toLowerCase() });
  }

  private crossAttributes(): void {
    const { scanner } = this;
    for (let depth = 0; scanner.type && (depth > 0 || scanner.type === T.OpenBrace); scanner.next())
      depth += Number(scanner.type === T.OpenBrace) - Number(scanner.type === T.CloseBrace);
  }

  /** Goes from word to word up to the first keyword. One other word may precede it, since a macro may be a modifier. */
  private takeStatement(): void {
    const { scanner } = this;
    let isByref = false;
    for (let others = 0; others < 2 && scanner.isWord; ) {
      const keyword = KEYWORDS.get(scanner);
      const { start, end } = scanner;
      if (scanner.next() === T.Comma) {
        // `common ,x` opens an overlay, or is a field of that name.
        this.inCommon ||= keyword === "common";
        if (this.inCommon) this.add("common", scanner.text.slice(start, end));
        return;
      }
      if (keyword === undefined) others++;
      else if (keyword === "byref") isByref = true;
      else if (keyword !== "modifier" && !(keyword === "global" && this.isAtLinkedBlock)) {
        const { inCommon } = this;
        this.takeKeyword(keyword, isByref);
        // If the other word is no macro, the line cannot be read and ends nothing.
        this.inCommon ||= inCommon && others > 0;
        return;
      }
    }
    // A macro may give fields.
    if (this.inCommon) this.add("common", ANY_NAME);
  }

  private get isAtLinkedBlock(): boolean {
    return this.scanner.isWord && (this.scanner.key === "common" || this.scanner.key === "literal");
  }

  private takeKeyword(keyword: NonNullable<Keyword>, isByref: boolean): void {
    const { scanner } = this;
    if (keyword === "group" && this.inCommon) this.add("common", this.takeName() ?? ANY_NAME);
    if (keyword === "group" || keyword === "endgroup") return;
    if (keyword === "routine") {
      const name = this.takeName();
      if (name !== undefined) this.add(keyword, name);
      // Its line may be unreadable, and then ends nothing.
      if (this.inCommon) this.add("common", ANY_NAME);
      return;
    }
    if (scanner.type && !scanner.isWord && keyword !== "common") return;
    if (keyword === "common" || keyword === "ends-common" || scanner.isWord) this.inCommon = keyword === "common";
    if (!isShared(keyword)) return;
    let name = this.takeName();
    for (const optional of keyword === "global" ? ["data", "section"] : [])
      if (name === optional && scanner.isWord) name = this.takeName();
    while (keyword === "class" && scanner.type === T.Dot && scanner.next()) name = this.takeName() ?? name;
    if (name === undefined) return;
    this.add(keyword, name);
    if (isByref) for (const each of [name, SOME_NAME]) this.add("byref", each);
  }

  /** A word with arguments is a macro's call. */
  private takeName(): string | undefined {
    const { scanner } = this;
    if (!scanner.isWord) return undefined;
    const { key } = scanner;
    return scanner.next() === T.OpenParen ? ANY_NAME : key;
  }

  private takeDirective(): void {
    const { conditionals } = this;
    const directive = DIRECTIVES.get(this.scanner);
    if (directive === "include") this.takeInclude();
    else if (directive === "define") this.takeDefine();
    else if (directive === "routine") this.takeStatement();
    else if (directive === "proc") this.inCommon = false;
    else if (directive === "if") conditionals.push(this.inCommon);
    else if (directive) this.inCommon = conditionals.pop() === true || this.inCommon;
    if (directive === "else") conditionals.push(this.inCommon);
  }

  /** Any file that sees a macro with a keyword in it may declare by calling it, so the mark goes on the file that defines it. */
  private takeDefine(): void {
    const { scanner } = this;
    if (!scanner.next() || !scanner.isWord) return;
    this.outline.macros.push(scanner.key);
    while (scanner.next()) {
      const keyword = KEYWORDS.get(scanner);
      if (isShared(keyword)) this.add(keyword, ANY_NAME);
    }
  }

  private takeInclude(): void {
    const { source, lines, outline } = this;
    const text = source.text.slice(lines.start, lines.end);
    const { tokens } = tokenize(text, undefined);
    for (const token of tokens.slice(2)) if (T.isWord(token)) outline.includeWords.push(token.key);
    outline.includesByMacro ||= tokens[2] !== undefined && T.isWord(tokens[2]);
    const include = readDirective({ word: "include", text, tokens, expand: (operands) => [...operands] });
    if (include.kind === "include")
      outline.includes.push({ name: include.name, library: include.library, defaultExtension: ".dbl" });
    const product = include.kind === "repository" ? include.product : "norecord";
    const joinsOpenBlock = product === "norecord" || product === "group";
    if (product === "common" || (joinsOpenBlock && this.inCommon)) this.add("common", ANY_NAME);
    if (include.kind !== "repository" || joinsOpenBlock) return;
    this.inCommon = product === "common" && !include.end;
    if (product !== "structure" && product !== "enum") return;
    const name = include.productName?.text ?? include.name;
    this.add("type", name);
    if (include.modifiers.some(({ word }) => word === "byref"))
      for (const each of [name, SOME_NAME]) this.add("byref", each);
  }
}

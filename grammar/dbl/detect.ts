// Tells a DBL file from those of other languages, by lines that only DBL has.
import { looksForeign } from "../model/foreign";
import { Source } from "../model/source";
import { words } from "./syntax/keywords";
import { Scanner } from "./syntax/lexer";
import { LogicalLines } from "./syntax/logical-lines";
import * as T from "./syntax/tokens";

const CHARACTERS_EXAMINED = 65_536;
const END_KEYWORDS = words(
  "endrecord endgroup endstructure endglobal endcommon endliteral endenum endsubroutine endmain endparams",
);
const TYPE_NAMES = words(
  "int integer string boolean decimal d_handle d_addr byte sbyte short ushort uint long ulong char double float",
);
const ASSEMBLER_DIRECTIVES = words("macro segment section equ set byte word globl org text data");

/** Assemblers have `.include` and `.define` too, so a "directive" counts only where no line is an assembler's. */
type Sign = "dbl" | "directive" | "assembler";

const FIRST_STATEMENT = /^[ \t\f]*[^;\s].*/m;
const OPENER =
  /^\s*(?:\.[a-z]{3,}\b|(?:[\w$]+\s*)?,|\{\w|(?:(?:public|private|internal|static|stack|local|external|global|partial|abstract|sealed)\s+)*(?:record|common|literal|structure|group|enum|main|subroutine|function|namespace|import|class|interface|proc|start|global)\s*(?:$|[;,(]|\s[\w$.]+\s*(?:$|[;,(]|\s(?:section|extends|implements)\b)))/i;
const PROCEDURE_DIVISION = /^[ \t]*\.?proc[ \t]*(?:\(?\d+\)?[ \t]*)?(?:;.*)?$/im;
const END_OF_CODE = /^[ \t]*(?:\.?end(?:main|subroutine|function|method)?|[xf]?return|stop)\b/im;
const END_OF_TYPE = /^[ \t]*end(?:namespace|class|interface)[ \t]*(?:;.*)?$/im;
/** A code generator's placeholder, where a statement or a name would stand. */
const TEMPLATE_TOKEN =
  /^[ \t]*(?:(?:record|structure|subroutine|function|namespace|class)[ \t]+\w*)?(?:<\/?[a-z]\w{2,}(?: \w+)*>|\{\{|\$\{|<%)/im;

export function isDblSource(text: string): boolean {
  if (!OPENER.test(FIRST_STATEMENT.exec(text)?.[0] ?? "") || TEMPLATE_TOKEN.test(text)) return false;
  return looksLikeDbl(text) || END_OF_TYPE.test(text) || (PROCEDURE_DIVISION.test(text) && END_OF_CODE.test(text));
}

export function isForeignToDbl(text: string): boolean {
  return looksForeign(text) && !looksLikeDbl(text) && !PROCEDURE_DIVISION.test(text);
}

export function looksLikeDbl(text: string): boolean {
  const source = new Source("", text.slice(0, CHARACTERS_EXAMINED));
  const lines = new LogicalLines(source);
  const scanner = new Scanner(source.text);
  const signs = new Set<Sign | undefined>();
  while (!signs.has("dbl") && lines.advance())
    signs.add(scanner.first(lines.start, lines.end) === T.Dot ? signOfDirective(scanner) : signOfStatement(scanner));
  return signs.has("dbl") || (signs.has("directive") && !signs.has("assembler"));
}

function signOfDirective(scanner: Scanner): Sign | undefined {
  const { end } = scanner;
  if (!scanner.next() || scanner.start !== end) return undefined;
  const word = scanner.key;
  const operand = scanner.next();
  if (END_KEYWORDS.has(word) && !operand) return "dbl";
  if (word === "define" && operand) return scanner.isWord && scanner.next() === T.Comma ? "dbl" : "directive";
  if (word !== "include" || !operand) return ASSEMBLER_DIRECTIVES.has(word) ? "assembler" : undefined;
  const hasLogical = /^["']\w{2,}:/.test(scanner.key);
  return hasLogical || (scanner.next() && scanner.key === "repository") ? "dbl" : "directive";
}

function signOfStatement(scanner: Scanner): Sign | undefined {
  if (scanner.isWord) {
    const word = scanner.key;
    if (!scanner.next()) return END_KEYWORDS.has(word) ? "dbl" : undefined;
    if (scanner.key === "equ" || scanner.key === "macro") return "assembler";
  }
  if (scanner.type !== T.Comma || !scanner.next() || !crossType(scanner)) return undefined;
  return !scanner.type || scanner.key === "," || scanner.key === "@" ? "dbl" : undefined;
}

/** Whether a field's dimensions and type stand here. If so, it moves past them. */
function crossType(scanner: Scanner): boolean {
  const crossTo = (closer: string): void => {
    while (scanner.type && scanner.key !== closer) scanner.next();
    scanner.next();
  };
  if (scanner.key === "[") crossTo("]");
  else if (scanner.type === T.Digits) scanner.next();
  const { key, type } = scanner;
  const following = scanner.next();
  if (TYPE_NAMES.has(key)) return true;
  if (type === T.At || (type === T.TypeWord && key.length > 1)) {
    if (type === T.At && (!scanner.isWord || !scanner.next())) return following === T.Word || following === T.TypeWord;
    while (scanner.type === T.Dot && scanner.next()) scanner.next();
    return true;
  }
  if (type !== T.TypeWord) return false;
  if (following === T.OpenParen || following === T.Sigil) {
    scanner.toLast();
    return scanner.key === ")";
  }
  const hasSize = following === T.Star || scanner.isWord;
  scanner.next();
  return hasSize;
}

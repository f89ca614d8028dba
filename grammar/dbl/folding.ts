import type { Folding } from "../model/front-end";
import type { Source } from "../model/source";
import { Scanner, WordTable } from "./syntax/lexer";
import * as T from "./syntax/tokens";

const BLOCKS = { begin: "end", try: "endtry", using: "endusing", begincase: "endcase", ".region": ".endregion" };
const OPENS_LINE = new WordTable([[["end", "try", "endtry", "using", "endusing", "begincase", "endcase"], true]]);
const REGION = new WordTable([[["region", "endregion"], true]]);
const BEGIN = new WordTable([[["begin"], true]]);
/** Before one of these, a keyword is a variable or a label. */
const AFTER_NAME = "-=.,[+*/";

export const folding: Folding = {
  blocks: new Map(Object.entries(BLOCKS)),
  blockWordOn,
  isCommentLine(source, line) {
    const scanner = new Scanner(source.text);
    return !scanner.first(source.lineStart(line), source.lineEnd(line)) && scanner.commentStart >= 0;
  },
};

function blockWordOn(source: Source, line: number): string | undefined {
  const { text } = source;
  const [start, end] = [source.lineStart(line), source.lineEnd(line)];
  const scanner = new Scanner(text);
  scanner.first(start, end);
  const hasLabel = (scanner.isWord || scanner.type === T.Digits) && scanner.next() === T.Comma;
  const isDotted = scanner.first(hasLabel ? scanner.end : start, end) === T.Dot;
  if (isDotted) scanner.next();
  if ((isDotted ? REGION : OPENS_LINE).get(scanner)) {
    const word = isDotted ? `.${scanner.key}` : scanner.key;
    if (!scanner.next() || !AFTER_NAME.includes(text.charAt(scanner.start))) return word;
  }
  let endsInBegin = false;
  for (let before = ""; scanner.type; scanner.next()) {
    endsInBegin = BEGIN.get(scanner) === true && before !== "." && before !== "=";
    before = text.charAt(scanner.end - 1);
  }
  return endsInBegin ? "begin" : undefined;
}

// Lines of procedure code that declare nothing and end nothing that started before them. They depend on no macro.
import type { Span } from "../../model/source";
import type { Extent, SourceText } from "../source-text";

export interface CodeRun extends Extent {
  readonly kind: "code";
  /** The BEGINs that it leaves open. */
  readonly begins: readonly Span[];
}

/** An edit has the whole of its run looked at again. */
const LONGEST_RUN = 400;

/** The run that starts on the current line, which is "other" or a "begin". `text` is left on its last. */
export function scanCodeRun(text: SourceText, startsWithBegin: boolean): CodeRun {
  const { lines, code, table } = text;
  const { line, start } = lines;
  const begins = startsWithBegin ? [{ start: 0, end: lines.end - start }] : [];
  let [lastLine, statements] = [line, 1];
  while (statements < LONGEST_RUN && lines.advance() && !table.blocks[lines.line] && text.directive === undefined) {
    const kind = code.classify(lines.start, lines.end);
    if (kind === "statement" || (kind === "end" && !begins.pop())) break;
    if (kind === "begin") begins.push({ start: lines.start - start, end: lines.end - start });
    lastLine = lines.line;
    statements++;
  }
  lines.goTo(lastLine);
  const { lineCount, length } = text.extentFrom(line, start, statements);
  return { kind: "code", lineCount, statements, lastLine: lastLine - line, length, begins };
}

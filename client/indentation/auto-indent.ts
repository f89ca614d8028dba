// Indents the lines that are being typed. Formatting on type would not do: VS Code drops its answer at the next key.
import {
  commands,
  type ExtensionContext,
  Position,
  Range,
  type TextDocument,
  type TextDocumentChangeEvent,
  type TextEditor,
  window,
  workspace,
} from "vscode";
import { isDbl } from "../languages";
import { DblIndenter } from "./dbl";
import { type Indenter, indentOf } from "./indenter";
import { SchemaIndenter } from "./schema";

/** A line that Enter made. */
interface NewLine {
  number: number;
  /** What the editor or this module gave it. Any other indentation is the user's, and stays. */
  given: string;
}

/** Blocks that open further up than this are not looked for. */
const LINES_READ = 5000;
const ENDS_IN_OPEN_LIST = /[\w$\]]\.[\w$]*$|^\s*\.include\s*["'][^"']*$/i;

export function registerAutoIndent(context: ExtensionContext): void {
  let typedIn: TextDocument | undefined;
  /** In order. The last is still being typed. */
  let lines: NewLine[] = [];
  let isIndenting = false;

  function follow({ document, contentChanges, reason }: TextDocumentChangeEvent): void {
    if (document !== typedIn || reason !== undefined) lines = [];
    typedIn = document;
    for (const { range, text } of reason === undefined ? contentChanges : []) {
      const number = range.start.line;
      const given = /^\r?\n([ \t]*)$/.exec(text)?.[1];
      const isOnLast = number === lines.at(-1)?.number;
      if (given !== undefined && range.isSingleLine) {
        if (!isOnLast) lines = [];
        if (document.lineAt(number + 1).isEmptyOrWhitespace) lines.push({ number: number + 1, given });
      } else if (!range.isSingleLine || text.includes("\n") || (!isOnLast && text.trim() !== "")) lines = [];
    }
  }

  /** The editor refuses an edit that a key has overtaken, so this tries until the text stands still. */
  async function indent(editor: TextEditor): Promise<void> {
    const { document } = editor;
    for (let version = 0; version !== document.version && document === typedIn && lines.length > 0; ) {
      version = document.version;
      const last = lines.at(-1);
      const moves = movesOf(editor, lines);
      if (moves.size > 0 && !(await apply(editor, moves))) continue;
      for (const [line, wanted] of moves) line.given = wanted;
      lines = lines.filter(({ number }) => number >= (last?.number ?? 0));
      // Indentation that fast keys have delayed closes the list that they opened.
      if (last && moves.has(last) && ENDS_IN_OPEN_LIST.test(document.lineAt(last.number).text))
        void commands.executeCommand("editor.action.triggerSuggest", { auto: true });
    }
  }

  context.subscriptions.push(
    workspace.onDidChangeTextDocument(async (event) => {
      const editor = window.activeTextEditor;
      if (event.contentChanges.length === 0) return;
      if (editor?.document !== event.document || editor.selections.length > 1 || !isIndented(event.document)) {
        if (event.document === typedIn) lines = [];
        return;
      }
      follow(event);
      if (isIndenting) return;
      isIndenting = true;
      // An edit fails if its editor has been closed meanwhile.
      await indent(editor).catch(() => (lines = []));
      isIndenting = false;
    }),
  );
}

function isIndented(document: TextDocument): boolean {
  const hasBlocks = isDbl(document) || document.languageId === "dbl-schema";
  return hasBlocks && workspace.getConfiguration("editor", document).get("autoIndent") !== "none";
}

/** The lines that stand wrong, with the indentation that each should have. */
function movesOf({ document, options }: TextEditor, lines: readonly NewLine[]): Map<NewLine, string> {
  const unit = options.insertSpaces ? " ".repeat(Number(options.indentSize ?? options.tabSize)) : "\t";
  const indenter: Indenter = isDbl(document) ? new DblIndenter(unit) : new SchemaIndenter(unit);
  const byNumber = new Map(lines.map((line) => [line.number, line]));
  const last = lines.at(-1)?.number ?? 0;
  const moves = new Map<NewLine, string>();
  for (let number = Math.max(0, last - LINES_READ); number <= last; number++) {
    const whole = document.lineAt(number).text;
    const [text, actual, line] = [whole.trim(), indentOf(whole), byNumber.get(number)];
    let wanted = actual;
    if (line && text === "" && number < last) wanted = "";
    else if (line?.given === actual) wanted = indenter.indentFor(text);
    if (line && wanted !== actual) moves.set(line, wanted);
    indenter.read(text, wanted);
  }
  return moves;
}

/** It joins the typing's own step of Undo. A replacement would select what it put before the cursor. */
function apply(editor: TextEditor, moves: ReadonlyMap<NewLine, string>): Thenable<boolean> {
  return editor.edit(
    (edit) => {
      for (const [{ number }, wanted] of moves) {
        const actual = indentOf(editor.document.lineAt(number).text);
        let kept = 0;
        while (kept < actual.length && actual[kept] === wanted[kept]) kept++;
        if (kept < actual.length) edit.delete(new Range(number, kept, number, actual.length));
        if (kept < wanted.length) edit.insert(new Position(number, actual.length), wanted.slice(kept));
      }
    },
    { undoStopBefore: false, undoStopAfter: false },
  );
}

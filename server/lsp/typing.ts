// Knows which line of each open document is being typed, since a line that is half written is no mistake yet.
import type { Source } from "../../grammar/model/source";
import { changedLines, type LineEdit } from "../features/line-edit";
import { unlessUnreadable } from "../features/navigation/search";
import type { Session } from "./session";

/** How long after its last key a line counts as being typed. */
const GRACE_MILLISECONDS = 1500;

interface OpenText {
  source: Source;
  grace?: { readonly line: number; readonly timer: NodeJS.Timeout } | undefined;
}

export class Typing {
  private readonly texts = new Map<string, OpenText>();
  private readonly editListeners: ((uri: string, edit: LineEdit | undefined) => void)[] = [];
  private readonly pauseListeners: ((uri: string) => void)[] = [];
  private waiting: (() => void)[] = [];

  constructor(private readonly session: Session) {
    session.onChange(() => {
      this.compareTexts();
      this.wake();
    });
  }

  /** Counted from 0. Undefined once its grace is over. */
  lineIn(uri: string): number | undefined {
    return this.texts.get(uri)?.grace?.line;
  }

  /** `edit` is undefined where the document was closed. */
  onEdit(listener: (uri: string, edit: LineEdit | undefined) => void): void {
    this.editListeners.push(listener);
  }

  onGraceOver(listener: (uri: string) => void): void {
    this.pauseListeners.push(listener);
  }

  /** Settles when anything changes, or a grace is over. */
  nextEvent(): Promise<void> {
    return new Promise((resolve) => this.waiting.push(resolve));
  }

  private wake(): void {
    for (const resolve of this.waiting.splice(0)) resolve();
  }

  private compareTexts(): void {
    const open = new Set(this.session.openUris.values());
    for (const [uri, { grace }] of this.texts) {
      if (open.has(uri)) continue;
      clearTimeout(grace?.timer);
      this.texts.delete(uri);
      for (const listener of this.editListeners) listener(uri, undefined);
    }
    for (const [path, uri] of this.session.openUris) {
      const source = unlessUnreadable(() => this.session.workspace.source(path));
      const known = this.texts.get(uri);
      if (source && !known) this.texts.set(uri, { source });
      else if (source && known && source.text !== known.source.text) this.edited(uri, known, source);
    }
  }

  private edited(uri: string, text: OpenText, source: Source): void {
    const edit = changedLines(text.source, source);
    text.source = source;
    // Indentation and blanks at the end of a line change nothing, but show that the typing goes on.
    const isBlanksOnly = edit.removed === 0 && edit.added === 0;
    const isOneLine = edit.added === 1 && edit.removed <= 1 && source.lineText(edit.first).trim() !== "";
    const line = isBlanksOnly ? text.grace?.line : isOneLine ? edit.first : undefined;
    const endGrace = (): void => {
      text.grace = undefined;
      for (const listener of this.pauseListeners) listener(uri);
      this.wake();
    };
    clearTimeout(text.grace?.timer);
    text.grace = line === undefined ? undefined : { line, timer: setTimeout(endGrace, GRACE_MILLISECONDS).unref() };
    for (const listener of this.editListeners) listener(uri, edit);
  }
}

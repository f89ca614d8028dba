import { isDeepStrictEqual } from "node:util";
import type { Unknown } from "../../../grammar/model/declarations";
import { LIMITS } from "../../../grammar/model/limits";
import { type ColumnShifts, NO_SHIFTS, Source, type StoredAs } from "../../../grammar/model/source";
import { changeBetween } from "../../../grammar/model/text-change";
import type { Language } from "../../../grammar/model/unit";
import { RecentlyUsed } from "../collections";
import { BinaryRepositories, isMainFile } from "../repository/binary-repositories";
import { UserError } from "../user-error";
import { decode, encodingOf, looksBinary, storedAs } from "./decoding";
import type { FileSystem, ReadFailure } from "./file-system";
import { StoredFile } from "./stored-file";

export type SourceFailure = ReadFailure | "binary";

interface Loaded {
  readonly content: Source | SourceFailure;
  stale: boolean;
}

interface OpenDocument {
  /** As the editor has it. The source has the file's own characters where the editor decoded them wrongly. */
  text: string;
  source: Source;
  stored: StoredFile;
  language: Language | undefined;
  /** The file on disk may have been saved in another encoding. */
  stale: boolean;
}

const CACHED_CHARACTERS = 24_000_000;

/** The current text of each file. It hands out the same Source for as long as the text is the same. */
export class Sources {
  private readonly loaded = new RecentlyUsed<Loaded>(CACHED_CHARACTERS);
  private readonly open = new Map<string, OpenDocument>();
  private readonly askedOfDisk = new Set<string>();
  readonly repositories = new BinaryRepositories({
    read: (path) => this.read(path),
    namesIn: (folder) => this.files.list(folder)?.map(({ name }) => name) ?? [],
  });

  constructor(
    private readonly files: FileSystem,
    private readonly configuredEncoding: (path: string) => string,
  ) {}

  get(path: string): Source | SourceFailure {
    if (isMainFile(path)) {
      const repository = this.repositories.get(path);
      return typeof repository === "string" ? "unreadable" : repository;
    }
    const document = this.open.get(path);
    if (document) {
      if (document.stale) this.setOpenText(path, document.text, undefined);
      return document.source.text.length > LIMITS.sourceBytes ? "too-large" : document.source;
    }
    const known = this.loaded.get(path);
    if (known && !known.stale) return known.content;
    return this.keep(path, this.load(path, known?.content), false);
  }

  readable(path: string): Source | undefined {
    const content = this.get(path);
    return typeof content === "string" ? undefined : content;
  }

  isOpen(path: string): boolean {
    return this.open.has(path);
  }

  openPaths(): string[] {
    return [...this.open.keys()];
  }

  /** Whether any answer so far may rest on the file, even if its text has since been let go. */
  wasUsed(path: string): boolean {
    return this.askedOfDisk.has(path);
  }

  /** The language that the editor gave an open document. */
  openLanguage(path: string): Language | undefined {
    return this.open.get(path)?.language;
  }

  setOpenText(path: string, text: string, language: Language | undefined): void {
    const document = this.open.get(path);
    const stored = document && !document.stale ? document.stored : this.stored(path);
    const edited = document && !document.stale ? afterPlainEdit(document, text) : undefined;
    if (document && edited) {
      Object.assign(document, { text, source: edited, language: language ?? document.language });
      return;
    }
    const { text: own, shifts } = stored.restore(text);
    const previous = document?.source ?? this.loaded.get(path)?.content;
    const source = nextVersion(previous, path, own, storedAs(stored.encoding), shifts);
    this.loaded.delete(path);
    const next = { text, source, stored, language: language ?? document?.language, stale: false };
    this.open.set(path, Object.assign(document ?? {}, next));
  }

  /** An open document as the editor decoded it. */
  openText(path: string): string | undefined {
    return this.open.get(path)?.text;
  }

  /** The file as it is on disk now; empty if it cannot be read. */
  stored(path: string): StoredFile {
    const bytes = this.read(path);
    return new StoredFile(typeof bytes === "string" ? new Uint8Array() : bytes, this.configuredEncoding(path));
  }

  close(path: string): void {
    const document = this.open.get(path);
    this.open.delete(path);
    if (document) this.keep(path, document.source, true);
  }

  /** Lets go of a text, and with it of its parsed lines, which take far more room. */
  release(path: string): void {
    this.loaded.delete(path);
  }

  /** These files are read again when next asked for. */
  forget(isStale: (path: string) => boolean): void {
    this.repositories.forget(isStale);
    for (const [path, each] of this.loaded) if (isStale(path)) each.stale = true;
    for (const [path, each] of this.open) if (isStale(path)) each.stale = true;
  }

  private keep(path: string, content: Source | SourceFailure, stale: boolean): Source | SourceFailure {
    this.loaded.set(path, { content, stale }, 200 + (typeof content === "string" ? 0 : content.text.length));
    return content;
  }

  private load(path: string, previous: Source | SourceFailure | undefined): Source | SourceFailure {
    const bytes = this.read(path);
    if (typeof bytes === "string") return bytes;
    const encoding = encodingOf(bytes, this.configuredEncoding(path));
    const text = decode(bytes, encoding);
    return looksBinary(text) ? "binary" : nextVersion(previous, path, text, storedAs(encoding));
  }

  private read(path: string): Uint8Array | ReadFailure {
    this.askedOfDisk.add(path);
    return this.files.read(path);
  }
}

/** An edit of lines that are all ASCII changes nothing in how the editor misread the others, so they need no new look. */
function afterPlainEdit({ text: before, source }: OpenDocument, shown: string): Source | undefined {
  if (source.shifts.size > 0 || source.text.length !== before.length) return undefined;
  const change = changeBetween(before, shown);
  const { start, oldEnd, newEnd } = change;
  const inserted = shown.slice(start, newEnd);
  if (start === oldEnd && !inserted) return source;
  const lines = before.slice(source.lineStart(source.lineAt(start)), source.lineEnd(source.lineAt(oldEnd)));
  if (/[^\0-\x7f]/.test(lines + inserted)) return undefined;
  const own = source.text === before ? shown : source.text.slice(0, start) + inserted + source.text.slice(oldEnd);
  return source.edited(own, NO_SHIFTS, change);
}

function nextVersion(
  previous: Source | SourceFailure | undefined,
  path: string,
  text: string,
  stored: StoredAs,
  shifts: ColumnShifts = NO_SHIFTS,
): Source {
  // Parsed lines hold the byte counts of literals, so they do not outlive a change of encoding.
  if (!(previous instanceof Source) || previous.storedAs !== stored) return new Source(path, text, stored, shifts);
  if (previous.text === text && isDeepStrictEqual(previous.shifts, shifts)) return previous;
  return previous.edited(text, shifts);
}

const FAILURES: Record<SourceFailure, readonly [string, string]> = {
  missing: ["does not exist", "Check its name and its folder."],
  "not-a-file": ["is not a regular file", "Name a source file, not a folder, a pipe or a device."],
  "too-large": [
    `is over the limit of ${LIMITS.sourceBytes / 2 ** 20} MiB for a source file`,
    "Split it into smaller files.",
  ],
  unreadable: ["cannot be read", "Check its permissions, and where it leads if it is a link."],
  restricted: ["is outside the workspace, which is in Restricted Mode", "Trust the workspace to have it read."],
  binary: ["is a binary file, not source text", "Name a source file, or set its `encoding`."],
};

export function explainFailure(shownPath: string, failure: SourceFailure): Unknown {
  const [problem, cure] = FAILURES[failure];
  return { reason: `\`${shownPath}\` ${problem}.`, cure };
}

export function refusal(shownPath: string, failure: SourceFailure): UserError {
  const { reason, cure } = explainFailure(shownPath, failure);
  return new UserError(`${reason} ${cure}`);
}

import type { Language } from "../../grammar/model/unit";
import { remember } from "./collections";
import type { Context } from "./context";
import { decode, encodingOf, looksBinary } from "./files/decoding";
import { isNamedAsOther } from "./files/other-files";
import { childPath, extensionOf, folderOf, nameOf } from "./files/paths";
import { languageOfUnnamed, mayBeSource, SOURCE_EXTENSIONS } from "./languages";

const BYTES_TO_TELL_BINARY = 1024;
const BYTES_EXAMINED = 65_536;
/** The share of its lines that a copy has from the original. */
const LIKENESS = 0.5;
/** Short programs are alike by chance. */
const FEWEST_LINES_OF_COPY = 10;

/** The source files that have a site's own extension, or none. `extensions` or the start of their text tells them. */
export class SiteSources {
  private readonly judged = new Map<string, Language | undefined>();
  private readonly copies = new Set<string>();

  constructor(private readonly context: Context) {}

  configuredLanguage(path: string): Language | undefined {
    return this.context.configurations.forFile(path).extensions.get(extensionOf(path));
  }

  /** Whether `languageOf` is worth asking. It reads nothing. */
  isCandidate(path: string): boolean {
    return this.configuredLanguage(path) !== undefined || !(mayBeSource(path) || isNamedAsOther(path));
  }

  languageOf(path: string): Language | undefined {
    if (!this.isCandidate(path)) return undefined;
    return this.configuredLanguage(path) ?? remember(this.judged, path, () => this.judge(path));
  }

  /** Those of `candidates` that were not recognised, though most of their extension were. Copies and blank files aside. */
  strays(candidates: readonly string[]): string[] {
    const lead = new Map<string, number>();
    for (const path of candidates)
      lead.set(extensionOf(path), (lead.get(extensionOf(path)) ?? 0) + (this.languageOf(path) ? 1 : -1));
    return candidates.filter((path) => {
      const extension = extensionOf(path);
      if (!extension || (lead.get(extension) ?? 0) <= 0 || this.languageOf(path) || this.copies.has(path)) return false;
      return this.startOf(path, BYTES_TO_TELL_BINARY).trim() !== "";
    });
  }

  /** Looks again at a file that came, went or was rewritten, and tells whether it became or ceased to be source. */
  hasChangedKind(path: string): boolean {
    if (!this.isCandidate(path) || this.configuredLanguage(path)) return false;
    const before = this.judged.get(path);
    this.judged.delete(path);
    return this.languageOf(path) !== before;
  }

  forget(isStale: (path: string) => boolean): void {
    // The original of a copy may have gone.
    for (const path of this.judged.keys()) if (isStale(path) || this.copies.has(path)) this.judged.delete(path);
    this.copies.clear();
  }

  private judge(path: string): Language | undefined {
    const start = this.startOf(path, BYTES_TO_TELL_BINARY);
    if (!start || looksBinary(start)) return undefined;
    const text = this.startOf(path, BYTES_EXAMINED);
    const language = languageOfUnnamed(text);
    if (!language || !this.isCopy(path, text)) return language;
    this.copies.add(path);
    return undefined;
  }

  /** As `post.dbl.jan` is of `post.dbl` by its name, and `post.jan` if it has most of the same lines. */
  private isCopy(path: string, text: string): boolean {
    const [stem = "", ...extensions] = nameOf(path).toLowerCase().split(".");
    if (extensions.slice(0, -1).some((each) => SOURCE_EXTENSIONS.has(`.${each}`))) return true;
    const lines = linesOf(text);
    if (lines.size < FEWEST_LINES_OF_COPY) return false;
    return [...SOURCE_EXTENSIONS].some((extension) => {
      const original = this.context.folders.peek(childPath(folderOf(path), stem + extension));
      const theirs = linesOf(original ? this.startOf(original.path, BYTES_EXAMINED) : "");
      return [...lines].filter((line) => theirs.has(line)).length > lines.size * LIKENESS;
    });
  }

  private startOf(path: string, length: number): string {
    const read = this.context.folders.files.read(path, { bytes: length });
    if (typeof read === "string") return "";
    const bytes = read.subarray(0, length);
    return decode(bytes, encodingOf(bytes, this.context.configurations.encodingFor(path)));
  }
}

function linesOf(text: string): Set<string> {
  return new Set(
    text
      .toLowerCase()
      .replace(/[ \t]+/g, "")
      .match(/.+/g),
  );
}

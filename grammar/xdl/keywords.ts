// The words of XDL and of OpenVMS FDL, and what an abbreviation stands for.

export type SectionKind = "file" | "key" | "other";

const words = (list: string): string[] => list.split(" ");

/** `RECORD` opens no section of its own here: no keyword means one thing there and another under `FILE`. */
const HEADINGS = new Map<string, SectionKind>([
  ["FILE", "file"],
  ["RECORD", "file"],
  ["KEY", "key"],
  ...words("IDENT TITLE SYSTEM AREA ACCESS CONNECT DATE NETWORK SHARING ANALYSIS_OF_AREA ANALYSIS_OF_KEY").map(
    (word) => [word, "other"] as const,
  ),
]);

export const KEYWORDS: Readonly<Record<SectionKind, readonly string[]>> = {
  file: words(
    "NAME ADDRESSING PAGE_SIZE KEYS DENSITY SIZE_LIMIT RECORD_LIMIT TEXT TEXT_ALLOCATION PORT_INT ERASE_ON_DELETE " +
      "NETWORK_ENCRYPT ROLLBACK TRACK_CHANGES RESILIENT FULLRESILIENT STORED_GRFA STATIC_RFA SIZE FORMAT COMPRESS_DATA",
  ),
  key: words(
    "START LENGTH TYPE ORDER NAME DUPLICATES DUPLICATE_ORDER MODIFIABLE NULL VALUE_NULL DENSITY SEED CHANGES POSITION",
  ),
  other: [],
};

/** The words that `written` may stand for: itself, or else those that it starts. */
export function expansionsOf<Word extends string>(written: string, among: readonly Word[]): Word[] {
  const word = written.toUpperCase();
  const started = among.filter((each) => each.toUpperCase().startsWith(word));
  const exact = started.filter(({ length }) => length === word.length);
  return exact.length > 0 ? exact : started;
}

/** The section that a statement opens. A short `RECORD` or `FILE` is told from other keywords by having no value. */
export function sectionOpenedBy(written: string, hasValue: boolean): SectionKind | undefined {
  const whole = HEADINGS.get(written.toUpperCase());
  if (whole) return whole;
  return !hasValue && expansionsOf(written, ["FILE", "RECORD"]).length > 0 ? "file" : undefined;
}

export function truthOf(written: string): boolean | undefined {
  const [word] = written === "" ? [] : expansionsOf(written, ["yes", "true", "no", "false"]);
  return word === undefined ? undefined : word === "yes" || word === "true";
}

/** The keywords that a statement may mean. Its value tells `DUP yes` from `DUP fifo`. */
export function keywordsMeant(written: string, value: string, section: SectionKind): string[] {
  const segment = section === "key" ? /^(SEG[0-7]_)(\w+)$/i.exec(written) : null;
  if (segment) {
    const [, prefix = "", rest = ""] = segment;
    return expansionsOf(rest, ["POSITION", "LENGTH"]).map((word) => prefix.toUpperCase() + word);
  }
  const meant = expansionsOf(written, KEYWORDS[section]);
  if (meant.join() === "DUPLICATES,DUPLICATE_ORDER")
    return /^(?:fi|l)/i.test(value) ? ["DUPLICATE_ORDER"] : ["DUPLICATES"];
  return meant;
}

// Groups the statements of a file definition into sections, with their keywords written out.
import type { IToken } from "chevrotain";
import type { Fault } from "../model/faults";
import type { Place, Source } from "../model/source";
import { likelyMeant } from "../model/spelling";
import { KEYWORDS, keywordsMeant, type SectionKind, sectionOpenedBy } from "./keywords";
import { parseStatement } from "./statement-parser";
import { statementsIn, unquoted } from "./tokens";

export interface Value {
  readonly text: string;
  readonly at: Place;
}

export interface Setting {
  readonly keyword: string;
  readonly at: Place;
  /** None if the statement could not be read, which has been reported. */
  readonly values: readonly Value[];
}

export interface Section {
  readonly kind: SectionKind;
  readonly heading: Setting;
  readonly settings: Map<string, Setting>;
  /** The end of its last statement. */
  end: number;
  /** A keyword of it is ambiguous or mistyped, so one that seems to be missing may not be. */
  hasSlip: boolean;
}

/** Those that bear on a figure or a key. The rest, of which FDL has many, are passed over whatever they hold. */
const READ = /^(?:SIZE|FORMAT|KEYS|START|POSITION|LENGTH|TYPE|ORDER|DUPLICATES|MODIFIABLE|CHANGES|SEG\d_\w+)$/;

export function syntaxFault(message: string, place: Place): Fault {
  return { code: "syntax", message, place, inclusion: undefined };
}

export function sectionsOf(source: Source, faults: Fault[]): Section[] {
  const sections: Section[] = [];
  const placeOf = (first: IToken, last = first): Place => ({
    source,
    start: first.startOffset,
    end: last.startOffset + last.image.length,
  });

  for (const tokens of statementsIn(source.text)) {
    const { keyword, values, stray } = parseStatement(tokens);
    if (!keyword) continue;
    const at = placeOf(keyword, tokens.at(-1));
    const given = values.map((value) => ({ text: unquoted(value), at: placeOf(value) }));
    const kind = sectionOpenedBy(keyword.image, tokens.length > 1);
    if (kind) {
      const heading = { keyword: keyword.image.toUpperCase(), at, values: given };
      sections.push({ kind, heading, settings: new Map(), end: at.end, hasSlip: false });
      continue;
    }
    const section = sections.at(-1);
    if (!section) continue;
    section.end = at.end;
    const meant = keywordsMeant(keyword.image, given[0]?.text ?? "", section.kind);
    const [only] = meant;
    if (only === undefined || meant.length > 1) {
      const slip = slipIn(keyword.image, meant, section.kind, placeOf(keyword));
      if (slip) faults.push(slip);
      section.hasSlip ||= slip !== undefined;
    } else if (only === "NAME") {
      // A bare file name holds colons.
      const [first, last] = [tokens[1], tokens.at(-1)];
      const name = first && { text: tokens.slice(1).map(unquoted).join(""), at: placeOf(first, last) };
      section.settings.set(only, { keyword: only, at, values: name ? [name] : [] });
    } else if (READ.test(only)) {
      if (stray) {
        const message = `\`${stray.image.slice(0, 40)}\` cannot stand here. Put \`:\` between values, and \`!\` before a comment.`;
        faults.push(syntaxFault(message, placeOf(stray)));
      } else if (given.length === 0) faults.push(syntaxFault(`${only} has no value. Add one.`, at));
      section.settings.set(only, { keyword: only, at, values: stray ? [] : given });
    }
  }
  return sections;
}

function slipIn(written: string, expansions: readonly string[], section: SectionKind, place: Place): Fault | undefined {
  if (expansions.some((each) => READ.test(each))) {
    const message = `\`${written}\` may stand for ${expansions.join(" or ")}. Write more of the keyword.`;
    return { ...syntaxFault(message, place), severity: "warning" };
  }
  const meant = expansions.length === 0 ? likelyMeant(written, KEYWORDS[section], 1) : undefined;
  if (meant === undefined || !READ.test(meant)) return undefined;
  return {
    ...syntaxFault(`\`${written}\` is no keyword. Write \`${meant}\`.`, place),
    severity: "warning",
    fixes: [{ title: `Change to ${meant}`, edits: [{ place, text: meant }] }],
  };
}

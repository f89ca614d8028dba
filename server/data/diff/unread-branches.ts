// Declarations that changed in a branch which a conditional left out, and which another build may compile.
import { traitsOf } from "../../../grammar/front-ends";
import { lineNumberOf, type Source, textOf } from "../../../grammar/model/source";
import type { FileView } from "../../layout/analysis";
import { groupedBy } from "./match-members";
import { withoutComments } from "./record-uses";

export interface UnreadBranch {
  /** The directive that opens its conditional, as written. */
  readonly condition: string;
  readonly file: string;
  readonly line: number;
}

interface Branch extends UnreadBranch {
  readonly source: Source;
  /** Equal for the same declarations under the same condition. */
  readonly key: string;
}

const DBL_DECLARATION =
  /^\s*(?:[\w$]*\s*,|\.(?:include|define|undefine|align)\b|(?:\w+\s+)*?(?:record|group|structure|common|global|enum)\b(?!\s*=))/i;
const LABELLED_OR_INCLUDE = /^(?:\S+\s+\S|\s+(?:inc|include|dim|form|init|integer)\b)/i;

export function changedUnreadBranches(old: FileView, now: FileView): UnreadBranch[] {
  const [before, after] = [branchesIn(old), branchesIn(now)];
  const came = lacking(after, before, old);
  const went = lacking(before, after, now).filter(
    (each) => !came.some(({ condition }) => condition === each.condition),
  );
  return [...came, ...went].map(({ condition, file, line }) => ({ condition, file, line }));
}

/** Those that `others` lack. One in a file that is as it was has only been switched on or off, which is compared. */
function lacking(branches: readonly Branch[], others: readonly Branch[], { analysis: { unit } }: FileView): Branch[] {
  const waiting = groupedBy(others, ({ key }) => key);
  const isKept = ({ text }: Source): boolean =>
    unit.source.text === text || unit.inclusions.some(({ target }) => target.found?.source.text === text);
  return branches.filter(({ key, source }) => !waiting.get(key)?.pop() && !isKept(source));
}

function branchesIn({ source: own, analysis: { unit } }: FileView): Branch[] {
  const pattern = traitsOf(unit).declaresByVerb ? LABELLED_OR_INCLUDE : DBL_DECLARATION;
  return unit.inactive.flatMap((place) => {
    const { source, start } = place;
    // An include is seen through one of its includers, whose own branches are not asked for.
    if (own !== unit.source && source === unit.source) return [];
    const lines = withoutComments(textOf(place), unit).split(/[\r\n]+/);
    const declarations = lines.filter((line) => pattern.test(line));
    if (declarations.length === 0) return [];
    const around = unit.conditionals.filter(
      ({ at, end }) => at.source === source && at.start <= start && (end?.source !== source || end.start >= start),
    );
    const innermost = around.reduce((last, { at }) => Math.max(last, at.start), 0);
    const [first, ...again] = around.filter(({ at }) => at.start === innermost);
    // The guard of an include lets its first reading through.
    if (!first || again.some(({ holds }) => holds !== first.holds)) return [];
    const condition = textOf(first.at).trim();
    const key = [condition, ...declarations].join("|").replace(/\s+/g, "").toLowerCase();
    return { condition, file: source.path, line: lineNumberOf(place), source, key };
  });
}

// What a name that nothing declares was meant to be. The more there is that was not read, the closer the match must be.
import { type Declaration, forEachDeclaration } from "../../grammar/model/declarations";
import { keystrokesBetween, likelyMeant } from "../../grammar/model/spelling";
import type { Scope } from "../../grammar/model/unit";
import { oncePerAnalysis, oncePerAnalysisPart } from "../layout/analysis";
import { mayUseUnreadNames } from "../layout/unresolved";
import { comesWithSynergy } from "../layout/vendor-names";
import type { Checker } from "./checker";

/** What else could declare a name: nothing, an include that comes with Synergy, or the user's own unread text. */
export type Unread = "nothing" | "vendor" | "anything";

const firstGaps = oncePerAnalysis(({ unit: { inclusions } }) => {
  const missing = inclusions.filter(({ target }) => !target.found);
  return { any: missing[0]?.order, own: missing.find(({ name }) => !comesWithSynergy(name))?.order };
});

export function unreadBefore(user: Declaration, { analysis, branches }: Checker): Unread {
  const { unit } = user.scope;
  const { any = Number.POSITIVE_INFINITY, own = Number.POSITIVE_INFINITY } = firstGaps(analysis);
  if (unit.fragment || own <= user.order || branches.openBetween(unit, -1, user.order)) return "anything";
  if (any <= user.order) return "vendor";
  return mayUseUnreadNames(user) ? "anything" : "nothing";
}

/** Names of one family differ like this on purpose: `row1` and `row2`, `item` and `items`. */
function areSiblings(word: string, other: string): boolean {
  const stem = (name: string): string => name.toLowerCase().replace(/\d+|s$/g, "");
  return stem(word) === stem(other);
}

/** A character dropped, doubled or swapped inside a word. Another letter, or one more at an end, may be on purpose. */
function isSlipOfTheFingers(word: string, meant: string): boolean {
  const [typed, right] = [word.toLowerCase(), meant.toLowerCase()];
  if (right.length < 5) return false;
  if (typed.length < right.length) return !right.startsWith(typed) && !right.endsWith(typed);
  const letters = (name: string): string => [...name].sort().join("");
  const undoubled = (name: string): string => name.replace(/(.)\1+/g, "$1");
  return letters(typed) === letters(right) || undoubled(typed) === undoubled(right);
}

export function meantAmong(word: string, candidates: Iterable<string>, unread: Unread): string | undefined {
  const meant = likelyMeant(word, candidates, unread === "nothing" ? 2 : 1);
  if (meant === undefined || unread === "nothing") return meant;
  if (areSiblings(word, meant)) return undefined;
  return (unread === "vendor" && !/^d_/i.test(word)) || isSlipOfTheFingers(word, meant) ? meant : undefined;
}

/** A list of names that is asked about the same few words again and again. */
class Vocabulary<Entry extends { readonly name: string }> {
  private readonly answers = new Map<string, readonly Entry[]>();

  constructor(private readonly entries: readonly Entry[]) {}

  near(word: string): readonly Entry[] {
    const isNear = ({ name }: Entry): boolean =>
      Math.abs(name.length - word.length) <= 2 && sharesAnEnd(name, word) && keystrokesBetween(name, word, 2) <= 2;
    const near = this.answers.get(word) ?? this.entries.filter(isNear);
    this.answers.set(word, near);
    return near;
  }
}

/** A quick test that spares most of the counting. */
function sharesAnEnd(one: string, other: string): boolean {
  return [0, -1].some((index) => one.at(index)?.toLowerCase() === other.at(index)?.toLowerCase());
}

const macrosOf = oncePerAnalysis(({ unit }) => new Vocabulary(unit.macros));

function vocabularyOf(scope: Scope, wanted: Wanted): Vocabulary<{ name: string }> {
  const entries: { name: string }[] = [];
  const add = ({ header: { name } }: Declaration): void => void (name && entries.push({ name }));
  const ofKind = (...kinds: string[]) => scope.declarations.filter(({ header }) => kinds.includes(header.kind));
  if (wanted === "type") ofKind("structure", "enum").forEach(add);
  else forEachDeclaration(wanted === "constant" ? ofKind("literal") : scope.declarations, add);
  return new Vocabulary(entries);
}

export type Wanted = "type" | "constant" | "data";

const VOCABULARIES = {
  type: oncePerAnalysisPart((scope: Scope) => vocabularyOf(scope, "type")),
  constant: oncePerAnalysisPart((scope: Scope) => vocabularyOf(scope, "constant")),
  data: oncePerAnalysisPart((scope: Scope) => vocabularyOf(scope, "data")),
};

/** The macros and declarations in sight of `user` that are spelled much like `word`, or just like it. */
export function namesNear(word: string, wanted: Wanted, user: Declaration, { analysis }: Checker): string[] {
  const macros = macrosOf(analysis).near(word);
  const near: { name: string }[] = macros.filter(
    ({ order, lastOrder }) => order < user.order && user.order <= lastOrder,
  );
  for (let scope: Scope | undefined = user.scope; scope; scope = scope.parent)
    near.push(...VOCABULARIES[wanted](analysis, scope).near(word));
  return near.map(({ name }) => name).filter((name) => wanted === "type" || name !== user.header.name);
}

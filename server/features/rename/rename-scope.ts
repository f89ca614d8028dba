// The text of one main file that could name a declaration, whether or not it was read.
import { codeTokens } from "../../../grammar/dbl/syntax/code-tokens";
import { BLOCK_KEYWORDS } from "../../../grammar/dbl/syntax/keywords";
import { isOperatorWord } from "../../../grammar/dbl/syntax/lexer";
import type { Declaration } from "../../../grammar/model/declarations";
import { findNamed } from "../../../grammar/model/find-named";
import type { Place } from "../../../grammar/model/source";
import { enclosing, type Scope, type Unit } from "../../../grammar/model/unit";
import { accessOf } from "../../layout/access";
import type { Analysis } from "../../layout/analysis";
import { addTo } from "../../names/lookup";
import { type Mention, mentionsIn, type Target } from "../../names/mentions";
import { isDeclaration } from "../../names/resolve";
import { liesIn } from "../../names/sites";
import { qualifiedName, typesOf } from "../../names/type-lookup";
import { identityOf } from "../navigation/identity";
import { linesWith, sourcesOf } from "../navigation/lines";

/** A word outside comments and plain strings. */
export interface Occurrence {
  readonly place: Place;
  /** One for each time that its line is compiled. None where the line is inactive or could not be read. */
  readonly mentions: readonly Mention[];
}

export class RenameScope {
  /** The declaration, each time that this unit reads it. */
  readonly instances: readonly Declaration[];
  private readonly identity: string;
  private readonly scopes: readonly Scope[];

  constructor(
    readonly renamed: Declaration,
    readonly analysis: Analysis,
  ) {
    const { unit } = analysis;
    this.identity = identityOf(renamed);
    const namesakes = findNamed(unit.contents.declarations, renamed.header.name?.toLowerCase() ?? "");
    this.instances = namesakes.filter((each) => this.isRenamed(each));
    this.scopes = (this.instances.length > 0 ? this.instances : [renamed]).flatMap((each) => scopesSeeing(each, unit));
  }

  isRenamed(target: Target | undefined): boolean {
    return isDeclaration(target) && identityOf(target) === this.identity;
  }

  contains(place: Place): boolean {
    return this.scopes.some((scope) => liesIn(scope, place));
  }

  /** Those of the whole unit, inside or not. */
  *occurrencesOf(word: string): Generator<Occurrence> {
    for (const source of sourcesOf(this.analysis.unit)) {
      for (const line of linesWith(word, source)) {
        const byStart = new Map<number, Mention[]>();
        for (const mention of mentionsIn({ source, analysis: this.analysis }, line))
          addTo(byStart, mention.place.start, mention);
        for (const place of wordsOn(line, word.toLowerCase()))
          yield { place, mentions: byStart.get(place.start) ?? [] };
        for (const { place, operand } of isOperatorWord(word) ? operatorsOn(line, word.toLowerCase()) : []) {
          const mentions = byStart.get(place.start) ?? [];
          const isOperator = mentions.length === 0 && byStart.get(operand)?.every(({ targets }) => targets.length > 0);
          if (!isOperator) yield { place, mentions };
        }
      }
    }
  }
}

/** Strings count where they hold code, or the name that a Repository include gives: `record="name"`. */
function* wordsOn(line: Place, key: string): Generator<Place> {
  const { source } = line;
  const tokens = codeTokens(source, line);
  for (const [index, { start, end }] of tokens.entries()) {
    const text = source.text.slice(start, end).toLowerCase();
    const mayBeGivenName = tokens[index - 1]?.key === "=" && BLOCK_KEYWORDS.has(tokens[index - 2]?.key ?? "");
    if (text === key || (/^\$["']/.test(text) && text.includes(key))) yield { source, start, end };
    else if (mayBeGivenName && /^["']/.test(text) && text.slice(1, -1) === key)
      yield { source, start: start + 1, end: end - 1 };
  }
}

/** The dotted operators that could be the middle of a path, each with the start of the name before it. */
function* operatorsOn(line: Place, key: string): Generator<{ place: Place; operand: number }> {
  const { source } = line;
  const tokens = codeTokens(source, line);
  for (const [index, { start, end }] of tokens.entries()) {
    if (source.text.slice(start, end).toLowerCase() !== `.${key}.`) continue;
    const [before, after] = [tokens[index - 1], tokens[index + 1]];
    if (before?.end !== start || after?.start !== end || !after.isWord) continue;
    const name = before.isWord ? before : tokens[tokens.findIndex(({ closer }) => closer === index - 1) - 1];
    if (name?.isWord) yield { place: { source, start: start + 1, end: end - 1 }, operand: name.start };
  }
}

/** A routine's declaration that `unit` did not read may come from an include that it left out, so anywhere. */
function scopesSeeing(declaration: Declaration, unit: Unit): Scope[] {
  const { scope } = declaration;
  if (enclosing(scope, "routine")) return [scope.unit === unit ? scope : unit.root];
  if (accessOf(declaration)?.level !== "private") return [unit.root];
  const parts = typesOf(unit).get(scope.name.toLowerCase()) ?? [];
  return parts.filter((part): part is Scope => !isDeclaration(part) && qualifiedName(part) === qualifiedName(scope));
}

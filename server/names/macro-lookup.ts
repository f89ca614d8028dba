// The macros in force at a statement, for code that the preprocessor only crossed.

import { Expansion, ExpansionLimit, type MacroInForce } from "../../grammar/dbl/preprocess/macros";
import { isWord, type Token, tokenize } from "../../grammar/dbl/syntax/tokens";
import { oncePerUnit } from "../../grammar/model/derived";
import type { Source } from "../../grammar/model/source";
import type { Macro } from "../../grammar/model/unit";
import type { Analysis } from "../layout/analysis";
import { addTo } from "./lookup";

const macrosByName = oncePerUnit((unit) => {
  const macros = new Map<string, Macro[]>();
  for (const macro of unit.macros) addTo(macros, macro.name.toLowerCase(), macro);
  return macros;
});

export function macroInForce(name: string, order: number, { unit, settings }: Analysis): Macro | undefined {
  const keepsCase = unit.language === "plb" && settings.plbCaseSensitive;
  return macrosByName(unit)
    .get(name.toLowerCase())
    ?.findLast((macro) => macro.order <= order && order <= macro.lastOrder && (!keepsCase || macro.name === name));
}

/** DBL text as the compiler would see it at `order`; undefined past a limit. */
export function expandedTokens(text: string, source: Source, order: number, analysis: Analysis): Token[] | undefined {
  // A macro that pastes makes new words, so the table is filled as the expansion asks.
  const table = new Map<string, MacroInForce>();
  const { tokens } = tokenize(text, source);
  for (let asked: Iterable<string> = tokens.filter(isWord).map(({ key }) => key), result = tokens; ; ) {
    const known = table.size;
    for (const key of asked) {
      const macro = table.has(key) ? undefined : macroInForce(key, order, analysis);
      if (macro) table.set(key, { macro, body: { ...macro, tokens: tokenize(macro.text, source).tokens } });
    }
    if (table.size === known) return result;
    const expansion = new Expansion(table, source);
    try {
      result = expansion.expand(tokens);
    } catch (error) {
      if (error instanceof ExpansionLimit) return undefined;
      throw error;
    }
    asked = expansion.words;
  }
}

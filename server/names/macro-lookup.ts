// The macros in force at a statement, for code that the preprocessor only crossed.

import { Expansion, ExpansionLimit, type MacroBody } from "../../grammar/dbl/preprocess/macros";
import { tokenize } from "../../grammar/dbl/syntax/lexer";
import type { Token } from "../../grammar/dbl/syntax/tokens";
import { traitsOf } from "../../grammar/front-ends";
import type { Source } from "../../grammar/model/source";
import type { Macro } from "../../grammar/model/unit";
import { oncePerUnit } from "../../grammar/model/unit-memo";
import type { Analysis } from "../layout/analysis";
import { addTo } from "./lookup";

const macrosByName = oncePerUnit((unit) => {
  const macros = new Map<string, Macro[]>();
  for (const macro of unit.macros) addTo(macros, macro.name.toLowerCase(), macro);
  return macros;
});

export function macroInForce(name: string, order: number, { unit, settings }: Analysis): Macro | undefined {
  const keepsCase = traitsOf(unit).mayKeepCase && settings.plbCaseSensitive;
  return macrosByName(unit)
    .get(name.toLowerCase())
    ?.findLast((macro) => macro.order <= order && order <= macro.lastOrder && (!keepsCase || macro.name === name));
}

/** DBL text as the compiler would see it at `order`; undefined past a limit. */
export function expandedTokens(text: string, source: Source, order: number, analysis: Analysis): Token[] | undefined {
  const bodyOf = (key: string): MacroBody | undefined => {
    const macro = macroInForce(key, order, analysis);
    return macro && { ...macro, tokens: tokenize(macro.text, source).tokens };
  };
  const bodies = new Map<string, MacroBody | undefined>();
  const lookUp = (key: string): MacroBody | undefined =>
    (bodies.has(key) ? bodies : bodies.set(key, bodyOf(key))).get(key);
  try {
    return new Expansion(lookUp, source).expand(tokenize(text, source).tokens);
  } catch (error) {
    if (error instanceof ExpansionLimit) return undefined;
    throw error;
  }
}

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { expect } from "vitest";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import manifest from "../../package.json";

await oniguruma.loadWASM(readFileSync(createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm")));

/**
 * Returns a `check` for the grammar that the manifest gives a language. In its source, `«text|scope»` says that the
 * innermost scope of all that text starts with `scope`, and `«text|»` that it is not coloured.
 */
export async function scopeChecker(language) {
  const { path, scopeName } = manifest.contributes.grammars.find((entry) => entry.language === language);
  const grammar = await new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async () => JSON.parse(readFileSync(new URL(`../../${path}`, import.meta.url), "utf8")),
  }).loadGrammar(scopeName);

  return (source) => {
    expect(source).toContain("«");
    let state = textmate.INITIAL;
    for (const marked of source.split("\n")) {
      const { tokens, ruleStack } = grammar.tokenizeLine(withoutMarks(marked), state);
      state = ruleStack;
      for (const { 1: text, 2: scope, index } of marked.matchAll(MARK)) {
        const start = withoutMarks(marked.slice(0, index)).length;
        const covering = tokens.filter((token) => token.endIndex > start && token.startIndex < start + text.length);
        for (const token of covering) {
          expect(token.scopes.at(-1), `${text} in: ${withoutMarks(marked)}`).toMatch(
            new RegExp(`^${scope || scopeName}`),
          );
        }
      }
    }
  };
}

const MARK = /«([^»]*)\|([^»|]*)»/g;
const withoutMarks = (line) => line.replace(MARK, "$1");

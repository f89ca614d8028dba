import type { NameSite } from "../model/front-end";
import type { UsedPath, WordRole } from "../model/paths";
import { textOf } from "../model/source";
import { endOf, tokenize, wordOf } from "./tokens";

/** The keywords that a name follows. */
const REFERENCES = new Map<string, WordRole>([
  ["overlay", "data"],
  ["struct", "type"],
  ["structure", "type"],
  ["reference", "type"],
  ["enum", "type"],
]);

export function namesAt(site: NameSite): UsedPath[] {
  if (site.kind !== "declaration") return [];
  const { at, header } = site.declaration;
  const tokens = tokenize(textOf(at));
  return tokens.flatMap((token, index) => {
    const role = REFERENCES.get(wordOf(tokens[index - 1]));
    // In `Type STRUCT` and `Group … Type ALPHA Overlay`, the keyword takes no name.
    const isValue = /\btype$/.test(wordOf(tokens[index - 2])) || (role === "data" && header.kind === "group");
    if (!role || !/^[a-z_$][\w$]*$/i.test(token.image) || isValue || index < 3) return [];
    const [start, end] = [at.start + token.startOffset, at.start + endOf(token)];
    const segment = { name: token.image, key: wordOf(token), start, end, suffixes: [] };
    return { start, end, role, firstArgumentOf: undefined, segments: [segment] };
  });
}

import type { FrontEnd } from "../model/front-end";
import { isDblSource, isForeignToDbl, looksLikeDbl } from "./detect";
import { folding } from "./folding";
import { outlineDbl } from "./outline";
import { parseDbl } from "./parse";
import { isBound } from "./references/bindings";
import { calls } from "./references/calls";
import { labels } from "./references/labels";
import { namesAt } from "./references/names-at";

export const dbl: FrontEnd = {
  language: "dbl",
  // The second is that of the vendor's highlighting extension.
  editorIds: ["dbl", "Synergy DBL"],
  programExtensions: [".dbl", ".dbc"],
  includeExtensions: [".def", ".inc", ".rec"],
  contestedExtensions: [],
  traits: {
    hasRules: true,
    alignsOnDotnet: true,
    showsRecordUses: true,
    sharesNames: true,
    hasMacrosInPaths: true,
    hasRanges: true,
    defaultIncludeExtension: ".dbl",
    completes: "statements",
    isRenamable: true,
    isFormattable: true,
  },
  folding,
  labels,
  calls,
  detect: looksLikeDbl,
  isSource: isDblSource,
  isForeign: isForeignToDbl,
  outline: outlineDbl,
  parse: parseDbl,
  namesAt,
  isBound,
};

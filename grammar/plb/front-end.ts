import type { FrontEnd, NameSite } from "../model/front-end";
import type { Suffix, UsedPath } from "../model/paths";
import { overlapOf, type Span } from "../model/source";
import { codeLabels } from "./code-labels";
import { isForeignToPlb, isPlbSource, looksLikePlb } from "./detect";
import { isCommentLine, readHead } from "./lines";
import { resolvePlbPath } from "./names";
import { outlinePlb } from "./outline";
import { parsePlb } from "./parse";
import { namePaths, type Segment } from "./uses";

export const plb: FrontEnd = {
  language: "plb",
  editorIds: ["plb"],
  programExtensions: [".pls", ".plbs", ".dbs"],
  includeExtensions: [".inc"],
  contestedExtensions: [],
  traits: {
    hasFileSizes: true,
    declaresBeforeUse: true,
    needsWholePaths: true,
    mayKeepCase: true,
    hasRecordLabels: true,
    subscriptsInParentheses: true,
    declaresByVerb: true,
    defaultIncludeExtension: ".pls",
    completes: "operands",
    renameObstacle: "PL/B's macros and expressions are not fully read.",
  },
  folding: {
    blocks: new Map(
      Object.entries({ if: "endif", loop: "repeat", for: "repeat", switch: "endswitch", select: "endselect" }),
    ),
    blockWordOn: (source, line) => readHead(source, line)?.verb?.text.toLowerCase(),
    isCommentLine,
  },
  labels: codeLabels,
  detect: looksLikePlb,
  isSource: isPlbSource,
  isForeign: isForeignToPlb,
  outline: outlinePlb,
  parse: parsePlb,
  namesAt,
  resolvePath: resolvePlbPath,
  wholeValueOf,
};

function namesAt(site: NameSite, span: Span): UsedPath[] {
  return namePaths(site.source, overlapOf(site, span)).map((path) => ({
    ...path,
    role: "data",
    firstArgumentOf: undefined,
    segments: path.segments.map((each) => ({ ...each, key: each.name.toLowerCase(), suffixes: suffixesOf(each) })),
  }));
}

function suffixesOf({ subscript, end }: Segment): Suffix[] {
  if (subscript === undefined) return [];
  const operands = [...subscript.matchAll(/(?:\([^()]*\)|[^,])+/g)].map(({ 0: text, index }) => ({
    start: end + 1 + index,
    end: end + 1 + index + text.length,
  }));
  return [{ start: end, end: end + subscript.length + 2, bracket: "[", operands, hasColon: false }];
}

function wholeValueOf(text: string): number | undefined {
  // A leading zero would make it octal.
  const digits = /^"?([1-9]\d*)"?$/.exec(text)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

import type { FrontEnd } from "../model/front-end";
import { Outline } from "../model/outline";
import { looksLikeSchema } from "./detect";
import { nameFaults } from "./name-faults";
import { namesAt } from "./names-at";
import { schemaFile } from "./schema-file";

export const schema: FrontEnd = {
  language: "dbl-schema",
  editorIds: ["dbl-schema"],
  programExtensions: [],
  includeExtensions: [],
  contestedExtensions: [".sch", ".scm", ".sdl", ".schema"],
  traits: { isRepository: true, hasRanges: true },
  folding: {
    blocks: new Map(),
    blockWordOn: () => undefined,
    isCommentLine: (source, line) => source.lineText(line).trimStart().startsWith(";"),
  },
  detect: looksLikeSchema,
  // Its structures reach a program only through an include that names them, and that is in the program's outline.
  outline: () => new Outline(),
  parse: (source, { cache }) => schemaFile(source, cache).unit,
  namesAt,
  check: nameFaults,
};

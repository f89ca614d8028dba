import type { FrontEnd } from "../model/front-end";
import { Outline } from "../model/outline";
import { looksLikeXdl } from "./detect";
import { parseXdl } from "./parse";

/** The definitions of ISAM files: XDL, and the FDL of OpenVMS. */
export const xdl: FrontEnd = {
  language: "dbl-xdl",
  editorIds: ["dbl-xdl"],
  programExtensions: [],
  includeExtensions: [],
  contestedExtensions: [".xdl", ".fdl"],
  traits: { definesFile: true, renameObstacle: "A file definition declares no names." },
  folding: {
    blocks: new Map(),
    blockWordOn: () => undefined,
    isCommentLine: (source, line) => source.lineText(line).trimStart().startsWith("!"),
  },
  detect: looksLikeXdl,
  outline: () => new Outline(),
  parse: parseXdl,
  namesAt: () => [],
};

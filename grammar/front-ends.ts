// The one table of the kinds of file. Nothing outside the front ends asks for a language by its name.
import { dbl } from "./dbl/front-end";
import type { FrontEnd, Traits } from "./model/front-end";
import { Outline } from "./model/outline";
import { type Language, Unit } from "./model/unit";
import { plb } from "./plb/front-end";
import { schema } from "./schema/front-end";
import { xdl } from "./xdl/front-end";

const none: FrontEnd = {
  language: "none",
  editorIds: [],
  programExtensions: [],
  includeExtensions: [],
  contestedExtensions: [],
  traits: {},
  folding: { blocks: new Map(), blockWordOn: () => undefined, isCommentLine: () => false },
  detect: () => false,
  outline: () => new Outline(),
  parse: (source) => new Unit("none", source),
  namesAt: () => [],
};

/** A text with signs of several languages is of the first. */
const BY_LANGUAGE: Readonly<Record<Language, FrontEnd>> = { plb, dbl, "dbl-schema": schema, "dbl-xdl": xdl, none };

export const FRONT_ENDS: readonly FrontEnd[] = Object.values(BY_LANGUAGE);

/** That of the files that a Synergy project compiles, whatever their extension. */
export const PROJECT_LANGUAGE: Language = dbl.language;

export function frontEndOf(language: Language | undefined): FrontEnd {
  return BY_LANGUAGE[language ?? "none"];
}

export function traitsOf({ language }: Unit): Traits {
  return BY_LANGUAGE[language].traits;
}

export function languageOfEditorId(id: string): Language | undefined {
  return FRONT_ENDS.find(({ editorIds }) => editorIds.includes(id))?.language;
}

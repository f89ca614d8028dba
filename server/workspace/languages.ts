// Tells a file's language from its name and its text.

import { FRONT_ENDS, frontEndOf } from "../../grammar/front-ends";
import { looksForeign } from "../../grammar/model/foreign";
import type { FrontEnd } from "../../grammar/model/front-end";
import type { Language } from "../../grammar/model/unit";
import { extensionOf } from "./files/paths";
import { isMainFile } from "./repository/binary-repositories";

const BY_EXTENSION = new Map(
  FRONT_ENDS.flatMap(({ language, programExtensions }) => programExtensions.map((each) => [each, language] as const)),
);

export const SCHEMA_EXTENSIONS: ReadonlySet<string> = new Set(
  FRONT_ENDS.flatMap(({ traits, contestedExtensions }) => (traits.isRepository ? contestedExtensions : [])),
);
export const INCLUDE_EXTENSIONS: ReadonlySet<string> = new Set(FRONT_ENDS.flatMap((each) => each.includeExtensions));
export const SOURCE_EXTENSIONS: ReadonlySet<string> = new Set([
  ...BY_EXTENSION.keys(),
  ...INCLUDE_EXTENSIONS,
  ...FRONT_ENDS.flatMap((each) => each.contestedExtensions),
]);

export function languageByExtension(path: string): Language | undefined {
  return BY_EXTENSION.get(extensionOf(path));
}

/** Whether a file that nobody names is worth a look. */
export function mayBeSource(path: string): boolean {
  return SOURCE_EXTENSIONS.has(extensionOf(path));
}

/** The language of a text whose file's name says nothing, and that nobody has asked for. */
export function languageOfUnnamed(text: string): Language | undefined {
  const found = FRONT_ENDS.find(({ isSource }) => isSource?.(text));
  return found && !looksForeign(text) ? found.language : undefined;
}

/**
 * The language of a file taken alone. `claimed` is what an editor, a project or an includer says. Editors go by the
 * extension, so their claim does not make PL/SQL into PL/B or Scheme into a schema, nor settle whose an `.inc` is.
 */
export function detectLanguage(path: string, text: string, claimed?: Language): Language | undefined {
  if (isMainFile(path)) return FRONT_ENDS.find(({ traits }) => traits.isRepository)?.language;
  const extension = extensionOf(path);
  const detects = (frontEnd: FrontEnd): boolean => frontEnd.detect(text);
  const contesting = FRONT_ENDS.filter(({ contestedExtensions }) => contestedExtensions.includes(extension));
  const language = claimed ?? BY_EXTENSION.get(extension);
  if (!language) {
    if (contesting.length > 0) return contesting.find(detects)?.language;
    return looksForeign(text) ? undefined : (FRONT_ENDS.find(detects)?.language ?? languageOfUnnamed(text));
  }

  const sharing = FRONT_ENDS.filter(({ includeExtensions }) => includeExtensions.includes(extension));
  const [only, other] = sharing.length > 1 ? sharing.filter(detects) : [];
  if (only && !other) return only.language;
  const frontEnd = frontEndOf(language);
  return frontEnd.isForeign?.(text) || (contesting.includes(frontEnd) && !detects(frontEnd)) ? undefined : language;
}

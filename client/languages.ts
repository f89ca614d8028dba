import { languages, type TextDocument } from "vscode";

/** `Synergy DBL` is the id of the vendor's highlighting extension, which may own `.dbl` files instead. */
const DBL_LANGUAGES = ["dbl", "Synergy DBL"];

export const SERVED_DOCUMENTS = [...DBL_LANGUAGES, "dbl-schema", "dbl-xdl", "plb"].flatMap((language) => [
  { language, scheme: "file" },
  { language, scheme: "untitled" },
]);

export function isServed(document: TextDocument): boolean {
  return languages.match(SERVED_DOCUMENTS, document) > 0;
}

export function isDbl(document: TextDocument): boolean {
  return DBL_LANGUAGES.includes(document.languageId);
}

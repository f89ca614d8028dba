import type { FormattingOptions, Range, TextEdit } from "vscode-languageserver";
import { formattingEdits } from "../features/formatting/formatting";
import type { FileView } from "../layout/analysis";
import { rangeOf, spanOf } from "./convert";
import type { Feature } from "./session";

function format(view: FileView, { options, range }: { options: FormattingOptions; range?: Range }): TextEdit[] {
  return formattingEdits(view, options, range && spanOf(view.source, range)).map(({ place, text }) => ({
    range: rangeOf(view.source, place),
    newText: text,
  }));
}

export const formatting: Feature = (session) => {
  const { connection } = session;
  connection.onDocumentFormatting(session.forDocument("formatting", (view, params) => format(view, params)));
  connection.onDocumentRangeFormatting(session.forDocument("rangeFormatting", (view, params) => format(view, params)));
  return { documentFormattingProvider: true, documentRangeFormattingProvider: true };
};

// Formats one file in memory, and names the promises that this breaks.
import { forEachDeclaration } from "../../../grammar/model/declarations";
import { diagnose } from "../../../server/checks/diagnose";
import { formattingEdits } from "../../../server/features/formatting/formatting";
import { applied } from "../../support/formatting";

/** Literals, comments, words and marks, by a pattern that owes nothing to our lexer. */
const piecesOf = (text) => text.match(/"[^"\r\n]*"?|'[^'\r\n]*'?|;[^\r\n]*|[\w$]+|[^ \t]/g)?.join("\0");

function answersOf({ analysis }) {
  const lineOf = ({ source, start }) => `${source.path}:${source.lineAt(start)}`;
  const figures = [];
  forEachDeclaration(analysis.unit.declarations, (declaration) => {
    const { offset, size } = declaration.header.kind.startsWith("enum") ? {} : analysis.layouts.of(declaration);
    figures.push(`${lineOf(declaration.at)} ${declaration.header.name} ${offset} ${size}`);
  });
  const diagnostics = diagnose(analysis).map(({ place, code }) => `${lineOf(place)} ${code}`);
  return { figures: figures.join("\n"), diagnostics: diagnostics.join("\n"), count: figures.length };
}

function linesOf(source, places) {
  const lines = new Set();
  for (const { start, end } of places.filter((place) => place.source === source))
    for (let line = source.lineAt(start); line <= source.lineAt(Math.max(start, end - 1)); line++) lines.add(line);
  return lines;
}

export function tryFormatting(workspace, path, options) {
  const view = workspace.view(path);
  const { source, analysis } = view;
  const edits = formattingEdits(view, options);
  const changed = [...new Set(edits.map(({ place }) => source.lineAt(place.start)))];
  if (edits.length === 0) return { lines: 0, declarations: 0, broken: [] };

  const touches = (places) => changed.some(Set.prototype.has, linesOf(source, places));
  const { code, inactive, faults } = analysis.unit;
  const unread = faults.filter((fault) => fault.code === "syntax").map(({ place }) => place);
  // The inactive lines of one reading of a file may be active in another.
  const readings = analysis.unit.inclusions.filter(({ target }) => target.found?.source === source).length;
  const [inCode, inUnread] = [touches(code), touches(unread) || (readings < 2 && touches(inactive))];
  const before = answersOf(view);
  const text = applied(source.text, edits);
  workspace.setOpenText(path, text);
  const formatted = workspace.view(path);
  const after = answersOf(formatted);
  const failures = {
    "changes more than blanks": piecesOf(text) !== piecesOf(source.text),
    "changes a figure": after.figures !== before.figures,
    "changes a diagnostic": after.diagnostics !== before.diagnostics,
    "changes again on a second pass": formattingEdits(formatted, options).length > 0,
    "changes procedure code": inCode,
    "changes what was not read": inUnread,
  };
  workspace.setOpenText(path, source.text);
  const broken = Object.keys(failures).filter((promise) => failures[promise]);
  return { lines: changed.length, declarations: before.count, broken };
}

import { forEachDeclaration } from "../../grammar/model/declarations";
import { diagnose } from "../../server/checks/diagnose";
import { hoverAt } from "../../server/features/hover/hover";
import { outlineOf } from "../../server/features/outline";
import { Workspace } from "../../server/workspace/workspace";
import { MemoryFileSystem } from "../support/memory-file-system";
import { SAMPLE } from "./mutations";

export const inSample = (path) => `/w/${path}`;

export function openSample() {
  const files = Object.fromEntries(Object.entries(SAMPLE).map(([path, text]) => [inSample(path), text]));
  return new Workspace({ files: new MemoryFileSystem(files), roots: ["/w"] });
}

function located({ source, start, end }) {
  if (!(0 <= start && start <= end && end <= source.text.length))
    throw new Error(`${start}–${end} is outside ${source.path}`);
  return `${source.path} ${start} ${end}`;
}

export function diagnosticsFor(workspace, path) {
  return diagnose(workspace.view(inSample(path)).analysis).map(({ place, code, message, related = [], fixes = [] }) => [
    code,
    message,
    [place, ...[...related, ...fixes.flatMap(({ edits }) => edits)].map((each) => each.place)].map(located),
  ]);
}

/** What a user can learn about a file, as plain data. It throws on a place outside its file, or an unexplained gap. */
export function answersFor(workspace, path) {
  const view = workspace.view(inSample(path));
  const { unit, layouts } = view.analysis;
  const diagnostics = diagnosticsFor(workspace, path);
  const figures = [];
  forEachDeclaration(unit.declarations, (declaration) => {
    if (declaration.header.kind.startsWith("enum")) return;
    const { name, offset, size, unknown, unconfirmed } = layouts.of(declaration);
    if ((offset === null || size === null) && !unknown) throw new Error(`${name} is unknown without a reason`);
    if (![offset, size].every((figure) => figure === null || (Number.isSafeInteger(figure) && figure >= 0)))
      throw new Error(`${name} is at ${offset} and has ${size} bytes`);
    figures.push([
      located(declaration.at),
      located(declaration.last),
      name,
      offset,
      size,
      unknown?.reason,
      unconfirmed,
    ]);
  });
  const hovers = [...view.source.lineStarts]
    .filter((_, line) => line % 3 === view.source.text.length % 3)
    .map((start) => hoverAt(view, Math.min(start + 6, view.source.text.length)))
    .map((hover) => hover && [located(hover.place), hover.markdown]);
  const outlined = ({ name, detail, span, children }) => [name, detail, span.start, span.end, children.map(outlined)];
  return { figures, diagnostics, hovers, outline: outlineOf(view).map(outlined), inactive: unit.inactive.map(located) };
}

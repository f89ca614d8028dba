// Layouts as text. Each format yields small pieces, so that a huge result is never one string.
import { explained } from "../../../grammar/model/declarations";
import { lineNumberOf } from "../../../grammar/model/source";
import { scopePath } from "../../../grammar/model/unit";
import type { LayoutNode } from "../../layout/node";
import { labelOf, pathOf } from "../../layout/tree";
import { refuseTooManyMembers } from "../bounds";
import { withoutControls } from "../decode/data-text";
import { code, table as markdownTable, plain, sentence, tableRow } from "../markdown";
import { typeWithDimensions } from "../wording";
import { aligned, widthsOf } from "./columns";
import { csvCell, csvLine } from "./csv";
import { layoutJson } from "./layout-json";
import { HEADINGS, type LayoutSheet, sheetOf } from "./layout-rows";
import { fileFooter, KEY_HEADINGS, keyRows, keysOfFile, type StoredFile } from "./stored-file";

export interface FileLayouts {
  readonly path: string;
  readonly layouts: readonly LayoutNode[];
  /** In place of layouts, for a file that has keys and no fields. */
  readonly stored?: StoredFile | undefined;
}

export type ShowPath = (path: string) => string;
export type ExportFormat = keyof typeof FORMATS;

const WHOLE = Number.POSITIVE_INFINITY;

function* cellsOf(sheet: LayoutSheet): Generator<readonly string[]> {
  yield HEADINGS;
  for (const { offset, size, positions, depth, name, type, remarks } of sheet.rows())
    yield [offset, size, positions, "  ".repeat(depth) + name, type, remarks];
}

function* table(files: readonly FileLayouts[], showPath: ShowPath): Generator<string> {
  let apart = "";
  const line = (text: string): string => `${withoutControls(text).trimEnd()}\n`;
  for (const { path, layouts, stored } of files) {
    if (stored) {
      const rows = [KEY_HEADINGS, ...keyRows(stored)];
      const widths = widthsOf(rows);
      yield apart + line(`file ${stored.name}  (${showPath(path)})`);
      for (const cells of rows) yield line(aligned(cells, widths, 3));
      for (const text of fileFooter(stored)) yield line(`  ${text}`);
    } else if (layouts.length === 0) yield apart + line(`${showPath(path)} declares no record or structure.`);
    for (const node of layouts) {
      const sheet = sheetOf(node, showPath);
      const widths = widthsOf(cellsOf(sheet));
      yield apart + line(`${sheet.title}  (${sheet.place})`);
      for (const cells of cellsOf(sheet)) yield line(aligned(cells, widths, 3));
      for (const text of sheet.footer()) yield line(`  ${text}`);
      apart = "\n";
    }
    apart = "\n";
  }
}

function* markdown(files: readonly FileLayouts[], showPath: ShowPath): Generator<string> {
  let apart = "";
  for (const node of files.flatMap(({ layouts }) => layouts)) {
    const sheet = sheetOf(node, showPath);
    yield `${apart}### ${plain(sheet.title, WHOLE)}\n\n${code(sheet.place, WHOLE)}\n\n`;
    yield `${markdownTable(HEADINGS, [], HEADINGS.slice(0, 3))}\n`;
    for (const { offset, size, positions, depth, name, type, remarks } of sheet.rows()) {
      const cells = [
        offset,
        size,
        positions,
        "&emsp;".repeat(depth) + code(name),
        type && code(type),
        plain(remarks, WHOLE),
      ];
      yield `${tableRow(cells)}\n`;
    }
    for (const text of sheet.footer()) yield `\n${sentence(text)}\n`;
    apart = "\n";
  }
  for (const { path, stored } of files) {
    if (!stored) continue;
    yield `${apart}### ${plain(`file ${stored.name}`, WHOLE)}\n\n${code(showPath(path), WHOLE)}\n\n`;
    yield `${markdownTable(KEY_HEADINGS, [], KEY_HEADINGS.slice(0, 3))}\n`;
    for (const cells of keyRows(stored)) yield `${tableRow(cells.map((cell) => plain(cell, WHOLE)))}\n`;
    for (const text of fileFooter(stored)) yield `\n${sentence(text)}\n`;
    apart = "\n";
  }
}

const CSV_HEADINGS =
  "path,name,kind,type,offset,size,start,end,elementSize,overlay,scope,file,line,unknown,unconfirmed,comment";

function* csv(files: readonly FileLayouts[], showPath: ShowPath): Generator<string> {
  function* rowsOf(node: LayoutNode, path: string, scope: string): Generator<string> {
    const { offset, size, unknown, declaration } = node;
    const cells = [
      ...[path, node.name, node.kind, typeWithDimensions(node), offset, size],
      offset === null ? null : offset + 1,
      offset === null || size === null ? null : offset + size,
      ...[node.elementSize, node.overlay, scope, showPath(declaration.at.source.path), lineNumberOf(declaration.at)],
      ...[unknown && explained(unknown), node.unconfirmed, declaration.header.comment],
    ];
    yield csvLine(cells.map((cell) => csvCell(String(cell ?? ""))));
    for (const member of node.members) yield* rowsOf(member, `${path}.${labelOf(member.declaration)}`, scope);
  }
  yield `${CSV_HEADINGS}\n`;
  for (const { path, layouts, stored } of files) {
    if (stored) yield* storedFileCsv(stored, showPath(path));
    for (const node of layouts) yield* rowsOf(node, pathOf(node), scopePath(node.declaration.scope));
  }
}

/** A row for the file, and one for each segment of a key, which is named after its field. */
function* storedFileCsv(stored: StoredFile, path: string): Generator<string> {
  const row = (head: readonly (string | undefined)[], offset: number | null, size: number | null): string => {
    const [start, end] = offset === null ? [] : [offset + 1, size === null ? null : offset + size];
    const cells = [...head, offset, size, start, end, size, false, "", path, "", "", "", ""];
    return csvLine(cells.map((cell) => csvCell(String(cell ?? ""))));
  };
  const { name, definition } = stored;
  yield row([name, name, "file", definition.recordFormat], 0, definition.recordSize ?? null);
  for (const { number, segments } of keysOfFile(stored))
    for (const { definition: segment, offset, length, field } of segments)
      yield row([`${name}.${number}`, field?.name, "segment", segment.type], offset, length);
}

const FORMATS = { table, json: layoutJson, csv, markdown } as const;

export function exportPieces(
  files: readonly FileLayouts[],
  format: ExportFormat,
  showPath: ShowPath,
): Iterable<string> {
  for (const { layouts } of files) refuseTooManyMembers(layouts);
  return FORMATS[format](files, showPath);
}

/** The layouts of one file, as one string. */
export function exportLayouts(layouts: readonly LayoutNode[], format: ExportFormat, showPath: ShowPath): string {
  const path = layouts[0]?.declaration.scope.unit.source.path;
  return [...exportPieces(path === undefined ? [] : [{ path, layouts }], format, showPath)].join("");
}

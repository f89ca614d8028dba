import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { nodeFileSystem } from "./files/node-file-system";

/** It is installed beside the bundle's folder. */
const MANUAL = join(__dirname, "..", "docs", "diagnostics.md");

let lines: readonly string[] | undefined;

/** A diagnostic's entry in the manual, for a reader of Markdown. */
export function manualLink(code: string): string {
  return `${pathToFileURL(MANUAL)}#${code}`;
}

/** The same for an editor, which opens the file as text and goes to a line, but not to a heading. */
export function manualLineLink(code: string): string {
  if (!lines) {
    const bytes = nodeFileSystem.read(MANUAL);
    lines = typeof bytes === "string" ? [] : new TextDecoder().decode(bytes).split(/\r?\n/);
  }
  const index = lines.indexOf(`### ${code}`);
  return manualLink(index < 0 ? code : `L${index + 1}`);
}

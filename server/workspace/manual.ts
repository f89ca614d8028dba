import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { nodeFileSystem } from "./files/node-file-system";

/** It is installed beside the bundle's folder. */
const MANUAL = join(__dirname, "..", "docs", "diagnostics.md");

/** A diagnostic's entry in the manual, for a reader of Markdown. */
export function manualLink(code: string): string {
  return `${pathToFileURL(MANUAL)}#${code}`;
}

/** The manual as an editor opens it: as text, in which it goes to a line but not to a heading. */
export class Manual {
  private lines: readonly string[] | undefined;

  lineLink(code: string): string {
    if (!this.lines) {
      const bytes = nodeFileSystem.read(MANUAL);
      this.lines = typeof bytes === "string" ? [] : new TextDecoder().decode(bytes).split(/\r?\n/);
    }
    const index = this.lines.indexOf(`### ${code}`);
    return manualLink(index < 0 ? code : `L${index + 1}`);
  }
}

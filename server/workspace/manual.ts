import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { nodeFileSystem } from "./files/node-file-system";

/** It is installed beside the bundle's folder. */
const MANUAL = join(__dirname, "..", "docs", "diagnostics.md");

/**
 * The manual as an editor opens it: as text, in which it goes to a line but not to a heading. A command could show it
 * rendered, but current VS Code follows no `command:` link from a diagnostic.
 */
export class Manual {
  private lines: readonly string[] | undefined;

  lineLink(code: string): string {
    if (!this.lines) {
      const bytes = nodeFileSystem.read(MANUAL);
      this.lines = typeof bytes === "string" ? [] : new TextDecoder().decode(bytes).split(/\r?\n/);
    }
    const index = this.lines.indexOf(`### ${code}`);
    return `${pathToFileURL(MANUAL)}#${index < 0 ? code : `L${index + 1}`}`;
  }
}

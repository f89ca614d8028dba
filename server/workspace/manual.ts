import { join } from "node:path";
import { pathToFileURL } from "node:url";

/** A diagnostic's entry in the manual, which is installed beside the bundle's folder. */
export function manualLink(code: string): string {
  return `${pathToFileURL(join(__dirname, "..", "docs", "diagnostics.md"))}#${code}`;
}

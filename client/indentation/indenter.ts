/** Reads a file from the top, line by line, and says where the next line belongs. */
export interface Indenter {
  /** The indentation for a line that holds `text`, which may be empty or unfinished. */
  indentFor(text: string): string;
  /** Takes in a line as it stands, so that later lines follow the author's own indentation. */
  read(text: string, indent: string): void;
}

export function indentOf(line: string): string {
  return /^[ \t]*/.exec(line)?.[0] ?? "";
}

/** In lower case, without its comment, and with each literal emptied. */
export function codeOf(text: string): string {
  return text
    .replace(/"[^"]*"?|'[^']*'?|;.*/g, (found) => (found.startsWith(";") ? "" : '""'))
    .trim()
    .toLowerCase();
}

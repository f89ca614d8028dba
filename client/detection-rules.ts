// Which open files the server is asked about. It alone decides what they are.
import { posix } from "node:path";
import picomatch from "picomatch";

const AMBIGUOUS_EXTENSION = /\.(?:def|inc|rec|sch|scm|sdl|schema|xdl|fdl)$/i;
/** Ours by name. An extension that has taken one of these was installed to do so. */
const OWN_EXTENSION = /\.(?:dbl|dbc|pls|plbs|dbs)$/i;
const TELLING_LINES = [
  /^[ \t]*\.(?:include|define|ifn?def)[ \t]/im,
  /^[ \t]*(?:[\w$]+[ \t]*)?,[ \t]*(?:\[[^\]\n]{1,80}\][ \t]*|\d+)?[adi](?:\d+(?:\.\d+)?|\*|[ \t]+[\w$]+|[ \t]*[(^].*)[ \t]*(?:[,;@]|$)/im,
  /^[ \t]*(?:endrecord|endgroup|endglobal|endstructure|\.?proc)[ \t]*(?:;|$)/im,
  /^[ \t]*field[ \t]+[\w$]+[ \t]+(?:type|template)[ \t]/im,
  /^[#\w$]*[ \t]+(?:(?:dim|form|equ)[ \t]+\d|init[ \t]+"|recordend\b)/im,
  /^[ \t]+include[ \t]+[\w$]+[./]\w+[ \t]*$/im,
];

/** Whether no other language has a firm claim on the file. */
export function isUnclaimed(path: string, languageId: string): boolean {
  return languageId === "plaintext" || AMBIGUOUS_EXTENSION.test(path);
}

/** Whether a file that another language claims, as Python does `.cpy`, may be an include or a program of ours all the same. */
export function mayBeMisnamedInclude(path: string, text: string): boolean {
  return !OWN_EXTENSION.test(path) && TELLING_LINES.some((line) => line.test(text));
}

/** Whether the file is reason enough to start the server, which a note in some other project is not. */
export function isWorthStartingFor(path: string, text: string): boolean {
  return AMBIGUOUS_EXTENSION.test(path) || TELLING_LINES.some((line) => line.test(text));
}

/** Matches as `files.associations` does: without regard to case, and by name unless the pattern has a folder. */
export function isAssociated(path: string, patterns: readonly string[]): boolean {
  return patterns
    .filter(Boolean)
    .some((pattern) =>
      picomatch.isMatch(pattern.includes("/") ? path : posix.basename(path), pattern, { nocase: true, dot: true }),
    );
}

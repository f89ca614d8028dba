// How messages name things and figures.
import type { Declaration } from "../../grammar/model/declarations";
import { lineNumberOf } from "../../grammar/model/source";
import type { MembersSize } from "../layout/firm-sizes";

/** "group `lines`", "the unnamed record" */
export function named({ header: { kind, name } }: Declaration): string {
  const noun = kind === "global" ? "global section" : kind.replace("-", " ");
  if (name !== undefined) return `${noun} \`${name}\``;
  return kind === "field" ? "the filler" : `the unnamed ${noun}`;
}

/** The same, to open a sentence. */
export function capitalNamed(declaration: Declaration): string {
  return named(declaration).replace(/^./, (first) => first.toUpperCase());
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}

export function bytesTaken({ bytes, exact }: MembersSize): string {
  return `${exact ? "" : "at least "}${counted(bytes, "byte")}`;
}

/** "on line 4", with the file's name if it is not that of `from`. */
export function lineOf({ at }: Declaration, from: Declaration): string {
  return `on line ${lineNumberOf(at)}${at.source.path === from.at.source.path ? "" : ` of \`${at.source.fileName}\``}`;
}

// Tells from the beginning of a data file what kind of file it is.
import { UserError } from "../../workspace/user-error";
import { mustFit, valueOfSlot } from "./decode";
import { binaryBytes, type Plan } from "./plan";
import { CTRL_Z, type Framing, Splitter, TRAILER } from "./splitter";

export interface Sample {
  /** A byte string, without a byte order mark. */
  readonly text: string;
  /** Of the whole file, if that is known. */
  readonly fileSize: number | undefined;
}

/** Both files of a Synergy ISAM pair open with these two bytes, a revision, and zeros from offset 32 to 39. */
const ISAM_HEADER = /^[\xa5\xb5]\\[^ -\xff].{29}\0{8}/s;
const UTF_16 = /^(?:\xff\xfe(?:[^\0]\0){4}|\xfe\xff(?:\0[^\0]){4})/;

export function refuseOtherFiles(name: string, beginning: string): void {
  if (/\.is[m\d]$/i.test(name) || ISAM_HEADER.test(beginning)) {
    throw new UserError(
      `${name} is part of an ISAM file, which is read only through its index file on disk. Name that, usually the .ism. ` +
        "Or unload the file with fconvert or isload, and decode the result.",
    );
  }
  if (/\.(?:isi|aam)$/i.test(name))
    throw new UserError(
      `${name} is an ISAM or AAM index, which holds no records. Decode the text file that it indexes.`,
    );
  if (UTF_16.test(beginning)) {
    throw new UserError(
      `${name} is UTF-16 text, so its fields are no longer where the layout puts them. ` +
        "Save it in the code page that the program writes, such as windows-1252.",
    );
  }
}

/** CR alone ends the lines only of a file that has no LF. */
export function newlineOf({ text }: Sample, plan: Plan): "\n" | "\r" {
  return !text.includes("\n") && (text[plan.size] === "\r" || hasNewlineInText(text, "\r", plan)) ? "\r" : "\n";
}

/** In doubt it is lines: a wrong guess then shows as records of the wrong length, and not as wrong values. */
export function detectFraming(sample: Sample, plan: Plan): Framing {
  const { text, fileSize } = sample;
  const newline = newlineOf(sample, plan);
  if (!text.includes(newline)) return "fixed";
  const isWhole = text.length === fileSize;
  const lengths = new Splitter(plan, newline).push(text, isWhole).map(({ length }) => length);
  const right = lengths.filter((length) => length === plan.size).length;
  if (right > 0 && right === lengths.length) return "lines";

  const first = text.search(/[\r\n]/);
  const endsOnlyOnce = isWhole && first > plan.size && first % plan.size === 0 && TRAILER.test(text.slice(first));
  if (endsOnlyOnce && fitsAsFixed(text, newline, plan)) return "fixed";

  const hasEndMark = isWhole && text.endsWith(CTRL_Z);
  const divides = fileSize === undefined || fileSize % plan.size === 0 || (hasEndMark && fileSize % plan.size === 1);
  const isInText = hasNewlineInText(text, newline, plan);
  if (!isInText && divides) return "fixed";
  if (right > 0 && right * 2 >= lengths.length) return "lines";
  if (!isInText) return "fixed";

  const endsLikeText = isWhole && text.at(hasEndMark ? -2 : -1) === newline;
  if (!divides || endsLikeText) return "lines";
  return fitsAsFixed(text, newline, plan) ? "fixed" : "lines";
}

function hasNewlineInText(text: string, newline: string, plan: Plan): boolean {
  const binary = binaryBytes(plan);
  let at = text.indexOf(newline);
  while (at >= 0 && binary[at % plan.size]) at = text.indexOf(newline, at + 1);
  return at >= 0;
}

/** Newlines that are data keep to a few fields. The ends of lines of another length wander through them all. */
function fitsAsFixed(text: string, newline: string, plan: Plan): boolean {
  const records = new Splitter(plan, undefined).push(text, true).filter(({ length }) => length === plan.size);
  const slots = plan.slots.filter(mustFit);
  const faulty = records.filter((record) => slots.some((slot) => valueOfSlot(slot, record.text) === undefined));
  if (faulty.length * 10 > records.length) return false;
  if (slots.some(({ node }) => node.format.kind === "decimal" || node.format.kind === "number-text")) return true;
  // With no number to go wrong, only the lines themselves can tell: even or trimmed ones are real.
  const lines = text.split(newline).slice(0, -1);
  const isEven = lines.filter(({ length }) => length === lines[1]?.length).length * 2 > lines.length;
  return lines.length < 3 || !(isEven || lines.every(({ length }) => length <= plan.size + 1));
}

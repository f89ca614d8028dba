// `; dbl-layout-ignore CODE` silences that code on its line.
import type { Fault, Fix } from "../../grammar/model/faults";
import type { Place } from "../../grammar/model/source";

const MARK = "dbl-layout-ignore";
/** The text up to a line's comment, which PL/B opens with `//`. */
const BEFORE_COMMENT = /^(?:"[^"]*"|'[^']*'|[^;/]|\/(?!\/))*/;
const MARKED_CODES = new RegExp(String.raw`${MARK}[ \t]+([a-z-]+(?:[ \t]*,[ \t]*[a-z-]+)*)`, "g");

function silences({ source, start }: Place, code: string): boolean {
  const line = source.lineText(source.lineAt(start));
  if (!line.includes(MARK)) return false;
  const comment = line.replace(BEFORE_COMMENT, "");
  return [...comment.matchAll(MARKED_CODES)].some(([, codes = ""]) => codes.split(/[ \t,]+/).includes(code));
}

/** The comment may also stand on an `.INCLUDE` line that leads to the fault. */
export function isSilenced({ code, place, inclusion }: Fault<string>): boolean {
  for (let each = inclusion; each; each = each.parent) if (silences(each.at, code)) return true;
  return silences(place, code);
}

export function silencingFix(code: string, { source, start }: Place): Fix {
  const end = source.lineEnd(source.lineAt(start));
  return {
    title: `Ignore \`${code}\` on this line`,
    edits: [{ place: { source, start: end, end }, text: ` ; ${MARK} ${code}` }],
  };
}

// Values as MSBuild writes them: escapes, numbers, versions, and the marks that stand for what is not known.

/** Unicode's 32 noncharacters, which no project holds. Each stands for one thing that could not be worked out. */
const MARK = /[\uFDD0-\uFDEF]/;
const FIRST_MARK = 0xfdd0;
const MARKS = 32;

/** Unknown parts of values travel through properties as marks, so only what uses them is in doubt. */
export class UnknownParts {
  private readonly causes: string[] = [];

  /** `cause` is a clause: "`$(OS)` in `app.synproj` depends on the machine that builds it". */
  mark(cause: string): string {
    if (!this.causes.includes(cause) && this.causes.length < MARKS) this.causes.push(cause);
    const index = this.causes.indexOf(cause);
    return String.fromCharCode(FIRST_MARK + Math.max(index, 0));
  }

  causeIn(value: string): string | undefined {
    const mark = markIn(value);
    return mark && (this.causes[mark.charCodeAt(0) - FIRST_MARK] ?? "a value in the project cannot be read");
  }
}

export function markIn(value: string): string | undefined {
  return MARK.exec(value)?.[0];
}

/** MSBuild writes a character that it would take for syntax as `%28`. */
export function unescaped(text: string): string {
  return text.replace(/%([0-7][\da-f])/gi, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));
}

export function escaped(text: string): string {
  return text.replace(/[%*?@$();']/g, (character) => `%${character.charCodeAt(0).toString(16)}`);
}

/** The entries of a list, still escaped. */
export function entriesOf(list: string): string[] {
  return list
    .split(";")
    .map((entry) => entry.trim())
    .filter(Boolean);
}

export function numberIn(text: string): number | undefined {
  return /^(?:[+-]?(?:\d+(?:\.\d*)?|\.\d+)|0x[\da-f]+)$/i.test(text.trim()) ? Number(text) : undefined;
}

export function booleanIn(text: string): boolean | undefined {
  const [, not, yes] = /^(!?)(?:(true|on|yes)|false|off|no)$/i.exec(text) ?? [];
  return not === undefined ? undefined : Boolean(yes) !== Boolean(not);
}

/** Negative if `left` is lower; undefined if either is no version. A part that one lacks counts as `absent`. */
export function compareVersions(left: string, right: string, absent: number): number | undefined {
  const [one, other] = [left, right].map((text) => /^\d+(?:\.\d+){0,3}$/.exec(text.trim())?.[0].split(".").map(Number));
  if (!one || !other) return undefined;
  return [0, 1, 2, 3].map((part) => (one[part] ?? absent) - (other[part] ?? absent)).find(Boolean) ?? 0;
}

const CLOSERS = new Map(Object.entries({ "(": ")", "'": "'", '"': '"', "`": "`" }));

export function opensBracket(character: string): boolean {
  return CLOSERS.has(character);
}

/** Where the parenthesis or quote at `start` closes; -1 if it does not. Within quotes, only `$(` and `@(` nest. */
export function closingOf(text: string, start: number): number {
  const awaited: string[] = [];
  for (let index = start; index < text.length; index++) {
    const character = text.charAt(index);
    const innermost = awaited.at(-1) ?? ")";
    const closer = CLOSERS.get(character);
    if (awaited.length > 0 && character === innermost) awaited.pop();
    else if (closer && (innermost === ")" || (closer === ")" && /[$@]/.test(text.charAt(index - 1)))))
      awaited.push(closer);
    if (awaited.length === 0) return index;
  }
  return -1;
}

// Finds the declaration lines of a DBL text by pattern, so that the choice of lines owes nothing to our parser.
const MODIFIERS =
  "(?:(?:public|private|protected|internal|static|stack|local|global|external|const|readonly|in|out|inout|req|required|opt|optional|mismatch|byref|byval)\\s+)*";
const BLOCKS = "record|group|structure|common|literal|global";
const line = (pattern) => new RegExp(`^\\s*${pattern}`, "di");

/** The first that matches gives a line's kind. Its named groups are the parts in which a slip can be made. */
const SHAPES = {
  directive: line("(?<dot>\\.)(?<keyword>include|define|ifdef|ifndef|else|endc|align)\\b\\s*(?<rest>.*)"),
  end: line(`(?<keyword>end(?:${BLOCKS}))$`),
  header: line(
    `(?<modifiers>${MODIFIERS})(?<keyword>${BLOCKS})(?:\\s+(?:data\\s+section\\s+)?(?<name>[a-z][\\w$]*)\\s*(?:(?<comma>,)\\s*(?<type>.*))?|\\s*,\\s*x)?$`,
  ),
  field: line(
    `(?<modifiers>${MODIFIERS})(?<name>[a-z][\\w$]*)?\\s*(?<comma>,)\\s*(?<type>@?(?:\\[[^\\]]*\\]@?|[^,@])+)(?:(?<at>@)(?<position>[^,]+))?(?:(?<valueComma>,)(?<value>.+))?$`,
  ),
};

const PROCEDURE = /^\s*\.?proc\b/i;
const ENUM = line(`${MODIFIERS}enum\\s+[a-z]`);
const ROUTINE = /^\s*(?:\w+\s+)*\.?(?:main|subroutine|function|method)(?:\s+[a-z~]|$)/i;
const OUTSIDE_ROUTINES = /^\s*(?:(?:\w+\s+)*class\s+[a-z]|\.?end(?:main|subroutine|function|method)\b)/i;

function withoutComment(text) {
  return /^(?:"[^"]*"|'[^']*'|[^;])*/.exec(text)[0].trimEnd();
}

/** Each line, with its `code`. A declaration on one line also has a `kind` and `parts`. */
export function linesOf(text) {
  const lines = [];
  let inProcedure = false;
  let inEnum = false;
  /** Shared by the lines of one routine. */
  let routine: object | undefined;
  let start = 0;
  for (const whole of text.split("\n")) {
    const code = withoutComment(whole);
    if (PROCEDURE.test(code)) inProcedure = true;
    else if (ROUTINE.test(code) || OUTSIDE_ROUTINES.test(code)) inProcedure = false;
    if (ROUTINE.test(code)) routine = {};
    else if (OUTSIDE_ROUTINES.test(code)) routine = undefined;
    inEnum = ENUM.test(code) || (inEnum && !/^\s*endenum\b/i.test(code));
    lines.push({ number: lines.length, start, text: whole.replace(/\r$/, ""), code, inProcedure, inEnum, routine });
    start += whole.length + 1;
  }
  const statements = lines.filter(({ code }) => code);
  for (const [index, each] of statements.entries()) {
    each.previous = statements[index - 1];
    if (each.inProcedure || each.inEnum || /^\s*&/.test(statements[index + 1]?.code ?? "")) continue;
    each.kind = Object.keys(SHAPES).find((kind) => SHAPES[kind].test(each.code));
    if (!each.kind) continue;
    const { groups, indices } = SHAPES[each.kind].exec(each.code);
    const present = Object.entries(groups).filter(([, part]) => part);
    each.parts = Object.fromEntries(present.map(([name, part]) => [name, { text: part, at: indices.groups[name][0] }]));
    each.keyword = groups.keyword?.toLowerCase();
  }
  return lines;
}

/** For each word outside comments and strings, in lower case, the lines that have it. */
export function wordsIn(lines) {
  const words = new Map();
  for (const each of lines) {
    const code = each.code.replace(/"[^"]*"|'[^']*'/g, " ").toLowerCase();
    for (const word of new Set(code.match(/[a-z][\w$]*/g))) {
      if (!words.has(word)) words.set(word, []);
      words.get(word).push(each);
    }
  }
  return words;
}

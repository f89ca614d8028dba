// The kinds of slip. Whether one is legal code is decided here, from the text alone. In doubt it is not.
export const LEGAL = "legal";
export const ILLEGAL = "illegal";
/** The declarations are legal, but procedure code uses a name that they no longer have. */
export const BREAKS_CODE = "breaks code";

const WORD = /[a-z][\w$]{2,}/i;
const SIZED = /(?<=^|[\]\d\s])[adi]\d+(?:\.\d+)?(?=\s*$)/i;
const NAME_IN_SIZE = /(?<=\[\s*|\(\s*|(?:^|\])\s*[adi]\s+)[a-z][\w$]{2,}/i;
const NAMED_TYPE = /(?<=^@?|\]@?)(?![adipn][\d.]*\b)[a-z][\w$]{2,}/i;

const TYPOS = {
  dropped: (word, at) => word.slice(0, at) + word.slice(at + 1),
  doubled: (word, at) => word.slice(0, at + 1) + word.slice(at),
  swapped: (word, at) => word.slice(0, at) + word.charAt(at + 1) + word.charAt(at) + word.slice(at + 2),
};

/** Finds `pattern` in a named part of a line of one of those kinds. */
function inPart(kinds, name, pattern = /.+/) {
  return ({ kind, parts }) => {
    const match = kinds.includes(kind) && parts[name] && pattern.exec(parts[name].text);
    return match ? { text: match[0], at: parts[name].at + match.index } : undefined;
  };
}

const inDirective = (keyword, pattern) => (line) =>
  line.keyword === keyword ? inPart(["directive"], "rest", pattern)(line) : undefined;
const inType = (pattern) => inPart(["field", "header"], "type", pattern);
const wholeLine = (test) => (line) => (test(line) ? { text: line.text, at: 0 } : undefined);

/** What becomes of a program that loses the name which `line` declares. */
function withoutName({ line, words }) {
  const name = line.parts.name?.text.toLowerCase();
  const isLinked = /common|global/i.test(line.code);
  const seesIt = ({ routine }) => isLinked || !line.routine || !routine || routine === line.routine;
  const others = (words.get(name) ?? []).filter((each) => each !== line && seesIt(each));
  const uses = others.filter((each) => each.parts?.name?.text.toLowerCase() !== name);
  if (uses.length === 0) return LEGAL;
  return uses.some((each) => !each.inProcedure) ? ILLEGAL : BREAKS_CODE;
}

const legalIf = (test) => (slip) => (test(slip) ? LEGAL : ILLEGAL);
const ifAnotherName = legalIf(({ typed, words }) => words.has(typed.toLowerCase()));

const ifValidType = legalIf(({ typed, line }) => {
  const [, count, letter, size, places = "0"] = /^(\d*)([adi])(\d*)(?:\.(\d+))?$/i.exec(typed) ?? [];
  if (!letter || /^0+$/.test(count)) return false;
  if (!size) return /i/i.test(letter) || line.kind === "header" || line.parts.value !== undefined;
  if (letter.toLowerCase() === "i") return ["1", "2", "4", "8"].includes(size);
  // The sources disagree on a size of 0 and on more than 28 digits, so a compiler may take them.
  return Number(places) <= Number(size) && (places === "0" || /d/i.test(letter));
});

/** Its fields join the block before it, if that is still open. */
function withoutHeader(slip) {
  const { keyword, previous } = slip.line;
  const joins = previous?.kind === "field" || previous?.keyword === "endgroup" || previous?.keyword === "include";
  return joins && !["group", "global"].includes(keyword) ? withoutName(slip) : ILLEGAL;
}

const replaced = (name, find, change, legality = () => ILLEGAL) => ({ name, find, change, legality });
const lost = (name, find, legality) => replaced(`lost ${name}`, find, () => "", legality);
const deleted = (name, test, legality) => replaced(`deleted ${name}`, wholeLine(test), () => "", legality);
const repeated = (name, test, legality) =>
  replaced(`repeated ${name}`, wholeLine(test), (text) => `${text}\n${text}`, legality);
const mistyped = (name, find, legality) =>
  Object.entries(TYPOS).map(([typo, change]) =>
    replaced(`${name}: ${typo} character`, find, (word, random) => change(word, random(word.length)), legality),
  );
const misspelt = (name, find, legality) =>
  replaced(
    `misspelt ${name}`,
    find,
    (word, random) => Object.values(TYPOS)[random(3)](word, random(word.length)),
    legality,
  );

const isA = (kind) => (line) => line.kind === kind;
const NEIGHBOUR_KEYS = { a: "s", d: "f", i: "o" };
const comma = inPart(["field", "header"], "comma");

export const KINDS = [
  ...mistyped("keyword", inPart(["header"], "keyword")),
  ...mistyped("end keyword", inPart(["end"], "keyword")),
  ...mistyped("type and size", inType(SIZED), ifValidType),
  ...mistyped("name", inPart(["field", "header"], "name", WORD), (slip) =>
    /^[a-z]/i.test(slip.typed) ? withoutName(slip) : ILLEGAL,
  ),
  misspelt(
    "directive",
    inPart(["directive"], "keyword"),
    legalIf(({ typed }) => typed.toLowerCase() === "ifdef"),
  ),
  misspelt("modifier", inPart(["field", "header"], "modifiers", /\w{3,}/)),
  misspelt("type name", inType(NAMED_TYPE), ifAnotherName),
  misspelt("name in a size", inType(NAME_IN_SIZE), ifAnotherName),
  misspelt("position", inPart(["field"], "position", WORD), ifAnotherName),
  misspelt("REPOSITORY", inDirective("include", /(?<=["']\s*)repository/i)),
  misspelt("qualifier", inDirective("include", /(?<=repository.*,\s*)[a-z]+/i)),
  replaced(
    "neighbouring key for a type",
    inType(SIZED),
    (type) => NEIGHBOUR_KEYS[type[0].toLowerCase()] + type.slice(1),
  ),
  replaced("letter O for a zero", inType(/(?<=\b[adi]\d+)0/i), () => "O"),
  replaced("period for a comma", comma, () => "."),
  replaced(
    "semicolon for a comma",
    comma,
    () => ";",
    // What is left is a header without its options, or a comment.
    legalIf(({ line }) => (line.kind === "header" ? line.keyword !== "group" : !line.parts.name)),
  ),
  replaced("doubled comma", comma, () => ",,"),
  replaced("lost comma", comma, () => " "),
  replaced("lost comma before a value", inPart(["field"], "valueComma"), () => " "),
  lost("opening quote", inPart(["field"], "value", /["']/)),
  lost("closing quote", inPart(["field"], "value", /["']$/)),
  lost("quote of an include", inDirective("include", /(?<=^["'][^"']*)["']/)),
  lost("opening bracket", inType(/[[(]/)),
  lost("closing bracket", inType(/[\])]/)),
  lost("@ of a position", inPart(["field"], "at")),
  lost("period of a directive", inPart(["directive"], "dot")),
  lost("semicolon of a comment", ({ kind, code, text }) => {
    const match = kind === "field" && /^(\s+);\s*[a-z]+ [a-z]/i.exec(text.slice(code.length));
    return match ? { text: ";", at: code.length + match[1].length } : undefined;
  }),
  deleted("field", isA("field"), withoutName),
  deleted("header", isA("header"), withoutHeader),
  deleted(
    "end",
    isA("end"),
    legalIf(({ line }) => !["endgroup", "endglobal"].includes(line.keyword)),
  ),
  deleted("conditional", ({ keyword }) => ["ifdef", "ifndef", "endc"].includes(keyword)),
  repeated(
    "field",
    isA("field"),
    legalIf(({ line }) => !line.parts.name),
  ),
  repeated("header", isA("header")),
  repeated("end", isA("end")),
];

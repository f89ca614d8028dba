// The same layouts in each kind of text: structures of 48 fields, every name different, a comment on each line.

const FIELDS = 48;
/** A longer decimal gets a warning, and the texts must have none. */
const MOST_DIGITS = 28;
const LINES_PER_STRUCTURE = FIELDS + 2;

const isInteger = (field) => field % 6 === 5;
const isText = (field) => field % 2 === 0;
const sizeOf = (structure, field) => (isInteger(field) ? 4 : 1 + ((structure * 7 + field * 5) % MOST_DIGITS));
const nameOf = (structure, field) => `item${structure}_f${field}`;
const letterOf = (field) => (isInteger(field) ? "i" : isText(field) ? "a" : "d");
const eachField = (spell) => Array.from({ length: FIELDS }, (_, field) => spell(field));
const sizeMacros = (define) => Array.from({ length: 99 }, (_, index) => define(`SIZE_${index + 1}`, index + 1));

export const ourOffsetIn = (hover) => Number(/Offset ([\d,]+)/.exec(hover)?.[1].replaceAll(",", ""));

export const DBL = {
  extension: "dbl",
  languageId: "dbl",
  preamble: ["; Generated for the benchmark"],
  header: (structure) => `structure layout${structure} ; structure ${structure}`,
  field: (name, field, size) => `    ${name} ,${letterOf(field)}${size} ; column ${field} of it`,
  footer: () => "endstructure ; its end",
  faultyField: "    faulty ,i3",
  offsetIn: ourOffsetIn,
};

const DBL_VALUES = {
  ...DBL,
  field: (name, field, size) =>
    `    ${name} ,${letterOf(field)}${size}, ${isText(field) ? '"x"' : field % 10} ; column ${field} of it`,
};

const DBL_MACROS = {
  ...DBL,
  preamble: sizeMacros((name, size) => `.define ${name}, ${size}`),
  field: (name, field, size) => `    ${name} ,${letterOf(field)} SIZE_${size} ; column ${field} of it`,
};

export const PLB = {
  extension: "pls",
  languageId: "plb",
  preamble: [". Generated for the benchmark"],
  header: (structure) => `layout${structure} RECORD // structure ${structure}`,
  field: (name, field, size) =>
    `${name} ${isInteger(field) ? "INTEGER" : isText(field) ? "DIM" : "FORM"} ${size} // column ${field} of it`,
  footer: () => "    RECORDEND // its end",
  faultyField: "faulty INTEGER 5",
  offsetIn: ourOffsetIn,
};

const C = {
  extension: "c",
  languageId: "c",
  preamble: ["#pragma pack(1)"],
  header: (structure) => `struct layout${structure} { // structure ${structure}`,
  field: (name, field, size) =>
    `    ${isInteger(field) ? `int ${name}` : `char ${name}[${size}]`}; // column ${field} of it`,
  footer: () => "}; // its end",
  offsetIn: (hover) => Number(/Offset: (\d+) byte/.exec(hover)?.[1]),
};

/** C gives values to a variable of the structure, not to its fields. */
const C_VALUES = {
  ...C,
  footer: (structure) =>
    `} values${structure} = { ${eachField((field) => (isInteger(field) ? field % 10 : '"x"')).join(", ")} }; // its end`,
};

const C_MACROS = {
  ...C,
  preamble: [...C.preamble, "#define INTEGER_4 int", ...sizeMacros((name, size) => `#define ${name} ${size}`)],
  field: (name, field, size) =>
    `    ${isInteger(field) ? `INTEGER_4 ${name}` : `char ${name}[SIZE_${size}]`}; // column ${field} of it`,
};

/** Each kind of text, and its like in C. */
export const KINDS = {
  plain: { title: "plain fields", ours: DBL, c: C },
  values: { title: "a value on each field", ours: DBL_VALUES, c: C_VALUES },
  macros: { title: "a macro in each size", ours: DBL_MACROS, c: C_MACROS },
  plb: { title: "PL/B", ours: PLB, c: C },
};

export function structureLines(language, structure) {
  const fields = eachField((field) => language.field(nameOf(structure, field), field, sizeOf(structure, field)));
  return [language.header(structure), ...fields, language.footer(structure)];
}

export function sourceText(language, lines) {
  const structures = Array.from({ length: lines / LINES_PER_STRUCTURE }, (_, structure) =>
    structureLines(language, structure).join("\n"),
  );
  return `${[...language.preamble, ...structures].join("\n")}\n`;
}

export const middleStructure = (lines) => Math.floor(lines / LINES_PER_STRUCTURE / 2);

/** An edit that gives a structure's first field `size` bytes, and where its last field must then start. */
export function probe(language, structure, size = sizeOf(structure, 0)) {
  const firstLine = language.preamble.length + structure * LINES_PER_STRUCTURE + 1;
  const last = FIELDS - 1;
  const lastName = nameOf(structure, last);
  let offset = size;
  for (let field = 1; field < last; field++) offset += sizeOf(structure, field);
  return {
    editLine: firstLine,
    text: language.field(nameOf(structure, 0), 0, size),
    hoverLine: firstLine + last,
    hoverColumn: language.field(lastName, last, 4).indexOf(lastName) + 1,
    offset,
  };
}

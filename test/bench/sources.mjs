// The same layouts as DBL and as C: structures of 48 fields, every name different, a comment on each line.

const FIELDS = 48;
const LINES_PER_STRUCTURE = FIELDS + 2;

const isInteger = (field) => field % 6 === 5;
const sizeOf = (structure, field) => (isInteger(field) ? 4 : 1 + ((structure * 7 + field * 5) % 30));
const nameOf = (structure, field) => `item${structure}_f${field}`;

export const DBL = {
  extension: "dbl",
  languageId: "dbl",
  preamble: "; Generated for the benchmark",
  header: (structure) => `structure layout${structure} ; structure ${structure}`,
  field: (name, field, size) =>
    `    ${name} ,${isInteger(field) ? "i" : "ad"[field % 2]}${size} ; column ${field} of it`,
  footer: "endstructure ; its end",
  nameColumn: 6,
  offsetIn: (hover) => Number(/Offset (\d+)/.exec(hover)?.[1]),
};

export const C = {
  extension: "c",
  languageId: "c",
  preamble: "#pragma pack(1)",
  header: (structure) => `struct layout${structure} { // structure ${structure}`,
  field: (name, field, size) =>
    `    ${isInteger(field) ? `int  ${name}` : `char ${name}[${size}]`}; // column ${field} of it`,
  footer: "}; // its end",
  nameColumn: 11,
  offsetIn: (hover) => Number(/Offset: (\d+) byte/.exec(hover)?.[1]),
};

export function structureLines(language, structure) {
  const fields = Array.from({ length: FIELDS }, (_, field) =>
    language.field(nameOf(structure, field), field, sizeOf(structure, field)),
  );
  return [language.header(structure), ...fields, language.footer];
}

export function sourceText(language, lines) {
  const structures = Array.from({ length: lines / LINES_PER_STRUCTURE }, (_, structure) =>
    structureLines(language, structure).join("\n"),
  );
  return `${language.preamble}\n${structures.join("\n")}\n`;
}

export const middleStructure = (lines) => lines / LINES_PER_STRUCTURE / 2;

/** An edit that gives a structure's first field `size` bytes, and where its last field must then start. */
export function probe(language, structure, size = sizeOf(structure, 0)) {
  const firstLine = 1 + structure * LINES_PER_STRUCTURE + 1;
  let offset = size;
  for (let field = 1; field < FIELDS - 1; field++) offset += sizeOf(structure, field);
  return {
    editLine: firstLine,
    text: language.field(nameOf(structure, 0), 0, size),
    hoverLine: firstLine + FIELDS - 1,
    offset,
  };
}

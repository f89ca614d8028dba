// Makes the four files of a binary Repository for tests. It shares no code with the reader.
import { writeIsam } from "./isam-writer.mjs";

const digits = (value, length) => String(value).padStart(length, "0");

/** `columns` are texts by offset. */
function entry(list, name, columns, length = 511) {
  const record = Buffer.alloc(length, " ");
  for (const [at, text] of Object.entries({ 0: list, 5: name, 35: "~", ...columns }))
    record.write(text, Number(at), "latin1");
  return record.toString("latin1");
}

/** An entry that is too long for one record goes on in the next. */
function split(long) {
  return [`${long.slice(0, 35)} ${long.slice(36, 511)}`, `${long.slice(0, 35)}~${long.slice(511)}`];
}

/**
 * `structures`: `{ name, size, fields, keys, tag, file, alias }`. A field is `{ name, type, size, at }`, with `at` from 1,
 * and may have `precision`, `dimensions`, `overlay`, `hidden`, `typeName`, `description`, `members`, `reference` and raw
 * `columns`. `enums` has the members of each, as `[name, value]`.
 */
export function writeRepository(folder, structures, enums = {}) {
  const [main, texts] = [[], []];
  let lastId = 100;
  const addFields = (owner, fields) => {
    for (const [index, field] of fields.entries()) {
      const { name, members, reference, overlay, typeName, description } = field;
      const text = (number, value) => {
        if (value) texts.push(entry(`${owner}F`, name, { 35: `${number}~00040${value}` }));
        return value ? number : "00";
      };
      const groupId = members || reference ? digits(++lastId, 4) : undefined;
      if (members) addFields(groupId, members);
      const dimensions = (field.dimensions ?? [1]).map((each) => digits(each, 3)).join("");
      main.push(
        entry(`${owner}F`, name, {
          41: digits(index + 1, 3) + (groupId ?? ""),
          55: (groupId ? "1" : "0") + digits(field.at, 5) + (overlay?.[0] ?? ""),
          91: `${digits(overlay?.[1] ?? 0, 5)}${groupId ? 1 : 0}${text("25", reference)}000`,
          151: `${text("01", description)}00${field.type ?? "A00"}${text("13", typeName)}`,
          161: digits(field.size, 5) + digits(field.precision ?? 0, 2) + dimensions.padEnd(12, "0"),
          185: field.hidden ? "1" : "0",
          ...field.columns,
        }),
      );
    }
  };
  for (const { name, size, fields, keys = [], tag, file, alias } of structures) {
    const id = digits(++lastId, 4);
    main.push(entry("0004G", name, { 55: `${id}DBL ISAM`, 80: digits(size, 5) }));
    addFields(id, fields);
    for (const [index, key] of keys.entries()) {
      const columns = { 41: `${digits(index + 1, 3)}1`, 55: key.duplicates ? "0111" : "00", 71: `1${key.kind ?? "F"}` };
      main.push(...split(entry(`${id}K`, key.name, { ...columns, 144: key.field, 624: key.type ?? "0" }, 641)));
    }
    if (tag) main.push(entry(`${id}T`, "TAG 1", { 41: `0011${tag[0]}`, 75: `1${tag[1]}` }));
    if (file)
      main.push(entry("0002G", name, { 55: "DBL ISAM", 70: file }), entry("0003G", name, { 36: `00030${name}` }));
    if (alias) {
      const aliasId = digits(++lastId, 4);
      main.push(entry("0004A", alias.name, { 55: aliasId + name }));
      main.push(entry(`${aliasId}A`, alias.field[0], { 41: "001", 74: alias.field[1] }));
    }
  }
  for (const [name, members] of Object.entries(enums)) {
    const body = members.map(([member, value = ""]) => member.padEnd(30) + String(value).padEnd(11)).join("");
    main.push(entry("000PG", name, { 36: digits(body.length, 5) + body }));
  }
  return packRepository(folder, main, texts);
}

/** The same, from the records of the main file and the text file. */
export function packRepository(folder, main, texts) {
  const files = {};
  for (const [name, records, length] of [
    ["rpsmain", main, 36],
    ["rpstext", texts, 38],
  ]) {
    const { index, data } = writeIsam({
      size: 511,
      compressed: true,
      records,
      keys: [{ segments: [{ start: 1, length }] }],
    });
    Object.assign(files, { [`${folder}/${name}.ism`]: index, [`${folder}/${name}.is1`]: data });
  }
  return files;
}

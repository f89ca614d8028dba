// Random records, with a model of their layout that shares nothing with the product.
import fc from "fast-check";

const STRUCTURE = { lines: ["structure pair", "left ,a3", "right ,[2]i2", "endstructure"], size: 7 };

const small = fc.integer({ min: 1, max: 12 });
const dimensions = fc.oneof(
  { weight: 3, arbitrary: fc.constant([]) },
  fc.array(fc.integer({ min: 1, max: 3 }), { minLength: 1, maxLength: 2 }),
);
const type = fc.oneof(
  small.map((size) => ({ text: `a${size}`, size })),
  small.map((size) => ({ text: `d${size}`, size })),
  small.map((size) => ({ text: `d${size + 2}.2`, size: size + 2 })),
  small.map((size) => ({ text: `a (WIDTH * ${size} - 1)`, size: 5 * size - 1 })),
  fc.constantFrom(1, 2, 4, 8).map((size) => ({ text: `i${size}`, size })),
  fc.constantFrom(
    { text: "pair", size: STRUCTURE.size },
    { text: "a WIDTH", size: 5 },
    { text: "a ^size(pair)", size: 7 },
  ),
);

const { member } = fc.letrec((tie) => ({
  field: fc.record({ type, dimensions, isFiller: fc.nat(7).map((roll) => roll === 0) }),
  alias: fc.record({ aliasAt: fc.nat(20) }),
  group: fc.record({
    members: fc.array(tie("member"), { minLength: 1, maxLength: 4 }),
    dimensions,
    spare: fc.option(fc.nat(4), { nil: undefined }),
  }),
  member: fc.oneof({ maxDepth: 3 }, { weight: 6, arbitrary: tie("field") }, tie("alias"), {
    weight: 2,
    arbitrary: tie("group"),
  }),
}));

/** `{ lines, figures }`: the statements of a routine's data, and `name offset size` for each named member. */
export const generatedRecords = fc
  .array(fc.array(member, { minLength: 1, maxLength: 8 }), { minLength: 1, maxLength: 3 })
  .map((records) => {
    const lines = [".define WIDTH 5", ...STRUCTURE.lines];
    const figures = [];
    let count = 0;
    const write = (members, start) => {
      let offset = start;
      let previous = null;
      for (const { type, dimensions = [], isFiller, aliasAt, members: inner, spare } of members) {
        const name = isFiller ? "" : `m${++count}`;
        const shape = dimensions.length > 0 ? `[${dimensions}]` : "";
        const elements = dimensions.reduce((product, each) => product * each, 1);
        if (aliasAt !== undefined && previous) {
          const into = aliasAt % previous.size;
          lines.push(`${name} ,a1 @${previous.name}+${into}`);
          figures.push(`${name} ${previous.offset + into} 1`);
          continue;
        }
        let size = type?.size ?? 1;
        if (inner) {
          const header = lines.push("") - 1;
          size = write(inner, offset) + (spare ?? 0);
          lines[header] = `group ${name} ,${shape}a${spare === undefined ? "" : size}`;
          lines.push("endgroup");
        } else {
          lines.push(`${name} ,${shape}${type?.text ?? "a1"}`);
        }
        if (name) figures.push(`${name} ${offset} ${size * elements}`);
        if (name && !shape) previous = { name, offset, size };
        offset += size * elements;
      }
      return offset - start;
    };
    for (const [index, members] of records.entries()) {
      lines.push(`record r${index}`);
      figures.push(`r${index} 0 ${write(members, 0)}`);
    }
    return { lines, figures: figures.sort() };
  });

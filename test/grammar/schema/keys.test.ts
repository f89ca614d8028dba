import { expect, test } from "vitest";
import { ParseCache } from "../../../grammar/model/parse-cache";
import { Source } from "../../../grammar/model/source";
import { schemaFile } from "../../../grammar/schema/schema-file";

const read = (text: string) => schemaFile(new Source("/a.sch", text), new ParseCache());
const keyed = (text: string) =>
  read(`Structure BIN DBL ISAM\nField A Type ALPHA Size 2\n${text}`).unit.declarations[0]?.keyed;

test("access keys are numbered by their place, unless Krf says otherwise", () => {
  const keys = keyed(`Key K0 ACCESS Dups NO\n Segment FIELD A
Key LINK FOREIGN\n Segment LITERAL "x"
Key K1 ACCESS Order DESCENDING Dups YES Modifiable YES Compress INDEX RECORD KEY
 Segment FIELD ORDER SegType NOCASE SegOrder ASCENDING\n Segment FIELD G.SEGMENT
Key K5 ACCESS Krf 005 Description "Segment FIELD Z"\n Segment RECORD NUMBER`)?.keys;
  expect(keys).toMatchObject([
    { number: 0, name: "K0", duplicates: false, segments: [{ field: "A", type: "alpha" }] },
    {
      number: 1,
      duplicates: true,
      modifiable: true,
      segments: [
        { field: "ORDER", type: "nocase", descending: false },
        { field: "G.SEGMENT", descending: true },
      ],
    },
    { number: 5, segments: [{ kind: "record-number" }] },
  ]);
});

test.each(["Key K ACCESS Segment FIELD", "Key K ACCESS", "Key K ACCESS Segment FIELD A[2]"])("%s is unread", (text) => {
  expect(keyed(text)?.keys[0]?.unread?.reason).toContain("line 3");
});

test("tags", () => {
  expect(keyed('Tag FIELD A GE "10" AND A LT 20\nTag SIZE\nTag NONE\nTag FIELD A')?.tags).toMatchObject([
    {
      comparisons: [
        { field: "A", operator: "ge", value: "10" },
        { connective: "and", operator: "lt", value: "20" },
      ],
    },
    { kind: "size" },
    { kind: "unread" },
  ]);
});

test("files and their structures", () => {
  const { files } = read('File BINS DBL ISAM "DAT:bins.ism"\n Page Size 1024\n Assign BIN ODBC Name B,\n SHELF');
  expect(files).toMatchObject([{ type: "dbl isam", openName: "DAT:bins.ism", structures: ["BIN", "SHELF"] }]);
});

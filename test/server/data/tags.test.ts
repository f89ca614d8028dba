import { expect, test } from "vitest";
import { planFor } from "../../../server/data/decode/plan";
import { lastLayout } from "./support";

const tagOf = (tag) =>
  planFor(
    lastLayout(
      `//- dock.sch | Structure DOCK DBL ISAM | Field SORT Type ALPHA Size 2 | Field RANK Type DECIMAL Size 3 Precision 1 | Tag ${tag}`,
    ),
  ).tag;

test.each([
  ['FIELD SORT EQ "A"', ["A 010", "A"], ["AB010", "a 010"]],
  ['FIELD SORT NE "A"', ["B 010"], ["A 010"]],
  ['FIELD RANK EQ "1"', ["A 010", "A  10"], ["A 001", "A xyz"]],
  ['FIELD RANK LT "-0.5"', ["A 00v"], ["A 00u", "A 000"]],
  ['FIELD SORT GE "B" AND SORT LE "C"', ["B 000", "BZ000", "C 000"], ["AZ000", "CA000"]],
  ['FIELD SORT EQ "A" OR SORT EQ "B" AND RANK GT "2"', ["A 000", "B 021"], ["B 020", "C 021"]],
  ["SIZE", ["A 010"], ["A 01", "A 0100"]],
])("Tag %s", (tag, passing, failing) => {
  const { passes } = tagOf(tag);
  expect([...passing, ...failing].filter((text) => passes({ text, length: text.length }))).toEqual(passing);
});

test.each(['FIELD GONE EQ "A"', 'FIELD RANK EQ "high"', "FIELD SORT"])("Tag %s fails no record, and says so", (tag) => {
  expect(tagOf(tag)).toMatchObject({ passes: undefined, caveat: expect.stringContaining("is not tested") });
});

import { describe, expect, test } from "vitest";
import { memberMeant, memberNear } from "../../../server/features/layout-at";
import { sizeLenses } from "../../../server/features/size-lenses";
import { openFixture } from "../../support/fixture";

function nameAt(find, text) {
  const { view, cursor } = openFixture(text);
  return find(view, cursor)?.header.name;
}

describe("the member at the cursor", () => {
  test.each([
    ["in a field's comment", "record crate\n tag ,a4 ;the ‸label\n", "tag"],
    ["on a group's end", "record crate\n group size ,a\n  w ,d2\n ‸endgroup\n tag ,a1\n", "size"],
    ["on a blank line in a record", "record crate\n tag ,a4\n‸\n sum ,d2\n", "crate"],
    ["on a name in code", "main\nrecord crate\n tag ,a4\nproc\n clear t‸ag\nend\n", "tag"],
    [
      "on an include that brings a record",
      'main\n.inc‸lude "c.def"\nproc\nend\n//- c.def\nrecord crate\n t ,a1\n',
      "crate",
    ],
    ["in an include of fields", 'record crate\n.include "c.def"\n//- c.def\n tag ,a1\n s‸um ,d2\n', "sum"],
    ["on a keyword in code", "main\nrecord crate\n tag ,a4\nproc\n cl‸ear tag\nend\n", undefined],
  ])("%s", (_, text, name) => expect(nameAt(memberMeant, text)).toBe(name));

  test("a command falls back on the layout before the cursor, then on the first", () => {
    const records = "main\nrecord first\n a ,a1\nrecord second\n b ,a1\nproc\n";
    expect(nameAt(memberNear, `${records} st‸op\nend\n`)).toBe("second");
    expect(nameAt(memberNear, `;‸\n${records}end\n`)).toBe("first");
  });
});

describe("size lenses", () => {
  function lensesIn(text, options = {}) {
    const { view } = openFixture(text, options);
    const steps = sizeLenses(view);
    let step = steps.next();
    while (!step.done) step = steps.next();
    return step.value.map(({ place, title }) => `${view.source.lineAt(place.start) + 1}: ${title}`);
  }

  test("stand on records, sections and their records, but not on a RECORD that declares nothing", () => {
    const text = `
      main
      global data section till
      record sums
        cash ,d6
      endglobal
      record
      structure pair
        both ,[2]a1000
      endstructure
      record
        flag ,a1
      record vague
        text ,a WIDTH
      proc
      end`;
    expect(lensesIn(text)).toEqual([
      "2: 6 bytes · Show Layout",
      "3: 6 bytes",
      "7: 2,000 bytes · Show Layout",
      "10: 1 byte",
      "12: size unknown · Show Layout",
    ]);
  });

  test("an include of fields has one, with the name of the record that it fills", () => {
    const text = 'record crate\n.include "c.def"\n//- c.def\n;‸\n tag ,a4\n sum ,d2\n';
    expect(lensesIn(text)).toEqual(["2: crate: 6 bytes · Show Layout"]);
  });

  test("a PL/B record has one", () => {
    expect(lensesIn("Pay RECORD\nSum FORM 3.2\n RECORDEND\n", { language: "plb" })).toEqual([
      "1: 6 bytes · Show Layout",
    ]);
  });
});

import { describe, expect, test } from "vitest";
import { memberIndexOf } from "../../../../server/features/byte-map/byte-map";
import { keyOf, layoutByKey } from "../../../../server/features/byte-map/layout-key";
import { MOST_MEMBERS } from "../../../../server/features/byte-map/members";
import { longRecord, mapIn } from "../../../support/byte-map";
import { openFixture } from "../../../support/fixture";

/** Each member as "label shape positions", indented by its depth. */
function membersIn(text, options = {}) {
  return mapIn(text, options).map.members.map(
    ({ depth, label, shape, positions = "?", overlay }) =>
      `${" ".repeat(depth)}${label} ${shape} ${positions}${overlay ? " overlay" : ""}`,
  );
}

test("a record lists its fields, fillers, groups and the bytes that no member takes", () => {
  expect(
    membersIn(`
      record crate
        tag ,a6
        row ,d2 @tag+4
            ,a2
        group size ,a10
          width ,d3
        endgroup
        spot ,a1 @21
    `),
  ).toEqual([
    "crate holder 1–21",
    " tag field 1–6",
    " row field 5–6 overlay",
    " (filler) filler 7–8",
    " size holder 9–18",
    "  width field 9–11",
    "  (unused) unused 12–18",
    " (unused) unused 19–20",
    " spot field 21",
  ]);
});

test("an array is one member, with the count of all its elements", () => {
  const [, grid] = mapIn("record\n grid ,[2,4]d3\n").map.members;
  expect(grid).toMatchObject({ type: "[2,4]d3", count: 8, elementSize: 3, size: 24 });
});

test("a ,X record is mapped with its base and the other overlays", () => {
  expect(membersIn("record line\n text ,a8\nrecord head ,x\n ‸kind ,a1\nrecord tail ,x\n sum ,d4\n")).toEqual([
    "line holder 1–8",
    " text field 1–8",
    "head holder 1 overlay",
    " kind field 1",
    "tail holder 1–4 overlay",
    " sum field 1–4",
  ]);
});

test("an include that was not found is a part of its own, and says why", () => {
  const text = 'record crate\n tag ,a4\n.include "gone.def"\n last ,d2\n';
  expect(membersIn(text)).toEqual(["crate holder ?", " tag field 1–4", " (not read) unread ?", " last field ?"]);
  const { size, notes, members } = mapIn(text).map;
  expect([size, members[2].unknown, ...notes]).toEqual([
    "size unknown",
    expect.stringContaining("gone.def"),
    expect.stringContaining("gone.def"),
  ]);
});

test("schemas and PL/B give the same members as DBL", () => {
  const expected = ["BIN holder 1–10", " TAG field 1–4", " LOAD field 5–10"];
  const schema = "Structure BIN DBL ISAM\nField TAG Type ALPHA Size 4\nField LOAD Type DECIMAL Size 6\n";
  expect(membersIn(schema, { language: "dbl-schema" })).toEqual(expected);
  expect(membersIn("BIN RECORD\nTAG DIM 4\nLOAD FORM 3.2\n RECORDEND\n", { language: "plb" })).toEqual(expected);
});

describe("a global section", () => {
  const routine = (name, fields, init = "") =>
    `subroutine ${name}\nglobal data section till${init}\nrecord\n${fields}\nendglobal\nproc\nendsubroutine\n`;
  const lanesIn = (text) =>
    mapIn(text).map.members.flatMap(({ isRoutine, label, summary }) => (isRoutine ? `${label}: ${summary}` : []));

  test("has a lane for each routine: this one, the one with INIT, then the rest", () => {
    const text = routine("add", "sum ,d6") + routine("show", "‸sum ,d6") + routine("start", "all ,a9", ", init");
    expect(lanesIn(text)).toEqual(["show: 6 bytes", "start: INIT · 9 bytes", "add: same as show"]);
  });

  const files = `//- a.dbl\n${routine("add", "sum ,d6")}//- b.dbl\n${routine("show", "sum ,d7")}//- c.dbl\n${routine("other", "x ,a1")}`;

  test("leaves out the files of other programs", () => {
    const text = `${files}//- dbl-layout.json\n{ "programs": { "shop": ["a.dbl", "b.dbl"] } }`;
    expect(lanesIn(text)).toEqual(["add: 6 bytes", "show: 7 bytes"]);
    expect(mapIn(text).map.notes).toEqual([]);
  });

  test("shows every file where no program is known, and says so", () => {
    expect(lanesIn(files)).toEqual(["add: 6 bytes", "show: 7 bytes", "other: 1 byte"]);
    expect(mapIn(files).map.notes).toEqual([expect.stringContaining("`programs`")]);
  });

  test("counts the repeats that it leaves out, and never leaves out a lane that differs", () => {
    const same = Array.from({ length: 60 }, (_, index) => routine(`same${index}`, "sum ,d6"));
    const text = same.join("") + routine("odd", "sum ,d5");
    expect(lanesIn(text).at(-1)).toBe("odd: 5 bytes");
    // The first is drawn, and 50 repeat it.
    expect(mapIn(text).map.notes).toEqual([expect.stringMatching(/left out.* 9\.$/)]);
  });
});

describe("a huge layout", () => {
  test("stops at the limit and says so; a member past it selects its record", () => {
    const mapped = mapIn(longRecord(50_000));
    expect(mapped.map.members).toHaveLength(1 + MOST_MEMBERS);
    expect(mapped.map).toMatchObject({ size: "250,000 bytes", notes: [expect.stringContaining("10,000")] });
    expect(memberIndexOf(mapped, mapped.root.members[49_999].declaration)).toBe(0);
  });

  test("of structures that double at every level shows each either whole or closed", () => {
    const levels = Array.from({ length: 25 }, (_, n) => `structure s${n + 1}\n l ,s${n}\n r ,s${n}\nendstructure\n`);
    const { members } = mapIn(`structure s0\n b ,a1\nendstructure\n${levels.join("")}record ‸top\n all ,s25\n`).map;
    expect(members[0].size).toBe(2 ** 25);
    expect(members.length).toBeLessThanOrEqual(1 + MOST_MEMBERS);
    const named = (name) => members.filter(({ label }) => label === name).length;
    expect(named("l")).toBe(named("r"));
  });
});

test("a layout is found again after an edit above it, also when it has no name", () => {
  const routines = "subroutine one\nrecord\n a ,a1\nrecord\n b ,a2\nproc\nendsubroutine\n";
  const before = openFixture(routines).view;
  const key = keyOf(before, before.analysis.unit.declarations[1]);
  const after = openFixture(`subroutine zero\nrecord\n z ,a9\nproc\nendsubroutine\n${routines}`).view;
  expect(layoutByKey(after, key)?.members[0].header.name).toBe("b");
  expect(layoutByKey(openFixture("record other\n c ,a1\n").view, key)).toBeUndefined();
});

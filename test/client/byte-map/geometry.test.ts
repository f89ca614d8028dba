import fc from "fast-check";
import { expect, test } from "vitest";
import { arrange, boxBeside } from "../../../client/byte-map/page/geometry";
import { longRecord, mapIn } from "../../support/byte-map";

const CHARACTER = 7;

/** `box` finds the first box of a member by its label. */
function draw(text, width = 700) {
  const { members } = mapIn(text).map;
  const rows = arrange(members, width, CHARACTER);
  const boxes = rows.flatMap((row) => row.boxes);
  const labelOf = (box) => members[box.piece.member].label;
  const box = (label, kind = "block") => boxes.find((each) => labelOf(each) === label && each.piece.kind === kind);
  return { members, rows, boxes, box, labelOf, ruler: rows.flatMap(({ ticks }) => ticks.map(({ first }) => first)) };
}

const right = ({ left, width }) => left + width;
const bottom = ({ top, height }) => top + height;

const DATED = "record\n tag ,a2\n date ,d8\n year ,d4 @date\n month ,d2 @date+4\n period ,d6 @date\n";

test("the ruler gives the position of every edge, and of the last byte", () => {
  const { ruler, rows } = draw(DATED);
  expect(ruler).toEqual(["1", "3", "7", "9"]);
  expect(rows[0].ticks.at(-1).last).toBe("10");
});

test("an overlay lies under the bytes that it shares, in a lane of its own if it meets another", () => {
  const [date, year, month, period] = ["date", "year", "month", "period"].map((label) => draw(DATED).box(label));
  expect([year.left, month.left, right(period)]).toEqual([date.left, right(year), right(month)]);
  expect(year.top).toBeGreaterThan(bottom(date));
  expect(month.top).toBe(year.top);
  expect(period.top).toBeGreaterThan(bottom(year));
});

test("a group's bracket spans its first element and the rest of the array", () => {
  const { box, ruler } = draw("record\n group leg ,[3]a\n  town ,a4\n  miles ,d2\n endgroup\n sum ,d1\n");
  expect(ruler).toEqual(["1", "5", "7", "19"]);
  expect([box("leg", "bracket").left, right(box("leg", "bracket"))]).toEqual([
    box("town").left,
    right(box("leg", "rest")),
  ]);
  expect(bottom(box("leg", "bracket"))).toBeLessThanOrEqual(box("town").top);
});

test("a 1-byte flag beside a 20,000-byte buffer has room for its name", () => {
  const { box, rows } = draw("record\n is_sent ,a1\n buffer ,a20000\n");
  expect(rows).toHaveLength(1);
  expect(box("is_sent").width).toBeGreaterThan("is_sent".length * CHARACTER);
  expect(box("buffer").width).toBeGreaterThan(box("is_sent").width);
});

test("2,000 fields wrap into rows, each whole and with room for its name", () => {
  const { boxes, labelOf } = draw(longRecord(2000));
  expect(boxes).toHaveLength(2000);
  expect(boxes.filter((box) => box.width <= labelOf(box).length * CHARACTER || right(box) > 700)).toEqual([]);
});

test("after a field of unknown size the ruler gives no figure", () => {
  expect(draw("record\n tag ,a4\n text ,a WIDTH\n sum ,d2\n end_mark ,a1\n").ruler).toEqual(["1", "5", "?", "?"]);
});

test("routines that repeat a lane stand once, below the map", () => {
  const routine = (name) => `subroutine ${name}\nglobal data section till\n${longRecord(40)}endglobal\nproc\nend\n`;
  const { rows, boxes, labelOf } = draw(routine("add") + routine("show"));
  expect(rows.length).toBeGreaterThan(2);
  expect(boxes.filter((box) => labelOf(box) === "show").map(({ row }) => row)).toEqual([rows.length - 1]);
});

test("the arrow keys go to the box above or below", () => {
  const { rows, box, labelOf } = draw(DATED);
  expect(labelOf(boxBeside(rows, box("date"), 1))).toBe("year");
  expect(labelOf(boxBeside(rows, box("month"), -1))).toBe("date");
  expect(boxBeside(rows, box("period"), 1)).toBeUndefined();
});

test("in any record and width, every member is drawn, within the width, and no box covers another", () => {
  const size = fc.oneof(fc.integer({ min: 1, max: 12 }), fc.integer({ min: 1, max: 30_000 }));
  const field = fc.oneof(
    size.map((bytes) => `NAME ,a${bytes}`),
    size.map((bytes) => `NAME ,[3]a${bytes}`),
    fc.tuple(size, size).map(([bytes, position]) => `NAME ,a${bytes} @${position}`),
    fc.constantFrom(",a3", "NAME ,a WIDTH", "NAME ,[COUNT]d2"),
  );
  const group = fc
    .tuple(fc.constantFrom("a", "[2]a", "a ,x"), fc.array(field, { minLength: 1, maxLength: 4 }))
    .map(([type, fields]) => `group NAME ,${type}\n${fields.join("\n")}\nendgroup`);
  const lines = fc.array(fc.oneof(field, field, group), { minLength: 1, maxLength: 12 });
  fc.assert(
    fc.property(lines, fc.integer({ min: 200, max: 1600 }), (parts, width) => {
      let names = 0;
      const text = `record\n${parts.join("\n").replaceAll("NAME", () => `member_${++names}`)}\n`;
      const { members, rows, boxes } = draw(text, width);
      const drawn = new Set(boxes.map(({ piece }) => piece.member));
      expect(members.filter((member, index) => index > 0 && member.size !== 0 && !drawn.has(index))).toEqual([]);
      expect(boxes.filter((box) => box.width <= 0 || right(box) > width)).toEqual([]);
      const covers = (a, b) =>
        a !== b && a.left < right(b) && b.left < right(a) && a.top < bottom(b) && b.top < bottom(a);
      expect(rows.flatMap((row) => row.boxes.filter((a) => row.boxes.some((b) => covers(a, b))))).toEqual([]);
    }),
    { numRuns: 300 },
  );
});

import { expect, test } from "vitest";
import { oneLayout } from "../../../server/data/names";
import { hoverAt } from "../../../server/features/hover/hover";
import { outlineOf } from "../../../server/features/outline";
import { mentionAt } from "../../../server/layout/names/mentions";
import { layoutsOf } from "../../../server/layout/tree";
import { openFixture } from "../../support/fixture";

const VARIABLES = `Town    DIM     12
Miles   FORM    3.1
Legs    DIM     2(3)
Stop    RECORD
Bay     DIM     4
Dock    DIM     1
        RECORDEND
`;

function open(text) {
  const fixture = openFixture(VARIABLES + text, { language: "plb" });
  expect(fixture.view.analysis.unit.faults).toEqual([]);
  return fixture;
}

const figuresOf = (text) => {
  const list = layoutsOf(open(text).view).at(-1);
  return [list.size, ...list.members.map(({ name, offset, size }) => `${name} ${offset} ${size}`)];
};

test("its variables follow one another in the order of the list", () => {
  expect(figuresOf("Row     VARLIST miles:   the distance\n. a comment\n        town,Stop.Dock\n")).toEqual([
    18,
    "Miles 0 5",
    "Town 5 12",
    "Dock 17 1",
  ]);
});

test("it may list an array, an element, a record and another list", () => {
  expect(figuresOf("Part    VARLIST Legs(2),Stop\nRow     VARLIST Legs,Part\n")).toEqual([13, "Legs 0 6", "Part 6 7"]);
});

test("after a name that was not seen, offsets are unknown", () => {
  expect(figuresOf("Row     VARLIST Town,Later,Miles\nLater   DIM     1\n")).toEqual([
    null,
    "Town 0 12",
    "Later 12 null",
    "Miles null 5",
  ]);
});

test("a list that a directive interrupts has no known size", () => {
  const text = "Row     VARLIST Town:\n        %IFDEF Miles\n        Miles:\n        %ENDIF\n        Legs\n";
  expect(figuresOf(text)).toEqual([null, "Town 0 12"]);
});

test("a pointer is no layout, and a VARLIST within a LIST adds nothing to it", () => {
  const { view } = open(
    "Any     VARLIST ^\nAll     LIST\nOne     DIM 1\nRow     VARLIST One,Town\nTwo     DIM 2\n        LISTEND\n",
  );
  expect(layoutsOf(view).map(({ name, size }) => `${name} ${size}`)).toEqual(["Stop 5", "All 3", "Row 13"]);
});

test("an operand shows its place in the list and names its variable, whose hover shows that place too", () => {
  const { view, cursor } = open("Row     VARLIST Town:\n        ‸Miles\n");
  const declared = VARIABLES.indexOf("Miles");
  expect(hoverAt(view, cursor).markdown).toMatch(/Offset 12\b/);
  expect(mentionAt(view, cursor).targets.map(({ at }) => at.start)).toEqual([declared]);
  expect(hoverAt(view, declared).markdown).toContain("In VARLIST `Row`: offset 12");
  expect(
    outlineOf(view)
      .at(-1)
      .children.map(({ name }) => name),
  ).toEqual(["Town", "Miles"]);
});

test("a file's one RECORD needs no name beside a VARLIST", () => {
  expect(oneLayout(layoutsOf(open("Row     VARLIST Town\n").view), undefined, "it").name).toBe("Stop");
});

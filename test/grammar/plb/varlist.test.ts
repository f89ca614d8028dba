import { expect, test } from "vitest";
import { oneLayout } from "../../../server/data/names";
import { foldsOf } from "../../../server/features/folding";
import { hoverAt } from "../../../server/features/hover/hover";
import { inlayHintsIn } from "../../../server/features/inlay-hints/inlay-hints";
import { memberMeant } from "../../../server/features/layout-at";
import { outlineOf } from "../../../server/features/outline";
import { layoutsOf } from "../../../server/layout/tree";
import { mentionAt } from "../../../server/names/mentions";
import { openFixture } from "../../support/fixture";
import { finish, wholeOf } from "../../support/navigation";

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

test("hints between operands take no more room than their text, and a line's last follows its colon", () => {
  const { view } = open("Row     VARLIST Town,Miles:\n        Legs\n");
  const hints = finish(inlayHintsIn(view, wholeOf(view), { style: "positions", tabSize: 4 }));
  const drawn = hints.reduceRight(
    (all, { index, text }) => all.slice(0, index) + text + all.slice(index),
    view.source.text,
  );
  expect(drawn).toMatch(/VARLIST 23 bytes Town 1–12,Miles: +13–17\n +Legs +18–23\n/);
});

test("its fold takes in the last operand", () => {
  const { view } = open("Row     VARLIST Town:\n        Legs\n");
  expect(finish(foldsOf(view))).toContainEqual({ firstLine: 7, lastLine: 8 });
});

test.each([
  ["‸Row     VARLIST Town,Miles\n", "Row"],
  ["Row     VARLIST Town,Mi‸les\n", "Miles"],
  ["Row     VARLIST Town:\n        Miles,‸Legs\n", "Legs"],
  ["Row     VARLIST Town:\n‸        Miles,Legs\n", "Miles"],
  ["Row     VARLIST Town\n        DISPLAY Stop.‸Bay\n", "Bay"],
])("the cursor in %j means %s", (text, name) => {
  const { view, cursor } = open(text);
  expect(memberMeant(view, cursor).header.name).toBe(name);
});

test("its hover calls it a VARLIST", () => {
  const { view, cursor } = open("‸Row     VARLIST Town\n");
  expect(hoverAt(view, cursor).markdown).toContain("`Row VARLIST`");
});

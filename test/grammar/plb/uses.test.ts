import { expect, it } from "vitest";
import { Source } from "../../../grammar/model/source";
import { resolvePlbPath } from "../../../grammar/plb/names";
import { isAtRecordOperand, namePaths } from "../../../grammar/plb/uses";
import { parse, STOP } from "./support";

function pathsIn(text, start = 0, end = text.length) {
  return namePaths(new Source("/w/main.pls", text), { start, end });
}

it.each([
  ["Top MOVE Trip.Van TO Plate copy the van", ["Trip.Van", "Plate"]],
  [' DISPLAY *P=1:Row,"Town #" Miles",Total // Sum', ["Row", "Total"]],
  [" ADD Trip.Stops(Day + 1).Miles, Sum", ["Trip.Stops(Day + 1).Miles", "Day", "Sum"]],
  [" READ Log,Seq;Van:  the van\n. Skipped\n   Town", ["Log", "Seq", "Van", "Town"]],
  [" IF (Miles > 0x1F AND Van = Plate) // Far", ["Miles", "Van", "Plate"]],
  [" KEYIN *H 40,Van:\n  *V Row,Town,*N  the town", ["Van", "Row", "Town"]],
  [" CALC Sum = Miles * Rate", ["Sum", "Miles", "Rate"]],
  [' CMATCH "#" TO Mark', ["Mark"]],
  ["Base RECORD (Count) LIKE Stop", ["Count", "Stop"]],
  [" INCLUDE stop.inc\n. MOVE A,B", []],
])("finds the paths of %j", (text, expected) => {
  expect(pathsIn(text).map((path) => text.slice(path.start, path.end))).toEqual(expected);
});

it("gives the segments of the path at a cursor on a continuation line", () => {
  const text = " WRITE Log,Seq;Van:\n  Stops(2).Town";
  expect(pathsIn(text, 33, 33).flatMap((path) => path.segments)).toEqual([
    { name: "Stops", start: 22, end: 27, subscript: "2" },
    { name: "Town", start: 31, end: 35 },
  ]);
});

it("follows a path through LIKEPTR, and finds a list's member unqualified", () => {
  const { code } = parse(
    `${STOP}L LIST\nVan DIM 2\n LISTEND\nF FUNCTION\nAt RECORD LIKEPTR Stop\n ENTRY\n FUNCTIONEND`,
  );
  const [{ scope, order }] = code;
  const resolve = (...names) => resolvePlbPath(scope, names, order, false).map((each) => each.header.name);
  expect([resolve("at", "MILES"), resolve("van"), resolve("Town")]).toEqual([["At", "Miles"], ["Van"], []]);
});

it.each([
  ["L %RECORDLABELS ", true],
  ["L\t%recordlabels Tr", true],
  ["R RECORD (3) LIKE Trip.", true],
  ["R RECORD LIKEPTR ", true],
  ["L %RECORDLABELS Trip,", false],
  ["L %RECORDLABELS", false],
  [". LIKE ", false],
  ["R DIM 3 like ", false],
])("is the cursor after %j at a record operand: %s", (text, expected) => {
  expect(isAtRecordOperand(new Source("/w/main.pls", text), text.length)).toBe(expected);
});

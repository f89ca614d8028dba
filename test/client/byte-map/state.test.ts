import { expect, test } from "vitest";
import { fitColumns } from "../../../client/byte-map/page/columns";
import { reduce } from "../../../client/byte-map/page/state";
import { matching } from "../../../client/byte-map/page/view";
import { mapIn } from "../../support/byte-map";

const { map } = mapIn("record crate\n tag ,a4 ;Printed label\n weight ,d6.2\n");
const longer = mapIn("record crate\n id ,d2\n tag ,a4\n weight ,d6.2\n").map;

test("the selection stays with its member when an edit renumbers them", () => {
  expect(reduce({ map, selected: 2 }, { type: "show", map: longer, selected: undefined }).selected).toBe(3);
  expect(reduce({ map: longer, selected: 1 }, { type: "show", map, selected: undefined }).selected).toBeUndefined();
});

test("values that were decoded for one map are never shown on another", () => {
  const values = [{ member: 1, elements: [], isCut: false }];
  const state = { map, decoding: { fileName: undefined, result: { record: 1, total: 1, problems: [], values } } };
  expect(reduce(state, { type: "show", map: undefined, selected: 1 }).decoding.result.values).toBe(values);
  expect(reduce(state, { type: "show", map: longer, selected: 1 }).decoding.result.values).toEqual([]);
});

test("another layout's input takes the last one's data off the page", () => {
  const input = { owner: "other", text: "" };
  const state = reduce({ map, pinned: true, decoding: { fileName: "crates.dat" } }, { type: "input", input });
  expect(reduce(state, { type: "show", map: longer })).toEqual({ map: longer, pinned: true, input });
});

test.each([
  [100, false, ["Type", "Positions", "Offset", "Size", "Comment"]],
  [28, false, ["Type", "Positions"]],
  [28, true, ["Value"]],
])("in %i characters, with values %s, the names leave room for %j", (room, hasValues, titles) => {
  expect(fitColumns(map.members, hasValues, room).columns.map(({ title }) => title)).toEqual(titles);
});

test.each([
  ["WEI", ["weight"]],
  ["label printed", ["tag"]],
  ["d6.", ["weight"]],
  ["5", ["crate", "weight"]],
  ["(", []],
])("the filter %s finds %j", (filter, labels) => {
  expect([...matching(map.members, filter)].map((index) => map.members[index].label)).toEqual(labels);
});

import { expect, test } from "vitest";
import { sharedScale } from "../../../../client/byte-map/page/comparison-scale";
import { compareFile } from "../../../../server/data/diff/files";
import { drawnComparison } from "../../../../server/features/byte-map/drawn-comparison";
import { openFixture } from "../../../support/fixture";

function drawn(before, after) {
  const [old, now] = [before, after].map((text) => openFixture(`main\n${text}proc\nend\n`));
  return drawnComparison(compareFile(old.workspace, now.workspace, now.path), (path) => path);
}

const pairsOf = ({ pairs }) =>
  pairs.map(({ before, after, state }) => [(after ?? before).label, before?.positions, after?.positions, state]);

test("neighbours that stayed or moved together are one block, and a moved one slants", () => {
  const record = (size) => `record r\n a ,a2\n b ,a2\n c ,a${size}\n d ,d3\n e ,d3\n`;
  const [layout] = drawn(record(4), record(6)).layouts;
  expect(layout.sizes).toBe("14 bytes → 16 bytes");
  expect(pairsOf(layout)).toEqual([
    ["2 fields", "1–4", "1–4", "same"],
    ["c", "5–8", "5–10", "changed"],
    ["2 fields", "9–14", "11–16", "moved"],
  ]);
  const { places } = sharedScale(layout.pairs);
  expect(places.get(10)).toBeGreaterThan(places.get(8));
  expect(places.get(14) - places.get(8)).toBeGreaterThan("2 fields".length);
});

test("what breaks comes first, and what came or went has one side", () => {
  const { layouts } = drawn(
    "record calm\n a ,a2\nrecord r\n old ,a2\n b ,d2\n c ,d5\n",
    "record calm\n z ,a2\nrecord r\n new ,a2\n c ,d5\n",
  );
  expect(layouts.map(({ title, breaking }) => [title, breaking])).toEqual([
    ["r", true],
    ["calm", false],
  ]);
  expect(layouts[0].changes[0]).toMatchObject({ member: "b", change: "removed", breaking: true });
  expect(pairsOf(layouts[0])).toContainEqual(["b", "3–4", undefined, "changed"]);
});

test("an array is one block that shows a change inside it, and an overlay is none", () => {
  const record = (type) => `record r\n group g ,[2]a\n  n ,${type}\n endgroup\n head ,a2 @g\n`;
  expect(pairsOf(drawn(record("d4"), record("i4")).layouts[0])).toEqual([["g", "1–8", "1–8", "changed"]]);
});

test("fields whose bytes are unknown are counted, and not drawn", () => {
  const record = (size) => `record r\n a ,a${size}\n b ,a WIDTH\n c ,a1\n`;
  const [layout] = drawn(record(2), record(3)).layouts;
  expect(pairsOf(layout)).toEqual([["a", "1–2", "1–3", "changed"]]);
  expect(layout.notes).toEqual(["Not drawn: 2 fields whose bytes are unknown."]);
});

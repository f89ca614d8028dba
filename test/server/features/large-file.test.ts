// The requests that follow each edit build the blocks that they show, and no others.

import { expect, test } from "vitest";
import { keyOf, layoutByKey } from "../../../server/features/byte-map/layout-key";
import { inactiveStretches } from "../../../server/features/inactive-lines";
import { inlayHintsIn } from "../../../server/features/inlay-hints/inlay-hints";
import { memberNear } from "../../../server/features/layout-at";
import { highlightsAt } from "../../../server/features/navigation/references";
import { semanticTokensIn } from "../../../server/features/semantic-tokens";
import { finish } from "../../support/navigation";
import { open } from "../workspace/support";

const routine = (n) =>
  `subroutine r${n}\nrecord work${n}\n head${n} ,a4\n tail${n} ,d2\nendrecord\nproc\n clear tail${n}\n nop ; end of ${n}.\nendsubroutine\n`;
const structure = (n) => `structure s${n}\n left${n} ,a1\n right${n} ,a2\nendstructure\n`;
const TEXT = Array.from({ length: 300 }, (_, n) => structure(n) + routine(n)).join("");

const at = ({ source }, word) => source.text.indexOf(word);
const linesFrom = (view, first, last) => ({ start: at(view, first), end: at(view, last) });

test.each([
  [
    "inlay hints",
    (view) =>
      finish(inlayHintsIn(view, linesFrom(view, "left150", "tail150"), { style: "positions", tabSize: 4 })).map(
        ({ text }) => text.trim(),
      ),
    ["1", "2–3", "6 bytes", "1–4", "5–6"],
  ],
  ["colours", (view) => finish(semanticTokensIn(view, linesFrom(view, "head150", "nop ; end of 150."))).length, 3],
  ["highlights", (view) => finish(highlightsAt(view, at(view, "tail150"))).length, 2],
  ["inactive lines", (view) => inactiveStretches(view), []],
  ["the member at the cursor", (view) => memberNear(view, at(view, "head150")).header.name, "head150"],
  ["the layout before the cursor", (view) => memberNear(view, at(view, "nop ; end of 150.")).header.name, "work150"],
  [
    "the layout on show",
    (view) => layoutByKey(view, keyOf(view, memberNear(view, at(view, "work150")))).header.name,
    "work150",
  ],
])("%s", (_, request, expected) => {
  const { workspace } = open({ "a.dbl": TEXT });
  workspace.view("/w/a.dbl");
  workspace.setOpenText("/w/a.dbl", TEXT.replace("end of 3.", "end of three"));
  const view = workspace.view("/w/a.dbl");
  const { blocksBuilt, layoutsMade } = workspace.workDone;
  expect(request(view)).toEqual(expected);
  // The file has 900 blocks and 600 layouts.
  expect(workspace.workDone.blocksBuilt - blocksBuilt).toBeLessThan(20);
  expect(workspace.workDone.layoutsMade - layoutsMade).toBeLessThanOrEqual(2);
});

test("a lambda's variable hides a field in a routine that was deferred, and only there", () => {
  const method = (name, code) => `method ${name}, void\nproc\n ${code}\n clear bin\nendmethod\n`;
  const text = `class c\n bin ,a4\n${method("m", "run(lambda (bin) { bin })")}${method("n", "nop")}endclass\n;\n`;
  const { workspace } = open({ "a.dbl": text });
  for (const version of [text, `${text};`]) {
    workspace.setOpenText("/w/a.dbl", version);
    const view = workspace.view("/w/a.dbl");
    const places = finish(highlightsAt(view, at(view, "bin")));
    expect(places.map(({ start }) => view.source.lineAt(start))).toEqual([1, 5, 10]);
  }
});

import { expect, test } from "vitest";
import { Source } from "../../../grammar/model/source";
import { changedLines } from "../../../server/features/line-edit";

const lines = Array.from({ length: 1024 }, (_, number) => `  field${number} ,a1`);
const sourceOf = (all) => new Source("/long.dbl", all.join("\r\n"));

test.each([0, 255, 256, 700, 1023])("an edit at line %i of a long file is found", (first) => {
  const after = (...splice) => changedLines(sourceOf(lines), sourceOf(lines.toSpliced(first, ...splice)));
  expect(after(1, "lid ,")).toEqual({ first, removed: 1, added: 1 });
  expect(after(0, "lid ,")).toEqual({ first, removed: 0, added: 1 });
  expect(after(1)).toEqual({ first, removed: 1, added: 0 });
  expect(after(1, `\t${lines[first]} `)).toMatchObject({ removed: 0, added: 0 });
});

import { expect, test } from "vitest";
import { usedPaths } from "../../../grammar/dbl/references/uses";
import { Source } from "../../../grammar/model/source";

function pathsOf(text, start = 0, end = text.length) {
  return [...usedPaths(new Source("/a.dbl", text), { start, end })];
}

function dataIn(text, start?, end?) {
  return pathsOf(text, start, end)
    .filter(({ role }) => role === "data")
    .map(({ segments }) => segments.map(({ name }) => name).join("."))
    .join(" ");
}

test.each([
  ["total = order.lines[n].price * 2 ;tax", "total order.lines.price n"],
  [`note = "bin" + 'it''s' + tag`, "note tag"],
  ["if (low.lt.high.and.rate.eq.1.5) clear sum, tally", "low high rate sum tally"],
  ["if ready then incr count else decr count", "ready count count"],
  ["for step from first thru last by by", "step first last by"],
  ["display = end + record", "display end record"],
  ["write(1:2) = code", "write code"],
  ["again, display(chan, text)", "chan text"],
  ["goto again", ""],
  ["goto (one, two), choice", "choice"],
  ["on choice goto one, two", "choice"],
  ["onerror ($ERR_EOF) finish, (limit) other", "$ERR_EOF limit"],
  ["xcall total(total)", "total"],
  ["size = %size(size) + ^x(face)", "size size"],
  ["n = ^x(digits) + ^b(bits)", "n digits bits"],
  ["read(chan, stock, code(from:width), KEYNUM:keynum) [ERR=fail, EOF=done]", "chan stock code from width keynum"],
  ["reads(chan, stock, done)", "chan stock"],
  ['open(chan=0, u:i, "stock")', "chan"],
  ["width = ((@box)thing).width", "width thing"],
  ["made = new Crate() { Width = width }", "made width"],
  ["data sum, int, first", "first"],
  ["foreach data item in items", "items"],
  ["foreach item in items", "item items"],
  ["catch (fault, @Exception)", ""],
  ["lambda twice(each)", ""],
  ["(1, top), clear sum", "top sum"],
  ['"A": incr sum', "sum"],
  ["using kind select", "kind"],
])("the data in `%s`", (text, expected) => {
  expect(dataIn(text)).toBe(expected);
});

test("a statement goes on over `&` lines, with comments between them", () => {
  const text = "first = 1\nread(chan, stock,\n ;the key\n & KEYNUM:which)\nlast = 2";
  const cursor = text.indexOf("which");
  expect(dataIn(text, cursor, cursor)).toBe("chan stock which");
});

test("subscripts, ranges and ^M are kept", () => {
  const text = "^m(grid[row, f(1,2)].cell(3:4), handle)";
  const { segments, firstArgumentOf } = pathsOf(text)[1];
  const operands = segments.map(({ suffixes }) => suffixes[0].operands.map(({ start, end }) => text.slice(start, end)));
  expect(operands).toEqual([
    ["row", " f(1,2)"],
    ["3", "4"],
  ]);
  expect(segments[1].suffixes[0].hasColon).toBe(true);
  expect(firstArgumentOf).toBe("m");
});

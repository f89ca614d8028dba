import { expect, test } from "vitest";
import dbl from "../../syntaxes/dbl.language-configuration.json";

const matches = (rule, line) => new RegExp(rule.pattern, rule.flags).test(line);
const { increaseIndentPattern, decreaseIndentPattern } = dbl.indentationRules;

test.each([
  ["record", 1],
  ["STATIC RECORD stock ;one bin", 1],
  ["record ,x", 1],
  ["\tgroup parts ,[3]a", 1],
  ["global data section shared, init", 1],
  ["public class Bin extends Place", 1],
  ["proc", 1],
  ["\tbegin", 1],
  ["\tendgroup ;parts", -1],
  ["END", -1],
  ["\trecord ,a10", 0],
  ["\tgroup ,d2", 0],
  ["\tglobal ,i4", 0],
  ["\tend_date ,d8", 0],
  ["\trecord = 1", 0],
  ["; record", 0],
])("%j changes the indentation by %i", (line, change) => {
  expect(Number(matches(increaseIndentPattern, line)) - Number(matches(decreaseIndentPattern, line))).toBe(change);
});

test("a word holds $ and _, and stops at a dot", () => {
  expect("stock.bin$no_2+4".match(new RegExp(dbl.wordPattern, "g"))).toEqual(["stock", "bin$no_2", "4"]);
});

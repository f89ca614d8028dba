import { expect, test } from "vitest";
import dbl from "../../syntaxes/dbl.language-configuration.json";

test("a word holds $ and _, and stops at a dot", () => {
  expect("stock.bin$no_2+4".match(new RegExp(dbl.wordPattern, "g"))).toEqual(["stock", "bin$no_2", "4"]);
});

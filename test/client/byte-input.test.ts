import { expect, test } from "vitest";
import { offsetFrom } from "../../client/byte-input";

test.each(["65", " 65 ", "+64", "0x40", "+0X40"])("%j is offset 64", (typed) => expect(offsetFrom(typed)).toBe(64));

test.each(["", "0", "-1", "6.5", "12ab", "9".repeat(20)])("%j is no byte", (typed) => {
  expect(offsetFrom(typed)).toBeUndefined();
});

import { expect, test } from "vitest";
import { rangeFrom } from "../../client/byte-input";

test.each(["65", " 65 ", "+64", "0x40", "+0X40", "65:", "65,65"])("%j is offset 64", (typed) => {
  expect(rangeFrom(typed)).toEqual({ offset: 64, length: 1 });
});

test.each(["20:10", "20,29", " (20, 29) ", "+19:10", "+19,+28"])("%j is ten bytes from offset 19", (typed) => {
  expect(rangeFrom(typed)).toEqual({ offset: 19, length: 10 });
});

test.each(["", "0", "-1", "6.5", "12ab", "9".repeat(20), "20:0", "20:-3", "20:1.5", "20,19", "20,x", ":4", "1:2:3"])(
  "%j is no byte",
  (typed) => expect(rangeFrom(typed)).toBeUndefined(),
);

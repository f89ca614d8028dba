import { layoutsOf } from "../../../server/layout/tree";
import { openFixture } from "../../support/fixture";

/** A source in which `|` stands for a line break. */
export function viewOf(text, options) {
  return openFixture(`${text.replace(/ ?\| ?/g, "\n")}\n`, options).view;
}

export const layoutsIn = (text, options) => layoutsOf(viewOf(text, options));
export const lastLayout = (text, options) => layoutsIn(text, options).at(-1);

/** One byte for each character. */
export const bytesOf = (text) => Buffer.from(text, "latin1");

/** Each structure holds two of the one before. */
export function doubling(levels) {
  const level = (_, index) => `structure s${index + 1} | a ,s${index} | b ,s${index} | endstructure`;
  return ["structure s0 | a ,a1 | endstructure", ...Array.from({ length: levels }, level)].join("|");
}

import { expect } from "vitest";
import { ParseCache } from "../../../grammar/model/parse-cache";
import { Source } from "../../../grammar/model/source";
import { parsePlb } from "../../../grammar/plb/parse";
import { faultsOf, figuresOf } from "../../support/unit-figures";

/** `files` holds the text of includes by their names as written. A first empty line does not count. */
export function parse(text, { files = {}, defines = {}, keepCase = false, path = "/w/main.pls" } = {}) {
  return parsePlb(new Source(path, text.replace(/^\n/, "")), {
    cache: new ParseCache(),
    defines,
    plbCaseSensitive: keepCase,
    findInclude: ({ name }) =>
      name in files
        ? { found: new Source(`/w/${name}`, files[name]), rule: "beside the file" }
        : { unknown: { reason: `\`${name}\` was not found.`, cure: "Add it." } },
  });
}

/** `figures` gives "offset size" by dotted path, and `faults` "line code". */
export function check(text, figures, { faults = [], ...options } = {}) {
  const unit = parse(text, options);
  expect(faultsOf(unit)).toEqual(faults);
  expect(figuresOf(unit)).toMatchObject(figures);
  return unit;
}

/** A record `R` of 2 bytes, these lines (from line 3), and 1 byte. */
export function around(lines) {
  return `R RECORD\nA DIM 2\n${lines}\nZ DIM 1\n RECORDEND\n`;
}

export const STOP = "Stop RECORD\nTown DIM 12\nMiles FORM 3.1\n RECORDEND\n";

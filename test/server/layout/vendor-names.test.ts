import { expect, test } from "vitest";
import { parseCompilerVersion } from "../../../grammar/model/compiler";
import { hoverAt } from "../../../server/features/hover/hover";
import { layoutsOf } from "../../../server/layout/tree";
import { checkLayout } from "../../support/layout";

const missing = (count) => ({ faults: Array(count).fill("unresolved-include") });

test("the figures of a missing vendor include are used, named in the hover, and bring no members", () => {
  const view = checkLayout(
    `
    .include "DBLDIR:synxml.def"
    .include "RPSLIB:ddinfo.def"
    .include "WND:tools.def"
    record
      page  ,XML_DOC_TYPE       ;= 0 4
      key   ,k_info             ;= 4 888
      saved ,[2]a ^size(s_info) ;= 892 280
      open  ,[D_MAXCHN]d1       ;= 1172 255
  `,
    missing(3),
  );
  expect(layoutsOf(view)[0].members[1].members).toEqual([]);
  const { markdown } = hoverAt(view, view.source.text.indexOf("key "));
  expect(markdown).toMatch(/`k_info` is 888 bytes.*`RPSLIB:ddinfo.def`, which was not found/);
});

test("another missing include, or a later one, does not stand for it", () => {
  checkLayout(
    `.include "INC:own.def"\nrecord\n f ,XML_DOC_TYPE ;= 0 ?\nendrecord\n.include "DBLDIR:synxml.def"\n`,
    missing(2),
  );
});

test("the real file wins, and so does the program's own declaration", () => {
  checkLayout(`
    .include "RPSLIB:ddinfo.def"
    record
      key ,a ^size(k_info) ;= 0 900
    //- ddinfo.def
    record k_info
      all ,a900
  `);
  checkLayout(`.include "RPSLIB:ddinfo.def"\nrecord dcs\n x ,a5\nrecord\n f ,a^size(dcs) ;= 0 5\n`, missing(1));
});

test.each([
  ["9.1.5", 198],
  ["9.5", "262 unconfirmed"],
  ["12", 262],
])("in version %s `dcs` takes %s", (version, size) => {
  const options = { ...missing(1), compiler: parseCompilerVersion(version) };
  checkLayout(`.include "RPSLIB:ddinfo.def"\nrecord\n f ,a^size(dcs) ;= 0 ${size}\n`, options);
});

test("dbl.def is always in force, so including it neither adds nor hides anything", () => {
  const view = checkLayout(`record ;= 0 3\n f ,a1\n.include 'DBLDIR:DBL.DEF'\n g ,a2 ;= 1 2\n`);
  expect(view.analysis.unit.unreadFrom).toBeUndefined();
});

import { describe, expect, test } from "vitest";
import { applyEdits, checkDiagnostics, diagnosticsOf } from "../../support/diagnostics";

const VENDOR = '.include "WND:tools.def"';
const program = (members, before = "") =>
  `main\n${before}\n.define LABEL_SIZE 30\nstructure address\n  street ,a9\nendstructure\nrecord crate\n  weight ,d4\n${members}\n  last ,a1\nproc\nend\n`;

describe.each([
  ["with everything read", ""],
  ["after a missing vendor include", VENDOR],
])("a slip is mended %s", (_, before) => {
  test.each([
    ["unknown-type", "label ,s12", "label ,a12"],
    ["unknown-type", "label ,d1O", "label ,d10"],
    ["unknown-type", "label ,aa12", "label ,a12"],
    ["unknown-type", "label ,boolen", "label ,boolean"],
    ["unknown-type", "label ,@strng", "label ,@string"],
    ["unknown-type", "label ,D_HANDEL", "label ,D_HANDLE"],
    ["unknown-type", "label ,[2]adress", "label ,[2]address"],
    ["unknown-type", "label ,aLABEL_SIZE", "label ,a LABEL_SIZE"],
    ["unknown-name", "label ,a LABEL_SZE+1", "label ,a LABEL_SIZE+1"],
    ["unknown-name", "label ,[LABLE_SIZE]a1", "label ,[LABEL_SIZE]a1"],
    ["unknown-name", "label ,d2, LABEL_SIZZE", "label ,d2, LABEL_SIZE"],
    ["unknown-name", "label ,a^size(wieght)", "label ,a^size(weight)"],
    ["unknown-name", "label ,a^size(address.stret)", "label ,a^size(address.street)"],
    ["unknown-name", "label ,a^szie(weight)", "label ,a^size(weight)"],
    ["syntax", "COMMON SHARED ,NOSUFIX", "COMMON SHARED ,NOSUFFIX"],
    ["invalid-position", "label ,a1 @weigt+1", "label ,a1 @weight+1"],
    ["syntax", "reocrd ,x", "record ,x"],
    ["syntax", "group lid ,a\nedge ,a1\nENDGRUOP", "group lid ,a\nedge ,a1\nENDGROUP"],
    ["syntax", "group lid ,a\nedge ,a1\nend group", "group lid ,a\nedge ,a1\nendgroup"],
    ["syntax", "statc record other", "static record other"],
  ])("%s: %s", (code, slip, mended) => {
    const { diagnostics, files } = diagnosticsOf(program(slip, before));
    const found = diagnostics.filter((each) => each.code !== "unresolved-include");
    expect(found.map((each) => each.code)).toEqual([code]);
    expect(found[0].message).toContain("Did you mean");
    expect(applyEdits(new Map(files).get("/work/main.dbl"), found[0].fixes[0].edits)).toContain(mended);
  });

  test.each([
    ["syntax", 'label ,a4, "x" +'],
    ["syntax", "label ,a4, %char(65"],
    ["syntax", "label ,a4,"],
    ["syntax", 'label ,a4, "x" y'],
    ["syntax", "label ,a4 ,x"],
    ["syntax", "label ;d5.2"],
    ["syntax", "label ,d4, 1O"],
    ["syntax", 'label ,a4, = "x"'],
    ["syntax", "RECORD OTHER ,Y"],
    ["unknown-name", "label ,a4, text"],
    ["invalid-size", "label ,d7..2"],
    ["invalid-type", "group lid ,s\nedge ,a1\nendgroup"],
    ["syntax", "LABEL ,[ROWS a4"],
    ["syntax", "LABEL [2]A4"],
    ["invalid-size", "label ,a weight"],
    ["invalid-size", "label ,[*]a4"],
    ["invalid-size", 'label ,a "text"'],
    ["invalid-type", "label ,n4"],
  ])("or reported as %s: %s", (code, slip) => {
    const found = diagnosticsOf(program(slip, before)).diagnostics.map((each) => each.code);
    expect(found.filter((each) => each !== "unresolved-include")).toEqual([code]);
  });
});

test("what the compiler, a library or unread text may supply is no slip", () => {
  checkDiagnostics(program("mode ,i4, Q_NO_LOCK\nplot ,Chart\njson ,@JObject\nsum ,money"));
  checkDiagnostics(program("one ,a TITLE_SIZE\ntwo ,a LABEL_SIZE2\nthree ,r2\nMORE_FIELDS", '.include "gone.def"'));
});

test("a value may follow a directive", () => {
  checkDiagnostics(program('label ,a4,\n.ifdef OS_VMS\n& "vms"\n.else\n& "pc"\n.endc'));
});

test("a literal named x is a value", () => {
  checkDiagnostics(program("count ,d1, x", "literal\n  x ,d1, 3"));
});

import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Source } from "../../../grammar/model/source";
import { parseSchema } from "../../../grammar/schema/parse";
import { faultsOf, figuresOf, nodesOf, straySpans } from "../../support/unit-figures";

const parse = (text) => parseSchema(new Source("/w/yard.sch", text.replace(/^\n/, "")));

function check(text, figures, faults = []) {
  const unit = parse(text);
  expect(faultsOf(unit)).toEqual(faults);
  expect(figuresOf(unit)).toMatchObject(figures);
  return unit;
}

const POINT = "Structure POINT DBL ISAM\nField XY Type DECIMAL Size 6\nField Y Type DECIMAL Size 3 Overlay XY:3\n";

describe("fields", () => {
  it.each([
    ["Type ALPHA Size 7", "a7", 7],
    ["size 9 precision 2 type decimal", "d9.2", 9],
    ["Type INTEGER Size 2 Coerced Type BOOLEAN", "i2", 2],
    ["Type DATE Stored YYYYJJJ", "d7", 7],
    ["Type DATE", "d6", 6],
    ["Type TIME", "d4", 4],
    ["Type TIME Size 6 Stored HHMMSS", "d6", 6],
    ['Type USER Size 11 Stored DATE User Type "Size 3"', "a11", 11],
    ["Type BOOLEAN Size 4", "boolean", 4],
    ["Type ENUM Size 4 Enum GRADE", "GRADE", 4],
    ["Type AUTOSEQ", "i8", 8],
    ["Type ALPHA Size 5 Dimension 2:3", "a5", 30],
    ["Type STRUCT Size 12 Struct ELSEWHERE", "a12", 12],
  ])("reads %s as %s", (attributes, type, size) => {
    const unit = check(`Structure S RELATIVE\nField F ${attributes}`, { S: `0 ${size}` });
    expect(nodesOf(unit).get("S.F").type).toBe(type);
  });

  it("lets an overlay span fields and add no bytes, and keeps the bytes of a Noview field", () => {
    const unit = check(
      `Structure CRATE DBL ISAM
       Field ROW Type ALPHA Size 3
       Field GAP Type ALPHA Size 4 Language Noview Report View
       Field MIDDLE Type ALPHA Size 3 Overlay ROW:2
       Field MASS Type DECIMAL Size 5 Report Noview Description "In 'kg'"`,
      { CRATE: "0 12", "CRATE.MIDDLE": "2 3", "CRATE.MASS": "7 5" },
    );
    const headers = unit.declarations[0].members.map((member) => member.header);
    expect(headers.map((header) => header.hiddenFromDbl)).toEqual([false, true, false, false]);
    expect(headers[3].comment).toBe("In 'kg'");
  });

  it("inherits through a chain of templates", () => {
    check(
      `Template CASH Type DECIMAL Size 8 Precision 2 Dimension 2
       Template FEE Parent CASH Size 5
       Structure BILL ASCII
       Field PAIR Template FEE
       Field ONE
         Template FEE Nodimension
       Field MANY Template CASH Dimension 3`,
      { "BILL.PAIR": "0 10", "BILL.ONE": "10 5", "BILL.MANY": "15 24" },
    );
  });

  it("gives a struct field the members of its structure", () => {
    const text = `${POINT}Structure LEG ASCII\nField ENDS Type STRUCT Size 6 Struct POINT Dimension 2`;
    check(text, { LEG: "0 12", "LEG.ENDS.Y": "3 3" });
  });

  it("takes keywords as names, and finds none in texts or in other statements", () => {
    check(
      `Format MONEY Type NUMERIC "ZZX" Justify RIGHT
       Structure FILE USER DEFINED
       Field USER Type ALPHA Size 2
         Long Description
           "Field X" Size 9 "and more"
         Format MONEY ODBC Name SIZE
       Field TYPE Type ALPHA Size 3 Prompt "A 3" pipe" Format "#01 MM"
       Key SIZE ACCESS Order ASCENDING
         Segment
           FIELD USER
       Tag FIELD TYPE EQ "A"
       File YARD DBL ISAM "DAT:yard.ism"
         Assign FILE`,
      { FILE: "0 5", "FILE.USER": "0 2", "FILE.TYPE": "2 3" },
    );
  });
});

describe("groups", () => {
  it("nests them, sizes them and overlays them", () => {
    check(
      `Structure S ASCII
       Group BAY Type ALPHA Size 10 Dimension 2
         Field A Type ALPHA Size 3
         Group INNER Type DECIMAL
           Field B Type DECIMAL Size 4
         Endgroup
       Endgroup
       Group VIEW Type ALPHA Overlay
         Field C Type ALPHA Size 6
       Endgroup
       Field D Type ALPHA Size 1`,
      { "S.BAY": "0 20", "S.BAY.INNER": "3 4", "S.VIEW": "0 6", "S.D": "20 1" },
    );
  });

  it("copies a referenced structure, with its prefix only under Compile Prefix", () => {
    check(
      `${POINT}Structure LEG ASCII
       Group A Reference POINT Prefix A_ Compile Prefix Type ALPHA
       Group B Reference POINT Prefix B_ Type ALPHA`,
      { LEG: "0 12", "LEG.A.A_Y": "3 3", "LEG.B.Y": "9 3" },
    );
  });

  it("stops references that double", () => {
    const steps = Array.from(
      { length: 40 },
      (_, n) => `Structure S${n + 1} ASCII\nGroup A Reference S${n}\nGroup B Reference S${n}\n`,
    );
    const { faults } = parse(`Structure S0 ASCII\nField F Type ALPHA Size 1\n${steps.join("")}`);
    expect(faults.map((fault) => fault.code)).toEqual(["limit-exceeded"]);
  });

  it("stops at the 101st nested group", () => {
    expect(faultsOf(parse(`Structure S ASCII\n${"Group G Type ALPHA\n".repeat(500)}`))).toEqual(["102 limit-exceeded"]);
  });
});

it("gives an alias the structure's fields under their alias names", () => {
  check(`${POINT}Alias SPOT Structure POINT\n  Alias BOTH Field XY`, {
    SPOT: "0 6",
    "SPOT.BOTH": "0 6",
    "SPOT.Y": "3 3",
  });
});

it("reads an enumeration over several lines", () => {
  const [grade] = parse(
    'Enumeration GRADE\n Members LOW, HIGH 7,\n KEY 9, FILE -1\n Description "Quality"',
  ).declarations;
  expect([grade.role, grade.header.comment]).toEqual(["enum", "Quality"]);
  expect(grade.members.map(({ header }) => [header.name, ...header.values])).toMatchObject([
    ["LOW"],
    ["HIGH", { digits: "7" }],
    ["KEY", { digits: "9" }],
    ["FILE", { operator: "-", operand: { digits: "1" } }],
  ]);
});

describe("damage", () => {
  const around = (line) => `Structure S ASCII\nField A Type ALPHA Size 2\n${line}\nField Z Type ALPHA Size 1\n${POINT}`;
  const FIGURES = { "S.A": "0 2", "S.Z": "? 1", S: "0 ?", POINT: "0 6" };

  it.each([
    "Field B Type ALPHA",
    "Field B Size 3",
    "Field B Type ALPHA Size many",
    "Field B Type ALFA Size 3",
    "Field B Type ALPHA Size 3 Dimenson 4",
    "Field B Type ALPHA Size 3 Size 4",
    'Field B Type ALPHA Size 3 Prompt "open Dimension 4',
    "Feild B Type ALPHA Size 3",
    "Field",
  ])("makes what follows `%s` unknown, as far as the structure's end", (line) => {
    const unit = parse(around(line));
    expect(unit.faults.map((fault) => fault.code)).toEqual(["syntax"]);
    expect(figuresOf(unit)).toMatchObject(FIGURES);
  });

  it.each(["Field B Template OTHER", "Group B Reference OTHER Type ALPHA", "Group B Reference S Type ALPHA"])(
    "takes `%s`, which another schema may explain, as unknown and no fault",
    (line) => void check(around(line), FIGURES),
  );

  it("reports a stray Endgroup", () => void check(around("Endgroup"), FIGURES, ["3 stray-end"]));

  it("reports a missing Endgroup", () => {
    check(around("Group G Type ALPHA"), { S: "0 ?", POINT: "0 6" }, ["3 unclosed-block"]);
  });

  it("gives fields outside a structure no offset and one fault", () => {
    const unit = check("Field A Type ALPHA Size 2\nField B Type ALPHA Size 2", {}, ["1 syntax"]);
    expect([...nodesOf(unit).values()].slice(1).map((node) => node.offset)).toEqual([null, null]);
  });

  it("keeps every span in its place, whatever the text", () => {
    const words =
      'Structure Field Group Endgroup Alias Enumeration Members Type Size Overlay Reference A 3 : , " \n \n é'.split(
        " ",
      );
    const texts = fc.array(fc.constantFrom(...words), { maxLength: 60, size: "max" });
    fc.assert(fc.property(texts, (text) => straySpans(parse(text.join(" "))).length === 0));
  });
});

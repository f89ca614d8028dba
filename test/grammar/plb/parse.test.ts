import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { textOf } from "../../../grammar/model/source";
import { faultsOf, nodesOf, straySpans } from "../../support/unit-figures";
import { around, check, parse, STOP } from "./support";

const UNKNOWN_AFTER_A = { "R.A": "0 2", "R.Z": "? 1", R: "0 ?" };

describe("lengths in a file", () => {
  it.each([
    ["DIM 7", 7],
    ["dim %7", 7],
    ["DIM *04 common, with a comment:", 4],
    ["DIM 3;no blank", 3],
    ["DIM 3 (not an array)", 3],
    ["FORM 5", 5],
    ["FORM 5.2", 8],
    ["FORM .3", 4],
    ['INTEGER 3,"7"', 3],
    ["BOOLEAN true", 1],
    ["DIM 2(3,4)", 24],
    ["FORM 1.1[0..9]", 30],
    ['DIM 2(3),("a"):\n   ("b"), ("c")', 6],
    ['INIT "ab",13, 0x0A', 4],
    ['INIT "a##b#"c""d"', 7],
    ['INIT "a\\","; //"', 6],
    ['INIT "ab":  first\n. between\n   "cde"::\n   "f"', 6],
    ['INIT "ab",\n:"cd"', 4],
    ['INIT "é"', 2],
  ])("%j takes %i bytes", (declaration, bytes) => {
    const unit = check(around(`B ${declaration}`), { "R.B": `2 ${bytes}`, "R.Z": `${2 + bytes} 1` });
    expect(nodesOf(unit).get("R").unconfirmed).toBeUndefined();
  });

  it.each([
    ['FORM " -1.50"', 6],
    ["FORM 3.", 4],
    ["DIM ^9", 9],
    ["DIM 010", 10],
    ["LIKE R.A", 2],
  ])("%j takes %i bytes, unconfirmed", (declaration, bytes) => {
    const unit = check(around(`B ${declaration}`), { "R.B": `2 ${bytes}` });
    expect(nodesOf(unit).get("R.B").unconfirmed).toMatch(/is taken to/);
  });

  it.each(
    ["DIM ^", "FORM ^.", "VAR @", "DIM %%", "RECORD ^", "LIST ^", 'INTEGER "7"', "NCHAR 4", "BUTTON"].concat([
      "DIM Unseen",
      "DIM 2(Unseen)",
      "DIM 2+3",
      "INIT Unseen",
      "LIKE Unseen",
    ]),
  )("%j is unknown and no fault", (declaration) => void check(around(`B ${declaration}`), UNKNOWN_AFTER_A));

  it.each(["DIM", "DIM 3.2", "DIM 3(2", "DIM -3", "FORM", "INTEGER 5", 'INIT "open#"'])(
    "%j is a fault",
    (declaration) => {
      check(around(`B ${declaration}`), UNKNOWN_AFTER_A, { faults: ["3 syntax"] });
    },
  );

  it("takes sizes from EQU, CONST and DEFINE", () => {
    check(
      `
Octal   EQU     010
Again   EQUATE  Octal
Count   CONST   "3"
Letter  EQU     "A"
Wide    DEFINE  Again
Text    DEFINE  DIM
Money   DEFINE  "FORM 4.2"
${around("B DIM Wide(Count)\nC Text Letter\nD Money\nOctal EQU 2,REDEFINE\nE FORM Octal.Count\nF INIT Letter")}`,
      { "R.B": "2 24", "R.C": "26 65", "R.D": "91 7", "R.E": "98 6", "R.F": "104 1" },
    );
  });
});

describe("lines", () => {
  it("passes over every form of comment, and counts a filler", () => {
    const comments =
      ". B DIM 9\n; B DIM 9\n* B DIM 9\n+ B DIM 9\n// B DIM 9\n   // DIM 9\n  ; DIM 9\n\n\tDIM\t4 // spare";
    const unit = check(`${around(comments)}\x1a`.replaceAll("\n", "\r\n"), { R: "0 7" });
    expect(unit.declarations[0].members[1].header).toMatchObject({ name: undefined, comment: "spare" });
  });

  it("decides by column, not by word", () => {
    check("Record RECORD the customer:\nto DIM 2\nDim FORM 3\n RECORDEND\nList RECORD LIKE Record", { List: "0 5" });
  });

  it("takes a continued operand for no verb, and merges the lines of code", () => {
    const unit = check(' CMOVE "#" TO A\n. note\n READ F,Seq;A:\n   Record\nB DIM 1\nDone\n STOP', { B: "0 1" });
    expect(unit.code.map(textOf)).toEqual([' CMOVE "#" TO A\n. note\n READ F,Seq;A:\n   Record', "Done\n STOP"]);
    expect(unit.declarations.map((each) => each.role)).toEqual(["variable"]);
  });

  it("reads nothing in PL/SQL", () => {
    const unit = parse("CREATE OR REPLACE PACKAGE yard AS\nTYPE RECORD (\ncrates INTEGER;\nEND yard;");
    expect([unit.faults, unit.declarations]).toEqual([[], []]);
  });
});

describe("records and lists", () => {
  it("nests records, directly and through LIKE", () => {
    check(
      `${STOP}Trip RECORD (2)\nVan DIM 4\nStops RECORD (3) LIKE stop\nCrew RECORD\nName DIM 5\n RECORDEND\n RECORDEND
One RECORD LIKE Trip\nTeam RECORD * LIKE One.Crew`,
      {
        Trip: "0 120",
        "Trip.Stops": "4 51",
        "Trip.Stops.Miles": "16 5",
        "Trip.Crew": "55 5",
        One: "0 60",
        Team: "0 5",
      },
    );
  });

  it("counts no EQU or VARLIST as a member of a list", () => {
    const text = `${STOP}L LIST\nA DIM 2\nK EQU 4\nV VARLIST A\nS RECORD LIKE Stop\n LISTEND\nT RECORD LIKE S`;
    check(text, { L: "0 19", "L.S": "2 17", T: "0 17" });
  });

  it("keeps a function's names to itself", () => {
    const text =
      "N EQU 2\nF LFUNCTION\nP RECORD\nN EQU 5\nA DIM N\n RECORDEND\n ENTRY\n FUNCTIONEND\nB DIM N\nQ RECORD LIKE P";
    const unit = check(text, { P: "0 5", B: "0 2", Q: "0 ?" }, { faults: ["10 unknown-record"] });
    expect(unit.declarations.map((each) => each.scope.name)).toEqual(["F", "", ""]);
  });

  it("reports a missing end on the opening line, and a stray one", () => {
    check("R RECORD\nA DIM 2", { R: "0 ?", "R.A": "0 2" }, { faults: ["1 unclosed-block"] });
    check(`${STOP}S RECORD LIKE Stop\n RECORDEND`, { S: "0 17" }, { faults: ["6 stray-end"] });
  });

  it("reports a record that is like itself", () => {
    check(around("B RECORD LIKE R"), UNKNOWN_AFTER_A, { faults: ["3 unknown-record"] });
  });

  it("does not read a MACRO's text as declarations, nor guess what its use declares", () => {
    const unit = check(`Pad MACRO\n DIM 5\n MEND\n${around(" Pad")}`, UNKNOWN_AFTER_A);
    expect(unit.declarations).toHaveLength(1);
  });
});

describe("conditionals", () => {
  it.each([
    ["%IF K = 2", "%ENDIF", true],
    ["%IF K <> 2", "%ENDIF", false],
    ["%IF K >= 3 // why", "%ENDIF", false],
    ["cif 1 < K", "cendif", true],
    ["%IFDEF k", "%ENDIF", true],
    ["%IFDEF Unseen", "%ENDIF", false],
    ["CIFNDEF R", "CENDIF", false],
    ["%IFZ K", "%ENDIF", false],
    ["%IFNZ Given", "%ENDIF", true],
    ["IFEQ K,2", "XIF", true],
    ["IFNG K,1", "XIF", false],
    ["IFS K", "XIF", true],
    ["IFEQ K,1\n IFEQ K,2", "XIF", false],
    ["IFEQ K,2\n IFGT K,1", "XIF", true],
  ])("%j … %s: %s", (opener, end, holds) => {
    check(
      `K EQU 2\n${around(` ${opener}\nB DIM 4\n ${end}`)}`,
      { R: holds ? "0 7" : "0 3" },
      { defines: { Given: "1" } },
    );
  });

  it("takes the first branch that holds, and records the rest as inactive", () => {
    const lines = " %IFZ 1\n %IFZ 0\nnot PL/B:\n %ELSE\n %ENDIF\n %ELSEIF 1 = 1\nB DIM 4\n %ELSE\nB DIM 9\n %ENDIF";
    const unit = check(around(lines), { R: "0 7" });
    expect(unit.inactive.map(textOf)).toEqual([" %IFZ 0\nnot PL/B:\n %ELSE\n %ENDIF", "B DIM 9"]);
  });

  it.each(["Unseen = 1", "1 = 1 AND 1 = 2", "1 = 1 + 1"])("gives no figure that rests on `%s`", (condition) => {
    const unit = check(around(` %IF ${condition}\nB DIM 4\n %ELSE\nB DIM 9\n %ENDIF`), UNKNOWN_AFTER_A);
    expect([unit.conditionals[0].holds, unit.inactive]).toEqual([undefined, []]);
  });

  it("raises nothing about what such a conditional may declare", () => {
    const doubtful = ` %IF Unseen = 1\nN EQU 9\n${STOP}Open RECORD\n %ENDIF\n RECORDEND`;
    const text = `N EQU 2\n${doubtful}\nA DIM N\nS RECORD LIKE Stop\nL %RECORDLABELS Stop,N`;
    check(text, { A: "0 ?", S: "0 ?", L: "0 ?" });
  });

  it("warns of an open conditional, and reports a stray end", () => {
    const unit = check(" %ENDIF\n %IFZ 0", {}, { faults: ["1 stray-end", "2 unclosed-block"] });
    expect(unit.faults[1].severity).toBe("warning");
  });
});

describe("includes", () => {
  it("brings members and constants, but keeps `#` labels to their file", () => {
    const files = { "more.inc": "#N EQU 4\nWide EQU 6\nB DIM #N" };
    check(
      `#N EQU 1\n${around(' INC "more.inc:DATA"\nC DIM Wide\nD DIM #N')}`,
      { "R.C": "6 6", "R.D": "12 1" },
      { files },
    );
  });

  it("raises one fault for a missing file, and none for what may depend on it", () => {
    const text = `${around(" INCLUDE gone")}S RECORD LIKE Other\nL %RECORDLABELS R\nM %RECORDLABELS Other,Mode`;
    check(text, { ...UNKNOWN_AFTER_A, S: "0 ?", L: "0 ?" }, { faults: ["3 unresolved-include"] });
  });

  it("raises nothing in an include file for what its includer may declare", () => {
    check("S RECORD LIKE Other", { S: "0 ?" }, { path: "/w/part.inc" });
  });

  it("lets a file include itself under a conditional", () => {
    const text = " %IFNDEF Seen\nSeen EQU 3\n INCLUDE self\nA DIM Seen\n %ENDIF";
    check(text, { A: "0 3" }, { files: { self: text } });
  });
});

describe("limits", () => {
  const doubling = Array.from({ length: 30 }, (_, n) => `D${n + 1} DEFINE D${n},D${n}\n`).join("");

  it.each([
    [" INCLUDE self", /32 deep/],
    [" INCLUDE empty\n".repeat(10_001), /10,000 inclusions/],
    [" RECORD\n".repeat(101), /100 deep/],
    [" %IFZ 0\n".repeat(101), /100 deep/],
    [`${doubling}A INIT D30`, /100,000 tokens/],
  ])("stops with one fault (%#)", (text, message) => {
    const { faults } = parse(text, { files: { self: " INCLUDE self", empty: "" } });
    expect(faults).toMatchObject([{ code: "limit-exceeded", message: expect.stringMatching(message) }]);
  });

  it("does not loop on a DEFINE that names itself", () => {
    expect(faultsOf(parse("P DEFINE Q\nQ DEFINE P\nA DIM P"))).toEqual([]);
  });

  it("keeps every span in its place, whatever the text", () => {
    const words =
      '\nA |\n |RECORD |RECORDEND|LIKE |DIM |FORM |INIT |DEFINE |%IF |%RECORDLABELS |A|3|.|(|)|,|:|"|#|é'.split("|");
    const texts = fc.array(fc.constantFrom(...words), { maxLength: 60, size: "max" });
    fc.assert(fc.property(texts, (text) => straySpans(parse(text.join(""))).length === 0));
  });
});

import fc from "fast-check";
import { afterEach, describe, expect, test, vi } from "vitest";
import { forEachDeclaration } from "../../../grammar/model/declarations";
import { StatementReader } from "../../../grammar/plb/statements";
import { diagnose } from "../../../server/checks/diagnose";
import { hoverAt } from "../../../server/features/hover/hover";
import { open } from "../../server/workspace/support";
import { figuresOf } from "../../support/unit-figures";
import { workOf } from "../../support/work";
import { parse } from "./support";

const MAIN = "/w/main.pls";
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join("");
const record = (index) => `R${index} RECORD\n${times(48, (field) => `F${index}x${field} DIM 2\n`)} RECORDEND\n`;

function hover(workspace, text, word) {
  return hoverAt(workspace.view(MAIN), text.lastIndexOf(word))?.markdown;
}

afterEach(() => vi.restoreAllMocks());

describe("the work done", () => {
  test("an edit costs one record, however many there are", () => {
    const text = times(200, record);
    const { workspace } = open({ "main.pls": text });
    expect(diagnose(workspace.analysis(MAIN))).toEqual([]);
    const edited = text.replace("F90x0 DIM 2\n", "F90x0 DIM 7\nAdded DIM 1\n");
    workspace.setOpenText(MAIN, edited, "plb");
    // The RECORD line, and its 49 members in two runs. RECORDEND has no operands.
    const ofHover = workOf(workspace, () => expect(hover(workspace, edited, "F90x2 ")).toContain("Offset 10"));
    expect(ofHover).toMatchObject({ statementsParsed: 50, blocksBuilt: 3, layoutsMade: 1 });
    const ofCheck = workOf(workspace, () => diagnose(workspace.analysis(MAIN)));
    expect(ofCheck).toMatchObject({ statementsParsed: 50, blocksBuilt: 0 });
  });

  test("an added line does not move the bounds of the runs after it", () => {
    const text = times(2000, (index) => `V${index} DIM 2\n`);
    const { workspace } = open({ "main.pls": text });
    diagnose(workspace.analysis(MAIN));
    workspace.setOpenText(MAIN, text.replace("V5 ", "Added DIM 1\nV5 "), "plb");
    expect(workOf(workspace, () => diagnose(workspace.analysis(MAIN))).statementsParsed).toBe(49);
  });

  test("typing code parses nothing, and takes only the EQU one by one", () => {
    const code = times(3000, (index) => ` MOVE R1.F1x${index % 48} TO R2.F2x0\n`);
    const text = `Size EQU 4\n${times(20, record)}${code} %IFDEF Nothing\n${code} %ENDIF\n`;
    const { workspace } = open({ "main.pls": text });
    diagnose(workspace.analysis(MAIN));
    workspace.setOpenText(MAIN, text.replace("F1x9 TO", "F1x9 TO R3.F3x0\n MOVE R4 TO"), "plb");
    const work = workOf(workspace, () => diagnose(workspace.analysis(MAIN)));
    // Beside it, the two directives.
    expect(work).toMatchObject({ statementsRead: 3, statementsParsed: 0, blocksBuilt: 0 });
  });

  test("an include is checked once for all programs that give its names the same values", () => {
    const program = (width) => `Width EQU ${width}\n INCLUDE shared.inc\n`;
    const shared = `Count INTEGER Width\n${times(10, record)}`;
    const { workspace } = open({ "a.pls": program(4), "b.pls": program(4), "c.pls": program(5), "shared.inc": shared });
    const codesOf = (name) => diagnose(workspace.analysis(`/w/${name}`)).map(({ code }) => code);
    expect(codesOf("a.pls")).toEqual([]);
    expect(workOf(workspace, () => expect(codesOf("b.pls")).toEqual([])).statementsParsed).toBe(1);
    // The EQU, and the first run: Count and one record.
    expect(workOf(workspace, () => expect(codesOf("c.pls")).toEqual(["syntax"])).statementsParsed).toBe(51);
  });

  test("only the program that means an include is read to show it", () => {
    const { workspace } = open({
      "a/one.pls": " INCLUDE part.inc\n",
      "a/part.inc": "A DIM 1\n",
      "b/part.inc": "B DIM 1\n",
      "c/two.pls": " INCLUDE part.inc:DISK\n",
      "c/part.inc": "C DIM 1\n",
    });
    const mainOf = (path) => workspace.view(path).analysis.unit.source.path;
    expect(workOf(workspace, () => expect(mainOf("/w/b/part.inc")).toBe("/w/b/part.inc")).unitsRead).toBe(1);
    expect(mainOf("/w/c/part.inc")).toBe("/w/c/two.pls");
  });

  test("a hover on a use builds the variable's run and the VARLISTs that name it", () => {
    const group = (index) => `A${index} DIM 3\nB${index} DIM 4\nL${index} VARLIST A${index},B${index}\n`;
    const text = `${times(500, group)} MOVE "x" TO B250\n`;
    const { workspace } = open({ "main.pls": text });
    const work = workOf(workspace, () => expect(hover(workspace, text, "B250")).toContain("VARLIST `L250`"));
    expect(work).toMatchObject({ blocksBuilt: 2, statementsParsed: 3 });
  });
});

test.each([
  ["a constant that an EQU names", "A EQU 2\nB EQU A\nV DIM B\n", "A EQU 2", "A EQU 6", "0 6"],
  ["a DEFINE that replaces its verb", 'X DEFINE "DIM"\n.\n.\nV EQU 6\n', "X D", "EQU D", "0 6"],
  ["a line far below its colon", 'T DEFINE "#"x#""\nV INIT "ab",T:\n.\n.\nW DIM 1\n', "W DIM 1", ' "cde"', "0 6"],
])("a kept statement follows %s", (_, text, old, now, figures) => {
  const { workspace } = open({ "main.pls": text });
  workspace.analysis(MAIN);
  workspace.setOpenText(MAIN, text.replace(old, now), "plb");
  expect(figuresOf(workspace.analysis(MAIN).unit).V).toBe(figures);
});

test("a long chain of VARLISTs can be built from its last", () => {
  const unit = parse(`L0 DIM 1\n${times(5000, (index) => `L${index + 1} VARLIST L${index}\n`)}`);
  const [last] = unit.contents.declarations.select(({ order }) => order === 5001);
  expect(last.members[0].header.listed.variable.header.name).toBe("L4999");
});

const name = fc.constantFrom("A", "b", "C", "N", "R", "#T");
const operand = fc.oneof(name, fc.constantFrom("1", "4", "5", '"ab"', "2.1", "3(2)", "(", "R.A"));

const joined = (...parts) =>
  fc.tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part))).map((each) => each.join(""));
const variable = joined(name, fc.constantFrom(" DIM ", " FORM ", " INTEGER ", " INIT "), operand);
const members = fc.array(variable, { maxLength: 3 }).map((lines) => lines.map((line) => `${line}\n`).join(""));
const lines = fc.oneof(
  { weight: 4, arbitrary: variable },
  { weight: 2, arbitrary: joined(name, fc.constantFrom(" EQU ", " DEFINE ", " CONST "), operand) },
  joined(name, " RECORD\n", members, " RECORDEND"),
  joined(name, " LIST\n", members, " LISTEND"),
  joined(name, fc.constantFrom(" RECORD LIKE ", " RECORD LIKEPTR ", " LIKE ", " %RECORDLABELS "), name),
  joined(name, " VARLIST ", name, fc.constantFrom(",", ":\n ", ":\n. note\n "), name),
  joined(fc.constantFrom(" MOVE ", "C CALL ", " N ", " DISPLAY A:\n "), operand),
  joined(fc.constantFrom(" %IFDEF ", " %IFNDEF ", " IFZ ", " %IF 4 = "), name, "\n", members, " %ENDIF"),
  joined(name, fc.constantFrom(" RECORD", " LIST", " FUNCTION", "", ' INIT "a":', " DEFINE DIM", " IFILE")),
  fc.constantFrom(" RECORDEND", " LISTEND", " FUNCTIONEND", " %ELSE", " %ENDIF", " XIF", " %IFDEF A", "9x DIM 1"),
  fc.constantFrom("", ". note", ': "more"', ' "more"', " DIM 2", "N MACRO\nA DIM 1\n MEND", " INCLUDE lost.inc"),
);
const textOf = (each) => fc.array(each, { minLength: 4, maxLength: 14 }).map((all) => `${all.join("\n")}\n`);
const mainLines = fc.oneof({ weight: 8, arbitrary: lines }, fc.constant(" INCLUDE part.inc"));
const edit = fc.record({
  file: fc.constantFrom("main.pls", "main.pls", "part.inc"),
  at: fc.nat(1000),
  wholeLines: fc.boolean(),
  removed: fc.nat(2),
  line: mainLines.filter((line) => !line.includes("part.inc")),
  typed: fc.constantFrom("", ":", "1", " ", "\n", "\n:", ".", "x"),
});

function applied(text, { at, wholeLines, removed, line, typed }) {
  const parts = wholeLines ? text.split("\n") : [...text];
  parts.splice(at % parts.length, removed, wholeLines ? line : typed);
  return parts.join(wholeLines ? "\n" : "");
}

/** All that the main file shows. Hovers come first, so that they meet runs that nothing has built. */
function shown(workspace) {
  const view = workspace.view(MAIN);
  const { unit } = view.analysis;
  const where = ({ source, start, end }) => `${source.fileName} ${start}-${end}`;
  const words = [...view.source.text.matchAll(/(?<![\w#])[#A-Za-z]\w?\b/g)].reverse();
  const hovers = words.map(({ index }) => hoverAt(view, index)?.markdown);
  const faults = diagnose(view.analysis).map(({ place, message }) => `${where(place)} ${message}`);
  const declarations = [];
  forEachDeclaration(unit.declarations, ({ header, at, last, order, lastOrder, ended, scope }) =>
    declarations.push([header.name, header.comment, where(at), where(last), order, lastOrder, ended, scope.name]),
  );
  return {
    hovers,
    faults,
    declarations,
    figures: figuresOf(unit),
    code: unit.code.map((range) => `${where(range)} ${range.order}`),
    inactive: unit.inactive.map(where),
    macros: unit.macros.map((macro) => [macro.name, macro.text, macro.order, macro.lastOrder]),
  };
}

test("after any edits, a workspace shows what a fresh one does that reads every statement by itself", () => {
  const files = fc.record({ "main.pls": textOf(mainLines), "part.inc": textOf(lines) });
  const property = fc.property(files, fc.array(edit, { minLength: 3, maxLength: 8 }), (start, edits) => {
    const texts = { ...start, "main.pls": `Z DIM 1\n${start["main.pls"]}` };
    const { workspace } = open(texts);
    shown(workspace);
    for (const each of edits) {
      texts[each.file] = applied(texts[each.file], each);
      workspace.setOpenText(`/w/${each.file}`, texts[each.file], "plb");
      const afterEdit = shown(workspace);
      const crossing = vi.spyOn(StatementReader.prototype, "mayCross").mockReturnValue(false);
      const fresh = shown(open(texts).workspace);
      crossing.mockRestore();
      expect(afterEdit).toEqual(fresh);
    }
  });
  fc.assert(property, { numRuns: 300, seed: 1, endOnFailure: true });
}, 120_000);

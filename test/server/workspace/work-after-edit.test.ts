// What an edit costs, counted in work done and not in time.
import { expect, test } from "vitest";
import { diagnose } from "../../../server/checks/diagnose";
import { hoverAt } from "../../../server/features/hover/hover";
import { workOf } from "../../support/work";
import { open } from "./support";

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join("");

function edit(workspace, path, from, to) {
  const { text } = workspace.source(path);
  expect(text).toContain(from);
  workspace.setOpenText(path, text.replace(from, to));
}

const check = (workspace, path) => diagnose(workspace.view(path).analysis).map(({ code }) => code);

function hover(workspace, path, word) {
  const view = workspace.view(path);
  return hoverAt(view, view.source.text.indexOf(word)).markdown;
}

test.each([
  ["plain", () => "a4"],
  ["with a value", (n) => `a4, "${n}"`],
  ["with a macro", () => "a WIDTH"],
  ["continued", () => "\n & a4"],
])("an edit of a field that is %s parses one line, and builds, lays out and checks one record", (_, type) => {
  const structure = (s) => `structure s${s}\n${times(20, (f) => ` f${s}_${f} ,${type(f)}\n`)}endstructure\n`;
  const { workspace } = open({ "a.dbl": `.define WIDTH 4\n${times(50, structure)}` });
  check(workspace, "/w/a.dbl");
  const work = workOf(workspace, () => {
    edit(workspace, "/w/a.dbl", ` f25_3 ,${type(3)}`, " f25_3 ,a11");
    expect(hover(workspace, "/w/a.dbl", "f25_19")).toContain(`Offset ${18 * 4 + 11} `);
    expect(check(workspace, "/w/a.dbl")).toEqual([]);
  });
  expect(work).toMatchObject({ statementsParsed: 1, blocksBuilt: 1, layoutsMade: 1, declarationsChecked: 1 });
});

test("a change to a macro checks again only the records that use it", () => {
  const text = `.define WIDTH 4\nstructure uses\n f ,a WIDTH, "abc"\nendstructure\n${times(9, (s) => `structure s${s}\n f ,a1\nendstructure\n`)}`;
  const { workspace } = open({ "a.dbl": text });
  check(workspace, "/w/a.dbl");
  const work = workOf(workspace, () => {
    edit(workspace, "/w/a.dbl", "WIDTH 4", "WIDTH 2");
    expect(check(workspace, "/w/a.dbl")).toEqual(["initial-value-too-long"]);
  });
  expect(work).toMatchObject({ blocksBuilt: 1, declarationsChecked: 1 });
});

const routine = (n, include = "") =>
  `subroutine r${n}\n${include}record work${n}\n item ,[2]crate\n copy ,a^size(item)\nproc\n clear item ; line ${n}.\nendsubroutine\n`;
const CRATE = "structure crate\n f ,a3\nendstructure\nsubroutine pack\nproc\n nop\nendsubroutine\n";

test.each([
  ["without", ""],
  ["with", '.include "x.def"\n'],
])("typing in the code of a routine %s an include checks nothing outside it", (_, include) => {
  const { workspace } = open({
    "a.dbl": times(40, (n) => routine(n, include)),
    "crate.dbl": CRATE,
    "x.def": ".define X 1\n",
  });
  check(workspace, "/w/a.dbl");
  const work = workOf(workspace, () => {
    edit(workspace, "/w/a.dbl", "; line 20.", "\n clear copy");
    expect(check(workspace, "/w/a.dbl")).toEqual([]);
  });
  expect(work).toMatchObject({ unitsRead: 1, statementsParsed: 0, declarationsChecked: 1 });
  expect(work.blocksBuilt).toBe(1);
});

test("so does typing among the declarations of a routine, also in an included file", () => {
  const { workspace } = open({
    "a.dbl": '.include "all.def"\n',
    "all.def": times(40, (n) => routine(n)),
    "crate.dbl": CRATE,
  });
  check(workspace, "/w/all.def");
  const work = workOf(workspace, () => {
    edit(workspace, "/w/all.def", "work20\n", "work20\n copy ,a1\n");
    expect(check(workspace, "/w/all.def")).toEqual(["duplicate-name"]);
  });
  expect(work.declarationsChecked).toBe(1);
});

test("a reader crosses an unchanged class in one step", () => {
  const type = (n) =>
    `class c${n}\n${times(10, (m) => `method m${m} ,void\n p ,int\nproc\n nop ; ${n} ${m}.\nendmethod\n`)}endclass\n`;
  const { workspace } = open({ "a.dbl": times(30, type) });
  workspace.view("/w/a.dbl");
  const work = workOf(workspace, () => {
    edit(workspace, "/w/a.dbl", "; 7 7.", "; edited");
    workspace.view("/w/a.dbl");
  });
  // The header of each class, that of each method in the edited one, the rest of the edited method, and one ENDCLASS.
  expect(work.statementsRead).toBe(30 + 10 + 3 + 1);
});

test("a file is checked again only when a declaration that it read has changed", () => {
  const { workspace } = open({
    "a.dbl": times(5, (n) => routine(n)),
    "crate.dbl": CRATE,
    "other.dbl": "record\n f ,a1\n",
  });
  const checksAfter = (...change) =>
    workOf(workspace, () => {
      edit(workspace, ...change);
      check(workspace, "/w/a.dbl");
    }).declarationsChecked;
  check(workspace, "/w/a.dbl");
  const { analysis } = workspace.view("/w/a.dbl");
  expect(checksAfter("/w/other.dbl", "a1", "a2")).toBe(0);
  expect(workspace.view("/w/a.dbl").analysis).toBe(analysis);
  expect(checksAfter("/w/crate.dbl", " nop", " nop\n nop")).toBe(0);
  expect(checksAfter("/w/crate.dbl", "a3", "a4")).toBe(5);
});

test("an include that many files read in the same state is parsed and checked once", () => {
  const shared = times(10, (r) => `record r${r}\n${times(10, (f) => ` f${f} ,a${r + 1}\n`)}endrecord\n`);
  const program = '.include "shared.def"\nproc\nend\n';
  const { workspace } = open({ "shared.def": shared, "a.dbl": program, "b.dbl": program });
  expect(workOf(workspace, () => check(workspace, "/w/a.dbl")).declarationsChecked).toBe(10);
  const second = workOf(workspace, () => check(workspace, "/w/b.dbl"));
  expect(second).toMatchObject({ statementsParsed: 0, blocksBuilt: 0, declarationsChecked: 0 });
});

const userOf = (type) => `subroutine post\nrecord\n item ,@${type}\nendrecord\nproc\nendsubroutine\n`;

test("the search for a mistyped type reads no file that only might declare one", () => {
  const named = (n) => [`named${n}.dbl`, `.define SHAPE crate${n}\nstructure SHAPE\n f ,a1\nendstructure\n`];
  const others = Object.fromEntries([0, 1, 2].map(named));
  const { workspace } = open({ "a.dbl": userOf("LibraryClass"), ...others });
  workspace.allSourceFiles();
  const work = workOf(workspace, () => expect(check(workspace, "/w/a.dbl")).toEqual([]));
  expect(work.unitsRead).toBe(1);
});

test("a type counts as mistyped while another file declares its respelling", () => {
  const { workspace } = open({ "a.dbl": userOf("Inovice"), "b.dbl": "structure receipt\n f ,a1\nendstructure\n" });
  expect(check(workspace, "/w/a.dbl")).toEqual([]);
  edit(workspace, "/w/b.dbl", "receipt", "invoice");
  expect(check(workspace, "/w/a.dbl")).toEqual(["unknown-type"]);
  edit(workspace, "/w/b.dbl", "invoice", "receipt");
  expect(check(workspace, "/w/a.dbl")).toEqual([]);
});

import { describe, expect, test } from "vitest";
import { diagnose } from "../../../server/checks/diagnose";
import { hoverAt } from "../../../server/features/hover/hover";
import { definitionAt } from "../../../server/features/navigation/definition";
import { renameTargetAt } from "../../../server/features/rename/rename";
import { layoutsOf } from "../../../server/layout/tree";
import { writeRepository } from "../../support/repository-writer.mjs";
import { firstInclude, open, project } from "./support";

const MAIN = "/w/app/a.dbl";
const BINARY = "/w/app/rps/rpsmain.ism";
const PROGRAM = '.include "BIN" repository, record="bin", end\nproc\n  clear code\nend\n';
const bin = (size = 7, more = {}) => ({ name: "BIN", size, fields: [{ name: "CODE", size, at: 1 }], ...more });
const schema = (size) => `Structure BIN   DBL ISAM\nField CODE   Type ALPHA   Size ${size}\n`;
const app = (more, options) => open({ "app/a.dbl": PROGRAM, ...more }, options);
const layouts = (...written) => layoutsOf(open(writeRepository("app/rps", ...written)).workspace.view(BINARY));
const shape = ({ members }) => members.map(({ name, type, offset, size }) => `${name} ${type} ${offset} ${size}`);

function record(workspace) {
  const analysis = workspace.analysis(MAIN);
  return analysis.layouts.of(analysis.unit.declarations[0]);
}

describe("what a binary Repository declares", () => {
  test("types, dimensions, overlays, groups and the structures that they name", () => {
    const fields = [
      { name: "PRICE", type: "D00", size: 7, precision: 2, at: 1 },
      { name: "CENTS", type: "D00", size: 2, at: 6, overlay: ["PRICE", 5] },
      { name: "DUE", type: "D02", size: 8, at: 8 },
      { name: "GRID", type: "I00", size: 2, dimensions: [2, 3], at: 16 },
      { name: "SHADE", type: "I02", size: 4, typeName: "HUE", at: 28 },
      { name: "HOME", type: "A02", size: 7, typeName: "BIN", at: 32 },
      { name: "SPARES", size: 7, dimensions: [2], reference: "BIN", at: 39 },
      { name: "LID", size: 3, at: 53, members: [{ name: "SEAL", size: 3, at: 1, description: 'A "wax" seal' }] },
      { name: "FREE", size: 5, at: 56, hidden: true },
    ];
    const all = layouts([{ name: "AISLE", size: 60, fields }, bin()], { HUE: [["TEAL"], ["RUST", -4]] });
    const aisle = all.find(({ name }) => name === "AISLE");
    expect(aisle.members.map(({ offset }) => offset)).toEqual([0, 5, 7, 15, 27, 31, 38, 52, 55]);
    expect(aisle.size).toBe(60);
    expect(shape(aisle).slice(0, 3)).toEqual(["PRICE d7.2 0 7", "CENTS d2 5 2", "DUE d8 7 8"]);
    expect(aisle.members[2].declaration.header.storedAs).toBe("YYYYMMDD");
    expect(shape(aisle.members[6])).toEqual(["CODE a7 38 7"]);
    expect(aisle.members[7].members[0].declaration.header.comment).toBe("A 'wax' seal");
    expect(aisle.members[8].declaration.header.hiddenFromDbl).toBe(true);
  });

  test("an alias renames fields", () => {
    const all = layouts([bin(7, { alias: { name: "TUB", field: ["LABEL", "CODE"] } })]);
    expect(shape(all.find(({ name }) => name === "TUB"))).toEqual(["LABEL a7 0 7"]);
  });

  test("keys, tags and files, unless a key has a code that is not known", () => {
    const stored = (kind) => {
      const keys = [{ name: "BY_CODE", field: "CODE", type: "2", duplicates: true, kind }];
      return open(writeRepository("app/rps", [bin(7, { keys, tag: ["CODE", "X"], file: "DAT:tubs.ism" })])).workspace;
    };
    expect(stored("F").source(BINARY).text).toMatch(
      /Key BY_CODE .*Dups YES.* CODE SegType NOCASE\nTag FIELD CODE EQ "X"/,
    );
    expect(stored("F").storedRecords("/w/app/tubs.ism").found[0].name).toBe("BIN");
    expect(stored("Q").storedRecords("/w/app/tubs.ism").found).toBeUndefined();
  });

  const code = (more) => ({ fields: [{ name: "CODE", size: 7, at: 1, ...more }] });
  test.each([
    [{ size: 9 }, "is stored as 9 bytes, but its fields add up to 7"],
    [code({ at: 2 }), "stores a position for `CODE`"],
    [code({ type: "P00" }), 'type code "P00"'],
    [code({ type: "A02", typeName: "BIN" }), "holds itself"],
    [code({ type: "A02" }), "text file"],
    [code({ reference: "BIN", columns: { 99: "26" } }), "prefix"],
    [code({ columns: { 161: "0x007" } }), "damaged entry"],
    [code({ members: [{ name: "PART", size: 6, at: 1 }] }), "has a group `CODE` that is stored as 7 bytes"],
  ])("%j leaves an include unknown", (fault, reason) => {
    const node = record(app(writeRepository("app/rps", [bin(7, fault)])).workspace);
    expect(node.size).toBeNull();
    expect(node.unknown.reason).toContain(reason);
  });

  test("damage is named, for the file and for an include", () => {
    const { "app/rps/rpsmain.is1": data, ...others } = writeRepository("app/rps", [bin()]);
    expect(() => app(others).workspace.view(BINARY)).toThrow("rpsmain.is1 does not exist");
    const { workspace } = app({ ...others, "app/rps/rpsmain.is1": data.subarray(0, -9) });
    expect(firstInclude(workspace, MAIN)).toContain("rpsmain.is1 is damaged");
  });
});

describe("which Repository an include uses", () => {
  const two = { ...writeRepository("app/rps", [bin(7)]), ...writeRepository("far", [bin(9)]) };
  const named = project({ properties: { ProjEnvVars: "RPSMFIL=..\\far\\rpsmain.ism" }, compile: ["a.dbl"] });
  test.each([
    [{}, {}, 7, "the nearest binary Repository"],
    [{ ".gitignore": "*.ism\n*.is1\n" }, {}, 7, "the nearest binary Repository"],
    [{}, { RPSDAT: "/w/far" }, 9, "RPSDAT from the environment"],
    [{}, { RPSDAT: "/w/app/rps", RPSMFIL: "RPSDAT:../../far/rpsmain" }, 9, "RPSMFIL from the environment"],
    [{ "app/app.synproj": named }, {}, 9, "RPSMFIL from app.synproj"],
    [{ "dbl-layout.json": '{ "schemas": ["far/rpsmain.ism"] }' }, {}, 9, "which dbl-layout.json names"],
    [{ "far/far.sch": schema(9) }, { RPSDAT: "/w/far" }, 9, "far.sch`, the schema beside `far/rpsmain.ism`"],
    [{ "far/far.sch": schema(8) }, { RPSDAT: "/w/far" }, 9, "the schema `far/far.sch` beside it disagrees"],
    [{ "app/rps/near.sch": schema(7) }, {}, 7, "near.sch`, the nearest schema"],
  ])("%j %j", (more, environment, size, rule) => {
    const { workspace } = app({ ...two, ...more }, { environment });
    expect(record(workspace)).toMatchObject({ size, unconfirmed: undefined });
    expect(firstInclude(workspace, MAIN)).toContain(rule);
  });

  test("a schema that nothing names is unconfirmed where the Repository beside it disagrees", () => {
    const { workspace } = app({ ...two, "app/rps/near.sch": schema(8) });
    expect(record(workspace).size).toBe(8);
    expect(record(workspace).unconfirmed).toContain("`app/rps/rpsmain.ism` beside it disagrees");
    expect(workspace.disagreementsWith(BINARY)).toEqual([expect.stringContaining("about `BIN`")]);
  });

  test.each(["bin.shelf", "shelf"])("`%s` is not missed in what may be another application's", (name) => {
    const program = PROGRAM.replace("clear code", `${name} = 1`);
    const codes = (more) => {
      const { workspace } = open({ "app/a.dbl": program, ...writeRepository("far", [bin()]), ...more });
      return [...diagnose(workspace.analysis(MAIN))].map(({ code }) => code);
    };
    expect(codes({})).toHaveLength(1);
    expect(codes({ "app/app.vpw": "", "far/far.vpw": "" })).toEqual([]);
  });

  test("it is kept until one of its files changes, and a new one is noticed", () => {
    const { workspace, files } = app({});
    const write = (size, reported) => {
      for (const [path, bytes] of Object.entries(writeRepository("/w/app", [bin(size)]))) files.write(path, bytes);
      workspace.changedOnDisk(reported.map((name) => ({ path: `/w/app/${name}`, isDeleted: false })));
      return record(workspace).size;
    };
    expect(record(workspace).size).toBeNull();
    expect(write(7, ["rpsmain.ism", "rpsmain.is1"])).toBe(7);
    expect(write(9, ["a.dbl"])).toBe(7);
    expect(write(9, ["rpsmain.is1"])).toBe(9);
  });

  test("the hover names it, a definition is the include, and nothing is renamed", () => {
    const view = app(two).workspace.view(MAIN);
    const [include, use] = [PROGRAM.indexOf("BIN"), PROGRAM.indexOf("code")];
    expect(hoverAt(view, include).markdown).toContain("the nearest binary Repository");
    expect(definitionAt(view, include)).toBeUndefined();
    expect(definitionAt(view, use).to.map(({ source }) => source.path)).toEqual([MAIN]);
    expect(() => renameTargetAt(view, use)).toThrow("It comes from the Repository");
  });
});

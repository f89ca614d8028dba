import { describe, expect, test } from "vitest";
import { UserError } from "../../../server/workspace/user-error";
import { firstInclude, including, members, open, project } from "./support";

const FIELD = " bin ,a6\n";
const mainOf = (workspace, name) => workspace.view(`/w/${name}`).analysis.unit.source.fileName;

describe("an include file opened alone", () => {
  const check = (name, files, main) => expect(mainOf(open(files).workspace, name)).toBe(main);

  test("is read through its outermost includer, whatever its extension", () => {
    const { workspace } = open({ "z.dbl": including('"a.def"'), "a.def": '.include "bin.txt"\n', "bin.txt": FIELD });
    const { source, analysis } = workspace.view("/w/bin.txt");
    expect([analysis.unit.source.path, workspace.languageOf("/w/bin.txt")]).toEqual(["/w/z.dbl", "dbl"]);
    expect(analysis.unit.declarations[0].members[0].at.source).toBe(source);
  });

  test("takes the nearest of several", () => {
    check(
      "b/bin.def",
      { "a/a.dbl": including('"bin.def"'), "b/b.dbl": including('"bin.def"'), "b/bin.def": FIELD },
      "b.dbl",
    );
  });

  test("is not read through an inactive include, nor one that leads to a namesake", () => {
    check("bin.def", { "a.dbl": '.ifdef NEVER\n.include "bin.def"\n.endc\n', "bin.def": FIELD }, "bin.def");
    check("b/bin.def", { "a/a.dbl": including('"bin.def"'), "a/bin.def": FIELD, "b/bin.def": FIELD }, "bin.def");
  });

  test("stays a main file if a project compiles it", () => {
    const files = { "a.dbl": '.include "b"\n', "b.dbl": "record\n x ,a1\n" };
    check("b.dbl", files, "a.dbl");
    check("b.dbl", { ...files, "p.synproj": project({ compile: ["b.dbl"] }) }, "b.dbl");
  });

  test("self-inclusion and circles end", () => {
    const once = (name, other) => `.ifndef ${name}\n.define ${name}, 1\n.include "${other}"\n.endc\n`;
    check("a.dbl", { "a.dbl": once("A", "a.dbl") }, "a.dbl");
    const circle = { "a.dbl": once("A", "b.def"), "b.def": once("B", "a.dbl") };
    check("a.dbl", circle, "a.dbl");
    check("b.def", circle, "a.dbl");
  });
});

describe("languages", () => {
  test.each([
    ["A.DBC", "", "dbl"],
    ["a.def", FIELD, "dbl"],
    ["a.def", ".define WIDTH 8\n", "dbl"],
    ["a.inc", "record stock\n  bin ,a WIDTH\n", "dbl"],
    ["a.txt", "\tcount\t,[2]i4\t;two\n", "dbl"],
    ["a.def", "LIBRARY widgets\nEXPORTS\n  Draw @1\n", undefined],
    ["a.inc", "<?php function f($a, $i2) {} ?>\n", undefined],
    ["a.inc", '.include "regs.inc"\n.macro push\n move.l a0,d0\n.endm\n', undefined],
    ["a.inc", "Cust RECORD\nName DIM 30\n RECORDEND\n", "plb"],
    ["a.pls", "CREATE OR REPLACE PACKAGE BODY pay AS\nBEGIN\n NULL;\nEND;\n/\n", undefined],
    ["a.scm", "(define (square x) (* x x))\n", undefined],
    ["a.scm", "Structure BIN   DBL ISAM\nField CODE   Type ALPHA   Size 6\n", "dbl-schema"],
  ])("%s with %j is %s", (name, text, language) => {
    const { workspace } = open({ [name]: text });
    expect(workspace.languageOf(`/w/${name}`)).toBe(language);
    if (!language) expect(workspace.view(`/w/${name}`).analysis.unit).toMatchObject({ faults: [], declarations: [] });
  });

  test("an .inc file is told by its content, whatever the editor calls it", () => {
    const { workspace } = open({});
    workspace.setOpenText("/w/a.inc", "Cust RECORD\nName DIM 30\n RECORDEND\n", "dbl");
    workspace.setOpenText("/w/b.inc", FIELD, "plb");
    expect(["/w/a.inc", "/w/b.inc"].map((path) => workspace.languageOf(path))).toEqual(["plb", "dbl"]);
  });

  test("an untitled document has the editor's language, and sees the workspace", () => {
    const { workspace } = open({ "inc/bin.def": FIELD });
    workspace.setOpenText("/untitled/Untitled-1", including('"bin.def"'), "dbl");
    expect(members(workspace, "/untitled/Untitled-1")).toEqual(["bin a6"]);
    workspace.closeText("/untitled/Untitled-1");
    expect(workspace.allSourceFiles()).toEqual(["/w/inc/bin.def"]);
  });
});

describe("changes", () => {
  const start = () => {
    const opened = open({ "a.dbl": including('"bin.def"'), "inc/bin.def": FIELD, "other.dbl": "" });
    expect(members(opened.workspace, "/w/a.dbl")).toEqual(["bin a6"]);
    return opened;
  };

  test("an unsaved include wins until it is closed", () => {
    const { workspace } = start();
    workspace.setOpenText("/w/inc/bin.def", " bin ,a9\n");
    expect(members(workspace, "/w/a.dbl")).toEqual(["bin a9"]);
    workspace.closeText("/w/inc/bin.def");
    expect(members(workspace, "/w/a.dbl")).toEqual(["bin a6"]);
  });

  test("an include is changed, shadowed, and deleted with its folder", () => {
    const { workspace, files } = start();
    files.write("/w/inc/bin.def", " bin ,a7\n");
    workspace.changedOnDisk([{ path: "/w/inc/bin.def", isDeleted: false }]);
    expect(members(workspace, "/w/a.dbl")).toEqual(["bin a7"]);
    files.write("/w/BIN.DEF", " bin ,a8\n");
    workspace.changedOnDisk([{ path: "/w/BIN.DEF", isDeleted: false }]);
    expect(members(workspace, "/w/a.dbl")).toEqual(["bin a8"]);
    for (const path of ["/w/BIN.DEF", "/w/inc"]) {
      files.delete(path);
      workspace.changedOnDisk([{ path, isDeleted: true }]);
    }
    expect(firstInclude(workspace, "/w/a.dbl")).toMatch(/is not in/);
  });

  test("a file in a new folder is found, and so is a new root", () => {
    const { workspace, files } = open({ "a.dbl": including('"bin.def"'), "/lib/bin.def": FIELD });
    expect(firstInclude(workspace, "/w/a.dbl")).toMatch(/is not in/);
    workspace.setRoots(["/w", "/lib"]);
    expect(members(workspace, "/w/a.dbl")).toEqual(["bin a6"]);
    files.write("/w/x/y/bin.def", " bin ,a7\n");
    workspace.changedOnDisk([{ path: "/w/x/y/bin.def", isDeleted: false }]);
    expect(members(workspace, "/w/a.dbl")).toEqual(["bin a7"]);
  });

  test("an include that was never saved counts while it is open", () => {
    const { workspace } = start();
    workspace.setOpenText("/w/bin.def", " bin ,a2\n");
    expect(members(workspace, "/w/a.dbl")).toEqual(["bin a2"]);
    workspace.closeText("/w/bin.def");
    expect(members(workspace, "/w/a.dbl")).toEqual(["bin a6"]);
  });

  test("an edit makes a file an includer, or ends that", () => {
    const { workspace } = start();
    expect(mainOf(workspace, "inc/bin.def")).toBe("a.dbl");
    workspace.setOpenText("/w/a.dbl", "");
    expect(mainOf(workspace, "inc/bin.def")).toBe("bin.def");
    workspace.setOpenText("/w/other.dbl", including('"bin.def"'));
    expect(mainOf(workspace, "inc/bin.def")).toBe("other.dbl");
  });

  test("a change elsewhere keeps the analysis, and reads nothing again", () => {
    const { workspace, files } = start();
    const before = workspace.analysis("/w/a.dbl");
    expect(workspace.analysis("/w/a.dbl")).toBe(before);
    workspace.setOpenText("/w/other.dbl", ";");
    files.write("/w/a.dbo", "");
    files.reads.length = 0;
    workspace.changedOnDisk([{ path: "/w/a.dbo", isDeleted: false }]);
    const { analysis } = workspace.view("/w/a.dbl");
    expect([analysis === before, analysis.unit === before.unit, files.reads]).toEqual([true, true, []]);
  });
});

describe("files that cannot be read", () => {
  test("a missing file is the user's mistake", () => {
    expect(() => open({ "a.dbl": "" }).workspace.view("/w/b.dbl")).toThrow(
      new UserError("`b.dbl` does not exist. Check its name and its folder."),
    );
  });

  test("a file over the limit names it, also as an include", () => {
    const { workspace } = open({ "big.dbl": new Uint8Array(64 * 2 ** 20 + 1), "a.dbl": '.include "big"\n' });
    for (const path of ["/w/big.dbl", "/w/a.dbl"]) {
      expect(workspace.view(path).analysis.unit.faults).toMatchObject([
        { code: "limit-exceeded", message: expect.stringContaining("64 MiB") },
      ]);
    }
  });
});

test("rewriting a file that nothing has read changes no answer", () => {
  const { workspace } = open({ "a.dbl": '.include "bin.txt"\n', "bin.txt": " code ,a6\n", "build.log": "" });
  workspace.view("/w/a.dbl");
  expect(workspace.changedOnDisk([{ path: "/w/build.log", isDeleted: false }])).toBe(false);
  expect(workspace.changedOnDisk([{ path: "/w/bin.txt", isDeleted: false }])).toBe(true);
});

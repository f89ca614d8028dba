import { describe, expect, test } from "vitest";
import { firstInclude, including, members, open, project, TRADITIONAL } from "./support";

const FIELD = " bin ,a6\n";
const NEAREST = "as the nearest file of that name in the workspace";

function check(operands, files, expected, options) {
  const { workspace } = open({ "src/main.dbl": including(operands), ...files }, options);
  expect(firstInclude(workspace, "/w/src/main.dbl")).toBe(expected);
}

describe("the order of the search", () => {
  const everywhere = Object.fromEntries(
    ["flag", "config", "props", "env", "src", "dash-i", "paths", "far/away"].map((folder) => [
      `${folder}/bin.def`,
      `${FIELD};${folder}`,
    ]),
  );
  const setUp = {
    "dbl-layout.json": '{ "logicals": { "inc": ["none", "config"] }, "includePaths": ["paths"] }',
    "prj/app.synproj": project({
      compile: ["..\\src\\main.dbl"],
      rest: `<Import Project="$(SolutionDir)Common.props" />${TRADITIONAL}`,
    }),
    "common.props":
      "<Project><PropertyGroup><CommonEnvVars>A=1;INC=$(SolutionDir)PROPS</CommonEnvVars></PropertyGroup></Project>",
  };
  const options = {
    overrides: { logicals: { INC: ["/w/flag"] }, includePaths: ["/w/dash-i"] },
    environment: { INC: "/w/env" },
  };

  test.each(
    [
      "/w/flag/bin.def through the logical `INC` from --logical",
      "/w/config/bin.def through the logical `INC` from dbl-layout.json",
      "/w/props/bin.def through the logical `INC` from app.synproj",
      "/w/env/bin.def through the logical `INC` from the environment",
      "/w/src/bin.def beside the including file",
      "/w/dash-i/bin.def on an include path from -I",
      "/w/paths/bin.def on an include path from dbl-layout.json",
      `/w/far/away/bin.def ${NEAREST}`,
    ].map((expected, stronger) => [expected, stronger]),
  )("%s", (expected, stronger) => {
    check(
      '"INC:bin.def"',
      { ...setUp, ...Object.fromEntries(Object.entries(everywhere).slice(stronger)) },
      expected,
      options,
    );
  });
});

describe("spellings", () => {
  test.each([
    ['"SUB\\Bin.DEF"', "src/sub/bin.def"],
    ['"bin"', "src/BIN.DBL"],
    ['"bin"', "src/bin"],
    ['"..\\Pièces détachées\\bin.def"', "Pièces détachées/bin.def"],
    ['"SRC:[.sub.deep]bin.def;3"', "src/sub/deep/bin.def"],
  ])("%s finds %s", (operands, file) => check(operands, { [file]: FIELD }, `/w/${file} beside the including file`));

  test("the exact case wins", () => {
    check('"bin.def"', { "src/BIN.DEF": FIELD, "src/bin.def": FIELD }, "/w/src/bin.def beside the including file");
  });

  test("LIBRARY names a search list, whose folders may use another logical", () => {
    const environment = { LIB: "/nowhere,TOP:inc", TOP: "/opt/app", LOOP: "LOOP:x" };
    check(
      '"bin" library "lib"',
      { "/opt/app/inc/bin.dbl": FIELD },
      "/opt/app/inc/bin.dbl through the logical `LIB` from the environment",
      { environment },
    );
    check('"LOOP:bin"', { "src/bin.dbl": FIELD }, "/w/src/bin.dbl beside the including file", { environment });
  });

  test("Windows paths work throughout", () => {
    const files = { "C:/App/main.dbl": including('"WND:tools.def"'), "D:/Synergy/Toolkit/TOOLS.DEF": FIELD };
    const { workspace } = open(files, { roots: ["c:\\App"], environment: { Wnd: "d:\\synergy\\toolkit\\" } });
    expect(firstInclude(workspace, "c:\\App\\main.dbl")).toBe(
      "D:/Synergy/Toolkit/TOOLS.DEF through the logical `WND` from the environment",
    );
  });

  test("a path from another machine still leads to the file of that name", () => {
    check('"X:\\old\\inc\\bin.def"', { "inc/bin.def": FIELD }, `/w/inc/bin.def ${NEAREST}`);
  });
});

describe("the nearest file", () => {
  test("a tie between different contents is unresolved", () => {
    check(
      '"bin.def"',
      { "a/bin.def": FIELD, "b/bin.def": " bin ,a7\n" },
      "`bin.def` could equally be `a/bin.def` or `b/bin.def`, and they differ.",
    );
  });

  test("copies are no tie, whatever their line ends", () => {
    check('"bin.def"', { "a/bin.def": FIELD, "b/bin.def": " bin ,a6\r\n" }, `/w/a/bin.def ${NEAREST}`);
  });

  test("the folders in the name break a tie", () => {
    check('"b/bin.def"', { "a/bin.def": FIELD, "b/bin.def": " bin ,a7\n" }, `/w/b/bin.def ${NEAREST}`);
  });

  test("it may be in another root", () => {
    check('"bin.def"', { "/lib/bin.def": FIELD }, `/lib/bin.def ${NEAREST}`, { roots: ["/w", "/lib"] });
  });

  test("a file that wraps the vendor's is not taken for it", () => {
    const { workspace } = open({ "tools.def": '.include "WND:tools.def"\n' });
    expect(firstInclude(workspace, "/w/tools.def")).toMatch(/^The logical `WND` is not set/);
  });
});

describe("an include that is not found says where it was looked for", () => {
  test("without its logical", () => {
    check(
      '"INC:bin"',
      {},
      "The logical `INC` is not set. `bin.dbl` is not in `src` or anywhere else in the workspace.",
    );
  });

  test("with its logical", () => {
    check('"INC:bin.def"', {}, "`bin.def` is not in `/opt/inc`, `src` or anywhere else in the workspace.", {
      environment: { INC: "/opt/inc" },
    });
  });

  test("a folder", () => check('"bin.def"', { "src/bin.def/x": "" }, "`src/bin.def` is not a regular file."));
});

test("PL/B looks beside the main file before it looks beside the including one", () => {
  const { workspace } = open({
    "app/main.pls": " INCLUDE lib\\outer.inc\n",
    "app/lib/outer.inc": " INCLUDE inner\n",
    "app/lib/inner.pls": "A DIM 1\n",
    "app/INNER.PLS": "B DIM 2\n",
  });
  const { target } = workspace.analysis("/w/app/main.pls").unit.inclusions[1];
  expect([target.found.source.path, target.rule]).toEqual(["/w/app/INNER.PLS", "beside the main source file"]);
});

test("a file outside the roots sees its own folder, and no more", () => {
  const files = {
    "/x/a.dbl": including('"INC:bin.def"'),
    "/x/bin.def": FIELD,
    "/x/b.dbl": including('"deep.def"'),
    "/x/sub/deep.def": FIELD,
    "deep.def": FIELD,
  };
  for (const roots of [[], ["/w"]]) {
    const { workspace } = open(files, { roots });
    expect(workspace.view("/x/bin.def").analysis.unit.source.path).toBe("/x/a.dbl");
    expect(firstInclude(workspace, "/x/b.dbl")).toMatch(/is not in/);
  }
});

test("Restricted Mode reads nothing outside the roots", () => {
  const contents = {
    "a.dbl": including('"../out/bin.def"'),
    "/out/bin.def": FIELD,
    "/dbl-layout.json": "{}",
    "b.dbl": including('"in.def"'),
    "in.def": FIELD,
  };
  const { workspace, files } = open(contents, { trusted: false });
  expect(firstInclude(workspace, "/w/a.dbl")).toMatch(/Restricted Mode/);
  expect(members(workspace, "/w/b.dbl")).toEqual(["bin a6"]);
  expect(() => workspace.view("/out/bin.def")).toThrow(/Restricted Mode/);
  expect(files.reads.filter((path) => !path.startsWith("/w/"))).toEqual([]);
});

test("completion offers the files of a logical, or all include files where it is not set", () => {
  const { workspace } = open(
    { "a.dbl": "", "inc/bin.def": FIELD, "inc/logo.png": "", "old/box.def": FIELD },
    { environment: { INC: "/w/inc" } },
  );
  expect(workspace.includeCandidates("/w/a.dbl", "inc")).toEqual(["bin.def"]);
  expect(workspace.includeCandidates("/w/a.dbl", "SRC")).toEqual(["bin.def", "box.def"]);
});

import { describe, expect, test } from "vitest";
import { hoverAt } from "../../../server/features/hover/hover";
import { openFixture } from "../../support/fixture";

/** The lines of the hover at the cursor, or at the first place where `at` stands. */
function hoverLines(text, at, options) {
  const { view, cursor } = openFixture(at ? text.replace(at, `‸${at}`) : text, options);
  return hoverAt(view, cursor).markdown.split(/ *\n+/);
}

const inClass = (members) => `namespace app\nclass box\n${members}\nendclass\nendnamespace\n`;

describe("access", () => {
  const source = inClass(`
    record hidden
      one ,i4
    public record shown
      two ,i4
      private three ,i4
      protected group lid ,a
        four ,i4
      endgroup
    endrecord
    structure pair
      five ,i4
    endstructure`);
  test.each([
    ["one", "private (the default)"],
    ["two", "public (from `shown`)"],
    ["three", "private (as declared)"],
    ["four", "protected (from `lid`)"],
    ["pair", "public (the default)"],
  ])("of %s is %s", (name, access) => expect(hoverLines(source, name)).toContain(`Access: ${access}`));
});

describe("storage", () => {
  const STATIC_PROJECT = '//- dbl-layout.json\n{ "storage": "static" }';
  const routine = (header, record = "record") => `${header}\n${record} work\n  ‸count ,d2\nproc\nend\n`;
  test.each([
    [routine("subroutine pack"), "unix64", "local (the default)"],
    ["subroutine pack\nstatic record work\n  day ,d8\nrecord ,x\n  ‸year ,d4\n", "unix64", "static (from `work`)"],
    [routine("subroutine pack"), undefined, "local (the default; stack on .NET)"],
    [routine("subroutine pack"), "dotnet", "stack (the default on .NET)"],
    [routine("subroutine pack"), "openvms", "static (the default; LOCAL is STATIC on OpenVMS)"],
    [routine("subroutine pack", "local record"), "dotnet", "static (from `work`; LOCAL is STATIC on .NET)"],
    [routine("subroutine pack") + STATIC_PROJECT, "unix64", "static (from dbl-layout.json)"],
    [routine("subroutine pack ,reentrant") + STATIC_PROJECT, "unix64", "stack (from REENTRANT on `pack`)"],
    [routine("function pack ,a ,reentrant ,local") + STATIC_PROJECT, "unix64", "local (from LOCAL on `pack`)"],
    [routine("subroutine pack ,static", "stack record"), "unix64", "stack (from `work`), never initialized"],
    [routine("main"), "unix64", "static (as in every main routine)"],
    [inClass(routine("static method fill ,void")) + STATIC_PROJECT, "unix64", "stack (the default in a method)"],
    [inClass(routine("method fill ,void ,static")), "unix64", "static (from STATIC on `fill`)"],
    [inClass("record work\n  ‸count ,d2"), "unix64", "one for each instance (the default)"],
    [inClass("const record work\n  ‸count ,d2, 1"), "unix64", "static (implied by CONST, from `work`)"],
  ])("case %#", (source, target, storage) => {
    expect(hoverLines(source, undefined, { target })).toContain(`Storage: ${storage}`);
  });

  test("a field's READONLY overrides its record's CONST", () => {
    const lines = hoverLines(inClass("const record\n  readonly ‸count ,d2, 1"));
    expect(lines).toContain("READONLY: set only here or in a constructor (as declared)");
    expect(lines.join()).not.toContain("never changes");
  });
});

describe("structures", () => {
  const source = `
    structure early
      id ,d4
    endstructure
    partial cls structure pair<K(Base, new), V>
      left ,int
    endstructure
    record
    structure late
      id ,d4
    proc
    end
  `;
  test("one is global until the implicit main routine has a RECORD", () => {
    expect(hoverLines(source, "early")).toContain("A global structure");
    expect(hoverLines(source, "late")).toContain("Local to `main.dbl`: for `^M`, `^SIZE` and as a type there");
  });

  test("modifiers, parts and constraints", () => {
    expect(hoverLines(source, "pair")).toEqual(
      expect.arrayContaining([
        "CLS: a .NET value type",
        "PARTIAL: 1 part, in `main.dbl`",
        "Generic in `K` (constrained to `Base` and `new`) and `V`",
      ]),
    );
  });
});

describe("global sections", () => {
  const routine = (name, option, fields) =>
    `subroutine ${name}\nglobal data section pool${option}\nrecord codes\n${fields.join("\n")}\nendglobal\nproc\nend\n`;
  const threeViews =
    routine("owner", " ,init", ['red ,a3, "RRR"', 'green ,a4, "gGgG"', 'blue ,a5, "12345"']) +
    routine("turned", "", ["blue ,a5 ;t", "red ,a3 ;t", "green ,a4 ;t"]) +
    routine("recut", "", ["red ,a6 ;r", "green ,a2 ;r", "blue ,a4 ;r"]);

  test.each([
    ['red ,a3, "', "RRR"],
    ['green ,a4, "', "gGgG"],
    ["blue ,a5 ;t", "RRRgG"],
    ["red ,a3 ;t", "gG1"],
    ["green ,a4 ;t", "2345"],
    ["red ,a6", "RRRgGg"],
    ["green ,a2", "G1"],
    ["blue ,a4", "2345"],
    ["codes\nred ,a6", "RRRgGgG12345"],
  ])("%j starts as %s", (at, value) => {
    expect(hoverLines(threeViews, at)).toContain(`Starts as \`"${value}"\` (from INIT in \`owner\`)`);
  });

  test("a field says what the other routines call its bytes", () => {
    expect(hoverLines(threeViews, "red ,a3 ;t").filter((line) => line.includes("these bytes"))).toEqual([
      "In `owner`, these bytes are `codes.green(3:2)` and `codes.blue(1:1)`",
      "In `recut`, these bytes are `codes.red(6:1)` and `codes.green`",
    ]);
  });

  const uneven = (configuration) =>
    `//- a.dbl\n${routine("owner", " ,init", ["sums ,2d3, -12", "count ,i2, 258", "name ,a2"])}` +
    `//- b.dbl\n${routine("wide", "", ["first ,d3.1", "second ,a3", "low ,i1", "pair ,a2", "edge ,a3", "beyond ,a4"])}` +
    `//- dbl-layout.json\n${configuration}`;
  const linked = uneven('{ "programs": { "app": ["*.dbl"] } }');

  test("the section gives its linked size, its owner and what INIT leaves undefined", () => {
    expect(hoverLines(linked, "pool ,init")).toEqual(
      expect.arrayContaining([
        "Linked size: 16 bytes (the largest of 2 declarations in `app`, that of `wide`)",
        "Owned by `owner` (INIT in `a.dbl`, line 2)",
        "INIT leaves 6 bytes undefined: positions 11–16",
      ]),
    );
  });

  test.each([
    ["first", "Starts as `-1.2` (from INIT in `owner`)"],
    ["second", 'Starts as `"000"` (from INIT in `owner`)'],
    ["low", "Starts as `2` (from INIT in `owner`)"],
    ["pair", "Starts as `hex 01 20` (from INIT in `owner`)"],
    ["edge", 'Starts as `" "`, then 2 bytes undefined (from INIT in `owner`)'],
    ["beyond", "Starts undefined: INIT in `owner` covers only the first 10 bytes"],
    ["beyond", "In `owner`, these bytes are not declared"],
  ])("%s: %s", (at, line) => expect(hoverLines(linked, at)).toContain(line));

  test("files that are not known to be linked say nothing of each other", () => {
    expect(hoverLines(uneven("{}"), "pool\n")).toEqual(
      expect.arrayContaining([
        "Linked size: 16 bytes (its only declaration in this file)",
        "No declaration in this file has INIT",
      ]),
    );
    expect(hoverLines(uneven("{}"), "first").join()).not.toMatch(/Starts|these bytes/);
  });

  test("what rests on an unknown size or value is unknown", () => {
    const source = routine("owner", " ,init", ["name ,a2, TITLE"]) + routine("other", "", ["text ,a WIDTH"]);
    expect(hoverLines(source, "pool").join()).toMatch(/Linked size unknown.*`other`.*`WIDTH`/);
    expect(hoverLines(source, "name")).toContain("Starts with a value that is unknown (from INIT in `owner`)");
  });
});

test("a condition that is met twice says how it changed", () => {
  const source = "record\n.ifdef WIDE\n  a ,a1\n.endc\n.define WIDE\n.ifdef WIDE\n  b ,a1\n.endc\n  last ,a1\n";
  expect(hoverLines(source, "last")).toContain("Rests on `.ifdef WIDE` (false, later true)");
});

test("the number of elements of a parameter is the caller's", () => {
  const source = "subroutine pack\n  group rows ,[*]a\n    tag ,a6\n  endgroup\n";
  expect(hoverLines(source, "rows")).toContain("Array of an unknown number of elements · stride 6");
});

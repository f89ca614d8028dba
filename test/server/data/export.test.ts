import { describe, expect, test } from "vitest";
import { csvCell } from "../../../server/data/export/csv";
import { exportLayouts } from "../../../server/data/export/export";
import { oneLayout, qualifiedName } from "../../../server/data/names";
import { nameOf } from "../../../server/workspace/files/paths";
import { doubling, layoutsIn } from "./support";

const exported = (source, format) => exportLayouts(layoutsIn(source), format, nameOf);

describe("exports", () => {
  test("a table has aligned columns, calls out gaps and ends with the totals", () => {
    const source = "record r | bin ,a3 | row ,d1 @bin+2 | .align 2 | n ,[2]i4 | group g ,a5 | ,a2 | endgroup";
    const lines = exported(source, "table").split("\n");
    expect(lines.slice(0, -3).map((line) => line.slice(0, 50).trimEnd())).toEqual([
      "record r  (main.dbl:1)",
      "  Offset  Size  Positions  Name        Type      R",
      "       0     3        1–3  bin         a3",
      "       2     1          3  row         d1        o",
      "       3     1          4  (gap)                 s",
      "       4     8       5–12  n           [2]i4     4",
      "      12     5      13–17  g           group a5  u",
      "      12     2      13–14    (filler)  a2        u",
      "      14     3      15–17    (gap)               t",
    ]);
    expect(lines.at(-3)).toMatch(/^ {2}\[1\] unconfirmed: .*ALIGN/);
    expect(lines.at(-2)).toMatch(/^ {2}Total: 17 bytes, 3 fields, 2 bytes of filler, 4 bytes in gaps/);
  });

  test("an unknown figure reads unknown, and its reason is given once", () => {
    const text = exported("record r | a ,a UNSEEN | b ,d2", "table");
    expect(text).toMatch(/unknown +2 +b +d2 +unknown \[1\]/);
    expect(text.match(/^ {2}\[\d\] unknown: .*UNSEEN/gm)).toHaveLength(1);
  });

  test("JSON nests the members, with null for what is unknown", () => {
    const { version, files } = JSON.parse(
      exported("record r | group g ,[2]a | a ,d3 | endgroup | u ,a UNSEEN", "json"),
    );
    expect([version, files[0].path]).toEqual([1, "main.dbl"]);
    expect(files[0].layouts[0].members).toMatchObject([
      { name: "g", line: 2, size: 6, elementSize: 3, dimensions: [2], members: [{ type: "d3", offset: 0 }] },
      { name: "u", offset: 6, size: null, unknown: expect.stringContaining("UNSEEN") },
    ]);
  });

  test("CSV has a row for each node, and comments stay text", () => {
    expect(exported("record r | a ,a2 | n ,d3 ;=SUM(A1,A2)", "csv").split("\n")[3]).toBe(
      `r.n,n,field,d3,2,3,3,5,3,false,,main.dbl,3,,,"'=SUM(A1,A2)"`,
    );
  });

  test("Markdown is a table in which names stay text", () => {
    const text = exported("record _r_ | a$b ,a2", "markdown");
    expect(text).toContain("### record \\_r\\_\n");
    expect(text).toContain("| 0 | 2 | 1–2 | `a$b` | `a2` |  |\n");
  });

  test("structures that double at every level are refused before anything is written", () => {
    expect(() => exported(doubling(40), "json")).toThrow(/more than 1,000,000 members/);
  });
});

test.each([
  ["=1+1", "'=1+1"],
  ["+31 20", "'+31 20"],
  ["-1+2", "'-1+2"],
  [" @SUM", "' @SUM"],
  ["\t1", '"\'\t1"'],
  ["a;=1+1", '"a;=1+1"'],
  ['5" pipe', '"5"" pipe"'],
  ["-12.50", "-12.50"],
  ["A-1", "A-1"],
])("the CSV cell of %j is %s", (text, cell) => expect(csvCell(text)).toBe(cell));

describe("--name", () => {
  const layouts = layoutsIn(
    "subroutine one | record work | a ,a1 | proc | end | " +
      "subroutine two | record work | group constructor ,a | b ,a2 | endgroup | " +
      "global data section shared | record totals | c ,d3 | endglobal | proc | end",
  );
  const find = (name) => qualifiedName(oneLayout(layouts, name, "main.dbl"));

  test("ignores case, takes a scope or a line, and reaches groups and the records of a section", () => {
    expect(["ONE.Work", "work:7", "constructor", "two.totals"].map(find)).toEqual([
      "one.work",
      "two.work",
      "two.work.constructor",
      "two.shared.totals",
    ]);
  });

  test("offers the choices when it is ambiguous, wrong or left out", () => {
    expect(() => find("work")).toThrow("Choose from one.work and two.work.");
    expect(() => find("ork")).toThrow(/There is no `ork` in main.dbl. Choose from .*totals/);
    expect(() => find(undefined)).toThrow("Say with --name");
  });
});

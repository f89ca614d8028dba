import { expect, test } from "vitest";
import { hoverAt } from "../../../server/features/hover/hover";
import { openFixture } from "../../support/fixture";

function hover(text, options) {
  const { view, cursor } = openFixture(text, options);
  return hoverAt(view, cursor)?.markdown;
}

test("opens with the declaration, its path, and both ways of counting", () => {
  const markdown = hover(`
    record order
      id ,a20
      group line ,[4]a
        code ,a6
        group price
          unit ,a2
          n‸et ,d7.2, 1.5   ; before tax
        endgroup
      endgroup
  `);
  expect(markdown.split("\n\n").slice(0, 2)).toEqual([
    "`net ,d7.2` in `order.line[1].price`",
    "Offset 28 · size 7 · positions 29–35 · `order(29:7)`",
  ]);
  expect(markdown).toContain("In group `price`: offset 2 · positions 3–9");
  expect(markdown).toContain("`line` is an array of 4 elements · stride 15");
  expect(markdown).toContain("Initial value `1.5`");
  expect(markdown).toContain("before tax");
});

test("in a global section the first offset is still from the record", () => {
  const markdown = hover("global s\nrecord a\n f ,a10\nrecord b\n g ,a1\n ‸h ,a2\nendglobal");
  expect(markdown).toContain("Offset 1 · size 2");
  expect(markdown).toContain("In global section `s`: offset 11 · positions 12–13");
});

test("names what shares the bytes, in the record and in its overlays", () => {
  const markdown = hover("record r\n ‸day ,d8\n year ,d4 @day\n other ,a1\nrecord v ,x\n head ,a9");
  expect(markdown).toContain("Shares bytes with `r.year` and `v.head`");
});

test("a record lists its members, up to a dozen", () => {
  const fields = Array.from({ length: 15 }, (_, n) => ` f${n} ,a2`).join("\n");
  const markdown = hover(`record ‸r\n${fields}`);
  expect(markdown).toContain("Offset 0 · size 30 · positions 1–30");
  expect(markdown).toContain("| `f11` | `a2` | 23–24 | 2 |");
  expect(markdown).toContain("and 3 more");
});

test("an unknown figure has its reason and its cure, and an unconfirmed one its assumption", () => {
  expect(hover("record\n f ,a LEN\n ‸g ,a1")).toMatch(
    /Offset unknown · size 1\n\n\*\*Unknown:\*\* `LEN` is not defined.* Define it/,
  );
  expect(hover("record\n ‸f ,p5")).toMatch(/\*\*Unconfirmed:\*\* A packed field/);
});

test("says which conditionals the figures rest on, and no others", () => {
  const source = `
    .ifdef OS_VMS
    .define LEN 1
    .else
    .define LEN 2
    .endc
    .ifdef UNRELATED
    .endc
    record
    .ifdef EXTRA
      more ,a9
    .endc
      ‸f ,a LEN
    .ifdef LATER
    .endc
  `;
  const [restsOn] = hover(source).match(/Rests on.*/);
  expect(restsOn.trim()).toBe("Rests on `.ifdef EXTRA` (false) and `.ifdef OS_VMS` (false)");
  expect(hover(source, { target: "openvms" })).toContain("For target `openvms`");
});

test("an include file is read as its includer sees it, and one without an includer from its own start", () => {
  const included = hover('//- main.dbl\nrecord r\n lead ,a5\n.include "p.def"\n//- p.def\n ‸f ,a2');
  expect(included).toContain("Offset 5");
  expect(included).toContain("As included by `main.dbl`");
  expect(hover("//- p.def\n e ,a1\n ‸f ,a2")).toMatch(/Offset 1 [\s\S]*No file that includes these fields/);
});

test("an `.INCLUDE` says what it found, or that it found nothing", () => {
  expect(hover('//- main.dbl\n.include "‸P.def"\n//- p.def\n f ,a2')).toMatch(/`\/work\/p.def`\n\nFound beside/);
  expect(hover('.include "‸INC:gone.def"')).toMatch(/`INC:gone.def` was not included/);
});

test("a comment and a value stay text", () => {
  const markdown = hover('record\n ‸f ,a9, "`*x*`" ; [run](command:evil) <img src=x> **b** http://x.test $(icon)');
  expect(markdown).toContain('`` "`*x*`" ``');
  expect(markdown).toContain(String.raw`\[run\](command:evil) \<img src=x\> \*\*b\*\* http\://x.test \$(icon)`);
});

test("a doubt about a record's place in its section is not put on the offset within the record", () => {
  const markdown = hover(`
    global data section shared ,init
    record
      flag ,a1
    .align long
    record totals
      c‸ount ,i4
    endglobal
  `);
  expect(markdown).toContain("Offset 0 · size 4");
  expect(markdown).toContain("**Unconfirmed (its place in the section):**");
  expect(markdown).toContain("In global section `shared`: offset 4");
});

test.each(["a", "n", "d"])("a parameter of type %s takes its size from the caller, which is no unknown", (type) => {
  const text = hover(`subroutine weigh\n  a_‸load ,${type}\nproc\nend`);
  expect(text).toContain("Its size comes from the caller");
  expect(text).not.toMatch(/unknown/i);
});

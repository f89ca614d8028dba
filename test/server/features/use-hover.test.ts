import { describe, expect, test } from "vitest";
import { hoverAt } from "../../../server/features/hover/hover";
import { dedent, openFixture } from "../../support/fixture";

function hover(text, options) {
  const { view, cursor } = openFixture(text, options);
  return hoverAt(view, cursor)?.markdown;
}

const ORDER = dedent(`
  .define THIRD 1+2
  structure address
    street ,a20
    town   ,a10
  endstructure
  main
  record order
    id       ,d6
    group line ,[4]a
      code   ,a5
      amount ,[2,3]d4
    endgroup
    ship_to  ,address
    flags    ,5a2
  record
    n ,i4
    h ,i4
  proc
`);
// id 0–5; line 6–121, in elements of 5 + 6 × 4 = 29; ship_to 122–151; flags 152–161.
const inOrder = (code) => hover(`${ORDER}${code}\nendmain`);

describe("figures of a use", () => {
  test.each([
    ["clear c‸ode", "Offset 6 · size 5 · positions 7–11"],
    ["clear order.line[3].c‸ode", "Offset 64 · size 5 · positions 65–69 · `order(65:5)`"],
    ["clear order.li‸ne[3].code", "Offset 64 · size 29 "],
    ["clear or‸der.line[3].code", "Offset 0 · size 162 "],
    ["clear line[THIRD].c‸ode", "Offset 64 · size 5 "],
    ["clear line[2].amo‸unt[2,2]", "Offset 56 · size 4 "],
    ["clear line[2].c‸ode(2:3)", "Offset 36 · size 3 "],
    ["clear line[2].c‸ode(2,3)", "Offset 36 · size 2 "],
    ["clear i‸d(5:-2)", "Offset 3 · size 2 "],
    ["clear fl‸ags(4)", "Offset 158 · size 2 "],
    ["clear order.ship_to.to‸wn", "Offset 142 · size 10 "],
    ["clear ord‸er(^size(id)+1:2)", "Offset 6 · size 2 "],
    ["xcall show(1,\n  & line[4].c‸ode)", "Offset 93 · size 5 "],
    ["clear line[n].amo‸unt[1,2]", "Offset `15 + (n - 1) * 29` · size 4 · from position `16 + (n - 1) * 29`"],
    ["clear i‸d(2:n)", "Offset 1 · size `n`"],
    ["clear ^m(address.to‸wn, h)", "Offset 20 · size 10 "],
    ["clear ^m(address[3].to‸wn, h)", "In the mapped memory: offset 80"],
    ["clear li‸ne[5]", "It runs past the end of `line`"],
    ["clear line[1].amo‸unt[2]", "Offset unknown · size unknown"],
  ])("%s", (code, expected) => expect(inOrder(code)).toContain(expected));

  test("a later element shows no figure of the first", () => {
    const markdown = inOrder("clear order.line[3].c‸ode");
    expect(markdown).toContain("`code ,a5` in `order.line[3]`");
    expect(markdown).not.toContain("7–11");
  });

  test("an element of an array in a parameter group counts from the group", () => {
    const markdown = hover(`
      subroutine s
        group given ,a
          number ,d5
          marks  ,[8]a3
        endgroup
      proc
        clear given.ma‸rks[3]
      end
    `);
    expect(markdown).toContain("positions 12–14");
  });

  test("a range on a record names the fields that it covers", () => {
    expect(inOrder("clear or‸der(4:8)")).toContain("Covers `order.id` (its bytes 4–6) and `order.line.code`");
  });
});

describe("which declaration a name means", () => {
  const TWINS = "record a\n  x ,a1\n  group g ,a\n    y ,a2\n    x ,a3\n  endgroup\nrecord b\n  y ,a4\n  x ,a5\nproc\n";

  test("an ambiguous path lists its candidates", () => {
    expect(hover(`${TWINS}clear ‸x`)).toBe(
      "`x` is ambiguous. It may mean:\n\n- `a.x` · `a1` · positions 1 · line 2\n- `b.x` · `a5` · positions 5–9 · line 9",
    );
  });

  test("a direct match beats a deeper one, and middle levels may be left out", () => {
    expect(hover(`${TWINS}clear a.‸x`)).toContain("`x ,a1`");
    expect(hover(`${TWINS}clear ‸y`)).toContain("`y ,a4`");
    expect(hover(`${TWINS}clear a.‸y`)).toContain("`y ,a2`");
  });

  test("a DATA variable hides a field only in its block", () => {
    const text = "record\n  v ,a1\nproc\n  begin\n    data v ,a9\n    clear INSIDE\n  end\n  clear AFTER\nend";
    expect(hover(text.replace("INSIDE", "‸v"))).toContain("`v ,a9`");
    expect(hover(text.replace("AFTER", "‸v"))).toContain("`v ,a1`");
  });

  test("a lambda's parameter, another routine's field, a comment and a string mean nothing", () => {
    const record = "record\n  v ,a1\nproc\n";
    expect(hover(`${record}  xcall each(lambda(v) { ‸v + 1 })\nend`)).toBeUndefined();
    expect(hover(`${record}end\nsubroutine other\nproc\n  clear ‸v\nend`)).toBeUndefined();
    expect(hover(`${record}  nop ; ‸v\nend`)).toBeUndefined();
    expect(hover(`${record}  xcall f("‸v")\nend`)).toBeUndefined();
  });

  test("a class record is seen through `this` from a class in another file", () => {
    const markdown = hover(`
      //- base.dbl
      namespace app
      class base
        protected record state
          code ,a3
          constructor ,d2
        endrecord
      endclass
      endnamespace
      //- derived.dbl
      namespace app
      class derived extends base
        method m ,void
        proc
          clear this.state.const‸ructor
        endmethod
      endclass
      endnamespace
    `);
    expect(markdown).toContain("Offset 3 · size 2");
    expect(markdown).toContain("Declared in `base.dbl`");
  });

  test("a Repository field with a prefix, and a field of a global section", () => {
    const text = `
      main
      .include "BIN" repository, record="bin", prefix="b_", end
      global data section shared ,init
        record one
          first ,a7
        record two
          second ,a2
      endglobal
      proc
        b_price = second
      //- app.sch
      Structure BIN DBL ISAM
      Field CODE Type ALPHA Size 6
      Field PRICE Type DECIMAL Size 7
    `;
    expect(hover(text.replace("b_price", "b_pr‸ice"))).toContain("Offset 6 · size 7");
    expect(hover(text.replace("= second", "= sec‸ond"))).toContain("In global section `shared`: offset 7");
  });

  test("the operands of a declaration are uses, and the rest of its line is the declaration", () => {
    expect(hover("record r\n  day ,d8\n  month ,d2 @d‸ay+4")).toContain("`day ,d8`");
    expect(hover("record r\n  day ,d8\n  month ,d‸2 @day+4")).toContain("`month ,d2`");
    expect(hover(ORDER.replace(",address", ",add‸ress"))).toContain("`structure address`");
  });
});

test("a name that is passed to a macro means what the macro's text makes of it", () => {
  const macros =
    ".define AT(i, f) ^m(address[i].`f`, h)\n.define FIRST(f) AT(1, f)\n.define L order.line\n.define LOOP(f) LOOP(f)\n";
  expect(inOrder(`${macros}clear AT(2,\n& to‸wn(3:2))`)).toContain("In the mapped memory: offset 52");
  expect(inOrder(`${macros}clear FIRST(to‸wn)`)).toContain("Offset 20 · size 10");
  expect(inOrder(`${macros}clear AT(‸n, town)`)).toContain("`n ,i4`");
  expect(inOrder(`${macros}clear L[2].co‸de`)).toContain("Offset 35 · size 5");
  expect(inOrder(`${macros}clear LOOP(i‸d)`)).toBeUndefined();
});

test("a macro shows its text and its value", () => {
  expect(inOrder("n = THI‸RD")).toBe("`THIRD` stands for `1+2`\n\nValue 3\n\nDefined on line 1");
  expect(hover("record\n  f ,a WI‸DTH", { defines: { WIDTH: "8" } })).toContain(
    "Defined by the target or the configuration",
  );
});

describe("PL/B", () => {
  const TRIP = dedent(`
    Second EQU 2
    Stop   RECORD DEFINITION
    Town   DIM 12
    Miles  FORM 3.1
           RECORDEND
    Trip   RECORD
    Van    DIM 4
    Stops  RECORD (3) LIKE Stop
           RECORDEND
  `);
  const inTrip = (line) => hover(`${TRIP}${line}\n`, { language: "plb" });

  test("a use with a subscript, as written to a file", () => {
    const markdown = inTrip("  MOVE Trip.Stops(Second).Mi‸les TO Total");
    expect(markdown).toContain("`Miles FORM 3.1` in `Trip.Stops(Second)`");
    expect(markdown).toContain("Offset 33 · size 5 · positions 34–38");
    expect(markdown).toContain("As written to a file");
  });

  test("%RECORDLABELS gives its text and the size of its DIM, and marks what is unconfirmed", () => {
    const markdown = inTrip("Names %RECORD‸LABELS Stop,1");
    expect(markdown).toContain("`Names DIM 11`");
    expect(markdown).toContain('Generates `"TOWN|MILES|"`');
    expect(markdown).not.toContain("nested record");
    expect(inTrip("Names %RECORD‸LABELS Trip")).toMatch(/Unconfirmed:.*nested record/);
  });

  test("the text is there wherever the directive is hovered", () => {
    expect(inTrip("Names %RECORDLABELS St‸op,1")).toContain("TOWN|MILES|");
  });
});

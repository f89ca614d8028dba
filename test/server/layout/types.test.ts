import { describe, expect, test } from "vitest";
import { layoutsOf } from "../../../server/layout/tree";
import { checkLayout } from "../../support/layout";

const checkField = (type, figure, target) => checkLayout(`record\n f ,${type} ;= 0 ${figure}\n`, { target });

describe("the size of each type", () => {
  test.each([
    ["a12", 12],
    ["A 12", 12],
    ["d03", 3],
    ["d9.2", 9],
    ["d 9.2", 9],
    ["i1", 1],
    ["i8", 8],
    ["boolean", 4],
    ["byte", 1],
    ["short", 2],
    ["int", 4],
    ["integer", 4],
    ["long", 8],
    ["p5", "3 unconfirmed"],
    ["p6.2", "4 unconfirmed"],
    ["D_RFA_TYPE", 6],
    ["2 D_MAXINT", "16 unconfirmed"],
    ["i3", "?"],
    ["a", "?"],
    ["Mystery", "?"],
    ["int?", "?"],
  ])("%s is %s bytes", (type, figure) => checkField(type, figure));

  test.each([
    ["D_ADDR", "unix32", 4],
    ["D_ADDR", "unix64", 8],
    ["D_ADDR", "dotnet", "8 unconfirmed"],
    ["D_NATINT", "windows32", 4],
    ["D_NATINT", "windows64", "4 unconfirmed"],
    ["string", "windows32", 4],
    ["@*", "windows64", 4],
    ["[#]int", "unix64", 4],
    ["System.DateTime", "dotnet", 8],
    ["DateTime", "windows64", "?"],
    ["float", "windows64", "?"],
    ["double", "unix32", "28 unconfirmed"],
    ["[#,#]a", "dotnet", 8],
    ["@List<Dictionary<string, [#]int>>", "dotnet", 8],
    ["decimal", "openvms", 28],
    ["decimal", "dotnet", 16],
    ["double", "dotnet", 8],
    ["double", "windows64", 28],
    ["System.Int64", "dotnet", 8],
    ["D_HANDLE", "dotnet", 4],
  ])("%s on %s is %s bytes", (type, target, figure) => checkField(type, figure, target));

  test.each([
    ['a*, "four"', 4],
    [`a*, 'it''s'`, 4],
    ['a*, "ab" "cd" "e"', 5],
    ['a*, "a;b"', 3],
    ['a*, %char(9) + "x"', 2],
    ['a*, "né"', 3],
    ['[2]a*, "ab", "cd"', 4],
    ['[2]a*, "ab", "c"', "4 unconfirmed"],
    ['3a*, "a", "bcd"', "9 unconfirmed"],
    ['a, "seven!!"', 7],
    ["d, 12.5", "3 unconfirmed"],
    ["[2]d*, 123, 4.56", "10 unconfirmed"],
    ["a ^o(17)", 15],
    ["a ^x(1F)", 31],
    ["a ^o(18)", "?"],
    ["a ^b(102)", "?"],
    ["a ^x(1G)", "?"],
    ["d*, -1250", "4 unconfirmed"],
  ])("%s takes its size, %s, from its value", (type, figure) => checkField(type, figure));
});

test.each(["\n", "\r\n"])("a literal that is open at the line end %j goes on after the `&`", (end) => {
  checkLayout(`record${end} f ,a*, "ab;c${end}   & d""e" ;= 0 8${end} g ,a1 ;= 8 1${end}`);
});

test("a group's number without a type is its size", () => {
  checkLayout(`
    .define ROOM 4
    record
      group lid ,12         ;= 0 12
        rim ,d2
      endgroup
      group half ,ROOM+2 ,x ;= 0 6
        top ,a1
      endgroup
      tail ,a1              ;= 12 1
  `);
});

describe("sizes that are expressions", () => {
  test("macros, literals, arithmetic and ^SIZE", () => {
    checkLayout(`
      .define ROWS 3
      .define LEN  4
      literal
        wide ,i4, LEN * 5
        auto ,i, 7                    ;= 4 4
      record r
        f1 ,a LEN                     ;= 0 4
        f2 ,a(LEN + 1)                ;= 4 5
        f3 ,ROWS a2                   ;= 9 6
        f4 ,[ ROWS - 1 ] d LEN.1      ;= 15 8
        f5 ,a^size(r.f3)              ;= 23 2
        f6 ,a %size(f3[])             ;= 25 6
        f7 ,[wide/auto]a1             ;= 31 2
        f8 ,a2+3*2                    ;= 33 8
      record
        copy ,a^size(r)               ;= 0 41
        part ,a^size(f4[1])           ;= 41 4
    `);
  });

  test("an undefined name leaves the offsets before it known, and says where it may come from", () => {
    const view = checkLayout(
      `
      .include "WND:vendor.def"
      record                          ;= 0 ?
        head ,a2                      ;= 0 2
        body ,a VENDOR_LEN            ;= 2 ?
        tail ,a1                      ;= ? 1
    `,
      { faults: ["unresolved-include"] },
    );
    const { unknown } = layoutsOf(view)[0].members[2];
    expect(unknown.reason).toContain("`VENDOR_LEN`");
    expect(unknown.cure).toContain("`WND:vendor.def`");
  });

  test("a size that rests on itself is unknown", () => {
    checkLayout(`
      record loop                     ;= 0 ?
        f ,a^size(loop)               ;= 0 ?
    `);
  });

  test("a chain of thousands of sizes is followed from its far end", () => {
    const chain = Array.from({ length: 3000 }, (_, n) => `record r${n + 1}\n f ,a^size(r${n})+1`);
    checkLayout(`record r0\n f ,a1\n${chain.join("\n")} ;= 0 3001\n`);
  });
});

describe("structures and enums as types", () => {
  test("a field has the size and the members of its structure", () => {
    const view = checkLayout(`
      structure point                 ;= 0 6
        x ,d3
        y ,d3
      endstructure
      enum colour
        red
        group ,2
      endenum
      main
      record shape                    ;= 0 23
        tag    ,a1
        corner ,[3]point              ;= 1 18
        paint  ,colour                ;= 19 4
        peek   ,d3 @corner.y          ;= 4 3
      proc
      endmain
    `);
    const corner = layoutsOf(view)[1].members[1];
    expect(corner.members.map(({ name, offset }) => [name, offset])).toEqual([
      ["x", 1],
      ["y", 4],
    ]);
  });

  test("the nearest namespace wins, and ^GLOBAL reaches past it", () => {
    checkLayout(`
      structure key
        f ,a1
      endstructure
      namespace shop
        structure key
          f ,a2
        endstructure
        class till
          record
            near ,key                 ;= 0 2
            far  ,^global.key         ;= 2 1
          endrecord
        endclass
      endnamespace
    `);
  });

  test("a structure of another file is found through an import, and not without one", () => {
    checkLayout(`
      //- uses.dbl
      import shop.types
      subroutine s
      record
        price ,money                  ;= 0 9
        full  ,shop.hidden.secret     ;= 9 2
        bare  ,secret                 ;= 11 ?
      proc
      end
      //- types.dbl
      namespace shop.types
        structure money
          amount ,d9.2
        endstructure
      endnamespace
      namespace shop.hidden
        structure secret
          f ,a2
        endstructure
      endnamespace
    `);
  });

  test("files that disagree about a structure leave it unknown, and files that agree do not", () => {
    checkLayout(`
      //- uses.dbl
      main
      record
        same  ,alike                  ;= 0 3
        other ,differs                ;= 3 ?
      proc
      end
      //- one.dbl
      structure alike
        f ,a3
      endstructure
      structure differs
        f ,a1
      endstructure
      //- two.dbl
      structure alike
        f ,a3
      endstructure
      structure differs
        f ,a2
      endstructure
    `);
  });

  test("structures that hold each other are unknown from that field on", () => {
    checkLayout(`
      structure hen                   ;= 0 ?
        age ,d2                       ;= 0 2
        lays ,egg                     ;= 2 ?
      endstructure
      structure egg                   ;= 0 ?
        holds ,hen                    ;= 0 ?
      endstructure
    `);
  });

  test("a generic parameter has no size", () => {
    checkLayout("structure box<T(class, new)>\n n ,i4 ;= 0 4\n item ,T ;= 4 ?\nendstructure\n", { target: "dotnet" });
  });

  test("a CLS structure is known only where the runtime has no choice", () => {
    checkLayout(
      `
      cls structure tight             ;= 0 8 unconfirmed
        x ,int
        y ,int                        ;= 4 4 unconfirmed
        public static origin ,int     ;= ? 4
        public method area, int
        proc
          mreturn x * y
        endmethod
      endstructure
      cls structure padded            ;= 0 ?
        b ,byte
        n ,long                       ;= ? 8
      endstructure
    `,
      { target: "dotnet" },
    );
  });
});

describe("PARTIAL structures", () => {
  const first = "partial structure part ;= 0 SIZE\n one ,a2 ;= OFFSET 2\nendstructure\n";
  const second = "partial structure part\n two ,a3\nendstructure\n";

  test("in one file they follow one another", () => {
    checkLayout(first.replace("SIZE", "5").replace("OFFSET", "0") + second.replace("a3", "a3 ;= 2 3 unconfirmed"));
  });

  test("across the files of a program the size is known and the offsets are not", () => {
    const own = first.replace("SIZE", "5").replace("OFFSET", "?");
    checkLayout(`//- a.dbl\n${own}//- b.dbl\n${second}//- dbl-layout.json\n{ "programs": { "all": ["*.dbl"] } }`);
  });

  test("parts that are not known to be compiled together leave the size unknown", () => {
    checkLayout(`//- a.dbl\n${first.replace("SIZE", "?").replace("OFFSET", "?")}//- b.dbl\n${second}`);
  });
});

test("`^SIZE` sees a PARTIAL structure as one, and finds a member of any part", () => {
  checkLayout(`
    partial structure pallet
      tag ,a6
    endstructure
    partial structure pallet
      weight ,d5
    endstructure
    record load
      first ,pallet                   ;= 0 11
      copy  ,a^size(pallet)           ;= 11 11
      net   ,d^size(first.weight)     ;= 22 5
      gross ,d^size(pallet.weight)    ;= 27 5
  `);
});

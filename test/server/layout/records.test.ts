import { describe, expect, test } from "vitest";
import { parseCompilerVersion } from "../../../grammar/model/compiler";
import { layoutsOf } from "../../../server/layout/tree";
import { checkLayout } from "../../support/layout";

describe("the figures of the manual", () => {
  test("an 11-byte section, and records of 21 and 14 bytes with their overlays", () => {
    checkLayout(`
      global data section tally ,init   ;= 0 11
      record counts                     ;= 0 11
        total  ,d5, 7                   ;= 0 5
        parts  ,3d2, 1, 2, 3            ;= 5 6
      record ,x                         ;= 0 3
        head   ,d2                      ;= 0 2
        mark   ,a1                      ;= 2 1
      endglobal
      record crate                      ;= 0 21
        label  ,a13, "Thirteen long"    ;= 0 13
        grade  ,a2                      ;= 13 2
        mass   ,d6                      ;= 15 6
      record ,x                         ;= 0 10
        first  ,a3                      ;= 0 3
        second ,a7                      ;= 3 7
      record lid ,x                     ;= 0 6
        most   ,a5                      ;= 0 5
        rest   ,a1                      ;= 5 1
      record                            ;= 0 14
        route  ,a7                      ;= 0 7
        stops  ,d7                      ;= 7 7
      record leg ,x                     ;= 0 7
        from   ,a3                      ;= 0 3
        to     ,d4                      ;= 3 4
    `);
  });

  test("an array of nested groups takes 19,000 bytes", () => {
    checkLayout(`
      record fleet                      ;= 0 19000
        group vessel ,[100]a            ;= 0 19000
          title ,a30                    ;= 0 30
          group home ,a                 ;= 30 70
            quay ,a20                   ;= 30 20
            group place ,a              ;= 50 50
              town ,a40                 ;= 50 40
              code ,d10                 ;= 90 10
            endgroup
          endgroup
          group agent ,a                ;= 100 90
            title ,a40                  ;= 100 40
            group place ,a              ;= 140 50
              town ,a40                 ;= 140 40
              code ,d10                 ;= 180 10
            endgroup
          endgroup
        endgroup
    `);
  });

  test("three routines see one global section through their own fields", () => {
    checkLayout(`
      subroutine owner
      global data section pool, init    ;= 0 12
      record water
        one   ,a3, "uvw"                ;= 0 3
        two   ,a4                       ;= 3 4
        three ,a5                       ;= 7 5
      endglobal
      proc
      endsubroutine
      subroutine reordered
      global data section pool          ;= 0 12
      record water
        three ,a5                       ;= 0 5
        one   ,a3                       ;= 5 3
        two   ,a4                       ;= 8 4
      endglobal
      proc
      endsubroutine
      subroutine resized
      global pool                       ;= 0 12
      record water
        one   ,a6                       ;= 0 6
        two   ,a2                       ;= 6 2
        three ,a4                       ;= 8 4
      endglobal
      proc
      endsubroutine
    `);
  });
});

describe("arrays and groups", () => {
  test("real and pseudo arrays are count times size", () => {
    checkLayout(`
      record                 ;= 0 57
        grid  ,[2,3]d4       ;= 0 24
        row   ,5a3           ;= 24 15
              ,[9]a2         ;= 39 18
    `);
  });

  test("a group with a stated size occupies all of it, in each element", () => {
    const view = checkLayout(`
      record                 ;= 0 61
        group slot ,[3]a20   ;= 0 60
          used ,a4           ;= 0 4
        endgroup
        after ,a1            ;= 60 1
    `);
    expect(layoutsOf(view)[0].members[0]).toMatchObject({ elementSize: 20, membersSize: 4, dimensions: [3] });
  });

  test.each([
    ["group g", 6],
    ["group g,", 6],
    ["group g ,d", 6],
    ["group g ,d8.2", 8],
    ["group g ,[2]", 12],
    ["group g ,2a", 12],
    ["group g ,[2]10", 20],
  ])("`%s` around 6 bytes takes %i", (header, size) => {
    checkLayout(`record\n${header} ;= 0 ${size}\n f ,d6\nendgroup\n`);
  });

  test("a parameter group counts from its own start, and its open dimension has no size", () => {
    checkLayout(`
      subroutine post
        first ,a                 ;= 0 ?
        req in group lines ,[*]a ;= 0 ?
          amount ,d5             ;= 0 5
          codes  ,[8]a3          ;= 5 24
        endgroup
      proc
      end
    `);
  });

  test("dimensions whose product cannot be counted are unknown", () => {
    checkLayout(`
      record                                    ;= 0 ?
        vast ,[99999999,99999999,99999999]a9    ;= 0 ?
        next ,a1                                ;= ? 1
    `);
  });
});

describe("overlays", () => {
  test("groups in a row share one base, and add no bytes", () => {
    checkLayout(`
      record                ;= 0 12
        kind ,a2
        day  ,d8
        group parts ,x      ;= 2 6
          year  ,d4         ;= 2 4
          month ,d2         ;= 6 2
        endgroup
        group text ,a ,x    ;= 2 8
          all ,a8
        endgroup
        tail ,a2            ;= 10 2
    `);
  });

  test("in a global section an overlay starts where its base does", () => {
    checkLayout(`
      global section s      ;= 0 13
      record a
        f ,a4
      record b              ;= 4 6
        g ,a6
      record c ,x           ;= 4 2
        h ,a2               ;= 4 2
      record d              ;= 10 3
        i ,a3
      endglobal
    `);
  });

  test("a record may overlay a common, and `,X` on an external common is ignored", () => {
    const view = checkLayout(`
      subroutine s
      global common base
        f ,a8
      record over ,x        ;= 0 2
        g ,a2
      external common other ,x
        h ,a1
      proc
      end
    `);
    const [, over, other] = layoutsOf(view);
    expect([over.base.name, over.overlay, other.overlay]).toEqual(["base", true, false]);
  });

  test("a group that runs past its base leaves what follows unconfirmed", () => {
    checkLayout(`
      record
        short ,a2
        group long ,x       ;= 0 5
          f ,a5
        endgroup
        next ,a9            ;= 2 9 unconfirmed
    `);
  });
});

describe("positions", () => {
  test("a name counts from 0, a number from 1, and the next field starts at the highest end", () => {
    checkLayout(`
      record stamp                ;= 0 23
        moment ,d12
        hour   ,d2 @moment+8      ;= 8 2
        before ,d2 @hour-2        ;= 6 2
        whole  ,a4 @stamp         ;= 0 4
        third  ,a1 @ 3            ;= 2 1
        zone   ,a3                ;= 12 3
        far    ,a2 @21            ;= 20 2
        last   ,a1                ;= 22 1
        sized  ,a1 @moment + %size(zone) ;= 3 1
    `);
  });

  test("in a group a number counts from the group, and a path reaches into groups", () => {
    checkLayout(`
      record
        lead ,a5
        group outer ,[2]a         ;= 5 20
          pad ,a2
          group inner
            deep ,a8              ;= 7 8
          endgroup
          second ,a1 @2           ;= 6 1
          pairs  ,[2]a2 @outer.inner.deep+2 ;= 9 4
        endgroup
        peek ,a1 @inner.deep      ;= 7 1
    `);
  });

  test("an overlay record may position on the fields of its base", () => {
    checkLayout(`
      record base
        a1x ,a4
        b1x ,a6
      record ,x                   ;= 0 7
        part ,a2 @b1x+1           ;= 5 2
    `);
  });

  test("a position that names nothing makes it and what follows unknown", () => {
    const view = checkLayout(`
      record                      ;= 0 ?
        known ,a4                 ;= 0 4
        lost  ,a2 @nowhere        ;= ? 2
        after ,a1                 ;= ? 1
    `);
    expect(layoutsOf(view)[0].members[1].misplaced).toBe("names-nothing");
  });
});

describe("alignment", () => {
  test("nothing is aligned unasked, and `.ALIGN` before a record moves nothing inside it", () => {
    checkLayout(`
      .align quad
      record            ;= 0 5
        flag ,a1
        n    ,i4        ;= 1 4
    `);
  });

  test.each([
    ["word", "windows64", 2],
    ["long", "windows64", 4],
    ["quad", "unix32", 8],
    ["page", "unix64", 512],
    ["4", "unix64", 16],
    ["", "windows64", 8],
    ["", "windows32", 4],
  ])("`.align %s` on %s moves the next field to %i", (boundary, target, offset) => {
    const mark = /^[a-z]/.test(boundary) ? "" : " unconfirmed";
    const view = checkLayout(`record\n f ,a1 ;= 0 1\n.align ${boundary}\n n ,i4 ;= ${offset} 4${mark}\n`, {
      target,
    });
    expect(layoutsOf(view)[0].members[1].gapBefore).toBe(offset - 1);
  });

  test("inside a group the boundary counts from the record", () => {
    checkLayout(`
      record
        lead ,a3
        group g
          f ,a2
      .align long
          n ,i4         ;= 8 4 unconfirmed
        endgroup
    `);
  });

  test.each([
    ["9.5.3", "4 8"],
    ["10.3", "8 8 unconfirmed"],
    ["11.1", "8 8"],
    ["12", "8 8"],
  ])("on .NET, version %s aligns a handle in a named record, and gives %s in an unnamed one", (version, figures) => {
    const text = `record named\n f ,i4\n s ,string ;= 8 8\nrecord\n g ,i4\n t ,string ;= ${figures}\n`;
    checkLayout(text, { target: "dotnet", compiler: parseCompilerVersion(version) });
  });

  test("traditional Synergy aligns no handle", () => {
    checkLayout("record named\n f ,a1\n s ,string ;= 1 4\n", { target: "unix64" });
  });

  test("on .NET, where a structure with a handle starts is unconfirmed", () => {
    const text = "structure box\n s ,string\nendstructure\nrecord r\n f ,a1\n b ,box ;= 1 8 unconfirmed\n";
    checkLayout(text, { target: "dotnet" });
  });
});

test("`.ALIGN` between the records of a section leaves the figures within a record confirmed", () => {
  const { analysis } = checkLayout(`
    global data section shared ,init
    record
      flag ,a1
    .align long
    record
      count ,i4     ;= 4 4 unconfirmed
    endglobal
  `);
  const [count] = analysis.layouts.of(analysis.unit.declarations[0]).members[1].members;
  expect([count.offsetInRecord, count.unconfirmedInRecord]).toEqual([0, undefined]);
});

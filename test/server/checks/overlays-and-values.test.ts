import { describe, expect, test } from "vitest";
import { checkDiagnostics } from "../../support/diagnostics";

describe("overlay-without-base", () => {
  test("a record or group with nothing before it, once", () => {
    checkDiagnostics(`
      subroutine pack
      record ,x                 ;! overlay-without-base «x»
        text ,a4
      record ,x
        more ,a4
      record crate
        group lid ,a ,x         ;! overlay-without-base
          hinge ,a2
        endgroup
      proc
      end
      subroutine ship
      global data section shared
      record ,x                 ;! overlay-without-base
        text ,a4
      endglobal
      proc
      end
    `);
  });

  test("not over a common, after a missing include, after another target's record or in an include alone", () => {
    checkDiagnostics(`
      subroutine one
      common
        total ,d4
      record ,x
        text ,a4
      proc
      end
      subroutine two
      .include "gone.def"
      record ,x
        text ,a4
      proc
      end
      //- three.dbl
      subroutine three
      .ifdef OS_VMS
      record block
        ,a4
      .endc
      .align
      record ,x
        text ,a4
      proc
      end
      //- alone.def
      record ,x
        text ,a4
    `);
  });
});

describe("overlay-too-large", () => {
  test("a record may be as long as its base, and no longer", () => {
    const [{ message, related }] = checkDiagnostics(`
      record stamp
        day ,d8
      record ,x
        year ,d4
      record whole ,x
        text ,a8
      record longer ,x          ;! overlay-too-large «longer»
        text ,a8
        zone ,a3
      record ,x                 ;! overlay-too-large
        tail ,a4 @7
    `);
    expect(message).toMatch(/takes 11 bytes, but record `stamp`.* has 8\. .* add 3 bytes/);
    expect(related).toHaveLength(1);
  });

  test("a positioned field or a group may not leave its record", () => {
    checkDiagnostics(`
      record one
        text ,a6
        fits ,a2 @text+4
        tail ,a4 @text+4        ;! overlay-too-large
      record two
        text ,a6
        group parts ,a ,x       ;! overlay-too-large
          head ,a7
          both ,a7 @head
        endgroup
      record three
        text ,a2
        group parts ,a ,x
          head ,a4
        endgroup
        more ,a2
        beyond ,a2 @21
    `);
  });

  test("not where the base's size is unknown, unconfirmed or another target's", () => {
    checkDiagnostics(`
      record one
        text ,a WIDTH               ;! unknown-name
      record ,x
        all ,a99
      record two
        sum ,p3
      record ,x
        all ,a3
      record three
        text ,a2
      .ifdef OS_VMS
        more ,a2
      .endc
      record ,x
        all ,a4
      record four
        text ,a2
      .include "gone.def"
      record ,x
        all ,a4
    `);
  });
});

test("invalid-position", () => {
  checkDiagnostics(`
    record one
      text ,a6
      first ,a1 @1
      named ,a1 @text+5
      zero ,a1 @0               ;! invalid-position
      before ,a1 @text-1        ;! invalid-position «text-1»
      early ,a1 @later          ;! invalid-position «later»
      later ,a1
    record two
    .include "gone.def"
      unseen ,a1 @elsewhere
  `);
});

describe("initial-value-not-allowed", () => {
  test("in an overlay record, at any depth", () => {
    checkDiagnostics(`
      record stamp
        day ,d8, 20240229
      record ,x
        year ,d4, 19999         ;! initial-value-not-allowed «19999»
        group rest ,a
          month ,d2, 1          ;! initial-value-not-allowed
        endgroup
      .include "gone.def"
        in_another ,d2, 1
    `);
  });

  test("in a record that says STACK, on a traditional target", () => {
    const source = (mark) => `
      subroutine pack ,reentrant
      stack record
        count ,d2, 1            ${mark}
      record
        other ,d2, 1
      proc
      end
    `;
    checkDiagnostics(source(";! initial-value-not-allowed"), { target: "unix64" });
    checkDiagnostics(source(""), { target: "dotnet" });
    checkDiagnostics(source(""));
  });
});

describe("initial-value-too-long", () => {
  test("alphas, decimals and integers", () => {
    checkDiagnostics(`
      record
        fits ,a3, 'i''m'
        joined ,a3, "ab" + "cd"     ;! initial-value-too-long
        second ,[2]a2, "ab", "cde"  ;! initial-value-too-long (error) «"cde"»
        signed ,d3, -999
        zeros ,d1, 007
        long ,d3, 1000              ;! initial-value-too-long
        price ,d5.2, 999.990
        whole ,d5.2, 1000.0         ;! initial-value-too-long
        fine ,d5.2, 1.005           ;! initial-value-too-long
        widest ,d28, 9999999999999999999999999999
        mask ,i1, 255
        least ,i1, -128
        small ,i1, 256              ;! initial-value-too-long (warning)
        unseen ,a1, GREETING        ;! unknown-name
        sized_elsewhere ,a WIDTH, "abc" ;! unknown-name
    `);
  });

  test("not in a DATA variable, which is assigned its value", () => {
    checkDiagnostics(`
      proc
        begin
          data text ,a2, "abc"
        end
      end
    `);
  });

  test("a UTF-8 character counts as its bytes only on a traditional target", () => {
    checkDiagnostics('record\n  word ,a4, "café"');
    checkDiagnostics('record\n  word ,a4, "café" ;! initial-value-too-long', { target: "unix64" });
  });
});

test("too-many-initial-values", () => {
  checkDiagnostics(`
    record
      fewer ,3d2, 1, 2
      exact ,[2,2]d1, 1, 2, 3, 4
      more ,2d1, 1, 2, 3, 4         ;! too-many-initial-values «3, 4»
      single ,a1, "a", "b"          ;! too-many-initial-values
      unseen ,[ROWS]d1, 1, 2        ;! unknown-name
      generic ,int, Sizes.Of<left,right>(3)
  `);
});

test("initial-value-ignored, except for a size or where the lines may serve INIT too", () => {
  checkDiagnostics(`
    subroutine one
    global data section shared
    record
      count ,d2, 123                ;! initial-value-ignored (hint) «123»
      title ,a*, "Stock"
    .include "fields.def"
    endglobal
    .ifdef OWNER
    global data section other ,init
    .else
    global data section other
    .endc
    record
      count ,d2, 12
    endglobal
    global data section owned ,init
    record
      count ,d2, 12
    endglobal
    proc
    end
    //- fields.def
      more ,d2, 12
  `);
});

test("after a missing include, a position may name a macro from it, but still no later member", () => {
  checkDiagnostics(`
    .include "unseen.def"
    record stamp
      year  ,d4 @YEAR_AT
    record date
      month ,d2 @day+4    ;! invalid-position
      day   ,d8
  `);
});

import { describe, expect, test } from "vitest";
import { checkDiagnostics } from "../../support/diagnostics";

test("invalid-type", () => {
  checkDiagnostics(`
    record crate
      group one ,p4             ;! invalid-type «p4»
        part ,a2
      endgroup
      group two ,@string        ;! invalid-type
        part ,a2
      endgroup
      group three ,money        ;! invalid-type
        part ,a2
      endgroup
      group four ,D_GRFA_TYPE
        part ,a2
      endgroup
      group five ,d4.2
        part ,d4
      endgroup
      group six ,i
        part ,i4
      endgroup
    .include "gone.def"
    record
      group seven ,VENDOR_TYPE
        part ,a2
      endgroup
  `);
});

describe("invalid-size", () => {
  test("integers, places, dimensions and missing sizes", () => {
    checkDiagnostics(`
      .define NONE ,0
      record crate
        odd ,i3                 ;! invalid-size «i3»
        even ,i8
        thin ,d2.3              ;! invalid-size
        fraction ,d3.3
        long_field ,d40.10
        group long_group ,d29.2 ;! invalid-size
          part ,a29
        endgroup
        group longest ,d28.28
          part ,d28
        endgroup
        grid ,[2,NONE]a1        ;! invalid-size «NONE»
        one ,[1]a1
        less ,a(2-5)            ;! invalid-size
        bare ,a                 ;! invalid-size
        star ,a*                ;! invalid-size
        given ,a*, "abc"
        unseen ,[ROWS]a WIDTH   ;! unknown-name
    `);
  });

  test("parameters, external data and an include of parameters have no size", () => {
    checkDiagnostics(`
      subroutine pack
        text ,a
        list ,[*]d
      external literal
        limit ,d
      proc
      end
      //- parameters.def
        text ,a
    `);
  });

  const large = (mark) => `
    structure half
      text ,a40000
    endstructure
    structure double            ${mark}
      both ,[2]half
    endstructure
    record user
      whole ,double
    record fits
      text ,a65535
    record too_long             ${mark}
      text ,a65535
      more ,a1
    record of_structures        ${mark}
      both ,[2]half
    record
      many ,[100]a1000
      wide ,a65536              ${mark}
      group both ,a             ${mark}
        halves ,[2]a40000
      endgroup
  `;
  test("65,535 bytes are the limit on 32-bit targets only", () => {
    checkDiagnostics(large(";! invalid-size"), { target: "windows32" });
    for (const target of ["windows64", "dotnet", undefined]) checkDiagnostics(large(""), { target });
  });

  test("a size too large to count is a fault even in an unnamed record", () => {
    checkDiagnostics(`
      record
        cube ,[999999999,999999999]a99 ;! invalid-size
      proc
      end
    `);
  });

  test("2 GiB is too much on any target", () => {
    checkDiagnostics(`
      record huge               ;! invalid-size
        grid ,[65536,32768]a1
      record just
        grid ,[2147483647]a1
    `);
  });
});

describe("group-overflow", () => {
  test("the stated size is that of one element", () => {
    const [{ message }] = checkDiagnostics(`
      record order
        group lines ,[15]a10    ;! group-overflow «lines ,[15]a10»
          text ,a2000
        endgroup
        group each ,[15]a10     ;! group-overflow
          text ,a11
        endgroup
        group full ,[15]a10
          text ,a6
          rest ,a4
        endgroup
    `);
    expect(message).toBe(
      "The members of group `lines` take 2,000 bytes, but it is declared with 10 for each element. Enlarge it or leave its size out.",
    );
  });

  test("overlays add nothing, and an overflow does not spread outwards", () => {
    checkDiagnostics(`
      record order
        group outer ,a8
          group inner ,a4       ;! group-overflow
            text ,a9
          endgroup
          tail ,a4
        endgroup
      record short
        group both ,a4          ;! group-overflow
          text ,a9
        endgroup
      record ,x
        all ,a9
      record other
        group both ,a4
          text ,a4
          group digits ,d ,x
            part ,d4
          endgroup
        endgroup
    `);
  });

  test("members of unknown or unconfirmed size count as nothing", () => {
    const [{ message }] = checkDiagnostics(`
      record order
        group sure ,a4          ;! group-overflow
          text ,a5
          other ,a WIDTH        ;! unknown-name
        endgroup
        group unsure ,a4
          text ,a4
          other ,a WIDTH        ;! unknown-name
          packed ,p9
        endgroup
    `);
    expect(message).toContain("at least 5 bytes");
  });

  test("sizes that depend on the target count once it is known", () => {
    const source = (mark) => `
      .ifdef OS_VMS
      .define PATH ,8
      .else
      .define PATH ,260
      .endc
      record order
        group by_type ,a16      ${mark}
          sum ,decimal
        endgroup
        group by_macro ,a16     ${mark}
          file ,a PATH
        endgroup
        group by_branch ,a16    ${mark}
          file ,a16
      .ifndef OS_VMS
          drive ,a2
      .endc
        endgroup
    `;
    checkDiagnostics(source(""));
    checkDiagnostics(source(";! group-overflow"), { target: "unix64" });
  });
});

import { describe, expect, test } from "vitest";
import { lineNumberOf } from "../../../grammar/model/source";
import { checkDiagnostics } from "../../support/diagnostics";

describe("duplicate-name", () => {
  test("a group named like a field of its record, in any letter case, points to the first", () => {
    const [{ message, related }] = checkDiagnostics(`
      record crate
        seal ,a5
        group SEAL ,a       ;! duplicate-name (error) «SEAL»
          maker ,a10
          lot ,a4
        endgroup
    `);
    expect(message).toBe("`SEAL` is already declared in record `crate`, on line 2. Rename one of the two.");
    expect(related.map(({ place }) => lineNumberOf(place))).toEqual([2]);
  });

  test("two groups of one parent, but not of two", () => {
    checkDiagnostics(`
      record rota
        group shift ,[12]a
          hours ,d5
        endgroup
        group shift ,d      ;! duplicate-name
          hours ,d12
        endgroup
        group home ,a
          group place ,a
            town ,a40
          endgroup
        endgroup
        group work ,a
          group place ,a
            town ,a40
          endgroup
        endgroup
    `);
  });

  test("records of one routine or class, its global sections included", () => {
    checkDiagnostics(`
      subroutine one
      global data section shared
      record totals
        sum ,d4
      endglobal
      record totals         ;! duplicate-name
        count ,d4
      proc
      end
      namespace app
      class box
        record totals
          sum ,d4
        endrecord
        record totals       ;! duplicate-name
          count ,d4
        endrecord
        method fill ,void
          record totals
            sum ,d4
        proc
        end
      endclass
      endnamespace
    `);
  });

  test("enum members, and members of the parts of one structure", () => {
    checkDiagnostics(`
      enum tone
        low
        low                 ;! duplicate-name
      endenum
      partial structure pair
        left ,a1
      endstructure
      partial structure pair
        right ,a1
        left ,a2            ;! duplicate-name
      endstructure
    `);
  });

  test("in one common of a subroutine, too", () => {
    checkDiagnostics("subroutine one\ncommon\n  total ,d4\n  total ,d4 ;! duplicate-name\nproc\nend");
  });

  test("not fillers, unnamed records or commons, branches, or names that objects have", () => {
    checkDiagnostics(`
      subroutine one
      common
        total ,d4
      common
        total ,d4
      record
        ,a1
        ,a1
        constructor ,a1
        valueOf ,a1
      .ifdef WIDE
        code ,a8
      .else
        code ,a4
      .endc
      record
        code ,a4
      proc
      end
    `);
  });

  test("not across a missing include, which may have started another record", () => {
    checkDiagnostics(`
      record crate
        seal ,a5
      .include "gone.def"
        seal ,a5
    `);
  });

  test("under a conditional on the target, only once the target is known", () => {
    const source = (mark) => `
      record crate
        seal ,a5
      .ifndef OS_VMS
        seal ,a6            ${mark}
      .endc
    `;
    checkDiagnostics(source(""));
    checkDiagnostics(source(";! duplicate-name"), { target: "unix64" });
  });

  test("under a guard that a missing include may define, but not under the file's own", () => {
    checkDiagnostics(`
      .include "WND:tools.def"
      record crate
        seal ,a5
        lid ,a5
      .ifndef VENDOR_SEAL
        seal ,a6
      .endc
      .ifndef OWN_LID
      .define OWN_LID
        lid ,a6             ;! duplicate-name
      .endc
    `);
  });

  test("a record that is included twice says so", () => {
    const [{ message }] = checkDiagnostics(`
      .include "crate.def"
      .include "crate.def"
      proc
      end
      //- crate.def
      record crate          ;! duplicate-name
        seal ,a5
    `);
    expect(message).toContain("is included twice in the main routine");
  });
});

describe("empty-declaration", () => {
  test("is an error for a record and a structure, and a warning for a group", () => {
    checkDiagnostics(`
      structure blank       ;! empty-declaration (error) «blank»
      endstructure
      record nothing        ;! empty-declaration (error)
      record crate
        group lid ,a4       ;! empty-declaration (warning)
        endgroup
      record                ;! empty-declaration «record»
      proc
      .ifdef DEBUG
      .endc
      end
    `);
  });

  test("not a bare RECORD that makes a structure local, nor where members may be unseen", () => {
    checkDiagnostics(`
      record
      structure local_one
        id ,d4
      record only_on_vms
      .ifdef OS_VMS
        rab ,a68
      .endc
      record from_elsewhere
      .include "gone.def"
      record
      .include "whole.def"
      proc
      end
      //- whole.def
      record with_its_own_header
        id ,d4
      //- header.def
      record continued
    `);
  });

  test("not a .NET structure that has only methods", () => {
    checkDiagnostics(`
      public cls structure marker
        public method show ,void
        proc
        endmethod
      endstructure
    `);
  });
});

describe("missing-endstructure", () => {
  test("only a global structure needs its end", () => {
    checkDiagnostics(`
      structure pallet      ;! missing-endstructure (warning) «pallet»
        tag ,a6
      structure ended
        tag ,a6
      endstructure
      record
        count ,d2
      structure in_the_main_routine
        tag ,a6
      proc
      end
    `);
  });

  test("not where a missing include may have started the routine, nor in an include file alone", () => {
    checkDiagnostics(`
      .include "gone.def"
      structure pallet
        tag ,a6
      proc
      end
      //- alone.def
      structure pallet
        tag ,a6
    `);
  });
});

test("a line that cannot be read has one diagnostic, and what follows it none", () => {
  checkDiagnostics(`
    record crate
      group lid ,a
        hinge ,[            ;! syntax
        hinge ,a2
      endgroup
    record ,x
      all ,a90
  `);
});

test("a group without its end has one diagnostic", () => {
  checkDiagnostics(`
    record crate
      group lid ,a4         ;! unclosed-block
        seal ,a4
      seal ,a20
  `);
});

test("members from the Repository, schemas and PL/B are not held to DBL's rules", () => {
  checkDiagnostics(`
    record
    .include "BIN" repository, norecord
    proc
    end
    //- app.sch
    ; SYNERGY DATA LANGUAGE OUTPUT
    Structure BIN DBL ISAM
    Field CODE Type ALPHA Size 6
    Field WIDE Type ALPHA Size 9 Overlay CODE:0
    //- pay.pls
    Pay RECORD
    Rate DIM 4
    Rate DIM 4
        RECORDEND
  `);
});

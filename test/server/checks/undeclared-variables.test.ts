import { test } from "vitest";
import { checkDiagnostics } from "../../support/diagnostics";

test("a word that is one keystroke from an unused name, whatever is missing", () => {
  checkDiagnostics(`
    subroutine weigh
      a_paracel ,a
    .include "site.def"
    record
      tare ,d4
      line1 ,a4
      a_limit ,d4
    proc
      tare = a_parcel ;! unknown-name (warning) «a_parcel»
      tare = line2 + D_LIMIT + tares
    end`);
});

test("a write to a name that nothing declares", () => {
  checkDiagnostics(`
    subroutine weigh
    proc
      tare = FROM_BUILD ;! unknown-name (warning) «tare»
      incr gross ;! unknown-name
      tare = 2
    end`);
});

test("the Toolkit's include explains only names with a prefix, and another include any", () => {
  checkDiagnostics(`
    subroutine weigh
    .include "WND:tools.def"
    proc
      g_select = 1
      tare = 1 ;! unknown-name
    end
    //- other.dbl
    subroutine count
    .include "site.def"
    proc
      tare = 1
    end`);
});

test("a base class, a branch that is left out, a setter and a loop declare names too", () => {
  checkDiagnostics(`
    namespace depot
    class scale extends Control
      method reset ,void
      proc
        width = 0
      endmethod
    endclass
    class crate
      public property load ,int
        method set
        proc
          value = 1
        endmethod
      endproperty
    endclass
    endnamespace
    subroutine weigh
    record
      all ,[#]int
    .ifdef NEVER
      tare ,d4
    .endc
    proc
      tare = 1
      foreach data each in all
        each = 1
    end`);
});

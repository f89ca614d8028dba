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

test("READS writes to its record, and OPEN to a channel that it assigns", () => {
  checkDiagnostics(`
    subroutine weigh
    record
      ticket ,a20
    proc
      open(scale = %syn_freechn, i, "scale.txt") ;! unknown-name (warning) «scale»
      reads(1, docket) ;! unknown-name (warning) «docket»
      reads(1, slip, done) ;! unknown-name (warning) «slip»
      open(BUILD_CHANNEL, i, "scale.txt")
      reads(BUILD_CHANNEL, ticket)
    done,
    end`);
});

test("a missing include or a macro may explain what READS and OPEN write to", () => {
  checkDiagnostics(`
    subroutine weigh
    .include "site.def"
    proc
      open(scale = %syn_freechn, i, "scale.txt")
      reads(scale, docket)
    end
    //- other.dbl
    .define reads(channel, what) nop
    subroutine count
    proc
      reads(1, docket)
    end`);
});

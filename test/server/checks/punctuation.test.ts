import { test } from "vitest";
import { checkDiagnostics } from "../../support/diagnostics";

test("a lost period, comma or semicolon is reported after a missing include too", () => {
  checkDiagnostics(`
    define LIMIT 4 ;! syntax
    subroutine weigh
      req in tare ;n ;! syntax
      gross ,,@Scale ;! syntax
      net ,n Weight of the goods ;! syntax
    .include "site.def"
    record
      unit ,a2 Name of the unit ;! syntax
    proc
    end`);
});

test("a mistyped .ELSE in a branch that is left out, but not the ELSE of code", () => {
  checkDiagnostics(`
    main
    record
    .ifdef NEVER
      tare ,d4
    else ;! syntax
      tare ,d6
    .endc
    proc
      if (1) then nop
    .ifdef NEVER
      else
    .endc
    end`);
});

test("a mistyped class of another file or of the language", () => {
  checkDiagnostics(`
    import depot
    subroutine weigh
    record
      one ,@Baalance ;! unknown-type
      all ,@AraryList ;! unknown-type
      other ,@Balances
    proc
    end
    //- balance.dbl
    namespace depot
    class Balance
    endclass
    endnamespace`);
});

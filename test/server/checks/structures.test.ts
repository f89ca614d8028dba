import { describe, expect, test } from "vitest";
import { checkDiagnostics } from "../../support/diagnostics";

test("handle-not-allowed, in a global section or parameter group, also through structures", () => {
  checkDiagnostics(`
    structure inner
      group names ,a
        text ,string
      endgroup
    endstructure
    structure outer
      part ,inner
    endstructure
    structure plain
      id ,d4
    endstructure
    subroutine pack
      item ,@Crate
      group options ,a
        owner ,@Person          ;! handle-not-allowed «@Person»
        id ,plain
      endgroup
    global data section shared
    record
      list ,[#]int              ;! handle-not-allowed
      text ,string              ;! handle-not-allowed
      deep ,outer               ;! handle-not-allowed
      again ,inner              ;! handle-not-allowed
      id ,plain
      unseen ,mystery
      memory ,D_HANDLE
    endglobal
    record
      own ,outer
    proc
    end
  `);
});

test("cls-restriction", () => {
  checkDiagnostics(`
    cls structure faulty
      code ,a4                  ;! cls-restriction «a4»
      sum ,d7.2                 ;! cls-restriction
      count ,i4                 ;! cls-restriction
      whole ,int
      low ,long @whole          ;! cls-restriction
      group parts ,a            ;! cls-restriction
        text ,a2
      endgroup
    endstructure
    cls structure point
      x ,int
    endstructure
    structure line
      start ,point
      bends ,[#]point
      ends ,[2]point            ;! cls-restriction
    endstructure
    main
    record
      memory ,D_HANDLE
      lines ,[2]line
    proc
      ^m(point.x, memory) = 1   ;! cls-restriction «point.x»
    end
  `);
});

test("byref-restriction", () => {
  checkDiagnostics(`
    byref structure not_cls     ;! byref-restriction «byref»
      start ,int
    endstructure
    byref cls structure span
      start ,int
    endstructure
    byref cls structure window
      inner ,span
    endstructure
    cls structure holder
      inner ,span               ;! byref-restriction
    endstructure
    namespace app
    class box
      kept ,span                ;! byref-restriction
      method fill ,void
        byref given ,span
        list ,@List<span>       ;! byref-restriction «span»
        record
          boxed ,@span          ;! byref-restriction
          many ,[#]span         ;! byref-restriction
          fine ,@List<holder>
      proc
        byref data own ,span
      end
    endclass
    endnamespace
  `);
});

test("a BYREF structure of another file", () => {
  checkDiagnostics(`
    record
      kept ,span                ;! byref-restriction
    //- types.dbl
    public byref cls structure span
      start ,int
    endstructure
  `);
});

describe("structure-misuse", () => {
  test("a routine's structure has no storage", () => {
    checkDiagnostics(`
      .define CELL(n) ^m(row[n], memory)
      .define MAPPED(part) ^m(part, memory)
      subroutine pack
      structure row
        code ,a4
        count ,d2
      record
        memory ,D_HANDLE
        first ,row
        count ,d2
      proc
        memory = %mem_proc(DM_ALLOC, ^size(row) * %size(row.code))
        ^m(row[2].code, memory) = first.code
        xcall show(^marray(row.code, memory), ^m(code, memory))
        MAPPED(row.code) = CELL(1)
        count = 1               ; row.code in a comment
        xcall show("row")
        begin
          data second ,row
          data many ,[#]row      ;! structure-misuse
          second = (row)first
          display(1, $scr_clr(code))
        end
        row.code = "A"          ;! structure-misuse «row.code»
        xcall show(row)         ;! structure-misuse
        clear code              ;! structure-misuse
        ^m(row[row.count].code, memory) = "A"   ;! structure-misuse «row.count»
      end
    `);
  });

  test("not after a missing include, which may declare the name or map it", () => {
    checkDiagnostics(`
      subroutine pack
      .include "gone.def"
      structure row
        code ,a4
      proc
        clear code
      end
    `);
  });

  test("^M cannot map a handle, wherever the structure is declared", () => {
    checkDiagnostics(`
      subroutine pack
        memory ,D_HANDLE
      proc
        ^m(person.id, memory) = 1   ;! structure-misuse
        ^m(plain.id, memory) = 1
        ^m(unseen.id, memory) = 1
      end
      //- types.dbl
      structure person
        id ,d4
        name ,string
      endstructure
      structure plain
        id ,d4
      endstructure
    `);
  });
});

describe("circular-structure", () => {
  test("each circle once, and not a structure that only uses one", () => {
    checkDiagnostics(`
      structure self
        group inner ,a
          again ,self           ;! circular-structure «self»
        endgroup
      endstructure
      structure hen
        lays ,egg
      endstructure
      structure egg
        hatches ,hen            ;! circular-structure
      endstructure
      structure farm
        bird ,hen
      endstructure
      structure chain
        next ,@chain
        rest ,[#]chain
        static empty ,chain
      endstructure
    `);
  });

  test("a circle of thousands needs no deep stack", () => {
    const count = 5000;
    const link = (n) =>
      `structure s${n}\n  next ,s${(n + 1) % count} ${n === count - 1 ? ";! circular-structure" : ""}\nendstructure\n`;
    const user = "global data section shared\nrecord\n  first ,s0\nendglobal\n";
    expect(checkDiagnostics(Array.from({ length: count }, (_, n) => link(n)).join("") + user)).toHaveLength(1);
  });
});

test("`^M` of a PARTIAL structure with a handle in one part, also across a continuation", () => {
  checkDiagnostics(`
    partial structure row
      code ,a4
    endstructure
    partial structure row
      title ,string
    endstructure
    proc
      ^m(row.code, memory) = "A"    ;! structure-misuse
      ^m(                           ; the operand follows
      & row.code, memory) = "A"     ;! structure-misuse
    end
  `);
});

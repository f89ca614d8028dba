import { describe, expect, test } from "vitest";
import { applyEdits, checkDiagnostics } from "../../support/diagnostics";

const on = (target) => `//- dbl-layout.json\n{ "target": "${target}" }`;
const routine = (code) => `
structure spot
    aisle ,a2
    levels ,[2]d1
endstructure
subroutine pack
    given ,a
record crate
    label ,a6
    sides ,[3]d2
    cells ,[2,4]a1
    home ,spot
    group lid ,a
        hinge ,a2
    endgroup
record
    title ,string
    parts ,[#]int
literal
    most ,d2, 40
    least ,int, 1
proc
${code}
end
`;

describe("members", () => {
  test("a misspelt one is named, with a fix", () => {
    const text = routine('    crate.lable = "a" ;! unknown-name (warning) «lable»');
    const [{ message, fixes }] = checkDiagnostics(text);
    expect(message).toBe("Record `crate` has no member `lable`. Did you mean `label`?");
    const [{ place }] = fixes[0].edits;
    expect(applyEdits(place.source.text, fixes[0].edits)).toContain('crate.label = "a"');
  });

  test("in groups, in fields of a structure's type, and in subscripts", () => {
    checkDiagnostics(
      routine(`
    crate.lid.hing = "a" ;! unknown-name «hing»
    if (title.eq.label) home.aisel = "a" ;! unknown-name «aisel»
    ^m(spot[2].aisel, given) = "a" ;! unknown-name «aisel»
    sides[crate.nothing] = 1 ;! unknown-name «nothing»
    crate.hinge = crate.home.aisle + crate.Length + label.Trim() + title.Anything ; crate.lable
    title = "crate.lable"`),
    );
  });

  test("a missing include excuses only what it may declare", () => {
    checkDiagnostics(`
subroutine pack
.include "WND:tools.def"
record crate
    label ,a6
endrecord
record open_ended
    label2 ,a6
.include "more.def"
proc
    crate.lable = "a" ;! unknown-name
    crate.SOME_MACRO = open_ended.label3
end`);
  });
});

describe("subscripts and ranges", () => {
  test("their number and order", () => {
    checkDiagnostics(
      routine(`
    cells[1] = "a" ;! invalid-reference (error) «[1]»
    crate.sides[1, sides[2]] = 1 ;! invalid-reference (error)
    home.levels[1,1] = 1 ;! invalid-reference
    label[2] = "a" ;! invalid-reference (warning)
    label(5,2) = "a" ;! invalid-reference (error) «(5,2)»
    label(5:2) = cells[2,4] + cells[] + cells(2,1) + title[1] + parts[9] + given(1:900)
    xcall label(5,2)
    label(5,2)
    reads(1, label)[eof=done]
done,`),
    );
  });

  test("past the field, they fail on .NET", () => {
    const code = `
    sides[4] = 1 ;! invalid-reference (warning)
    label(3:5) = "a" ;! invalid-reference (warning)
    label(3:4) = sides[3]`;
    checkDiagnostics(routine(code) + on("dotnet"));
  });

  test("in traditional Synergy only the end of the record counts", () => {
    // The record has 6 + 6 + 8 + 4 + 2 = 26 bytes.
    const code = `
    label(1:26) = sides[10]
    label(1:27) = "a" ;! invalid-reference (hint)
    sides[11] = 1 ;! invalid-reference (hint)`;
    checkDiagnostics(routine(code) + on("unix64"));
  });
});

test("a literal cannot be written", () => {
  checkDiagnostics(
    routine(`
    most = 1 ;! invalid-reference (error) «most»
    if (most == 2) most += 1 ;! invalid-reference
    incr least ;! invalid-reference
    sides[most] = most
    if most == 3 nop
    begin
        data most ,d2
        most = 2
    end`),
  );
});

test("a name of two unnamed records is at fault only where it is used", () => {
  checkDiagnostics(`
subroutine pack
record
    count ,d2
    spare ,a1
record
    count ,d3
    spare ,a2
proc
    count = 1 ;! unknown-name
end`);
});

test("structures are no data, and a routine's own are no run-time types", () => {
  checkDiagnostics(
    routine(`
    label = spot.aisle ;! structure-misuse
    label = ^m(spot.aisle, given) + ^size(spot.aisle)
    label = ^m(spot(2).aisle, given) ;! structure-misuse (warning) «(2)»`),
  );
  checkDiagnostics(`
subroutine pack
    first ,row ;! structure-misuse (warning)
structure row
    code ,a4
    lock ,a1
record
    rows ,[#]row ;! structure-misuse (error)
    boxed ,@row ;! structure-misuse (error)
    plain ,[2]row
proc
    xcall show(code) ;! structure-misuse
    read(1, plain[1], "a", lock:0)
end`);
});

test("on .NET an external common follows the global one", () => {
  const program = (mark) => `
//- start.dbl
main
common
    total ,d4
    count ,d4
proc
end
//- pack.dbl
subroutine pack
common
    total ,a4 ${mark}
    count ,d2
    other ,d2 ${mark}
proc
end
//- dbl-layout.json
{ "programs": { "depot": ["*.dbl"] }, "target": "${mark ? "dotnet" : "unix64"}" }`;
  checkDiagnostics(program(";! common-mismatch (warning)"));
  checkDiagnostics(program(""));
});

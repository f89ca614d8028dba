import { expect, test } from "vitest";
import { foldsOf } from "../../../server/features/folding";
import { semanticTokensIn } from "../../../server/features/semantic-tokens";
import { openFixture } from "../../support/fixture";
import { finish, wholeOf } from "../../support/navigation";

function folds(text, options) {
  return finish(foldsOf(openFixture(text, options).view)).map(({ firstLine, lastLine, kind }) =>
    `${firstLine + 1}–${lastLine + 1} ${kind ?? ""}`.trim(),
  );
}

test("folds leave the end keyword in sight", () => {
  expect(
    folds(`
      ; One
      ; Two
      ; Three
      main
      record r
        group g ,a
          end ,a1
        endgroup
        last ,a1
      proc
      .ifdef DEBUG
        nop
      .endc
        if (last) begin ; end
          using last select
          ("a"), end = "begin"
          endusing
        end
      endmain
    `),
  ).toEqual(["1–3 comment", "4–18", "5–9", "6–7", "11–12", "14–17", "15–16"]);
});

test("list controls that continue a PL/B statement are no comment", () => {
  const text = ". one\n. two\n. three\n DISPLAY *ES:\n  *N:\n  *N:\n  *N\n";
  expect(folds(text, { language: "plb" })).toEqual(["1–3 comment"]);
});

test("PL/B folds records and the blocks of its code", () => {
  const text = 'R RECORD\nA DIM 1\n RECORDEND\n LOOP\n IF (A = "")\n BREAK\n ENDIF\n REPEAT\n';
  expect(folds(text, { language: "plb" })).toEqual(["1–2", "4–7", "5–6"]);
});

test("names are coloured by what they mean, even where they are spelled like keywords", () => {
  const { view } = openFixture(`
    .define WIDTH 4
    subroutine s
      record ,a
    literal
      top ,i4, 9
    record work
      group ,a WIDTH
      group stop ,a
        data ,a1
      endgroup
    proc
      work.group = record + top ; record
      if (stop.data) stop
    end
  `);
  const tokens = finish(semanticTokensIn(view, wholeOf(view))).map(
    ({ start, end, type, isDeclaration, isReadonly }) =>
      `${view.source.text.slice(start, end)} ${type}${isDeclaration ? " declared" : ""}${isReadonly ? " readonly" : ""}`,
  );
  expect(tokens).toEqual([
    "WIDTH macro declared",
    "record parameter declared",
    "top property declared readonly",
    "work variable declared",
    "group property declared",
    "WIDTH macro",
    "stop property declared",
    "data property declared",
    "work variable",
    "group property",
    "record parameter",
    "top property readonly",
    "stop property",
    "data property",
  ]);
});

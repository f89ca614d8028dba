import fc from "fast-check";
import { expect, test } from "vitest";
import { open } from "../server/workspace/support";
import { missingFromOutlines } from "../support/outline";
import { inSample, openSample } from "./answers";
import { GRAMMARS, mutantsOf } from "./mutations";
import { runs, TIME_ALLOWED } from "./runs";

const DBL_LINES = `
structure crate | struct tray | public byref structure span | {Serial} {Packed(1)} internal structure pallet | endstructure
structure\n & boxed | structure NAMED | structure BUILT(lid) | VISIBLE structure shown | OPEN(opened) | structure ,a3
enum shade | endenum | class depot | public interface store<T> | delegate handler | class outer.inner | endclass
global site | global data section yard, init | global section | global data | endglobal | .global dotted
common | common stock | common ,x | global common shared | external common | endcommon | .common dotted | common NAMED
record | record ,x | record ,a2 | literal | global literal | group lines ,a | endgroup | proc | end | subroutine load
.subroutine dotted | func weigh ,d | function NAMED | VISIBLE sub brief | external function | static function\n & far ,a
bin ,a4 | public count ,d2 | NAMED ,a1 | MEMBER(made) | ,a1 | common ,a2 | static ,a1 | group ,a1 | late\n & ,a1
.define NAMED real | .define BUILT(n) n | .define VISIBLE public | .define OPEN(n) structure n | .define MEMBER(n) n ,a1
.define FILE "part.def" | .include FILE | .include "part.def" | .include part.def | .include "pa"\n & "rt.def"
.include "ITEM" repository, structure, end | .include "ITEM" rep, struct="thing" | .include "ITEM" repository, common
.include "ITEM" repository, norecord | .include "ITEM" repository, group="g" | .include NAMED repository, enum
.ifdef NAMED | .ifndef NAMED | .else | .endc | ; structure remark | class | VISIBLE record | .proc | public\n; class\n & enum far`;

const PLB_LINES = `
\tINCLUDE part.inc | \tinc "part.inc" | TOP include part.inc:VOL remark | . INCLUDE remark.inc | \tINCLUDE\tFILE
FILE DEFINE part.inc | READ DEFINE INCLUDE | \tREAD other.inc | BIN DIM 4 | \t%IF 0 | \t%ENDIF`;

const SCHEMA = "Structure ITEM DBL ISAM\nField CODE Type ALPHA Size 4\n";

test.for([
  ["dbl", "def", DBL_LINES],
  ["pls", "inc", PLB_LINES],
])("the outline lists or marks all that a parse finds: .%s", { timeout: TIME_ALLOWED }, ([main, part, table]) => {
  const lines = fc.constantFrom(...table.slice(1).split(/ \| |\n(?! &|;)/));
  const texts = (pool, maxLength) => fc.array(pool, { maxLength, size: "max" }).map((each) => each.join("\n"));
  const ofPart = lines.filter((line) => !/part\.|FILE|"pa"/.test(line));
  const property = fc.property(texts(lines, 16), texts(ofPart, 5), (text, included) => {
    const { workspace } = open({ [`a.${main}`]: text, [`part.${part}`]: included, "items.sch": SCHEMA });
    expect(missingFromOutlines(workspace.analysis(`/w/a.${main}`).unit)).toEqual([]);
  });
  fc.assert(property, runs(1500));
});

test.for(GRAMMARS)("and so it does in damaged source: $name", { timeout: TIME_ALLOWED }, (grammar) => {
  const workspace = openSample();
  const property = fc.property(mutantsOf(grammar), ({ path, text }) => {
    workspace.setOpenText(inSample(path), text);
    expect(missingFromOutlines(workspace.analysis(inSample(path)).unit)).toEqual([]);
    workspace.closeText(inSample(path));
  });
  fc.assert(property, runs(100));
});

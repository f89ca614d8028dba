// After any edits, a workspace that has kept its work answers as one that has never seen the text before.
import fc from "fast-check";
import { expect, test } from "vitest";
import { Source } from "../../grammar/model/source";
import { diagnose } from "../../server/checks/diagnose";
import { Workspace } from "../../server/workspace/workspace";
import { MemoryFileSystem } from "../support/memory-file-system";
import { answersFor, diagnosticsFor, inSample } from "./answers";
import { runs, TIME_ALLOWED } from "./runs";

const FILES = {
  "main.dbl": `.define WIDTH 4
.include "parts.def"
structure pair
  left ,a WIDTH, "abcd"
  right ,d2
endstructure
namespace shop
class till
  structure coin
    face ,d2
  endstructure
  method open ,void
    drawer ,int
    record
      float ,d5
  proc
    begin
      data coin ,crate
      float = 1
    end
  endmethod
  method shut ,void
  proc
    nop
  endmethod
endclass
endnamespace
subroutine weigh
structure reading
  gram ,d4
endstructure
record scale
  tare ,a3, "abc"
  group dial ,a6
    hand ,[2]a2
  endgroup
proc
  clear tare
  begin
    clear hand
  end
  nop
end
subroutine count
.include "BIN" repository, record="bin", end
record load
  box ,crate
record ,x
  view ,a3
.ifdef WIDE
  more ,a9
  most ,a9
.else
.endc
structure tally
  mark ,d1
endstructure
proc
  clear box
  nop
  nop
endsubroutine
`,
  "other.dbl": `.define DEPTH 1
.include "parts.def"
structure crate
  lid ,a3
endstructure
subroutine stack
record
  two ,pair
  paid ,shop.till.coin
proc
  nop
  nop
end
.include "more.def"
`,
  "more.def": "subroutine more\nrecord\n  tare ,a1\n  rest ,a2\nproc\n  nop\nend\n",
  "parts.def": `structure part
  code ,a DEPTH, "ab"
  kind ,a2, "ab"
endstructure
`,
  "bins.sch": "Structure BIN DBL ISAM\nField ROW Type ALPHA Size 2\nField BAY Type DECIMAL Size 3\n",
  "pay.pls": "Wide EQU 3\n INCLUDE pay.inc\nSlip RECORD\nName DIM Wide\n RECORDEND\nRow VARLIST Rate,Slip\n STOP\n",
  "pay.inc": "Rate FORM 2.2\nSpare DIM Wide\n",
};
const PATHS = Object.keys(FILES);

const DBL_LINES = [
  ...[
    "  extra ,a2",
    '  extra ,a1, "long"',
    "  tare ,a1",
    "  extra ,crate",
    "  ,a5",
    "  & +1",
    '  & ,"x"',
    "  extra",
    "",
  ],
  ...["record", "record ,x", "endrecord", "group g ,a", "endgroup", "endstructure", "structure crate", "proc", "end"],
  ...["  begin", "  data coin ,a1", "  gram = 1", "  mark = 1", "endmethod", "endclass", "subroutine late", "; note"],
  ...[
    ".define WIDTH 2",
    ".define WIDE",
    ".define DEPTH 3",
    ".define tare endrecord ;",
    ".define drawer record",
    ".define a2 a1",
  ],
  ...[
    ".define float ;",
    ".undefine WIDTH",
    ".ifdef coin",
    ".ifdef hand",
    ".else",
    ".endc",
    '.include "parts.def"',
    '.include "lost.def"',
  ],
];
const RESHAPING_MACROS = [
  ".define right endstructure x",
  ".define drawer endclass x",
  ".define shut .",
  ".define tare record r",
];
const LINES = {
  dbl: DBL_LINES,
  def: DBL_LINES,
  sch: ["Field TAG Type ALPHA Size 4", " Size 9", "Group G Type ALPHA", "Endgroup", "Structure BIN DBL ISAM", ""],
  pls: ["Wide EQU 5", "Tag DIM 2", " RECORDEND", " %IFDEF Spare", " %ENDIF", "Inner RECORD", " MOVE Rate,Tag"],
  inc: ["Wide EQU 5", "Rate DIM 7", "Name DIM 1", ""],
};

const step = fc.record({
  path: fc.constantFrom("main.dbl", "main.dbl", "main.dbl", "main.dbl", "other.dbl", ...PATHS),
  action: fc.constantFrom(
    "insert",
    "insert",
    "insert",
    "replace",
    "delete",
    "digit",
    "define",
    "code",
    "code",
    "undo",
    "undo",
  ),
  line: fc.noBias(fc.nat(999)),
  choice: fc.noBias(fc.nat(999)),
  // What was asked before an edit decides what is built, and what is kept.
  asks: fc.constantFrom("nothing", "diagnostics", "diagnostics", "diagnostics", "everything"),
});

function edited(text, { path, action, line, choice }) {
  const lines = text.split("\n");
  const pool = LINES[path.split(".")[1]];
  const at = line % lines.length;
  const code = lines.flatMap((each, index) => (/^ +(nop|clear)/.test(each) ? index : []));
  if (action === "delete") lines.splice(at, 1);
  else if (action === "define" && pool === DBL_LINES) lines.unshift(RESHAPING_MACROS[choice % RESHAPING_MACROS.length]);
  else if (action === "digit") lines[at] = lines[at].replace(/\d/, String((choice % 9) + 1));
  else if (action === "code" && code.length > 0)
    lines.splice(
      code[line % code.length],
      0,
      ["  gram = 1", "  mark = 1", "  nop", "end", "  begin", ".define a2 a1"][choice % 6],
    );
  else lines.splice(at, Number(action === "replace"), pool[choice % pool.length]);
  return lines.join("\n");
}

function openFiles(texts) {
  const files = Object.fromEntries(Object.entries(texts).map(([path, text]) => [inSample(path), text]));
  return new Workspace({ files: new MemoryFileSystem(files), roots: ["/w"] });
}

test(
  "what is kept across edits changes no answer",
  () => {
    const property = fc.property(fc.array(step, { minLength: 4, maxLength: 12 }), (steps) => {
      const texts = { ...FILES };
      const kept = openFiles(texts);
      for (const path of PATHS) diagnose(kept.view(inSample(path)).analysis);
      for (const [index, each] of steps.entries()) {
        texts[each.path] = each.action === "undo" ? FILES[each.path] : edited(texts[each.path], each);
        kept.setOpenText(inSample(each.path), texts[each.path]);
        const asks = index === steps.length - 1 ? "everything" : each.asks;
        if (asks === "nothing") continue;
        const ask = asks === "everything" ? answersFor : diagnosticsFor;
        // One workspace for each file, so that not even an include is shared.
        for (const path of PATHS) expect(ask(kept, path), path).toEqual(ask(openFiles(texts), path));
      }
    });
    fc.assert(property, runs(150));
  },
  TIME_ALLOWED,
);

test("the lines of an edited text start where those of a new one do", () => {
  const text = fc.string({ unit: fc.constantFrom("a", "\r", "\n"), maxLength: 12 });
  const property = fc.property(text, text, (before, after) => {
    const source = new Source("", before);
    expect(source.lineStarts[0]).toBe(0);
    expect([...source.edited(after).lineStarts]).toEqual([...new Source("", after).lineStarts]);
  });
  fc.assert(property, runs(2000));
});

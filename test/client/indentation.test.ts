import { expect, test } from "vitest";
import { DblIndenter } from "../../client/indentation/dbl";
import { SchemaIndenter } from "../../client/indentation/schema";
import { DBL_PROGRAM, SCHEMA } from "../support/typed-programs";

/** Places each line anew, except one that starts with `!`, which its author placed. */
function indented(indenter, text) {
  const place = (line) => {
    const isOwn = line.startsWith("!");
    const words = line.replace(/^!/, "").trim();
    const indent = isOwn ? /^!(\s*)/.exec(line)?.[1] : words && indenter.indentFor(words);
    indenter.read(words, indent);
    return (isOwn ? "!" : "") + indent + words;
  };
  return text.split("\n").map(place).join("\n");
}

test("a whole program and a whole schema", () => {
  expect(indented(new DblIndenter("    "), DBL_PROGRAM)).toBe(DBL_PROGRAM);
  expect(indented(new SchemaIndenter("    "), SCHEMA)).toBe(SCHEMA);
});

test.each([
  [
    "dotted statements",
    ".SUBROUTINE one\n\ta_in ,a\n.include 'x'\nRECORD\n\tf ,a1\n.PROC\n\txreturn\n.END\n.function two\n.proc\n.end",
  ],
  [
    "blocks with and without ends",
    "structure s\n\tf ,a1\nendstructure\ncommon\n\tg ,a1\nexternal function\n\th ,a\nliteral\n\ti ,i4, 1\nproc",
  ],
  [
    "fields named like keywords",
    "record\n\trecord ,a1\n\tgroup ,d2\n\tglobal ,i4\n\tproc ,a1\n\tend ,d8\n\tmain ,a1\n\tf ,a*, 'record x'",
  ],
  ["code that names keywords", "proc\n\trecord = 1\n\tclear record\n\tend_it()\n\tif (a) b = (1)\n\tnop ;begin\nend"],
  [
    "parameter groups",
    "function f ,a\n\trequired in group p ,a\n\t\tq ,a1\n\tendgroup\n\tendparams\nrecord\n\tr ,a1\nproc\nendfunction",
  ],
  [
    "a class",
    `namespace n
\tpublic enum Side
\t\tleft,
\t\tright
\tendenum
\tpublic class Bin extends Place
\t\tprivate record
\t\t\tf ,i4
\t\tendrecord
\t\tpublic readwrite property Size, int
\t\tpublic property Name, string
\t\t\tmethod get
\t\t\tproc
\t\t\t\tmreturn ""
\t\t\tendmethod
\t\tendproperty
\t\tpublic static method Fill, void
\t\t\tin n ,int
\t\t\trecord
\t\t\t\tg ,i4
\t\tproc
\t\t\t.ifdef X
\t\t\tnop
\t\t\t.endc
\t\tendmethod
\tendclass
endnamespace`,
  ],
  [
    "statements that have a body",
    "proc\n\tfor i from 1 thru 3\n\t\tif (a(i) .and.\n\t\t& b)\n\t\t\tnop\n\tusing i select\n\t\t(1),\n\t\t\tnop\n\t\t(),\n\t\tbegin\n\t\t\tnop\n\t\tend\n\tendusing\n\tstop",
  ],
  [
    "the author's own style",
    "main\n!  record\n!     f ,a1\n     g ,a1\n!; Next\n; comes\n  record\n!  .ifdef A\n  .endc\nproc",
  ],
  [
    "a block that each branch opens",
    ".ifdef OWNER\nglobal data section g ,init\n.else\nglobal data section g\n.endc\n\trecord\n\t\tf ,a1\nendglobal\nrecord",
  ],
  ["an end that ends nothing", "!\tf ,a1\n\tendgroup\n\tg ,a1"],
])("%s", (_, text) => {
  expect(indented(new DblIndenter("\t"), text)).toBe(text);
});

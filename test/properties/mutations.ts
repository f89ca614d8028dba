// Damaged versions of the sample application's files, as half-typed and mangled source.
import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import fc from "fast-check";

export const SAMPLE_FOLDER = fileURLToPath(new URL("../../fixtures", import.meta.url));

/** The text of each file, by its path within the sample. */
export const SAMPLE = Object.fromEntries(
  readdirSync(SAMPLE_FOLDER, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .map((path) => [relative(SAMPLE_FOLDER, path).replaceAll("\\", "/"), readFileSync(path, "utf8")]),
);

const split = (list) => list.split("|");
const MARKS = [
  ...split(
    ",|.|;|:|@|&|(|)|[|]|<|>|{|}|\"|'|`|#|%|^|*|-|+|/|=|0|1|7|-1|99999999999|1.5|é|😀| |\t|\n|\r|\r\n|\f|\0|\x1a",
  ),
];
const DBL_LINES = split(
  "record|record r ,x|record ,x|endrecord|group g ,[2]a|group g ,a3 @f ,x|endgroup|structure s|endstructure|" +
    "cls structure c|byref structure b<T>|partial structure s|global data section gs ,init|global gs|endglobal|" +
    "common|external common c|literal|enum e|one ,1|endenum|f ,a4|f ,s|f ,[2,3]s|f ,e|f ,a ^size(f)|g ,a ^size(s)|" +
    'f ,a* ,"text"|f ,[*]d2 ,1,2|f ,3d5.2 @g+2|f ,@string|f ,[#]s|,a2 @1|private f ,i4|public const k ,int ,3|' +
    "static record|stack record|subroutine sub1|function fn ,^val|public method m ,void|property p ,int|method get|" +
    "req in p ,n|endparams|proc|begin|end|data d ,s|^m(s[2].f, h) = f(1:2)|g[1].f = %size(r.g)|xcall sub1(f)|" +
    "class k extends k|endclass|namespace n|endnamespace|import n|endmethod|external function|& ,a1",
);
const DIRECTIVES = split(
  ".define f g|.define M 3|.define M M+M|.define M(a,b) a`b` ,a b|.define record group|.define f|.undefine M|.undefine f|" +
    "M(x,2)|M(M(,),|y ,a M|y ,[M]d M.M|.ifdef f|.ifndef M|.ifdef r.f|.if M > 2|.if ^defined(M) && 1/0|.else|.endc|.ift|.iff|" +
    '.iftf|.align|.align quad|.align M|.include "INC:consignment.def"|.include "price"|.include "missing.def"|' +
    '.include "DRIVER" repository ,record="d" ,prefix="p_" ,end|.include "DEPOT" repository ,group="g" ,dimension="[2]"|.proc|.end',
);
const SCHEMA_LINES = split(
  "Structure S   DBL ISAM|Field F   Type ALPHA   Size 4|Field G   Template T   Dimension 2:3|Template T   Parent T|" +
    "Template T   Type DECIMAL   Size 5   Precision 2|Field O   Type ALPHA   Size 9   Overlay F:2|Group G   Type ALPHA|" +
    'Group R   Reference S   Type ALPHA   Prefix P_|Endgroup|Field S   Type STRUCT   Struct S|   Language Noview|   Description "x|' +
    "Alias A   Structure S|   Alias B   Field F|Enumeration E|   Members A 1, B|Field E   Type ENUM   Enum E|   Long Description|Key K",
);
const XDL_LINES = split(
  'FILE|RECORD|KEY 0|KEY 1|KEY|KEYS 3|SIZE 80|SIZE 0|FORMAT variable|NAME "vehicle.ism"|NAME DAT:x.ism|START 4|START 12:1|' +
    "LENGTH 8|LENGTH 7:200|TYPE decimal:nocase|ORDER desc|DUP y|MOD no|key 2; st 2; len 9|SEG0_POSITION 0|SEG0_LENGTH 3|" +
    'SEG1_LENGTH 0|TYPE dint4|CHANGES yes|AREA 0|IDENT "x|! note',
);
const PLB_LINES = split(
  'R RECORD|R RECORD (3)|D RECORD DEFINITION|L RECORD LIKE R|L RECORD LIKE L| RECORDEND|S LIST| LISTEND|A DIM 4(2,3)|A DIM ^|F FORM 3.2|F FORM "1.5"|' +
    'I INTEGER 3|T INIT "a#"b",0x0D:|N EQU N+1|N CONST "2"|W DEFINE DIM|X W N|Z %RECORDLABELS R,1| %RECORDLABELS L,N| %IF N > 1| %IFDEF A|' +
    " %ELSE| %ENDIF| #IF 0| #ENDIF| INCLUDE driver.inc| INCLUDE payroll.pls|Fn FUNCTION| ENTRY| FUNCTIONEND| MOVE R.A(1) TO F|. note",
);

const filesLike = (pattern) => Object.keys(SAMPLE).filter((path) => pattern.test(path));

export const GRAMMARS = [
  { name: "DBL", languageId: "dbl", paths: filesLike(/\.(dbl|def|gbl)$/), lines: DBL_LINES },
  {
    name: "the preprocessor",
    languageId: "dbl",
    paths: filesLike(/\.(dbl|def|gbl)$/),
    lines: [...DIRECTIVES, ...DIRECTIVES, ...DBL_LINES],
  },
  { name: "schemas", languageId: "dbl-schema", paths: filesLike(/\.sch$/), lines: SCHEMA_LINES },
  { name: "XDL and FDL", languageId: "dbl-xdl", paths: filesLike(/\.xdl$/), lines: XDL_LINES },
  { name: "PL/B", languageId: "plb", paths: filesLike(/\.(pls|inc)$/), lines: PLB_LINES },
];

const place = fc.noBias(fc.nat(999_999)).map((roll) => roll / 1_000_000);
const indexAt = (text, share) => Math.floor(share * (text.length + 1));
const lineAt = (text, share) => text.lastIndexOf("\n", indexAt(text, share) - 1) + 1;

/** An edit is `{ at, remove, insert, atLineStart }`, where `at` is a share of the text's length. */
export function editsOf({ lines }, most) {
  const line = fc.noBias(fc.constantFrom(...lines));
  const word = fc.noBias(fc.constantFrom(...new Set(lines.flatMap((each) => each.split(/\s+/)))));
  const edit = fc.oneof(
    fc.record({ at: place, remove: fc.nat(3), insert: fc.oneof(fc.constantFrom("", ...MARKS), word) }),
    fc.record({ at: place, remove: fc.nat(300), insert: fc.constant("") }),
    {
      weight: 3,
      arbitrary: fc.record({
        at: place,
        remove: fc.constant(0),
        insert: fc.array(line, { minLength: 1, maxLength: 8 }).map((each) => `${each.join("\n")}\n`),
        atLineStart: fc.constant(true),
      }),
    },
  );
  return fc.array(edit, { minLength: 1, maxLength: most, size: "max" });
}

export function applyEdit(text, { at, remove, insert, atLineStart }) {
  const start = atLineStart ? lineAt(text, at) : indexAt(text, at);
  return text.slice(0, start) + insert + text.slice(start + remove);
}

/** `{ path, text }` */
export function mutantsOf(grammar) {
  return fc
    .tuple(fc.constantFrom(...grammar.paths), editsOf(grammar, 14))
    .map(([path, edits]) => ({ path, text: edits.reduce(applyEdit, SAMPLE[path]) }));
}

// Input made to exhaust or confuse the product. The tests check each outcome, and the benchmark times each one.
import { execFileSync } from "node:child_process";
import { mkdirSync, symlinkSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CLI } from "./language-client.mjs";

const HEAP_CAP = "--max-old-space-size=512";

const MIB = 2 ** 20;
const times = (count, line) => Array.from({ length: count }, (_, index) => `${line(index)}\n`).join("");
const record = (members) => `record first\n  code ,a4\n${members}\nproc\nend\n`;
const fields = (count) => times(count, (index) => `  field${index} ,a3`);
const doubling = (levels, file) => Object.fromEntries(Array.from({ length: levels }, (_, level) => file(level)));
const limit = (words) => ({ code: "limit-exceeded", words });
const hasLinksAndPipes = process.platform !== "win32";

/**
 * Each has `files` (the first is the one that is checked) and may `prepare` more. `finds` is the code and the words of
 * a diagnostic that must come, or null if none may; `size` is what `layout` must give for the first layout, unless
 * `layoutRefuses` has the words of its refusal.
 */
export const BAD_INPUTS = [
  {
    name: "a file that includes itself",
    files: () => ({ "main.dbl": '.include "main.dbl"\n' }),
    finds: limit(/32 deep/),
  },
  {
    name: "two files that include each other twice",
    files: () => ({
      "main.dbl": record('.include "a.def"'),
      "a.def": '.include "b.def"\n.include "b.def"\n',
      "b.def": '.include "a.def"\n.include "a.def"\n',
    }),
    finds: limit(/32 deep/),
    size: null,
  },
  {
    name: "includes that double at every level",
    files: () => ({
      "main.dbl": record('.include "level0.def"'),
      ...doubling(28, (level) => [`level${level}.def`, `.include "level${level + 1}.def"\n`.repeat(2)]),
      "level28.def": "  ,a1\n",
    }),
    finds: limit(/10,000 inclusions/),
    size: null,
  },
  {
    name: "over 64 MiB of included fields",
    files: () => ({ "main.dbl": record('.include "big.def"\n'.repeat(90)), "big.def": fields(50_000) }),
    finds: limit(/64 MiB of text/),
    size: null,
  },
  {
    name: "over 64 MiB of included fillers",
    files: () => ({ "main.dbl": record('.include "big.def"\n'.repeat(900)), "big.def": ",a1\n".repeat(25_000) }),
    finds: limit(/64 MiB of text/),
    size: null,
  },
  {
    name: "over 64 MiB of included comments",
    files: () => ({ "main.dbl": record('.include "big.def"\n'.repeat(70)), "big.def": "; note\n".repeat(MIB / 7) }),
    finds: limit(/64 MiB of text/),
    size: null,
  },
  {
    name: "a source file over 64 MiB",
    files: () => ({ "main.dbl": record("") }),
    prepare: (folder) => truncateSync(join(folder, "main.dbl"), 65 * MIB),
    layoutRefuses: /64 MiB/,
    finds: limit(/64 MiB/),
  },
  {
    name: "an include over 64 MiB",
    files: () => ({ "main.dbl": record('.include "big.def"'), "big.def": "" }),
    prepare: (folder) => truncateSync(join(folder, "big.def"), 65 * MIB),
    finds: limit(/64 MiB/),
    size: null,
  },
  {
    name: "macros that double at every level",
    files: () => ({
      "main.dbl": `.define M0 1\n${times(60, (n) => `.define M${n + 1} M${n}+M${n}`)}${record("  wide ,a M60")}`,
    }),
    finds: limit(/100,000 tokens/),
    size: null,
  },
  {
    name: "many lines whose macros stay just within their limit",
    files: () => ({
      "main.dbl": `.define M0 1\n${times(13, (n) => `.define M${n + 1} M${n}+M${n}`)}${record(times(5000, (n) => `  f${n} ,a M13`))}`,
    }),
    finds: limit(/macros of this file/),
    size: null,
  },
  {
    name: "macros that name each other",
    files: () => ({ "main.dbl": `.define PING PONG\n.define PONG PING\n${record("  wide ,a PING")}` }),
    finds: { code: "unknown-name", words: /leads back to itself/ },
    size: null,
  },
  {
    name: "groups 10,000 deep",
    files: () => ({ "main.dbl": record(times(10_000, (n) => `group g${n} ,a`) + "endgroup\n".repeat(10_000)) }),
    finds: limit(/Groups nest more than 100 deep/),
    size: null,
  },
  {
    name: "conditionals 10,000 deep",
    files: () => ({ "main.dbl": record(".ifndef NOTHING\n".repeat(10_000) + ".endc\n".repeat(10_000)) }),
    finds: limit(/Conditionals nest more than 100 deep/),
    size: null,
  },
  {
    name: "parentheses 10,000 deep",
    files: () => ({ "main.dbl": record(`  wide ,a ${"(".repeat(10_000)}1${")".repeat(10_000)}`) }),
    finds: limit(/Parentheses nest more than 100 deep/),
    size: null,
  },
  {
    name: "a sum of 50,000 terms",
    files: () => ({ "main.dbl": record(`  wide ,a (${"1+".repeat(49_999)}1)`) }),
    finds: null,
    size: 50_004,
  },
  {
    name: "structures that double at every level",
    files: () => ({
      "main.dbl": `structure s0\n  a ,a1\nendstructure\n${times(25, (n) => `structure s${n + 1}\n  l ,s${n}\n  r ,s${n}\nendstructure`)}`,
    }),
    finds: null,
    layoutRefuses: /1,000,000 members/,
  },
  {
    name: "a line of 30 MiB",
    files: () => ({ "main.dbl": record(`  wide ,a ${"1 + ".repeat(7.5 * MIB)}1`) }),
    finds: limit(/longer than 1,000,000 characters/),
    size: null,
  },
  {
    name: "a comment of 30 MiB",
    files: () => ({ "main.dbl": record(`  note ,a6 ;${" word".repeat(6 * MIB)}`) }),
    finds: null,
    size: 10,
  },
  {
    name: "30 MiB of blanks in a line",
    files: () => ({ "main.dbl": record(`  note${" ".repeat(30 * MIB)},a6`) }),
    finds: limit(/longer than 1,000,000 characters/),
    size: null,
  },
  {
    name: "a line of procedure code of 30 MiB",
    files: () => ({ "main.dbl": `record first\n  n ,d4\nproc\n  n = ${"n + ".repeat(7.5 * MIB)}1\nend\n` }),
    finds: null,
    size: 4,
  },
  {
    name: "50,000 bad lines",
    files: () => ({ "main.dbl": record(times(50_000, (n) => `  field${n} ,[ ) 3`)) }),
    finds: { code: "syntax", words: /cannot stand here/ },
    size: null,
  },
  {
    name: "50,000 fields in one record",
    files: () => ({ "main.dbl": `structure first\n${fields(50_000).replaceAll("a3", "a1")}endstructure\n` }),
    finds: null,
    size: 50_000,
  },
  {
    name: "50,000 fields of one name",
    files: () => ({ "main.dbl": record("  twin ,a1\n".repeat(50_000)) }),
    finds: { code: "duplicate-name", words: /twin/ },
    size: 50_004,
  },
  {
    name: "50,000 fields, each placed at the one before",
    files: () => ({ "main.dbl": record(`  f0 ,a1\n${times(50_000, (n) => `  f${n + 1} ,a1 @f${n}`)}`) }),
    finds: null,
    size: 5,
  },
  {
    name: "25,000 overlay records",
    files: () => ({ "main.dbl": record(times(25_000, (n) => `record view${n} ,x\n  part${n} ,a2`)) }),
    finds: null,
    size: 4,
  },
  {
    name: "20,000 routines with one global section",
    files: () => ({
      "main.dbl": times(
        20_000,
        (n) => `subroutine s${n}\nglobal data section g${n ? "" : " ,init"}\nrecord\n f${n} ,a4\nendglobal\nproc\nend`,
      ),
    }),
    finds: null,
    size: 4,
  },
  {
    name: "dimensions whose product overflows",
    files: () => ({ "main.dbl": record("  cube ,[999999999,999999999,999999999]a999999999") }),
    finds: { code: "invalid-size", words: /cube/ },
    size: null,
  },
  {
    name: "names that every JavaScript object has",
    files: () => ({
      "main.dbl": `.define valueOf 2\n${record("  constructor ,a1\n  __proto__ ,a valueOf\n  toString ,a3 @__proto__+2\n  hasOwnProperty ,d4")}`,
    }),
    finds: null,
    size: 14,
  },
  {
    name: "an include that is a folder",
    files: () => ({ "main.dbl": record('.include "part.def"') }),
    prepare: (folder) => mkdirSync(join(folder, "part.def")),
    finds: { code: "unresolved-include", words: /part\.def/ },
    size: null,
  },
  {
    name: "an include that is a binary file",
    files: () => ({
      "main.dbl": record('.include "part.def"'),
      "part.def": Buffer.from(Array.from({ length: MIB }, (_, index) => (index * index) % 251)),
    }),
    finds: { code: "unresolved-include", words: /binary/ },
    size: null,
  },
  {
    name: "an include that is a pipe",
    possible: hasLinksAndPipes,
    files: () => ({ "main.dbl": record('.include "part.def"') }),
    prepare: (folder) => execFileSync("mkfifo", [join(folder, "part.def")]),
    finds: { code: "unresolved-include", words: /part\.def/ },
    size: null,
  },
  {
    name: "an include that is a device",
    possible: hasLinksAndPipes,
    files: () => ({ "main.dbl": record('.include "/dev/zero"') }),
    finds: { code: "unresolved-include", words: /zero/ },
    size: null,
  },
  {
    name: "symbolic links that loop or lead nowhere",
    possible: hasLinksAndPipes,
    files: () => ({ "main.dbl": record('.include "loop.def"\n.include "gone.def"') }),
    prepare: (folder) => {
      symlinkSync(".", join(folder, "again"));
      symlinkSync("loop.def", join(folder, "loop.def"));
      symlinkSync("nothing", join(folder, "gone.def"));
    },
    finds: { code: "unresolved-include", words: /loop\.def/ },
    size: null,
  },
  {
    name: "a PL/B file that includes itself twice",
    files: () => ({ "main.pls": "Name DIM 4\n     INCLUDE main.pls\n     INCLUDE main.pls\n" }),
    finds: limit(/32 deep/),
  },
  {
    name: "over 64 MiB of included PL/B variables",
    files: () => ({ "main.pls": " INCLUDE big.inc\n".repeat(900), "big.inc": times(8000, (n) => `V${n} DIM 2`) }),
    finds: limit(/250,000 statements/),
  },
  {
    name: "PL/B records that double at every level",
    files: () => ({
      "main.pls": `R0 RECORD\nA DIM 1\n RECORDEND\n${times(40, (n) => `R${n + 1} RECORD\nL RECORD LIKE R${n}\nR RECORD LIKE R${n}\n RECORDEND`)}L %RECORDLABELS R40,0\n`,
    }),
    finds: limit(/member labels/),
    layoutRefuses: /1,000,000 members/,
  },
  {
    name: "50,000 fields in one PL/B record",
    files: () => ({ "main.pls": `Wide RECORD\n${times(50_000, (n) => `F${n} DIM 2`)} RECORDEND\n` }),
    finds: null,
    size: 100_000,
  },
  {
    name: "50,000 fields in one Repository structure",
    files: () => ({
      "main.sch": `Structure WIDE   DBL ISAM\n${times(50_000, (n) => `Field F${n}   Type ALPHA   Size 2`)}`,
    }),
    finds: null,
    size: 100_000,
  },
].filter(({ possible = true }) => possible);

export const commandLine = (command, file) => [HEAP_CAP, CLI, command, file, "--format", "json"];

/** Writes one of them into an empty folder, and gives the name of the file to check. */
export function writeBadInput({ files, prepare }, folder) {
  const entries = Object.entries(files());
  for (const [name, content] of entries) writeFileSync(join(folder, name), content);
  prepare?.(folder);
  return entries[0][0];
}

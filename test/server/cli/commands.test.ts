// The arguments that all commands share, `layout` and `labels`.
import { expect, test } from "vitest";
import { version } from "../../../package.json";
import { expectRefusal, folderWith } from "./support";

const FILES = {
  "a.dbl": "record stock\n  bin ,a WIDTH\n  group size ,a\n    depth ,d3\n  endgroup\nrecord other\n  n ,d_addr\n",
  "b.pls": "Pay RECORD\nBadge DIM 6\nRate FORM 3.2\n  RECORDEND\n",
  "c.sch": "Structure BIN DBL ISAM\nField CODE Type ALPHA Size 6\n",
  "open.dbl": 'record stock\n  bin ,a4\n.include "gone.def"\n',
  "notes.txt": "Nothing is declared here.\n",
};

const sizesIn = ({ stdout }) => JSON.parse(stdout).files.flatMap(({ layouts }) => layouts.map(({ size }) => size));

test("--version and --help succeed, and each command has its own help", () => {
  const { run } = folderWith({});
  expect(run("--version")).toMatchObject({ status: 0, stdout: `${version}\n` });
  const help = run("--help");
  expect(help.status).toBe(0);
  for (const word of ["check", "layout", "decode", "diff", "labels", "lsp", "Exit status"])
    expect(help.stdout).toContain(word);
  expect(run("diff --help").stdout).toMatch(/--git <revision>.*--schema/s);
});

test.each([
  ["lay a.dbl", /unknown command/],
  ["layout", /missing required argument/],
  ["layout a.dbl --format xml", /table, json, csv, markdown/],
  ["layout a.dbl --encoding klingon", /not supported/],
  ["layout gone.dbl", /gone\.dbl.*does not exist/],
  ["layout notes.txt", /is not DBL, a schema or PL\/B/],
  ["layout a.dbl --name stok", /no `stok`.*Choose from stock/],
  ["labels open.dbl", /Not all members.*gone\.def/],
  ["labels b.pls --mode 2", /0, 1/],
])("%s is refused", (command, reason) => expectRefusal(folderWith(FILES).run(command), reason));

test("layout reads all three languages, under the flags given", () => {
  const { run } = folderWith(FILES);
  expect(sizesIn(run("layout a.dbl b.pls c.sch --format json -D WIDTH=4 --target unix32"))).toEqual([7, 4, 12, 6]);
  expect(sizesIn(run("layout a.dbl --format json --name OTHER"))).toEqual([8]);
});

test("layout shows what it knows of a source with errors, and succeeds", () => {
  const { status, stdout } = folderWith(FILES).run("layout open.dbl");
  expect(status).toBe(0);
  expect(stdout).toMatch(/0 +4 +1–4 +bin +a4\n.*gone\.def.*\n +Total: size unknown/);
});

test("labels gives the member names in both modes, of PL/B and of DBL", () => {
  const { run } = folderWith(FILES);
  expect(run("labels b.pls --name pay")).toMatchObject({ status: 0, stdout: "PAY.BADGE|PAY.RATE|\n", stderr: "" });
  expect(run("labels b.pls --mode 1").stdout).toBe("BADGE|RATE|\n");
  expect(run("labels a.dbl --name stock --mode 1").stdout).toBe("BIN|SIZE.DEPTH|\n");
});

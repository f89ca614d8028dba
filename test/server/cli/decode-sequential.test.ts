import { expect, test } from "vitest";
import { expectRefusal, folderWith } from "./support";

const MOVE = "record move\n  kind ,a1\n  bay ,a3\n  weight ,d4.1\n";
const MOVES = "Hheading of the file\nIN010125\nON020300\nIN030007\nT3\n";

function decode(data, flags, source = MOVE, name = "a.dbl") {
  const { run } = folderWith({ [name]: source, "a.dat": Buffer.from(data, "latin1") });
  return run(`decode ${name} a.dat ${flags}`);
}

const linesOf = ({ stdout }) => stdout.split("\n").slice(1, -1);

test.each([
  ["--skip 1 --limit 2", ["I,N01,12.5", "O,N02,30.0"]],
  ["--skip-bytes 21 --limit 1", ["I,N01,12.5"]],
  ["--where KIND=I", ["I,N01,12.5", "I,N03,0.7"]],
  ["--where kind=I --limit 1 --skip 2", ["I,N03,0.7"]],
  ["--where kind=I --where kind=O --where weight=030", ["O,N02,30.0"]],
  ["--limit 0", []],
])("%s chooses records", (flags, lines) => {
  const result = decode(MOVES, `${flags} --format csv`);
  expect([result.status, linesOf(result)]).toEqual([0, lines]);
});

test("JSON is whole when the first record is left out, and a header on standard input can be skipped", () => {
  const { run } = folderWith({ "a.dbl": MOVE });
  const { stdout } = run("decode a.dbl - --skip-bytes 21 --skip 1 --limit 1 --format json", { input: MOVES });
  expect(JSON.parse(stdout).records).toEqual([{ kind: "O", bay: "N02", weight: "30.0" }]);
});

test.each([
  ["--where sort=I", /names no field.*kind/],
  ["--where kind", /FIELD=TEXT/],
  ["--where weight=heavy", /Give a number/],
  ["--limit many", /whole number/],
  ["--skip-bytes 900", /fewer than 900 bytes/],
  ["--bom", /--format csv/],
])("%s is refused", (flags, reason) => expectRefusal(decode(MOVES, flags), reason));

test("--bom starts CSV with a byte order mark", () => {
  expect(decode("IN010125\n", "--bom --format csv").stdout).toBe("\ufeffkind,bay,weight\nI,N01,12.5\n");
});

test("--pad makes up no number", () => {
  const cut = decode("IN0101\nIN02\n", "--pad --format csv");
  expect([cut.status, linesOf(cut)]).toEqual([1, ["I,N01,(raw) 01  ", "I,N02,0.0"]]);
  expect(decode("ab\n", "--pad", "record r\n  a ,a2\n  n ,i2\n").stderr).toContain(
    "n: The record ends before it starts",
  );
});

test("a UTF-8 letter across two fields is reported in both, unless the bytes are known to be something else", () => {
  const names = "record r\n  a ,a2\n  b ,a2\n";
  expect(decode("x\xc3\xb8y\n", "--format csv", names).stderr).toMatch(/a: .*UTF-8 letter.*\n.*b: .*UTF-8 letter/);
  expect(linesOf(decode("x\xc3\xb8y\n", "--format csv --encoding windows-1252", names))).toEqual(["xÃ,¸y"]);
  expect(linesOf(decode("x\xc9\x90\0\n", "--format csv", "record r\n  a ,a2\n  n ,i2\n"))).toEqual(["xÉ,144"]);
});

test("a Repository date or time keeps its leading zeros", () => {
  const schema = "Structure SLOT DBL ISAM\nField DAY Type DATE Size 6 Stored YYMMDD\nField AT Type TIME Size 4\n";
  expect(linesOf(decode("0301050730\n", "--format csv", schema, "a.sch"))).toEqual(["030105,0730"]);
});

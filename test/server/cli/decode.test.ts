import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import { CLI } from "../../support/language-client.mjs";
import { expectRefusal, folderWith } from "./support";

const STOCK =
  "record stock\n  bin ,a4\n  price ,d5.2\n  count ,[2]d1\n  group owner ,a\n    id ,d1\n  endgroup\n  ,a1\n";
const GOOD = "A-120125p307 ";
const VALUES = { bin: "A-12", price: "-12.50", count: ["3", "0"], owner: { id: "7" } };

function decode(data, flags = "", source = STOCK) {
  const { run } = folderWith({ "a.dbl": source, "a.dat": Buffer.from(data, "latin1") });
  return run(`decode a.dbl a.dat ${flags}`.trim());
}

test("JSON nests the values as the layout does, with numbers as strings", () => {
  const { status, stdout, stderr } = decode(`${GOOD}\n${GOOD}\n`, "--name STOCK --format json");
  expect([status, stderr]).toEqual([0, ""]);
  expect(JSON.parse(stdout)).toEqual({ version: 1, records: [VALUES, VALUES] });
});

test("a table gives each value with its positions, and no control character", () => {
  expect(decode("\xe9\x1b[m0125p307 ").stdout.split("\n").slice(0, 3)).toEqual([
    "Record 1",
    "  1–4  bin       a4    é\\x1b[m",
    "  5–9  price     d5.2  -12.50",
  ]);
});

test("in CSV a formula stays text and a negative number stays a number", () => {
  expect(decode("=1+10125p307 \n-A1,00000000 \n", "--format csv").stdout).toBe(
    `bin,price,count[1],count[2],owner.id\n'=1+1,-12.50,3,0,7\n"'-A1,",0.00,0,0,0\n`,
  );
});

test("records that do not fit are reported and shown raw, and the others still come out", () => {
  const { status, stdout, stderr } = decode(`${GOOD}\nshort\nA-1212.50307 \n${GOOD}\n${GOOD}\n`, "--format json");
  expect(status).toBe(1);
  expect(stderr.split("\n")).toEqual([
    expect.stringContaining("a.dat: record 2, position 6: It has 5 bytes, but `stock` has 13."),
    expect.stringContaining('a.dat: record 3, position 5: price: "12.50" is not a decimal'),
    "",
  ]);
  expect(JSON.parse(stdout).records).toMatchObject([
    VALUES,
    { "(raw)": "short" },
    { bin: "A-12", price: { "(raw)": "12.50" }, "(problems)": [{ field: "price", position: 5 }] },
    VALUES,
    VALUES,
  ]);
});

test("trimmed lines lead to --pad, which reads them", () => {
  const trimmed = `${GOOD.trimEnd()}\nB\n`;
  expect(decode(trimmed).stderr).toContain("add --pad");
  expect(decode(trimmed, "--pad --format csv")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("\nB,0.00,"),
  });
});

test("--big-endian, --encoding and names such as __proto__ are heeded", () => {
  const source = "record r\n  __proto__ ,i2\n  constructor ,a1\n";
  const { records } = JSON.parse(decode("\x01\x02\x82", "--big-endian --encoding cp850 --format json", source).stdout);
  expect(Object.entries(records[0]).flat()).toEqual(["__proto__", "258", "constructor", "é"]);
});

test("standard input is read, by a schema and by PL/B", () => {
  const { run } = folderWith({
    "a.sch": "Structure PAY DBL ISAM\nField RATE Type DECIMAL Size 4 Precision 2\n",
    "a.pls": "Pay RECORD\nRate FORM 2.2\n  RECORDEND\n",
  });
  expect(run("decode a.sch - --format csv", { input: "015p0200" }).stdout).toBe("RATE\n-1.50\n2.00\n");
  expect(run("decode a.pls - --format csv", { input: "-1.50\r\n 2.00\r\n" }).stdout).toBe("Rate\n-1.50\n2.00\n");
});

test.each([
  ["decode a.dbl stock.ism", /stock.ism does not start as a Synergy ISAM file/],
  ["decode a.dbl gone.dat", /gone\.dat does not exist/],
  ["decode a.dbl .", /is a folder/],
  ["decode unseen.dbl a.dat", /size of `r` is unknown.*WIDTH/],
])("%s is refused", (command, reason) => {
  const files = { "a.dbl": STOCK, "unseen.dbl": "record r\n  a ,a WIDTH\n", "stock.ism": GOOD, "a.dat": GOOD };
  expectRefusal(folderWith(files).run(command), reason);
});

test.each(["decode a.dbl a.dat", "layout wide.dbl"])(
  "%s ends quietly when its reader has had enough",
  async (command) => {
    const wide = `record r\n${Array.from({ length: 20_000 }, (_, index) => `f${index} ,a1\n`).join("")}`;
    const { folder } = folderWith({ "a.dbl": STOCK, "a.dat": GOOD.repeat(100_000), "wide.dbl": wide });
    const child = spawn(process.execPath, [CLI, ...command.split(" ")], { cwd: folder });
    child.stdout.once("data", () => child.stdout.destroy());
    const [complaints, [status]] = await Promise.all([text(child.stderr), once(child, "close")]);
    expect([status, complaints]).toEqual([0, ""]);
  },
);

test("data far larger than the heap is streamed", async () => {
  const { folder } = folderWith({ "a.dbl": "record r\n  a ,a990\n  n ,d9\n" });
  const args = ["--max-old-space-size=48", CLI, "decode", "a.dbl", "-", "--format", "csv"];
  const child = spawn(process.execPath, args, { cwd: folder });
  const closed = once(child, "close");
  let received = 0;
  child.stdout.on("data", ({ length }) => {
    received += length;
  });
  const thousand = `${"x".repeat(990)}000000007\n`.repeat(1000);
  for (let sent = 0; sent < 150; sent++) if (!child.stdin.write(thousand)) await once(child.stdin, "drain");
  child.stdin.end();
  expect([(await closed)[0], received]).toEqual([0, "a,n\n".length + 150_000 * (990 + ",7\n".length)]);
});

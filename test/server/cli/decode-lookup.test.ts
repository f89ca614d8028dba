import { expect, test } from "vitest";
import { expectRefusal, folderWith } from "./support";

const SCHEMA = `Structure TRIP DBL ISAM
Field SORT Type ALPHA Size 1
Field DRIVER Type ALPHA Size 5
Tag FIELD SORT EQ "T"

Structure HALT DBL ISAM
Field SORT Type ALPHA Size 1
Field MILES Type DECIMAL Size 3
Tag FIELD SORT EQ "H"

Structure VAN DBL ISAM
Field PLATE Type ALPHA Size 4

File TRIPS ASCII "DAT:trips.dat"
  Assign TRIP, HALT

File VANS ASCII "DAT:vans.dat"
  Assign VAN
`;
const fleet = (files = {}) =>
  folderWith({ "fleet.sch": SCHEMA, "vans.dat": "KX12\n", "trips.dat": "TMoira\nH012\nH340  \n", ...files });

test("the File statement gives the layout, and is named", () => {
  expect(fleet().run("decode vans.dat --format csv")).toMatchObject({
    status: 0,
    stdout: "PLATE\nKX12\n",
    stderr: "dbl-layout: vans.dat is read as `VAN`, by `File VANS` in `fleet.sch`.\n",
  });
});

test("where no Repository is in reach, no File statement is blamed", () => {
  const { run } = folderWith({ "rps/fleet.sch": SCHEMA, "dat/vans.dat": "KX12\n", "dat/bays.dat": "07\n" });
  expectRefusal(run("decode dat/vans.dat --root dat"), /has no schema file or rpsmain.ism.*--root/);
  expectRefusal(run("decode dat/bays.dat"), /No schema has a `File` statement/);
  expect(run("decode dat/vans.dat --format csv").stdout).toBe("PLATE\nKX12\n");
});

test("`files` gives it where no Repository does, and without either the cure is named", () => {
  const { run, write } = fleet({ "bays.dat": "07\n", "bay.dbl": "record bay\n  number ,d2\n" });
  expectRefusal(run("decode bays.dat"), /`files`.*decode FILE DATA/);
  expectRefusal(run("decode bay.dbl"), /no data is named/);
  expectRefusal(run("decode gone.dat"), /does not exist/);
  write({ "dbl-layout.json": '{ "files": { "bays.*": "bay" } }' });
  expect(run("decode bays.dat --format csv").stdout).toBe("number\n7\n");
});

test("tags choose the structure of each record, at its own length or the file's", () => {
  const { run } = fleet();
  const { status, stdout } = run("decode trips.dat --format json");
  expect(status).toBe(0);
  expect(JSON.parse(stdout).records).toEqual([
    { "(structure)": "TRIP", SORT: "T", DRIVER: "Moira" },
    { "(structure)": "HALT", SORT: "H", MILES: "12" },
    { "(structure)": "HALT", SORT: "H", MILES: "340" },
  ]);
  expect(run("decode trips.dat --where miles=340").stdout.match(/Record.*/g)).toEqual(["Record 3: HALT"]);
});

test("CSV takes one structure, and counts the records that it leaves out", () => {
  const { run } = fleet();
  expect(run("decode trips.dat --format csv")).toMatchObject({ status: 2, stderr: expect.stringContaining("--name") });
  expect(run("decode trips.dat --format csv --name halt")).toMatchObject({
    status: 0,
    stdout: "SORT,MILES\nH,12\nH,340\n",
    stderr: expect.stringContaining("left out: 1."),
  });
});

test("a record that a program includes from the Repository has its structure's tag", () => {
  const { run } = fleet({
    "log.dbl": '.include "HALT" repository, record="stop", prefix="s_"\n',
    "trips.dat": "X999\nH012\n",
  });
  expect(run("decode log.dbl trips.dat --format csv")).toMatchObject({
    status: 1,
    stdout: "s_SORT,s_MILES\n(raw) X999,\nH,12\n",
  });
});

test("a record that passes no tag is reported and shown raw", () => {
  const { run } = fleet({ "trips.dat": "X999\nH012\n" });
  expect(run("decode trips.dat")).toMatchObject({ status: 1, stderr: expect.stringContaining("none of the tags") });
  expect(run("decode fleet.sch trips.dat --name halt --format csv")).toMatchObject({
    status: 1,
    stdout: "SORT,MILES\n(raw) X999,\nH,12\n",
    stderr: expect.stringContaining('SORT EQ "H"'),
  });
});

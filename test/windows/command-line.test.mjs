import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { text } from "node:stream/consumers";
import { describe, test } from "node:test";
import { fileURLToPath } from "node:url";
import { writeIsam } from "../support/isam-writer.mjs";
import { CLI } from "../support/language-client.mjs";
import { crlf, FAULTY, fieldOf, folderWith, including, NEEDS_SHARE, OTHER_DRIVE, SHARE, slashed } from "./support.mjs";

const JSON_FORMAT = ["--format", "json"];

/** The size of each file's first record, by the path that `layout` prints. */
function sizes(run, args, options) {
  const { status, stdout, stderr } = run(["layout", ...JSON_FORMAT, ...args], options);
  assert.deepEqual([status, stderr], [0, ""]);
  return Object.fromEntries(JSON.parse(stdout).files.map(({ path, layouts }) => [path, layouts[0].size]));
}

/** The path of each of `check`'s findings. */
function faulty(run, args, options) {
  const { stdout, stderr } = run(["check", ...JSON_FORMAT, ...args], options);
  assert.equal(stderr, "");
  return JSON.parse(stdout).diagnostics.map(({ path }) => path);
}

function assertRefusal({ status, stdout, stderr }, reason) {
  assert.match(stderr, /^dbl-layout: .*\n$/);
  assert.match(stderr, reason);
  assert.deepEqual([status, stdout], [2, ""]);
}

describe("arguments", () => {
  const { folder, at, run } = folderWith({
    "dbl-layout.json": "{}",
    "Src Één/Bin.dbl": FAULTY,
    "Src Één/Stock.dbl": including("..\\INC\\CODE.DEF"),
    "Inc/Code.def": fieldOf(6),
  });
  const bin = at("Src Één/Bin.dbl");
  const spellings = {
    backslashes: ".\\Inc\\..\\Src Één\\Bin.dbl",
    "a drive": bin,
    "a drive in lower case": bin[0].toLowerCase() + slashed(bin.slice(1)),
    "no drive": bin.slice(2),
    "a drive and no folder": `${bin.slice(0, 2)}Src Één\\Bin.dbl`,
    "the prefix of long paths": `\\\\?\\${bin}`,
    "other letter case": bin.toUpperCase(),
    "a folder and a closing backslash": "src één\\",
  };
  for (const [name, path] of Object.entries(spellings))
    test(`a path with ${name}`, () => assert.deepEqual(faulty(run, [path]), ["Src Één/Bin.dbl"]));

  test("a quoted folder whose closing backslash swallows the quote, as Windows PowerShell writes it", () => {
    const options = { windowsVerbatimArguments: true, argv0: "node", cwd: folder };
    const child = spawn(process.execPath, [`"${CLI}"`, "check", '".\\Src Één\\"'], options);
    return text(child.stdout).then((output) => assert.match(output, /^Src Één\/Bin\.dbl:2:\d+: error: /));
  });

  test("a file under several spellings is checked once", () => {
    const { stdout } = run(["check", ...JSON_FORMAT, bin, bin.toLowerCase(), "SRC ÉÉN\\BIN.DBL"]);
    const { filesChecked, diagnostics } = JSON.parse(stdout);
    assert.deepEqual([filesChecked, diagnostics.length], [1, 1]);
  });

  test("paths count from a current folder that was typed in other letter case", () => {
    const cwd = at("Src Één").toLowerCase();
    assert.deepEqual(faulty(run, [], { cwd }), ["Bin.dbl"]);
    assert.deepEqual(sizes(run, [at("Src Één/Stock.dbl")], { cwd }), { "Stock.dbl": 6 + 1 });
  });

  test("--root may be in other letter case", () =>
    assert.deepEqual(faulty(run, ["--root", folder.toUpperCase()]), ["Src Één/Bin.dbl"]));

  test("a missing file is refused", () => assertRefusal(run(["layout", "inc\\none.dbl"]), /none\.dbl` does not exist/));
});

describe("wildcards", () => {
  const record = (size) => crlf("record bin", `  code ,a${size}`, "endrecord");
  const { at, run } = folderWith({
    "Src/A1.DBL": record(1),
    "Src/b2.dbl": record(2),
    "Src/[old]/Été.dbl": record(3),
    "Src/notes.txt": "",
  });
  test("match in any case", () => assert.deepEqual(sizes(run, ["SRC\\*.dbl"]), { "Src/A1.DBL": 1, "Src/b2.dbl": 2 }));
  test("follow a drive", () => assert.deepEqual(sizes(run, [at("s*\\?2.DBL")]), { "Src/b2.dbl": 2 }));
  test("reach any depth", () => assert.deepEqual(sizes(run, ["**\\éT*"]), { "Src/[old]/Été.dbl": 3 }));
  test("that match nothing are refused", () => assertRefusal(run(["layout", "Src\\*.pls"]), /\*\.pls` does not exist/));
});

for (const [name, volume, options] of [
  ["another drive", OTHER_DRIVE, {}],
  ["a share", SHARE, NEEDS_SHARE],
]) {
  describe(name, options, () => {
    const far = folderWith({ "Inc/Code.def": fieldOf(6), "Src/Bin.dbl": FAULTY }, volume);
    const near = folderWith({ "a.dbl": including("INC:code.def"), "b.dbl": including(far.at("inc\\CODE.def")) });
    const bin = far.at("Src/Bin.dbl");

    test("an include is found there by its path", () => assert.deepEqual(sizes(near.run, ["b.dbl"]), { "b.dbl": 7 }));

    test("an include is found there by -I, --logical and the environment", () => {
      const inc = far.at("Inc");
      const env = { ...process.env, Inc: `${near.at("none")};${inc}\\` };
      assert.deepEqual(sizes(near.run, ["a.dbl", "-I", inc]), { "a.dbl": 7 });
      assert.deepEqual(sizes(near.run, ["a.dbl", "--logical", `INC=${inc}`]), { "a.dbl": 7 });
      assert.deepEqual(sizes(near.run, ["a.dbl"], { env }), { "a.dbl": 7 });
    });

    test("its files are printed with their whole path", () => {
      assert.deepEqual(faulty(near.run, [far.at("src\\*.dbl")]), [slashed(bin)]);
      assert.deepEqual(faulty(near.run, ["--root", far.folder, far.folder]), [slashed(bin)]);
    });

    test("a file under two spellings is checked once", () =>
      assert.equal(faulty(near.run, [bin, bin.toUpperCase()]).length, 1));

    /** Wine starts no program in a share, but lets one go there. */
    const from = (folder) => {
      const script = encodeURIComponent(`process.chdir(${JSON.stringify(folder)})`);
      return { env: { ...process.env, NODE_OPTIONS: `--import=data:text/javascript,${script}` } };
    };

    test("it may hold the current folder", () =>
      assert.deepEqual(faulty(near.run, [".", bin.toUpperCase()], from(far.folder)), ["Src/Bin.dbl"]));

    test("its top may be the root", () => {
      const args = ["--root", volume, join(basename(far.folder), "Src")];
      assert.deepEqual(faulty(near.run, args, from(volume)), [`${basename(far.folder)}/Src/Bin.dbl`]);
    });

    test("SARIF counts from a root that lies there, and gives no drive for a file outside the root", () => {
      const artifactWith = (root) => {
        const { runs } = JSON.parse(near.run(["check", "--format", "sarif", "--root", root, bin]).stdout);
        return runs[0].results[0].locations[0].physicalLocation.artifactLocation;
      };
      assert.deepEqual(artifactWith(far.folder), { uri: "Src/Bin.dbl", uriBaseId: "%SRCROOT%" });
      assert.deepEqual(artifactWith(near.folder), { uri: "Bin.dbl", uriBaseId: "%EXTERNAL%" });
    });
  });
}

describe("configuration", () => {
  test("dbl-layout.json may have backslashes, another drive, any case, and the UTF-16 that PowerShell writes", () => {
    const far = folderWith({ "Code.def": fieldOf(6) }, OTHER_DRIVE);
    const settings = { logicals: { INC: [far.folder] }, includePaths: ["lib\\b"], exclude: ["SRC\\old\\*.dbl"] };
    const { at, run } = folderWith({
      "DBL-Layout.JSON": Buffer.from(`\ufeff${JSON.stringify(settings)}\r\n`, "utf16le"),
      "Src/a.dbl": including("INC:code.def"),
      "Src/b.dbl": including("part.def"),
      "Src/c.dbl": including("only.def"),
      "Src/Old/Bin.dbl": FAULTY,
      "Lib/A/Part.def": fieldOf(2),
      "Lib/A/Only.def": fieldOf(4),
      "Lib/B/Part.def": fieldOf(3),
    });
    assert.deepEqual(sizes(run, ["*.dbl"], { cwd: at("Src") }), { "a.dbl": 6 + 1, "b.dbl": 3 + 1, "c.dbl": 4 + 1 });
    assert.deepEqual(faulty(run, []), []);
  });

  test("a project's imports, items and logicals may have backslashes, another drive and any case", () => {
    const far = folderWith({ "Code.def": fieldOf(6) }, OTHER_DRIVE);
    const { run } = folderWith({
      "Build/Common.props": `<Project><PropertyGroup><DefineConstants>LONG</DefineConstants>
        <CommonEnvVars>INC=${far.folder.replace("%", "%25").replace("&", "&amp;")}\\</CommonEnvVars>
        </PropertyGroup></Project>`,
      "App/App.synproj": `<Project><Import Project="$(MSBuildThisFileDirectory)..\\BUILD\\common.props" />
        <ItemGroup><Compile Include="..\\SRC\\**\\*.DBL" /></ItemGroup></Project>`,
      "Src/Deep/a.dbl": crlf(
        "record stock",
        '.include "INC:code.def"',
        ".ifdef LONG",
        "note ,a30",
        ".endc",
        "endrecord",
      ),
    });
    assert.deepEqual(sizes(run, ["src\\deep\\a.dbl"]), { "Src/Deep/a.dbl": 6 + 30 });
  });

  test("the sample application reads the same with CRLF as with LF", () => {
    const { folder, at, write, run } = folderWith({});
    cpSync(fileURLToPath(new URL("../../fixtures", import.meta.url)), folder, { recursive: true });
    const answers = () => [run(["check"]).stdout, run(["layout", "src\\*.dbl", "plb\\*.pls", "rps\\*.sch"]).stdout];
    const before = answers();
    assert.match(before[1], /consignment/i);
    for (const path of readdirSync(folder, { recursive: true }).filter((path) => /\.(?!dat|vscode)\w+$/.test(path)))
      write(path, readFileSync(at(path), "utf8").replaceAll("\n", "\r\n"));
    assert.deepEqual(answers(), before);
  });
});

describe("data", () => {
  const BIN = crlf("record bin", "  code ,a4", "  held ,d2", "endrecord");
  const CSV = "code,held\nA--1,12\nBé-2,7\n";

  test("decode reads lines that end in CRLF, from another drive", () => {
    const far = folderWith({ "Bins.DDF": Buffer.from(crlf("A--112", "Bé-207"), "latin1") }, OTHER_DRIVE);
    const { run } = folderWith({ "bin.dbl": BIN });
    assert.equal(run(["decode", "BIN.DBL", far.at("bins.*"), "--format", "csv"]).stdout, CSV);
  });

  test("bytes pass through standard input and output as they are", () => {
    const input = Buffer.from("\x1a\r\n\xff12", "latin1");
    const { run } = folderWith({ "bin.dbl": BIN });
    const args = ["decode", "bin.dbl", "-", "--framing", "fixed", "--format", "raw"];
    assert.deepEqual(run(args, { input, encoding: "buffer" }).stdout.subarray(0, 6), input);
  });

  test("a reader that stops early is no failure", async () => {
    const { folder } = folderWith({ "bin.dbl": BIN, "bins.ddf": crlf("A--112").repeat(100_000) });
    const child = spawn(process.execPath, [CLI, "decode", "bin.dbl", "bins.ddf", "--format", "csv"], { cwd: folder });
    child.stdout.once("data", () => child.stdout.destroy());
    assert.deepEqual(await Promise.all([text(child.stderr), once(child, "exit")]), ["", [0, null]]);
  });

  test("the two parts of an ISAM file, and its record, are found in any case", () => {
    const { index, data } = writeIsam({ size: 6, records: ["Bé-207", { deleted: "C" }, "A--112"], compressed: true });
    const { run } = folderWith({
      "dbl-layout.json": JSON.stringify({ files: { "data\\bin*.ism": "bin" } }),
      "bin.dbl": BIN,
      "Data/BINS.ISM": index,
      "Data/bins.Is1": data,
    });
    assert.equal(run(["decode", "DATA\\Bins.ism", "--format", "csv"]).stdout, CSV);
    assert.equal(JSON.parse(run(["layout", "data\\*.ism", ...JSON_FORMAT]).stdout).files[0].layouts[0].records, 2);
  });
});

describe("diff", () => {
  const { run } = folderWith({ "Src/Stock.dbl": including("code.def"), "Src/Code.def": fieldOf(8) });

  test("compares files on two drives, each with its own include", () => {
    const old = folderWith({ "Stock.dbl": including("code.def"), "Code.def": fieldOf(6) }, OTHER_DRIVE);
    const { status, stdout } = run(["diff", old.at("Stock.dbl"), "src\\stock.dbl"]);
    assert.equal(status, 1);
    assert.match(stdout, /\b7\b.*\b9\b/);
  });

  test("--git says that git is missing", () => {
    const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => name.toUpperCase() !== "PATH"));
    const result = run(["diff", "--git", "HEAD"], { env: { ...env, PATH: "" } });
    assertRefusal(result, /git could not be run\. Install it, and put it on the PATH/);
  });
});

import { linkSync, mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { describe, expect, onTestFinished, test } from "vitest";
import { referencesAt } from "../../../server/features/navigation/references";
import { placesToRename } from "../../../server/features/rename/rename";
import { nodeFileSystem } from "../../../server/workspace/files/node-file-system";
import { normalizePath } from "../../../server/workspace/files/paths";
import { Workspace } from "../../../server/workspace/workspace";
import { openFixture, ROOT } from "../../support/fixture";
import { finish, spell } from "../../support/navigation";

const renameIn = ({ view, cursor, workspace }, newName = "fresh") =>
  finish(placesToRename(view, cursor, newName, workspace));
const rename = (text, options = {}) => renameIn(openFixture(text, options));
const references = ({ view, cursor, workspace }) => finish(referencesAt(view, cursor, workspace, true));

/** Exactly the words in «» get the new name. */
function expectRenamed(marked, options = {}) {
  const fixture = openFixture(marked.replace(/[«»]/g, ""), options);
  const texts = new Map(fixture.files);
  for (const { source, start, end } of renameIn(fixture).reverse()) {
    const text = texts.get(source.path);
    texts.set(source.path, `${text.slice(0, start)}«${text.slice(start, end)}»${text.slice(end)}`);
  }
  expect(texts).toEqual(openFixture(marked).files);
}

describe("only the variable is renamed in", () => {
  test.each([
    ["output", 'sort(input="f", output=«output»)'],
    ["r", "sort(input=f, record=«r», key=(«r»/r, other/d/r))"],
    ["v", "sort(input=«v», record=other/v)"],
    ["input", "merge(input=«input», output=other)"],
    ["eol", "display(1, $scr_clr(eol), «eol»)"],
    ["bold", "display(1, $scr_att(under, bold), $scr_pos(«bold», 1))"],
    ["u", "open(1, u:i, «u»)"],
    ["lock", "read(1, other, «lock», lock:«lock») [err=lock]"],
    ["eof", "reads(1, «eof», eof) [eof=eof]"],
    ["reverse", "reads(1, «reverse», done, reverse)"],
    ["align", "lpque(«align», align)"],
    ["none", "recv(«none», none)"],
    ["size", "«size» = 1\n.define TWICE(x) ^size(x)*2"],
    ["mode", "open(1, mode:«mode», other)"],
    ["wait", "reads(1, other, lock:1, wait=«wait»)"],
    ["key", "read(1, other, «key»=1)"],
    ["n", "close channels[«n»]"],
    ["step", "for «step» = 1 step «step» until 9 do nop"],
    ["from", "for other from «from» thru 9 nop"],
    ["range", "using «range» range\n  («range»), nop\n  endusing"],
    ["of", "case «of» of\n  begincase\n  endcase"],
    ["clear", "if («clear») clear «clear»"],
    ["i", "other = (i)other + («i») - «i»"],
    ["i", "if («i») other = 1"],
    ["item", "«item» = new List<item>(Make<int, item>(«item»), (item)other)"],
    ["item", "if («item» .is. item) other = ^as(«item», item) + ^typeof(item)"],
    ["low", "xcall f(other < «low», «low» > 1)"],
    ["shelf", "xcall «shelf».Fit(%«shelf».Size())"],
    ["out", "xcall f(out «out»)"],
    ["width", "xcall f(width: «width»)"],
    ["width", "other = thing.Fit(1, width: «width») + new Box(width: 2)"],
    ["width", "other = other(«width»:2) + %f(other ? «width» : 1)"],
    ["mod", "other = other.mod.other + 5 .mod. «mod»"],
  ])("%s: %s", (name, code) =>
    expectRenamed(`main\nrecord\n  «‸${name}» ,a9\n  other ,a9\nproc\n  ${code}\nendmain\n`),
  );
});

describe("a group that is spelt like an operator", () => {
  const order = (name) => `main\nrecord order\n  group ${name} ,a\n    who ,a4\n  endgroup\nproc\n`;
  test("is reached", () => expectRenamed(`${order("«‸and»")}  if (order.«and».who.and.order.«and».who) nop\n`));
  test("has its members reached", () =>
    expectRenamed(`${order("eq").replace("who", "«‸who»")}  clear order.eq.«who»\n`));
  test("is not passed over in an inactive branch", () =>
    expect(() => rename(`${order("‸mod")}.ifdef X\n  clear order.mod.who\n.endc\n`)).toThrow("inactive branch"));
  test("is not made", () =>
    expect(() => renameIn(openFixture(`${order("‸by")}  clear order.by.who\n`), "mod")).toThrow(
      "would be an operator",
    ));
});

describe("named arguments", () => {
  const shelf = (parameter, local, code) =>
    `namespace n\nclass shelf\nmethod fit ,void\n  ${parameter} ,int\nproc\nend\nmethod fill ,void\nrecord\n  ${local} ,int\nproc\n  ${code}\nend\nendclass\nendnamespace\n`;
  test("of a known method stay", () => expectRenamed(shelf("depth", "«‸depth»", "fit(depth: «depth»)")));
  test("of an unknown one could be a range", () =>
    expect(() => rename(shelf("depth", "‸depth", "unseen(depth: 1)"))).toThrow("range or the name of an argument"));
  test("keep their parameter from being renamed", () => {
    const caller = "//- b.dbl\nsubroutine b\nproc\n  thing.fit(depth: 1)\nend\n";
    expect(() => rename(shelf("‸depth", "x", "nop") + caller)).toThrow("line 3 of b.dbl may pass it by name");
    expectRenamed(shelf("«‸depth»", "x", "xcall other(depth: 1)"));
  });
});

describe("includes", () => {
  const BIN = "//- bin.def\nrecord bin\n  «‸count» ,d6\n";
  const PLAIN = BIN.replace(/[«»]/g, "");
  const user = (include, name = "«count»") => `subroutine s\n${include}\nproc\n  clear ${name}\nend\n`;

  test("by a macro that differs between programs", () =>
    expectRenamed(
      `${BIN}//- box.def\nrecord box\n  count ,d2\n//- any.def\n.include LAYOUT\n` +
        `//- a.dbl\n${user('.define LAYOUT "box.def"\n.include "any.def"', "count")}` +
        `//- b.dbl\n${user('.define LAYOUT "bin.def"\n.include "any.def"')}`,
    ));
  test("by a macro from another include or the build", () => {
    expectRenamed(`${BIN}//- names.def\n.define F "bin.def"\n//- a.dbl\n${user('.include "names.def"\n.include F')}`);
    expectRenamed(`${BIN}//- a.dbl\n${user(".include F")}`, { defines: { F: '"bin.def"' } });
  });
  test.each(['"BIN.DEF"', "'..\\x\\..\\bin.def'", '"INC:[.old]bin.def;2"', '"bin.def" library "INC"'])(
    "spelt %s",
    (path) => expectRenamed(`${BIN}//- x/a.dbl\n${user(`.include ${path}`)}`),
  );
  test.each([
    ["an unknown macro", `//- a.dbl\n${user(".include UNSEEN", "count")}`, "line 4 of a.dbl is not known"],
    [
      "a macro of another branch",
      `//- box.def\nrecord box\n  count ,d2\n//- a.dbl\n${user('.ifdef X\n.define F "bin.def"\n.else\n.define F "box.def"\n.endc\n.include F', "count")}`,
      "may make a.dbl include bin.def",
    ],
    [
      "code behind an unknown macro",
      '//- a.dbl\n.include "bin.def"\nproc\n.include UNSEEN\nend\n',
      "line 3 of a.dbl includes",
    ],
  ])("refuses %s, and references say so", (_, rest, reason) => {
    expect(() => rename(PLAIN + rest)).toThrow(reason);
    expect(references(openFixture(PLAIN + rest)).gap).toContain(reason);
  });
  test("refuses one of two equal copies", () => {
    const copies = PLAIN.replace("bin.def", "p/bin.def") + PLAIN.replace("bin.def", "q/bin.def").replace("‸", "");
    expect(() => rename(`${copies}//- a.dbl\n${user('.include "bin.def"', "count")}`)).toThrow("could equally mean");
  });
  test("refuses while a program cannot be read, unless the name is a routine's own", () => {
    const locked = (text) => {
      const fixture = openFixture(`${text}//- locked.dbl\nproc\n`);
      const read = fixture.disk.read.bind(fixture.disk);
      fixture.disk.read = (path) => (path.endsWith("locked.dbl") ? "unreadable" : read(path));
      const workspace = new Workspace({ files: fixture.disk, roots: [ROOT] });
      return { ...fixture, workspace, view: workspace.view(fixture.path) };
    };
    expect(() => renameIn(locked(PLAIN))).toThrow("locked.dbl could not be read");
    expect(references(locked(PLAIN)).gap).toContain("locked.dbl could not be read");
    expect(renameIn(locked("main\nrecord\n  ‸own ,a1\nproc\nend\n"))).toHaveLength(1);
  });

  describe.skipIf(process.platform === "win32")("through a link", () => {
    function linked(link) {
      const root = normalizePath(realpathSync(mkdtempSync(`${tmpdir()}/rename-`)));
      onTestFinished(() => rmSync(root, { recursive: true }));
      mkdirSync(`${root}/app`);
      writeFileSync(`${root}/bin.def`, "record bin\n  count ,d6\n");
      writeFileSync(`${root}/app/a.dbl`, user('.include "slot.def"', "count"));
      link(`${root}/bin.def`, `${root}/app/slot.def`);
      const workspace = new Workspace({ files: nodeFileSystem, roots: [root] });
      return { workspace, view: workspace.view(`${root}/bin.def`), cursor: 14 };
    }
    test("a symbolic one is followed", () =>
      expect(renameIn(linked(symlinkSync)).map(spell)).toEqual(["a.dbl:4 count", "bin.def:2 count"]));
    test("a hard one is refused", () => expect(() => renameIn(linked(linkSync))).toThrow("slot.def is a hard link"));
  });
});

describe("references", () => {
  const gapOf = (code) => references(openFixture(`main\nrecord\n  ‸bin ,a1\nproc\n${code}\nend\n`)).gap;
  test("reach the branches of a program that starts in an include", () => {
    const text =
      '//- a.def\nrecord\n  ‸bin ,a1\n//- a.dbl\n.include "a.def"\nproc\n.ifdef X\n  clear bin\n.endc\nend\n';
    expect(references(openFixture(text)).gap).toContain("An inactive branch");
  });
  test.each([
    ["Title", "  SETPROP Other,Title=Title", 1],
    ["Over", "  GOTO Done IF NOT OVER", 0],
    ["Over", "  IF OVER\n  MOVE Over,Other\n  ENDIF", 1],
    ["Title", "  IF (Other=1 AND Title=2)\n  ENDIF", 1],
    ["Giving", "  CALL Done GIVING Other USING Giving", 1],
  ])("in PL/B leave a verb's own %s alone: %s", (name, code, uses) => {
    const fixture = openFixture(`‸${name} DIM 3\nOther DIM 3\n${code}\n`, { language: "plb" });
    expect(references(fixture).places).toHaveLength(1 + uses);
  });
  test("say what they left out", () => {
    expect(gapOf("  clear bin ; bin")).toBeUndefined();
    expect(gapOf(".ifdef X\n  clear bin\n.endc")).toBe("An inactive branch mentions it on line 6 of main.dbl.");
    expect(gapOf(".define WIPE clear bin")).toBe("The macro on line 5 of main.dbl mentions it.");
  });
});

import { describe, expect, test } from "vitest";
import { checkDiagnostics } from "../../support/diagnostics";

const routine = (name, header, records = "record totals\n  sum ,d4") =>
  `subroutine ${name}\nglobal data section ${header}\n${records}\nendglobal\nproc\nend\n`;
const files = (texts) =>
  Object.entries(texts)
    .map(([name, text]) => `//- ${name}\n${text}\n`)
    .join("");
const LINKED = { "dbl-layout.json": '{ "programs": { "billing": ["*.dbl"] } }' };
const project = (type, sources, items = "") => `<Project>
  <PropertyGroup><OutputType>${type}</OutputType><PlatformTarget>x64</PlatformTarget></PropertyGroup>
  <ItemGroup>${sources.map((each) => `<Compile Include="${each}" />`).join("")}${items}</ItemGroup>
</Project>`;
const WITH_LIBRARY = '<ProjectReference Include="lib.synproj" />';

describe("duplicate-global", () => {
  test("a section twice in one routine is one fault", () => {
    checkDiagnostics(`
      global data section shared ,init
      record totals
        sum ,d4
      endglobal
      global data section SHARED ,init    ;! duplicate-global
      record totals
        sum ,d4
      endglobal
      proc
      end
    `);
  });

  const common = (words) => `subroutine other\n${words} shared\n  count ,d2\nproc\nend\n`;

  test("the name of a global common or its field, but not of an external one", () => {
    checkDiagnostics(routine("one", "shared ;! duplicate-global") + common("global common"));
    checkDiagnostics(routine("one", "count ;! duplicate-global") + routine("two", "count") + common("global common"));
    checkDiagnostics(routine("one", "shared") + common("common"));
  });

  test("in another file, only of the same program", () => {
    const other = { "b.dbl": "main\ncommon\n  shared ,d2\nproc\nend\n" };
    checkDiagnostics(files({ "a.dbl": routine("one", "shared ,init ;! duplicate-global"), ...other, ...LINKED }));
    checkDiagnostics(files({ "a.dbl": routine("one", "shared ,init"), ...other }));
  });
});

describe("multiple-init", () => {
  const second = routine("two", "shared ,init ;! multiple-init «shared ,init»");
  const owners = { "a.dbl": routine("one", "shared ,init"), "b.dbl": routine("two", "shared ,init") };

  test("one file is always linked together", () => {
    checkDiagnostics(routine("one", "shared ,init") + second + routine("three", "shared"));
  });

  test("files of one program, pointing to the other", () => {
    const [{ related, message }] = checkDiagnostics(files({ ...owners, "b.dbl": second, ...LINKED }));
    expect(related[0].place.source.fileName).toBe("a.dbl");
    expect(message).toContain("already has INIT in `one`, on line 2 of `a.dbl`, and program `billing`");
    checkDiagnostics(files({ ...owners, "b.dbl": second, "app.synproj": project("application", ["a.dbl", "b.dbl"]) }));
  });

  test("not files that are not known to be linked, nor two mainlines", () => {
    checkDiagnostics(files(owners));
    checkDiagnostics(files({ ...owners, "app.synproj": project("mainline", ["a.dbl", "b.dbl"]) }));
  });

  test("an include with INIT that two routines take", () => {
    const user = (name) => `subroutine ${name}\n.include "shared.def"\nproc\nend\n`;
    const shared = "global data section shared ,init ;! multiple-init\nrecord\n  sum ,d4\nendglobal";
    const [{ fixes }] = checkDiagnostics(files({ "a.dbl": user("one") + user("two"), "shared.def": shared }));
    expect(fixes).toEqual([]);
  });
});

describe("missing-init", () => {
  const users = { "a.dbl": routine("one", "shared"), "b.dbl": routine("two", "shared") };

  test("once for a whole program", () => {
    const first = { "a.dbl": routine("one", "shared ;! missing-init (warning)") };
    checkDiagnostics(files({ ...users, ...first, ...LINKED }));
    checkDiagnostics(files({ ...users, ...first, "app.synproj": project("application", ["a.dbl", "b.dbl"]) }));
  });

  test("a missing include of another file may hold the INIT, unless it is the vendor's", () => {
    const including = (name) => ({ "c.dbl": `subroutine three\n.include "${name}"\nproc\nend\n`, ...LINKED });
    checkDiagnostics(files({ ...users, ...including("INC:owner.def") }));
    const first = { "a.dbl": routine("one", "shared ;! missing-init") };
    checkDiagnostics(files({ ...users, ...first, ...including("WND:tools.def") }));
  });

  test("a library may own it", () => {
    const projects = {
      "app.synproj": project("application", ["a.dbl"], WITH_LIBRARY),
      "lib.synproj": project("elb", ["b.dbl"]),
    };
    checkDiagnostics(files({ ...users, "b.dbl": routine("two", "shared ,init"), ...projects }));
  });

  test.each([
    ["no program", {}],
    ["a library", { "lib.synproj": project("elb", ["a.dbl", "b.dbl"]) }],
    ["a library without source", { "app.synproj": project("application", ["a.dbl", "b.dbl"], WITH_LIBRARY) }],
    ["a missing include", { ...LINKED, "b.dbl": `.include "gone.def"\n${users["b.dbl"]}` }],
  ])("not with %s", (_case, more) => {
    checkDiagnostics(files({ ...users, ...more }));
  });
});

describe("global-mismatch", () => {
  const owner = routine("one", "shared ,init", "record totals\n  sum ,d4\n  count ,int\nrecord ,x\n  all ,a8");
  const source = (mark) =>
    owner +
    routine("same", "shared", "record TOTALS\n  sum ,d4\n  count ,i4") +
    routine("overlay", "shared", "record\n  all ,a8") +
    routine("unknown", "shared", "record totals\n  sum ,d D_WIDTH") +
    routine("resized", "shared", `record totals ${mark}\n  sum ,d5\n  count ,int`) +
    routine("renamed", "shared", `record totals ${mark}\n  total ,d4\n  count ,int`) +
    routine("shorter", "shared", `record totals ${mark}\n  sum ,d4`) +
    routine("other", "shared", `record extras ${mark}\n  sum ,d4\n  count ,int`);

  test("on .NET each record must be one of INIT's, and the message says how it differs", () => {
    const messages = checkDiagnostics(source(";! global-mismatch"), { target: "dotnet" }).map(({ message }) => message);
    expect(messages).toEqual([
      expect.stringContaining("it has `sum ,d5` where that one has `sum ,d4`"),
      expect.stringContaining("it has `total ,d4` where that one has `sum ,d4`"),
      expect.stringContaining("it has 1 member, and that one has 2"),
      expect.stringContaining("`extras` is not in the INIT declaration"),
    ]);
  });

  test("elsewhere they may differ", () => {
    checkDiagnostics(source(""), { target: "windows64" });
    checkDiagnostics(source(""));
  });
});

import { describe, expect, test } from "vitest";
import { hierarchyRootsAt, incomingCalls, outgoingCalls, titleOf } from "../../../server/features/calls/hierarchy";
import { callInProgressAt } from "../../../server/features/calls/signatures";
import { hoverAt } from "../../../server/features/hover/hover";
import { definitionAt } from "../../../server/features/navigation/definition";
import { highlightsAt, referencesAt } from "../../../server/features/navigation/references";
import { outlineOf } from "../../../server/features/outline";
import { dedent, openFixture } from "../../support/fixture";
import { finish, spell } from "../../support/navigation";

const LIBRARY = dedent(`
  //- weigh.dbl
  ;;; <summary>
  ;;; Weighs a *crate* &amp; its lid.
  ;;; </summary>
  ;;; <param name="code">Painted on it</param>
  ;;; <returns>Grams</returns>
  {Exported}
  function weigh ,d
      req in code ,a4
      opt out parts ,[*]d ;One for each part
  proc
      freturn 1
  end
  //- ship.dbl
  .subroutine ship
      code ,a
  .proc
      xreturn
  .end
  //- shelf.dbl
  namespace depot
  ;;; Holds crates.
  class shelf
      method shelf
          width ,int
      proc
      end
      method fit ,void
          width ,int
      proc
      end
      method fit ,void
          width ,int
          height ,int
      proc
          fit(width)
      end
  endclass
  endnamespace
`);
const program = (code) => `import depot\nmain\nrecord\n n ,d4\n top ,@shelf\nproc\n${code}\nend\n${LIBRARY}`;

function at(text, options) {
  const { view, cursor, workspace } = openFixture(text, options);
  return {
    view,
    workspace,
    definition: () => definitionAt(view, cursor)?.to.map(spell),
    hover: () => hoverAt(view, cursor)?.markdown,
    call: () => callInProgressAt(view, cursor),
    roots: () => hierarchyRootsAt(view, cursor),
    highlights: () => finish(highlightsAt(view, cursor)).map(spell),
    references: () => {
      const { places, ...caveats } = finish(referencesAt(view, cursor, workspace, false));
      return { places: places.map(spell), ...caveats };
    },
  };
}

describe("routines", () => {
  test.for([
    ["n = %‸weigh(1)", ["weigh.dbl:7 weigh"]],
    ["n = ‸WEIGH(1)", ["weigh.dbl:7 weigh"]],
    ["xcall ‸weigh(n, 1)", ["weigh.dbl:7 weigh"]],
    ["data w ,d4 ,%‸weigh(1)", ["weigh.dbl:7 weigh"]],
    ["if (n) xcall ‸ship", ["ship.dbl:1 ship"]],
    ["‸ship(1)", ["ship.dbl:1 ship"]],
    ["top.‸fit(1)", ["shelf.dbl:8 fit"]],
    ["top.‸fit(%weigh(1, 2), 2)", ["shelf.dbl:12 fit"]],
    ["top = new ‸shelf(1)", ["shelf.dbl:3 shelf"]],
    ["top.‸ship(1)", undefined],
    ["n = ^‸weigh(1)", undefined],
    ["xcall ‸absent", undefined],
  ])("the definition of %s", ([code, expected]) => expect(at(program(code)).definition()).toEqual(expected));

  test("a variable hides a routine, unless the name has a % or follows XCALL", () => {
    const text = (code) => `main\nrecord\n ship ,a9\nproc\n${code}\nend\n${LIBRARY}`;
    expect(at(text("‸ship(1:2) = 'a'")).definition()).toEqual(["main.dbl:3 ship"]);
    expect(at(text("xcall ‸ship(ship)")).references().places).toEqual(["main.dbl:5 ship"]);
  });

  test("references leave out comments and other overloads", () => {
    expect(at(program("top.‸fit(1)\ntop.fit(1, 2) ;fit(1)")).references()).toEqual({
      places: ["main.dbl:7 fit", "shelf.dbl:16 fit"],
    });
  });

  test.for([
    ["xcall ‸ship\n.ifdef NEVER\nxcall ship\n.endc", "An inactive branch mentions it on line 9"],
    ['xcall ‸ship\nxcall xsubr("SHIP")', "A string on line 8"],
    ["xcall ‸ship\n.define SEND xcall ship", "A macro mentions it on line 8"],
    ["top.‸fit(1)\nother.fit(1)", "line 8 of main.dbl, on an object whose class is not known"],
  ])("references say what they may lack: %s", ([code, gap]) =>
    expect(at(program(code)).references().gap).toContain(gap),
  );

  test.for([
    ["", "data s ,@stackable\ns.stack()", "goes through an interface"],
    [" implements IDisposable", "", "Its class implements an interface"],
    ["", "data run ,@Action ,this.stack", "made a delegate"],
    ["", "addhandler(full, stack)", "made a delegate"],
    ["", "this.stack()", undefined],
  ])("callers warn of interfaces and delegates: %s %s", ([heritage, code, gap]) => {
    const method = (name, body) => `public method ${name} ,void\nproc\n${body}\nendmethod\n`;
    const contract = "interface stackable\nmethod stack ,void\nendmethod\nendinterface\n";
    const tray = `class tray${heritage}\n${method("‸stack", "")}${method("fill", code)}endclass\n`;
    const found = at(`namespace depot\n${contract}${tray}endnamespace\n`).references();
    expect(found.gap).toEqual(gap && expect.stringContaining(gap));
  });

  test("a call that two files could answer lists both, and is marked as doubtful for each", () => {
    const twin = (name) =>
      `${program(name ? "xcall ship" : "xcall ‸ship")}//- twin.dbl\nsubroutine ${name}ship\nproc\nend\n`;
    expect(at(twin("")).definition()).toEqual(["ship.dbl:1 ship", "twin.dbl:1 ship"]);
    expect(at(twin("‸")).references().doubt).toContain("line 7 of main.dbl may mean another");
  });

  test("the hierarchy goes both ways", () => {
    const edges = (list) => list.map(({ routine, calls }) => `${titleOf(routine).name} ${calls.length}`);
    const { roots, workspace } = at(program("top.‸fit(1)\ntop.fit(2)"));
    expect(edges(finish(incomingCalls(roots()[0], workspace)).edges)).toEqual(["main 2", "fit 1"]);
    const main = at(program("‸top = new shelf(%weigh(1))\nxcall ship\nxcall absent\nship(n)"));
    expect(edges(finish(outgoingCalls(main.roots()[0], main.view)))).toEqual(["shelf 1", "weigh 1", "ship 2"]);
  });

  test("a hover has the signature and the comment, as text", () => {
    expect(at(program("n = %‸weigh(1)")).hover()).toBe(
      [
        "`function weigh ,d` in `weigh.dbl`",
        "Weighs a \\*crate\\* \\& its lid.",
        "- `req in code: a4` · Painted on it\n- `opt out parts: [*]d` · One for each part",
        "Returns: Grams",
      ].join("\n\n"),
    );
    expect(at(program("data low ,@‸shelf")).hover()).toBe("`class shelf` in `depot`\n\nHolds crates.");
  });

  test.for([
    ["n = %weigh(‸", "req in code: a4"],
    ['n = %weigh("a,b", ‸', "opt out parts: [*]d"],
    ["n = %weigh(n(1,‸2))", "req in code: a4"],
    ["n = %weigh(1,\n& ‸", "opt out parts: [*]d"],
    ["n = %weigh(parts: ‸)", "opt out parts: [*]d"],
    ["data w = %weigh(‸)", "req in code: a4"],
    ["top.fit(%weigh(1), ‸", "height: int"],
    ["top = new shelf(‸", "width: int"],
    ["n = %weigh(1, 2, ‸", undefined],
    ["n = %weigh(1)‸", undefined],
  ])("the parameter being typed in %s", ([code, expected]) => {
    const call = at(program(code)).call();
    const overload = call?.overloads[call.best];
    expect(overload?.signature.parameters[overload.active]?.label).toBe(expected);
  });
});

describe("labels", () => {
  const DBL = `
    subroutine first
    record
        done ,d1
    proc
        call tally
        reads(1, done, done) [eof=done, $err_fnf=done]
        goto (tally, done), done
        onerror done
    tally,  done = 1
        return
    ‸done, end
    subroutine second
    proc
        goto done
    done,
    end`;

  test("a DBL label belongs to its routine, and is not the variable of its name", () => {
    expect(at(DBL).references().places).toEqual([6, 6, 6, 7, 8].map((line) => `main.dbl:${line} done`));
    const from = (use) => at(DBL.replace("‸", "").replace(use.replace("‸", ""), use)).definition();
    expect(from("eof=‸done")).toEqual(["main.dbl:11 done"]);
    expect(from("goto ‸done")).toEqual(["main.dbl:15 done"]);
    expect(from("‸done = 1")).toEqual(["main.dbl:3 done"]);
  });

  test("labels are in the outline, under their routine", () => {
    const labels = ({ children }) => children.filter(({ kind }) => kind === "label").map(({ name }) => name);
    expect(outlineOf(at(DBL).view).map(labels)).toEqual([["tally", "done"], ["done"]]);
  });

  const PLB = dedent(`
    TALLY  FORM 2
    LOG    FILE
           INCLUDE part.inc
    START  CALL TALLY
           BRANCH TALLY OF START:
                  TALLY
           TRAP TALLY IF IO
           GOTO #OUT
           CALL PACK
    TALLY
           ADD 1,TALLY
    #OUT   STOP
    PACK   LFUNCTION
           ENTRY
           GOTO START
    START  RETURN
           FUNCTIONEND
    //- part.inc
    #OUT   GOTO TALLY
  `);
  const inPlb = (use) => at(PLB.replace(use.replace("‸", ""), use), { language: "plb" });

  test("a PL/B label is found in the whole program", () => {
    const uses = ["main.pls:4 TALLY", "main.pls:6 TALLY", "main.pls:7 TALLY"];
    expect(inPlb("CALL ‸TALLY").references().places).toEqual([...uses, "part.inc:1 TALLY"]);
    expect(inPlb("CALL ‸TALLY").highlights()).toEqual([...uses, "main.pls:10 TALLY"]);
    expect(inPlb("BRANCH ‸TALLY").definition()).toEqual(["main.pls:1 TALLY"]);
    expect(inPlb("‸PACK   LF").references().places).toEqual(["main.pls:9 PACK"]);
  });

  test("one with # is local to its file, and one in a function to that", () => {
    expect(inPlb("GOTO #‸OUT").definition()).toEqual(["main.pls:12 #OUT"]);
    expect(inPlb("#‸OUT   STOP").references().places).toEqual(["main.pls:8 #OUT"]);
    expect(inPlb("GOTO ‸START").definition()).toEqual(["main.pls:16 START"]);
  });

  test("a PL/B label may have the name of a constant", () => {
    const text = "MENU EQU 1\nN FORM 1\n  GOTO ‸MENU\nMENU\n  MOVE MENU,N\n";
    expect(at(text, { language: "plb" }).definition()).toEqual(["main.pls:4 MENU"]);
    expect(at(text, { language: "plb" }).references()).toEqual({ places: ["main.pls:3 MENU"] });
  });

  test("a label on an unknown PL/B verb is in the outline only if something jumps to it", () => {
    const text = "‸DIAL GAUGE\nTOP GOTO RING\nRING BEEP\nWAIT PAUSE N\n  BRANCH N OF TOP:\n    WAIT\n";
    const labels = outlineOf(at(text, { language: "plb" }).view).filter(({ kind }) => kind === "label");
    expect(labels.map(({ name }) => name)).toEqual(["TOP", "RING", "WAIT"]);
  });

  test("a PL/B file variable is no label", () => {
    const labels = outlineOf(inPlb("‸LOG").view).filter(({ kind }) => kind === "label");
    expect(labels.map(({ name }) => name)).toEqual(["START", "TALLY", "#OUT"]);
  });
});

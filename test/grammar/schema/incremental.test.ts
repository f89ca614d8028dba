import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { forEachDeclaration } from "../../../grammar/model/declarations";
import { findNamed } from "../../../grammar/model/find-named";
import { diagnose } from "../../../server/checks/diagnose";
import { hoverAt } from "../../../server/features/hover/hover";
import { open } from "../../server/workspace/support";
import { figuresOf } from "../../support/unit-figures";
import { workOf } from "../../support/work";

const SCHEMA = "/w/yard.sch";
const PROGRAM = "/w/main.dbl";
const BANNER = "; SYNERGY DATA LANGUAGE OUTPUT\n";
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join("");
const hover = (workspace, path, text, word) => hoverAt(workspace.view(path), text.lastIndexOf(word))?.markdown;

describe("the work done", () => {
  const structure = (index) =>
    `Structure S${index} DBL ISAM\n${times(10, (field) => `Field F${index}x${field} Template CODE\n Required\n`)}` +
    `Key K${index} ACCESS\n Segment FIELD F${index}x0\n`;
  const schema = `${BANNER}Template CODE Type ALPHA Size 2\n${times(100, structure)}`;
  const program = '.include "S40" repository, record="row"\nproc\n row.f40x3 = "a"\n';

  test("an include parses the fields of its structure only", () => {
    const { workspace } = open({ "yard.sch": schema, "main.dbl": program });
    // The template and each Structure statement.
    expect(workOf(workspace, () => workspace.analysis(SCHEMA))).toMatchObject({
      statementsParsed: 101,
      blocksBuilt: 0,
    });
    expect(hover(workspace, PROGRAM, program, "f40x3")).toContain("Offset 6");
    const runs = workspace.analysis(SCHEMA).unit.contents.faults.parts;
    expect(runs.map((run) => run.isBuilt)).toEqual(Array.from({ length: 100 }, (_, index) => index === 40));
  });

  test("an edit parses the statements that it touches, and the one before", () => {
    const { workspace } = open({ "yard.sch": schema });
    expect(diagnose(workspace.analysis(SCHEMA))).toEqual([]);
    const edited = schema.replace("Field F50x2 ", "Field ADDED Type ALPHA Size 5\nField F50x2 ");
    workspace.setOpenText(SCHEMA, edited, "dbl-schema");
    const ofHover = workOf(workspace, () => expect(hover(workspace, SCHEMA, edited, "F50x4")).toContain("Offset 13"));
    expect(ofHover).toMatchObject({ statementsParsed: 3, blocksBuilt: 1, layoutsMade: 1 });
    expect(workOf(workspace, () => diagnose(workspace.analysis(SCHEMA))).statementsParsed).toBe(0);
  });

  test("an edit of a template resizes its fields without parsing them again", () => {
    const { workspace } = open({ "yard.sch": schema });
    diagnose(workspace.analysis(SCHEMA));
    const edited = schema.replace("Size 2", "Size 3");
    workspace.setOpenText(SCHEMA, edited, "dbl-schema");
    const work = workOf(workspace, () => expect(hover(workspace, SCHEMA, edited, "F50x4")).toContain("Offset 12"));
    expect(work).toMatchObject({ statementsParsed: 1, blocksBuilt: 1 });
  });
});

test("a field takes the template and the structure that stand before it, however late it is built", () => {
  const pair = (size) =>
    `Template T Type ALPHA Size ${size}\nStructure PART\nField P Type ALPHA Size ${size * 10}\n` +
    `Structure WHOLE${size}\nField A Template T\nField B Type STRUCT Struct PART\n`;
  const { workspace } = open({ "yard.sch": BANNER + pair(1) + pair(2) });
  expect(figuresOf(workspace.analysis(SCHEMA).unit)).toMatchObject({ WHOLE1: "0 11", WHOLE2: "0 22" });
});

test.each(["in_low", "high"])("`%s` is found in a run that has not been built", (key) => {
  const group = 'Group G Prefix "IN_" Compile Prefix\nField LOW Type ALPHA Size 1\nEndgroup\n';
  const { workspace } = open({ "yard.sch": `${BANNER}Structure S\n${group}Field\n HIGH Type ALPHA Size 1\n` });
  expect(findNamed(workspace.analysis(SCHEMA).unit.contents.declarations, key)).toHaveLength(1);
});

test("an edit within the next statement can make it a part of this one", () => {
  const text = `${BANNER}Structure S\nField A Type ALPHA Size 1\nFormat F\nType NUMERIC\n"XX"\n`;
  const { workspace } = open({ "yard.sch": text });
  expect(diagnose(workspace.analysis(SCHEMA))).toEqual([]);
  workspace.setOpenText(SCHEMA, text.replace('"XX"', "Required"), "dbl-schema");
  expect(diagnose(workspace.analysis(SCHEMA))[0].message).toContain("`Type` stands twice");
});

const name = fc.constantFrom("A", "b", "C", "Key");
const joined = (...parts) =>
  fc.tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part))).map((each) => each.join(""));
const gap = fc.constantFrom(" ", " ", "\n ", " ; note\n\n");
const attribute = fc.oneof(
  { weight: 3, arbitrary: joined("Type ALPHA", gap, "Size ", fc.constantFrom("1", "4", "12")) },
  joined(fc.constantFrom("Template", "Parent", "Reference", "Overlay", "Format", "Type STRUCT Struct"), gap, name),
  fc.constantFrom("Dimension 2", 'Prefix "p_" Compile Prefix', 'Long Description\n "Field A,"\n "Size 9', "Size"),
);
const attributes = fc.array(joined(gap, attribute), { minLength: 1, maxLength: 2 }).map((all) => all.join(""));
const statement = fc.oneof(
  { weight: 6, arbitrary: joined("Field", gap, name, attributes) },
  { weight: 2, arbitrary: joined("Structure ", name, " DBL ISAM") },
  { weight: 2, arbitrary: joined(fc.constantFrom("Template", "Group"), gap, name, attributes) },
  joined("Alias ", name, gap, fc.constantFrom("Structure ", "Field "), name),
  joined("Enumeration ", name, " Members", gap, name, " 1,", gap, name),
  joined("Key ", name, " ACCESS Segment", gap, "Field ", name),
  joined("Format ", name, gap, "Type NUMERIC", gap, '"XX"'),
  fc.constantFrom("Endgroup", "Endgroup A", "Feild A Type ALPHA Size 1", "", "; note", "File F Assign A,"),
);
const statements = fc.array(statement, { minLength: 5, maxLength: 14, size: "max" });
const edit = fc.record({
  at: fc.nat(1000),
  wholeLines: fc.boolean(),
  removed: fc.nat(2),
  line: fc.oneof(statement, attribute),
  typed: fc.constantFrom("", ",", "1", " ", "\n", "\r", ";", '"', "x"),
});

function applied(text, { at, wholeLines, removed, line, typed }) {
  const parts = wholeLines ? text.split("\n") : [...text];
  parts.splice(at % (parts.length + 1), removed, wholeLines ? line : typed);
  return parts.join(wholeLines ? "\n" : "");
}

/** What the schema and a program that includes from it show, with hovers before or after everything is built. */
function shown(workspace, hoversFirst) {
  const view = workspace.view(SCHEMA);
  const { unit } = view.analysis;
  if (!hoversFirst) void unit.faults;
  const where = ({ start, end }) => `${start}-${end}`;
  const words = [...view.source.text.matchAll(/\b(?:[AbC]|Key)\b/g)].reverse();
  const hovers = words.map(({ index }) => hoverAt(view, index)?.markdown);
  const included = figuresOf(workspace.analysis(PROGRAM).unit);
  const faults = diagnose(view.analysis).map(({ place, message }) => `${where(place)} ${message}`);
  const declarations = [];
  forEachDeclaration(unit.declarations, ({ header, at, last, order, lastOrder, ended }) =>
    declarations.push([header.name, header.type?.text, where(at), where(last), order, lastOrder, ended]),
  );
  return { hovers, included, faults, declarations, figures: figuresOf(unit) };
}

test("after any edits, a workspace shows what a fresh one does", () => {
  const program = '.include "A" repository, record="one"\n.include "B" repository, record="two"\n';
  const property = fc.property(statements, fc.array(edit, { minLength: 3, maxLength: 8 }), (start, edits) => {
    let text = `Structure A DBL ISAM\n${start.join("\n")}\n`;
    const fresh = () => open({ "yard.sch": BANNER + text, "main.dbl": program }).workspace;
    const workspace = fresh();
    shown(workspace, true);
    for (const each of edits) {
      text = applied(text, each);
      workspace.setOpenText(SCHEMA, BANNER + text, "dbl-schema");
      expect(shown(workspace, true)).toEqual(shown(fresh(), false));
    }
  });
  fc.assert(property, { numRuns: 200, seed: 1, endOnFailure: true });
}, 120_000);

import { describe, expect, it } from "vitest";
import { Source } from "../../../grammar/model/source";
import { memberLabels, TOO_MANY_LABELS } from "../../../grammar/plb/labels";
import { parseSchema } from "../../../grammar/schema/parse";
import { check, parse, STOP } from "./support";

/** The last line declares `L`. */
function checkLabels(text, expected, options) {
  const { labels } = check(text, { L: `0 ${expected.length}` }, options).declarations.at(-1).header;
  expect(labels.text).toBe(expected);
  return labels.unconfirmed;
}

describe("%RECORDLABELS", () => {
  it.each([
    ["Stop", "STOP.TOWN|STOP.MILES|"],
    ["stop,0", "STOP.TOWN|STOP.MILES|"],
    ["Stop, 1 //bare names", "TOWN|MILES|"],
    ["Stop,ByEqu", "TOWN|MILES|"],
    ["Stop,ByConst", "TOWN|MILES|"],
  ])("%s gives %s", (operands, expected) => {
    expect(checkLabels(`ByEqu EQU 1\nByConst CONST "1"\n${STOP}L %RECORDLABELS ${operands}`, expected)).toBeUndefined();
  });

  it("keeps and minds case for a case-sensitive compiler", () => {
    checkLabels(`${STOP}L %RECORDLABELS Stop`, "Stop.Town|Stop.Miles|", { keepCase: true });
    check(`${STOP}L %RECORDLABELS STOP`, {}, { keepCase: true, faults: ["5 unknown-record"] });
  });

  it.each([
    ["End RECORD LIKE Stop", "T.END.TOWN|T.END.MILES|", /nested/],
    ["Days FORM 1(7)", "T.DAYS|", /array/],
    [" DIM 3\nVan DIM 2", "T.VAN|", /without a label/],
  ])("marks its reading of %j as unconfirmed", (members, expected, reading) => {
    expect(checkLabels(`${STOP}T RECORD\n${members}\n RECORDEND\nL %RECORDLABELS T`, expected)).toMatch(reading);
  });

  it("uses the new name of a record made with LIKE", () => {
    expect(checkLabels(`${STOP}Base RECORD LIKE Stop\nL %RECORDLABELS Base`, "BASE.TOWN|BASE.MILES|")).toMatch(/LIKE/);
  });

  it.each([
    ["L %RECORDLABELS Nothing", "unknown-record", /No record `Nothing`/],
    ["L %RECORDLABELS Later\nLater RECORD LIKE Stop", "unknown-record", /only later, on line 6/],
    ["L %RECORDLABELS Stop.Town", "unknown-record", /is no record/],
    ["L %RECORDLABELS Stop.Nothing", "unknown-record", /no member `Nothing`/],
    ["L %RECORDLABELS Stop,2", "invalid-mode", /no mode 2/],
    ["L %RECORDLABELS Stop,-1", "invalid-mode", /no mode -1/],
    ["L %RECORDLABELS Stop,1.5", "invalid-mode", /cannot be read/],
    ["L %RECORDLABELS Stop,Stop", "invalid-mode", /no number, CONST or EQU/],
    ["  %RECORDLABELS Stop", "missing-label", /column 1/],
    ["L %RECORDLABELS", "syntax", /name of a record/],
  ])("reports %j as %s", (line, code, message) => {
    expect(check(STOP + line, {}, { faults: [`5 ${code}`] }).faults[0].message).toMatch(message);
  });
});

describe("memberLabels", () => {
  it("lists the members of a declaration in another language", () => {
    const schema =
      "Structure Crate ASCII\nGroup Bay\nField Row Type ALPHA Size 1\nEndgroup\nField Mass Type DECIMAL Size 4";
    const [crate] = parseSchema(new Source("/w/yard.sch", schema)).declarations;
    expect(memberLabels(crate, 1, false).text).toBe("BAY.ROW|MASS|");
  });

  it("stops on records that double", () => {
    const steps = Array.from(
      { length: 60 },
      (_, n) => `R${n + 1} RECORD\nA RECORD LIKE R${n}\nB RECORD LIKE R${n}\n RECORDEND\n`,
    );
    const text = `R0 RECORD\nA DIM 1\n RECORDEND\n${steps.join("")}`;
    expect(memberLabels(parse(text).declarations.at(-1), 0, false).incomplete).toBe(TOO_MANY_LABELS);
    expect(parse(`${text}L %RECORDLABELS R60`).faults.map((fault) => fault.code)).toEqual(["limit-exceeded"]);
  });
});

// A VARLIST lists variables that are declared earlier, and WRITE puts them in a file in that order.
import { type Declaration, type Header, NONE, type Unknown } from "../model/declarations";
import type { Span } from "../model/source";
import { extendTo } from "../model/unit";
import { shapeOf } from "./names";
import type { Listed } from "./operand-parser";
import { describeLine, type ParseState, placeIn, relativeTo, type Statement } from "./parse-state";
import type { References } from "./references";
import { POINTER, unknownType } from "./types";

const PLAIN = { modifiers: NONE, dimensions: NONE, values: NONE, type: undefined };

export function readVarlist(statement: Statement, state: ParseState, references: References): void {
  const { label, verbSpan, at, order, inclusion, comment } = statement;
  if (!label) return;
  const { listed, isOpen, problem } = state.parse("varlist", statement);
  const nameSpan = relativeTo(statement, label);
  const site = { at: placeIn(statement, { start: at.start, end: verbSpan.end }), order, inclusion };
  if (listed.length === 0 && /^[\^@]/.test(problem?.token?.image ?? "")) {
    const type = unknownType("VARLIST ^", POINTER, nameSpan);
    const header: Header = { ...PLAIN, kind: "field", name: label.text, nameSpan, type, comment };
    state.register(state.declare(header, statement, "variable"));
    return;
  }
  const header: Header = { ...PLAIN, kind: "list", name: label.text, nameSpan, isVarlist: true, comment: undefined };
  const list = state.declare(header, site, "layout");
  for (const operand of listed) {
    const place = placeIn(statement, { start: operand.path[0]?.start ?? operand.end, end: operand.end });
    const variable = references.find(operand.path, statement);
    const member = state.declare(memberHeader(operand, place, variable), { at: place, order, inclusion }, list);
    if (variable) state.output.names?.registerListing(member, variable);
  }
  extendTo(list, statement);
  list.ended = true;
  if (problem || isOpen) {
    const reason = `The VARLIST on ${describeLine(at)} cannot be read to its end.`;
    list.unreadAtEnd = { reason, cure: "List only variables, with nothing but comments between its lines." };
  }
  state.register(list);
}

function memberHeader({ path, isElement }: Listed, place: Span, variable: Declaration | undefined): Header {
  const last = path.at(-1) ?? place;
  const nameSpan = { start: last.start - place.start, end: last.end - place.start };
  const name = path.map(({ image }) => image).join(".");
  const common = { ...PLAIN, name: variable?.header.name ?? name, nameSpan, listed: { variable } };
  const unknown = (why: Unknown): Header => ({
    ...common,
    kind: "field",
    type: unknownType("?", why, nameSpan),
    comment: undefined,
  });
  if (!variable) {
    const reason = `\`${name}\` has not been seen as a variable before this VARLIST.`;
    return unknown({ reason, cure: "Declare it earlier, or make its include file available." });
  }
  const { kind, type, dimensions, comment } = variable.header;
  if (isElement && dimensions.length === 0)
    return unknown({ reason: `\`${name}\` has a subscript, but is no array.`, cure: "Remove the subscript." });
  const model = shapeOf(variable);
  return {
    ...common,
    kind,
    type: type ? { ...type, ...nameSpan } : { kind: "like", text: `LIKE ${name}`, model, ...nameSpan },
    dimensions: isElement ? NONE : dimensions.map((each) => (each === "*" ? each : { ...each, ...nameSpan })),
    comment,
  };
}

import { forEachDeclaration } from "../../grammar/model/declarations";
import { ParseCache } from "../../grammar/model/parse-cache";
import { lineNumberOf } from "../../grammar/model/source";
import { Analysis } from "../../server/layout/analysis";

const SETTINGS = { target: "windows64", targetKnown: false, targetOrigin: "", defines: {}, rules: {} };
const NO_NEIGHBOURS = {
  complete: true,
  programs: () => [],
  definitionsOf: () => [],
  declaring: () => [],
  typeNamesAmong: () => [],
};

/** The layout node of each dotted path in a unit, members that come from another declaration included. */
export function nodesOf(unit) {
  const { layouts } = new Analysis(unit, SETTINGS, NO_NEIGHBOURS, new ParseCache().work, () => undefined);
  const nodes = new Map();
  const add = (node, prefix) => {
    nodes.set(prefix + (node.name ?? "_"), node);
    for (const member of node.members) add(member, `${prefix}${node.name}.`);
  };
  for (const declaration of unit.declarations) add(layouts.of(declaration), "");
  return nodes;
}

/** "offset size" by dotted path, with `?` for an unknown figure. */
export function figuresOf(unit) {
  return Object.fromEntries(
    [...nodesOf(unit)].map(([path, node]) => [path, `${node.offset ?? "?"} ${node.size ?? "?"}`]),
  );
}

/** "line code" for each fault. */
export function faultsOf(unit) {
  return unit.faults.map((fault) => `${lineNumberOf(fault.place)} ${fault.code}`);
}

/** The places of a unit that do not lie inside their file, and the spans that do not lie inside their statement. */
export function straySpans(unit) {
  const within = (span, length) => span.start >= 0 && span.start <= span.end && span.end <= length;
  const places = [...unit.faults.map((fault) => fault.place), ...unit.code, ...unit.inactive];
  const stray = [];
  forEachDeclaration(unit.declarations, ({ header, at, last }) => {
    places.push(at, last);
    const spans = [header.nameSpan, header.type, header.position, ...header.dimensions, ...header.values];
    stray.push(...spans.filter((span) => span && !within(span, at.end - at.start)));
  });
  return [...stray, ...places.filter((place) => !within(place, place.source.text.length))];
}

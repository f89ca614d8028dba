// A data record's values, sorted to the members of a byte map.

import { withoutControls } from "../../data/decode/data-text";
import { type DecodedField, type DecodeOptions, decodeRecord } from "../../data/decode/decode";
import { isBinary } from "../../data/decode/values";
import { count, positions } from "../../data/wording";
import type { LayoutNode } from "../../layout/node";
import { addTo } from "../../names/lookup";
import type { DecodedRecord, ElementValue } from "../../protocol/layout";
import type { MappedLayout } from "./byte-map";
import type { DataRecord } from "./data-record";

const MOST_ELEMENTS = 500;
const MOST_CHARACTERS = 2000;
const MOST_HEX_BYTES = 64;
const MOST_PROBLEMS = 20;

function shortened(text: string, most: number): string {
  return text.length > most ? `${text.slice(0, most)}…` : text;
}

function elementOf({ node, path, bytes, raw, value, problem, isFault }: DecodedField, isOwn: boolean): ElementValue {
  const pairs = Array.from(bytes.subarray(0, MOST_HEX_BYTES + 1), (byte) => byte.toString(16).padStart(2, "0"));
  const hex = shortened(pairs.join(" ").toUpperCase(), MOST_HEX_BYTES * 3);
  return {
    subscripts: path.match(/\[[^\]]*\]/g)?.join("") ?? "",
    text: shortened(withoutControls(value ?? raw), MOST_CHARACTERS),
    stored: isBinary(node.format) ? hex : shortened(raw, MOST_CHARACTERS).replaceAll(" ", "·"),
    hex,
    problem,
    isFault: isFault && isOwn,
  };
}

/** The other lanes read the same bytes their own way, so what does not fit them is no fault of the record. */
export function valuesOf(
  { root, map, nodes }: MappedLayout,
  { number, total, framing, bytes, length }: DataRecord,
  options: DecodeOptions,
): DecodedRecord {
  const own = decodeRecord(root, bytes, options);
  const elements = new Map<LayoutNode, ElementValue[]>();
  for (const field of own.fields) addTo(elements, field.node, elementOf(field, true));
  map.members.forEach(({ parent, shape }, index) => {
    const lane = nodes[index];
    if (!lane || parent !== undefined || shape === "repeat" || lane === root || lane.size === null) return;
    for (const field of decodeRecord(lane, bytes, options).fields) addTo(elements, field.node, elementOf(field, false));
  });
  const values = nodes.flatMap((node, member) => {
    const all = node && elements.get(node);
    return all ? [{ member, elements: all.slice(0, MOST_ELEMENTS), isCut: all.length > MOST_ELEMENTS }] : [];
  });

  const faults = own.fields.filter(({ isFault }) => isFault);
  const problems = [
    length > bytes.length ? `It has ${count(length)} bytes, far more than \`${map.title}\`.` : own.problem,
    ...faults
      .slice(0, MOST_PROBLEMS)
      .map(({ path, offset, size, problem }) => `\`${path}\` at ${positions(offset, size)}: ${problem}`),
    faults.length > MOST_PROBLEMS ? `And ${count(faults.length - MOST_PROBLEMS)} more.` : undefined,
  ];
  return { record: number, total, framing, values, problems: problems.filter((problem) => problem !== undefined) };
}

import type { FileDefinition } from "../../../grammar/model/keys";
import { bytes, positions } from "../../data/wording";
import type { FileView } from "../../layout/analysis";
import { placeKeys } from "../../layout/keys";
import type { OutlineItem } from "../outline";
import { storedRecordsOf } from "./key-at";

/** The file, then each key with its segments. A segment is named after its field where the file has one record. */
export function definitionOutline(definition: FileDefinition, view: FileView): OutlineItem[] {
  const { name, extent, recordSize, recordFormat, keys } = definition;
  const [record, other] = storedRecordsOf(view).found ?? [];
  const items = placeKeys(keys, other ? undefined : record).flatMap((key): OutlineItem[] => {
    if (!key.at || !key.extent) return [];
    const spans = key.segments.map(({ offset, length }) => positions(offset, length) ?? "");
    const children = key.segments.flatMap(({ definition: { at, type }, field }, index) => {
      const item = { name: field?.name ?? `segment ${index + 1}`, detail: `${type} · ${spans[index]}`, kind: "field" };
      return at ? { ...item, span: at, nameSpan: at, children: [] } : [];
    });
    const detail = key.unread ? "not read" : `${spans.join(" + ")} · ${key.duplicates ? "duplicates" : "unique"}`;
    const label = `KEY ${key.number} ${key.name ?? ""}`.trim();
    return [{ name: label, detail, kind: "label", span: key.extent, nameSpan: key.at, children }];
  });
  if (extent) {
    const detail = `${bytes(recordSize ?? null)} · ${recordFormat}`;
    items.push({ name: name?.trim() || "FILE", detail, kind: "record", span: extent, nameSpan: extent, children: [] });
  }
  return items.sort((one, next) => one.span.start - next.span.start);
}

// The map that the panel shows: made once for each state of the text, and sent only when it differs.

import { createHash } from "node:crypto";
import type { Declaration } from "../../grammar/model/declarations";
import { lineNumberOf } from "../../grammar/model/source";
import { bytes } from "../data/wording";
import { type MappedLayout, mapOf, memberIndexOf } from "../features/byte-map/byte-map";
import { pastedRecord } from "../features/byte-map/data-record";
import { keyOf, layoutByKey } from "../features/byte-map/layout-key";
import { valuesOf } from "../features/byte-map/values";
import { innermostAt, memberMeant, memberNear } from "../features/layout-at";
import { layoutChoices } from "../features/layout-choices";
import { placeToOpen } from "../features/navigation/identity";
import { unlessUnreadable } from "../features/navigation/search";
import type { FileView } from "../layout/analysis";
import { labelOf } from "../layout/tree";
import { topOf } from "../names/lookup";
import type {
  ByteMapAnswer,
  ByteMapRequest,
  Cursor,
  DecodedRecord,
  DecodeRequest,
  LayoutChoice,
  LayoutCursor,
  LayoutReference,
  MemberLocation,
  MemberRequest,
} from "../protocol/layout";
import { UserError } from "../workspace/user-error";
import { pathOf, rangeOf } from "./convert";
import { decodeStored } from "./data-files";
import type { Session } from "./session";

const GONE = "This declaration is no longer there. Put the cursor in another.";

interface Shown extends MappedLayout {
  readonly subject: LayoutReference;
  readonly revision: number;
  readonly version: string;
}

export function memberNearCursor(
  session: Session,
  { uri, position, key }: LayoutCursor,
): { view: FileView; member: Declaration } {
  const view = session.view(uri);
  const member = key ? layoutByKey(view, key) : memberNear(view, view.source.indexAt(position));
  if (!member && key) throw new UserError(GONE);
  if (!member) throw new UserError(`${view.source.fileName} declares no record or structure. Open a file that does.`);
  return { view, member };
}

export function choicesAtCursor(session: Session, { uri, position }: Cursor): LayoutChoice[] {
  const view = session.view(uri);
  return layoutChoices(view, view.source.indexAt(position)).map(({ layout, index }) => {
    const { header, at } = layout;
    return {
      name: labelOf(layout),
      detail: `${header.kind} · ${bytes(view.analysis.layouts.of(layout).size)} · ${at.source.fileName}:${lineNumberOf(at)}`,
      cursor:
        index === undefined
          ? { uri, position, key: keyOf(view, layout) }
          : { uri, position: rangeOf(view.source, { start: index, end: index }).start },
    };
  });
}

export class ByteMaps {
  private last: Shown | undefined;

  constructor(private readonly session: Session) {}

  /** Null if the layout that was shown is gone, and the cursor is in no other. */
  follow({ cursor, shown, version, pinned }: ByteMapRequest): ByteMapAnswer | null {
    const current = shown && this.find(shown);
    const found = cursor ? this.atCursor(cursor, current, shown === undefined) : {};
    const isHeld = pinned && current && found.mapped && found.mapped.root.declaration !== current.root.declaration;
    const { mapped = current, member } = isHeld ? {} : found;
    if (!mapped) return null;
    return {
      subject: mapped.subject,
      version: mapped.version,
      map: mapped.version === version ? undefined : mapped.map,
      selected: member && memberIndexOf(mapped, member),
    };
  }

  locate({ subject, member }: MemberRequest): MemberLocation {
    const mapped = this.find(subject);
    const node = mapped?.nodes[member] ?? mapped?.nodes[mapped.map.members[member]?.parent ?? -1];
    const place = node && placeToOpen(node.declaration);
    return place ? this.session.locationOf(place) : null;
  }

  async decode({ subject, data, record, options }: DecodeRequest): Promise<DecodedRecord> {
    const mapped = this.find(subject);
    if (!mapped) throw new UserError(GONE);
    const configured = this.session.workspace.encodingFor(pathOf(subject.uri));
    const wanted = { ...options, encoding: options.encoding === "auto" ? configured : options.encoding };
    return "text" in data
      ? valuesOf(mapped, pastedRecord(data.text, mapped.root, record, wanted), wanted)
      : decodeStored(this.session, mapped, data.uri, record, wanted);
  }

  private atCursor(
    cursor: LayoutCursor,
    current: Shown | undefined,
    mustFind: boolean,
  ): { mapped?: Shown; member?: Declaration } {
    const { session } = this;
    const source = session.workspace.source(pathOf(cursor.uri));
    const index = source.indexAt(cursor.position);
    // An include file has many includers, and the one on show is the one that the user came from.
    const isElsewhere = current && current.subject.uri !== cursor.uri;
    const included = isElsewhere ? innermostAt([current.root.declaration], source, index) : undefined;
    if (included) return { member: included };
    const view = session.view(cursor.uri);
    const member = mustFind ? memberNearCursor(session, cursor).member : memberMeant(view, index);
    if (!member) return {};
    const layout = topOf(member);
    return { mapped: this.map({ uri: cursor.uri, key: keyOf(view, layout) }, layout, view), member };
  }

  private find(subject: LayoutReference): Shown | undefined {
    // Its file may have been deleted, or closed without being saved.
    return unlessUnreadable(() => {
      const view = this.session.view(subject.uri);
      const layout = layoutByKey(view, subject.key);
      return layout && this.map(subject, layout, view);
    });
  }

  private map(subject: LayoutReference, layout: Declaration, { analysis }: FileView): Shown {
    const { last } = this;
    const { revision } = this.session;
    if (last?.revision === revision && last.root.declaration === layout) return { ...last, subject };
    const mapped = mapOf(layout, analysis);
    const version = createHash("sha256").update(JSON.stringify(mapped.map)).digest("base64");
    this.last = { ...mapped, subject, revision, version };
    return this.last;
  }
}

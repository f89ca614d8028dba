// The requests of protocol-encoding.ts. The server works out bytes, and the extension writes them.
import type { TextEdit } from "vscode-languageserver";
import { Source } from "../../grammar/model/source";
import type { FileBytes, FileEdit, MendRequest, Misreading, RewriteRequest, RouteRequest } from "../protocol/encoding";
import { decode } from "../workspace/files/decoding";
import { type Rewritten, StoredFile } from "../workspace/files/stored-file";
import { pathOf, rangeOf, spanOf } from "./convert";
import type { Feature } from "./session";
import { needsRouting } from "./workspace-edit";

function inBase64({ bytes, unwritableLine }: Rewritten): FileBytes {
  return { bytes: bytes.toString("base64"), unwritableLine };
}

export const encodingRequests: Feature = (session) => {
  const { workspace } = session;
  const storedAt = (uri: string): StoredFile => workspace.sources.stored(workspace.spelling(pathOf(uri)));

  function route(uri: string, edits: readonly TextEdit[], isOpen: boolean): FileEdit {
    if (!needsRouting(workspace.spelling(pathOf(uri)), session)) return { uri, route: "plain", edits };
    if (isOpen) return { uri, route: "mended", edits };
    // The editor may hold a file that the user has not opened, and have decoded it wrongly.
    const shown = workspace.source(pathOf(uri));
    const own = new Source(shown.path, shown.text);
    const moved = edits.map(({ range, newText }) => ({ range: rangeOf(own, spanOf(shown, range)), newText }));
    return { uri, route: "exact", edits: moved };
  }

  session.onCommand("dblLayout/routeEdit", ({ changes, open }: RouteRequest): FileEdit[] =>
    Object.entries(changes).map(([uri, edits]) => route(uri, edits, open.includes(uri))),
  );
  session.onCommand("dblLayout/misreading", ({ uri }: { uri: string }): Misreading | null => {
    const [stored, shown] = [storedAt(uri), session.documents.textOf(uri) ?? ""];
    if (!stored.isDamagedBy(shown)) return null;
    const encoding = stored.editorEncoding();
    const { bytes, unwritableLine } = stored.rewrite(shown);
    return { encoding, text: encoding && !unwritableLine ? decode(bytes, encoding) : stored.restore(shown).text };
  });
  session.onCommand("dblLayout/storedText", ({ uri }: { uri: string }): string => storedAt(uri).text);
  session.onCommand("dblLayout/rewrite", ({ uri, text }: RewriteRequest) => inBase64(storedAt(uri).rewrite(text)));
  session.onCommand("dblLayout/mend", ({ uri, text, before }: MendRequest): FileBytes | null => {
    const original = new StoredFile(Buffer.from(before, "base64"), workspace.encodingFor(pathOf(uri)));
    if (original.isDamagedBy(text)) return inBase64(original.rewrite(text));
    const saved = storedAt(uri);
    const bytes = original.withOwnLineEnds(saved);
    return bytes.equals(saved.bytes) ? null : inBase64({ bytes, unwritableLine: undefined });
  });
  return {};
};

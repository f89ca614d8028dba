import type { Language } from "../../grammar/model/unit";
import type { Workspace } from "../workspace/workspace";
import { isSnapshot, pathOf } from "./convert";

interface Content {
  readonly text: string;
  readonly version: number;
  readonly language: Language | undefined;
}

interface OpenDocument extends Content {
  /** The workspace's own path for the file. */
  readonly path: string;
}

/** The editor's documents. Through a symbolic link, two of them can be one file; the workspace has the one used last. */
export class OpenDocuments {
  /** By path, the document whose text the workspace has. */
  readonly uris = new Map<string, string>();
  private readonly byUri = new Map<string, OpenDocument>();

  constructor(private readonly workspace: Workspace) {}

  textOf(uri: string): string | undefined {
    return this.byUri.get(uri)?.text;
  }

  versionOf(uri: string): number | undefined {
    return this.byUri.get(uri)?.version;
  }

  set(uri: string, content: Content): void {
    const path = this.workspace.spelling(pathOf(uri));
    this.byUri.set(uri, { ...content, path });
    this.uris.set(path, uri);
    this.workspace.setOpenText(pathOf(uri), content.text, content.language, isSnapshot(uri));
  }

  activate(uri: string): void {
    const document = this.byUri.get(uri);
    if (document && this.uris.get(document.path) !== uri) this.set(uri, document);
  }

  close(uri: string): void {
    const closed = this.byUri.get(uri);
    if (!closed) return;
    this.byUri.delete(uri);
    this.uris.delete(closed.path);
    this.workspace.closeText(pathOf(uri));
    for (const [other, { path }] of this.byUri) if (path === closed.path) this.activate(other);
  }
}
